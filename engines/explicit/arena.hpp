#pragma once

#include <functional>

#include "core/model/exploration/state_space.hpp"

namespace atlbench {

/// Does the job of `StateSpace::add_choices`.
using ChoiceLister = std::function<void(StateSpace&, StateId, const Prover&, ChoiceOutcomes&)>;

/// The game of one prover against everyone else, in flat arrays: at a state the prover picks a
/// choice, and the others pick one of its outcomes. `edges_visited` counts each outcome looked at.
class Arena {
 public:
  /// `space` must be explored.
  Arena(StateSpace& space, const Prover& prover, const ChoiceLister& list_choices,
        std::uint64_t& edges_visited);

  /// CPre(target): the states with a choice whose outcomes all lie in `target`. O(edges).
  StateSet pre(const StateSet& target) const;

  /// The least Z with Z = goal | (hold & pre(Z)). A choice counts its outcomes outside Z and wins
  /// its state at zero, so each edge is seen once: O(edges).
  StateSet until(const StateSet& hold, const StateSet& goal);

  /// The greatest such Z. A state counts its choices that stay inside Z and drops out at zero,
  /// again in O(edges).
  StateSet unless(const StateSet& hold, const StateSet& goal);

 private:
  const Adjacency<StateId, ChoiceId>& choices_into();

  std::size_t states_;
  ChoiceOutcomes outcomes_;
  IdVector<ChoiceId, StateId> source_;
  Adjacency<StateId, ChoiceId> choices_into_;  // made on first use
  std::uint64_t& edges_visited_;
};

}  // namespace atlbench
