#pragma once

// Computes the set of states that satisfy a formula, as a BDD. The `symbolic` engine takes its
// verdicts from these sets, and the evidence for them too.

#include "engines/symbolic/bdd/manager.hpp"
#include "engines/symbolic/ltl/goal_game.hpp"

namespace atlbench::symbolic {

/// How the last quantifier of a formula was decided. Plays and strategies are read from this.
struct Workings {
  std::vector<Bdd> iterates;           ///< of its fixpoint, if its goal is an until or a weak until
  ltl::Goal goal;                      ///< if it takes an automaton
  std::vector<SolvedBuchiGame> games;  ///< that decided `goal`, unless strategies are bounded
};

/// Owns the BDD manager and the encoded model. It evaluates a formula in three stages. Subformulas
/// with Strategy Logic or strategy contexts are solved and replaced by fresh propositions, then
/// those with LTL goals are, and the labelling algorithm decides the rest.
class SatisfyingSets final : ltl::GoalSolver {
 public:
  explicit SatisfyingSets(const EngineContext& context, std::uint64_t max_nodes = UINT64_MAX);

  const Model& model() const { return model_; }
  SymbolicGame& game() { return game_; }
  void count_work() { manager_.count_work(); }

  /// Forgets the fresh propositions, and explores as much of the model as `formula` needs.
  void prepare_for(const Formula& formula, AnswerScope scope);

  struct Result {
    Bdd satisfying;                            ///< includes the states with no fair path
    std::optional<PropositionId> fair_states;  ///< if the model has ISPL's Fairness
  };
  Result evaluate(const Formula& formula, ltl::GoalRemovalOptions options);
  /// Returns the workings since the last call. None are kept until the first call.
  Workings take_workings() { return std::exchange(workings_, Workings()).value_or(Workings()); }

  /// Returns a fresh proposition that holds in `states`.
  PropositionId add_label(const Bdd& states);
  GoalGame game_for(ltl::Goal& goal);

  // The operators that `labelling::satisfying_states` calls.

  Bdd all() const { return game_.universe(); }
  Bdd complement(const Bdd& set) const { return all() - set; }
  Bdd labelled(PropositionId proposition);
  Bdd next(const Prover& prover, const Bdd& target) { return game_.pre(prover, target, all()); }
  Bdd until(const Prover& prover, const Bdd& hold, const Bdd& goal);
  Bdd unless(const Prover& prover, const Bdd& hold, const Bdd& goal);
  Bdd recurrence(const Prover& prover, const Bdd& goal);
  Bdd persistence(const Prover& prover, const Bdd& goal);
  Bdd knows(const Coalition& group, const Bdd& fact) const;
  Bdd commonly_knows(const Coalition& group, const Bdd& fact) const;

 private:
  // These two are correct only at the `needed` states, since the iteration stops as soon as none of
  // those can change.
  Bdd until(const Prover& prover, const Bdd& hold, const Bdd& goal, const Bdd& needed);
  Bdd unless(const Prover& prover, const Bdd& hold, const Bdd& goal, const Bdd& needed);

  /// Whether a fixpoint is computed by `by_backward_induction`, which has no iterates to keep.
  bool goes_by_layers() const { return !workings_ && !game_.layers().empty(); }
  Bdd by_backward_induction(const Prover& prover, const Bdd& hold, const Bdd& goal,
                            bool infinite_play_wins);

  Bdd satisfying_initial_states(const AtlFormula& formula);
  Formula without_memoryless_sentences(const Formula& formula, bool only_initial);
  Formula without_contexts(const Formula& formula, bool only_initial);
  PropositionId name_satisfying(const Formula& formula) override;
  PropositionId name_winning(ltl::Goal goal) override;
  /// The steps of which an atom is true.
  Bdd steps_where(const ltl::Atom& atom);

  const Model& model_;
  const ModelFaultLog& faults_;
  Counters& counters_;
  VariableLayout layout_;
  BddManager manager_;
  SymbolicGame game_;
  std::map<PropositionId, Bdd> labels_;
  std::optional<Workings> workings_;
};

}  // namespace atlbench::symbolic
