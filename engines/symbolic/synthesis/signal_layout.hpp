#pragma once

// The order of the BDD variables in a specification's game. Signals that occur together lie
// together, each with its earlier values, and the bits of a monitor lie next to a signal that it
// reads. Where many monitors all read the same few signals, they lie after all signals instead.

#include <set>

#include "engines/symbolic/monitors/monitors.hpp"

namespace atlbench::symbolic {

/// Is made before the BDD manager, which must have the variables of `blocks`.
class SignalLayout final : public MonitorVariables {
 public:
  SignalLayout(const SplitGoal& goal, std::size_t signals);

  /// See `BddManager`.
  const std::vector<int>& blocks() const { return blocks_; }
  int variable_of(ltl::AtomId signal) const { return variable_[signal]; }
  /// The variable for the next value of a monitor's bit.
  static int primed(int bit) { return bit + 1; }

  int for_history(ltl::AtomId atom, std::size_t age) override {
    return variable_[atom] - 2 * static_cast<int>(age);
  }
  int for_clock(std::size_t steps) override { return 2 * static_cast<int>(steps) - 2; }
  int for_state(const Variables& read) override;
  Variables scratch(std::size_t count) override { return last_.scratch(count); }

 private:
  int trailing_bit();

  std::vector<int> blocks_;
  IdVector<ltl::AtomId, int> variable_;
  std::vector<std::size_t> readers_;    // for each variable, the number of pieces that read it
  std::set<int> spare_;                 // kept for the monitors' states
  std::size_t max_readers_ = SIZE_MAX;  // a signal with more is no place for a monitor
  TrailingVariables last_{0};
};

}  // namespace atlbench::symbolic
