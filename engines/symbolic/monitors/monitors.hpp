#pragma once

// Deterministic monitors for an LTL goal, whose product is never enumerated: each has a few bits of
// state, which are BDD variables. With them, the goal becomes a Boolean combination of F and GF of
// sets of steps.
//
// A subformula with no temporal operator but X needs no automaton. If it looks d steps ahead, its
// piece is evaluated d steps late, and reads the earlier values of its atoms from shift registers,
// which all pieces share. A piece that is only about the first few steps gets an automaton instead,
// if that is small.

#include "engines/api/engine.hpp"
#include "engines/symbolic/monitors/winning_condition.hpp"

namespace atlbench::symbolic {

/// Hands out the BDD variables for the monitors' states, and so decides their place in the order.
class MonitorVariables {
 public:
  virtual ~MonitorVariables() = default;

  /// For the value that the atom had `age` steps ago, which is at least one.
  virtual int for_history(ltl::AtomId atom, std::size_t age) = 0;
  /// For whether at least `steps` steps have been made.
  virtual int for_clock(std::size_t steps) = 0;
  /// For a monitor that reads the variables `read`.
  virtual int for_state(const Variables& read) = 0;
  /// Variables for passing use, which lie below the atoms' and their histories, in rising order.
  virtual Variables scratch(std::size_t count) = 0;
};

/// Puts the monitors' variables after all others, which are those numbered below `first`.
class TrailingVariables final : public MonitorVariables {
 public:
  explicit TrailingVariables(int first) : next_(first) {}

  int for_history(ltl::AtomId atom, std::size_t age) override;
  int for_clock(std::size_t steps) override;
  int for_state(const Variables& /*read*/) override { return fresh(); }
  /// Every history must have been asked for before.
  Variables scratch(std::size_t count) override;

 private:
  int fresh();

  int next_;
  std::map<std::pair<ltl::AtomId, std::size_t>, int> histories_;
  Variables clock_;
  Variables scratch_;
};

/// Builds the monitors for parts of one goal. Every bit of their state starts as false.
class Monitors {
 public:
  /// `atoms` gives the steps of which each atom is true. An automaton with more than `max_states`
  /// states makes `condition_for` throw `Unsupported`.
  Monitors(const SplitGoal& goal, IdVector<ltl::AtomId, Bdd> atoms, MonitorVariables& variables,
           std::size_t max_states, Counters& counters);

  /// Adds monitors for the conjunction of `conjuncts`, which are combinations of the goal's pieces.
  WinningCondition condition_for(const std::vector<ltl::LtlId>& conjuncts);

  /// For the variable of each bit, its next value, as a function of the bits and the step.
  const std::map<int, Bdd>& next_values() const { return next_values_; }
  /// The same, as a map from a set of states to the steps that lead into it.
  BddSubstitution to_next() const {
    return BddSubstitution({next_values_.begin(), next_values_.end()});
  }
  /// The state in which the monitors start.
  Bdd start() const;

 private:
  using Id = ltl::LtlId;
  using Prefix = StepFormulas::Prefix;

  Id monitored_parts(ltl::LtlOp op, const std::vector<Id>& parts);
  Id monitored_part(Id part, ltl::LtlOp context);
  std::optional<Id> monitored_without_delay(Id piece);
  Id delayed(Id formula, std::size_t age);
  Bdd delayed_steps(Id formula, std::size_t age);
  Bdd earlier_value(ltl::AtomId atom, std::size_t age);
  Bdd has_waited(std::size_t steps);
  Id monitored(Id formula, std::size_t delay, ltl::LtlOp context);
  Id monitored_by_automaton(Id formula, std::size_t delay, std::size_t max_states);

  const SplitGoal& goal_;
  IdVector<ltl::AtomId, Bdd> atoms_;
  MonitorVariables& variables_;
  std::size_t max_states_;
  Counters& counters_;
  StepFormulas formulas_;
  std::map<int, Bdd> next_values_;
  std::map<std::pair<Id, ltl::LtlOp>, Id> parts_;
  std::map<std::pair<Id, std::size_t>, Id> delayed_;
  std::unordered_map<std::uint64_t, Bdd> delayed_steps_;  // within one piece
  std::map<std::pair<Id, std::size_t>, Id> automata_;
  std::map<std::tuple<Id, std::size_t, ltl::LtlOp>, Id> junctions_;
};

}  // namespace atlbench::symbolic
