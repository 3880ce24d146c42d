#pragma once

#include <memory>
#include <vector>

#include "core/model/hazard_log.hpp"

namespace atlbench {

/// What is too much to list.
struct ListingLimits {
  std::size_t initial_states = std::size_t{1} << 23U;
  std::size_t joint_moves = std::size_t{1} << 26U;  ///< at one state, and their outcomes likewise
};

/// The outcomes of every joint move at one state. Joint moves come in the order of an odometer
/// whose last agent turns fastest.
struct Expansion {
  IdVector<AgentId, std::uint32_t> move_counts;
  std::vector<StateId> targets;
  /// Where each joint move's targets end. Left empty when each has exactly one.
  std::vector<std::uint32_t> ends;

  /// The number of joint moves. Throws `OutOfRange` if they are over `limit`.
  std::size_t joint_moves(std::size_t limit = ListingLimits().joint_moves) const;
};

/// Lists the states and transitions of one kind of game.
class Stepper {
 public:
  virtual ~Stepper() = default;

  /// The states met so far: all of a native game, from the start.
  virtual std::size_t size() const = 0;
  virtual const std::vector<StateId>& initial() const = 0;
  virtual Valuation valuation(StateId state) const = 0;
  virtual bool holds(PropositionId proposition, StateId state) = 0;
  /// Fills `expansion`, which arrives empty.
  virtual void expand(StateId state, Expansion& expansion) = 0;
};

std::unique_ptr<Stepper> make_stepper(const NativeGame& game, std::size_t agents);
std::unique_ptr<Stepper> make_stepper(const VariableGame& game, HazardLog& log,
                                      ListingLimits limits = {});

}  // namespace atlbench
