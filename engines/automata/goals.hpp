#pragma once

#include "core/logic/atl.hpp"
#include "core/model/model.hpp"
#include "engines/automata/ltl.hpp"

namespace atlbench::automata {

/// What an atom says of a step from one state to the next.
struct Atom {
  enum class Kind : std::uint8_t {
    holds,      ///< the proposition holds at the first state
    taken,      ///< the fairness constraint is not enabled, or a move of it could make the step
    enabled,    ///< the constraint lists moves at the first state
    scheduled,  ///< the agent makes the step, or could make none
  };

  Kind kind;
  std::size_t subject;  ///< the place of the proposition, constraint or agent

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): in the generated comparison
  auto operator<=>(const Atom&) const = default;
};

/// A linear-time goal, fairness included, that a prover is to enforce.
struct Goal {
  Prover prover;
  Ltl ltl;
  LtlId formula{};
  IdVector<AtomId, Atom> atoms;
  /// If given, only these states count: each has a successor among them. A step out of them is no
  /// path for the prover of E, and no threat to a coalition.
  std::optional<PropositionId> within;
  bool only_initial = false;  ///< the answer at other states will not be looked at
};

/// An engine's part in deciding a formula from the inside out. Each function works out a set of
/// states, and names it by a proposition that the model does not have.
class GoalSolver {
 public:
  virtual ~GoalSolver() = default;

  /// The formula needs no `Feature` but fixpoints, and may have such propositions.
  virtual PropositionId name_satisfying(const Formula& formula) = 0;
  virtual PropositionId name_winning(Goal goal) = 0;
};

struct PlainQuestion {
  Formula formula;  ///< which needs no `Feature` but fixpoints
  /// The states that ISPL's fairness leaves. The formula is true at all others.
  std::optional<PropositionId> fair_states;
};

/// Has `solver` decide each quantifier that takes an automaton, innermost first, and puts a
/// proposition in its place. With `only_initial`, the result is right at the initial states alone.
PlainQuestion without_goals(const Formula& formula, const Model& model, bool only_initial,
                            GoalSolver& solver);

}  // namespace atlbench::automata
