#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "core/logic/atl.hpp"
#include "core/model/exploration/stepper.hpp"
#include "core/support/adjacency.hpp"
#include "core/support/id_set.hpp"

namespace atlbench {

enum class ChoiceId : std::uint32_t {};

/// The outcomes of each of some choices.
using ChoiceOutcomes = Adjacency<ChoiceId, StateId>;

/// Where a `StateSpace` counts what it lists.
struct ListingWork {
  std::uint64_t& states;
  std::uint64_t& joint_moves;
};

inline ListingWork listing_work(std::map<std::string, std::uint64_t>& counters) {
  return {counters["states"], counters["joint_moves"]};
}

/// A model with its states and joint moves listed, as far as anyone has asked.
class StateSpace {
 public:
  StateSpace(const Model& model, HazardLog& log, ListingWork work);

  /// The states met so far.
  std::size_t size() const { return stepper_->size(); }
  Ids<StateId> states() const { return Ids<StateId>(size()); }
  const std::vector<StateId>& initial() const { return stepper_->initial(); }
  Valuation valuation(StateId state) const { return stepper_->valuation(state); }
  bool holds(PropositionId proposition, StateId state) {
    return stepper_->holds(proposition, state);
  }

  /// Meets every state that formulas range over, and returns their number.
  std::size_t explore();
  std::size_t count_reachable();

  /// Appends a row to `choices` for each choice of the prover at `state`: the set Next(state, A, m)
  /// for each joint move m of a coalition A, or each successor alone if the prover picks the path.
  void add_choices(StateId state, const Prover& prover, ChoiceOutcomes& choices);
  /// In a deterministic game: a row for each joint move of `first`, with the outcome of each joint
  /// move that the others can reply with.
  void add_replies(StateId state, const Coalition& first, ChoiceOutcomes& choices);

  /// Each agent's number of moves. Joint moves are numbered as an odometer counts.
  IdVector<AgentId, std::uint32_t> move_counts(StateId state);
  /// Valid until the next state is expanded.
  std::span<const StateId> outcomes(StateId state, std::size_t joint_move) {
    return outcomes(expand(state), joint_move);
  }

 private:
  static constexpr std::size_t absent = SIZE_MAX;

  /// Where a state's expansion lies in the flat arrays.
  struct Record {
    std::size_t counts = absent;
    std::size_t ends = absent;
    std::size_t targets = 0;
    std::uint32_t target_count = 0;
    std::uint32_t joint_moves = 0;
  };

  Record expand(StateId state);
  std::span<const StateId> all_targets(const Record& record) const;
  std::span<const StateId> outcomes(const Record& record, std::size_t joint_move) const;
  void split_joint_moves(const Record& record, const Coalition& coalition);
  bool is_new_in_row(StateId state) { return std::exchange(last_row_[state], row_) != row_; }

  std::size_t agents_;
  bool all_states_declared_;
  std::unique_ptr<Stepper> stepper_;
  ListingWork work_;
  std::size_t explored_ = 0;
  IdVector<StateId, Record> records_;
  std::vector<std::uint32_t> move_counts_;
  std::vector<std::uint32_t> ends_;
  std::vector<StateId> targets_;

  Expansion scratch_;
  // A joint move's number is the sum of one offset of the coalition and one of its opponents.
  std::vector<std::size_t> own_offsets_;
  std::vector<std::size_t> opposing_offsets_;
  IdVector<StateId, std::uint64_t> last_row_;
  std::uint64_t row_ = 0;
};

}  // namespace atlbench
