#pragma once

// Splits a formula with strategy contexts into subformulas that an engine decides as a whole. A
// context passes from a quantifier down to its operands, so the labelling algorithm cannot go
// bottom-up through it. Each outermost operator that builds a context is therefore solved in one
// piece, and replaced by a fresh proposition. So is each sentence of Strategy Logic with recall.

#include <functional>

#include "core/logic/rewriting/context_formula.hpp"
#include "core/model/model.hpp"
#include "core/support/id_set.hpp"
#include "engines/shared/contexts/top_down.hpp"

namespace atlbench::contexts {

/// A subformula that is evaluated in the empty context, and whose top operator names agents. Its
/// "sentences" are the state formulas in it that do not depend on the context.
struct Part {
  const Formula& formula;
  const ContextScopes& scopes;
  FormulaId root;
  bool only_initial;  ///< whether the answer is needed at the initial states alone
  /// Decides a sentence, and returns a proposition that labels the states where the sentence holds.
  SubformulaLabeller label_sentence;

  bool builds_context() const { return scopes.builds_context(root); }
  /// Whether this is the whole formula, apart from negations.
  bool is_outermost() const { return root == under_negations(formula, formula.root()).id; }

  ContextFormula in_normal_form(const Model& model) const {
    return {formula, scopes, root, shape_of(model)};
  }

  /// The states where each sentence of the normal form holds. `labelled` maps a proposition to its
  /// states, in whatever representation the engine uses.
  template <class Labelled>
  auto sentences_in(const ContextFormula& normal_form, Labelled labelled) const {
    std::map<ContextId, decltype(labelled(PropositionId{}))> sentences;
    for (const ContextId id : normal_form.ids()) {
      if (normal_form[id].op == ContextOp::sentence)
        sentences[id] = labelled(label_sentence(normal_form[id].source));
    }
    return sentences;
  }
};

/// Decides a subformula, and returns a proposition that labels the states where it holds. Returns
/// nothing to decline, and is then offered the subformulas further down.
using PartSolver = std::function<std::optional<PropositionId>(const Part&)>;

/// Returns `formula` with a proposition in place of each subformula that `solve` decides. `label`
/// is called for their sentences, in which such subformulas have already been replaced. With
/// `only_initial`, the result need agree with `formula` only at the initial states.
Formula without_parts(const Formula& formula, bool only_initial, const PartSolver& solve,
                      const FormulaLabeller& label);

/// What `without_searched_parts` needs of an engine that keeps its sets of states as lists.
struct StrategySearch {
  /// The states where a part holds.
  std::function<StateSet(const Part&)> solve;
  /// The states where a formula without such parts holds.
  std::function<StateSet(const Formula&)> label;
  /// Makes a fresh proposition hold in the given states.
  std::function<void(PropositionId, StateSet)> define;
};

/// `without_parts`, for the subformulas that build a strategy context or have a memory bound. The
/// fresh propositions are numbered on from the model's own.
Formula without_searched_parts(const Formula& formula, const Model& model, bool only_initial,
                               const StrategySearch& search);

}  // namespace atlbench::contexts
