#include "engines/shared/contexts/parts.hpp"

#include "core/fragments/formula_features.hpp"
#include "core/fragments/strategy_logic.hpp"

namespace atlbench::contexts {

Formula without_parts(const Formula& formula, bool only_initial, const PartSolver& solve,
                      const FormulaLabeller& label) {
  const bool may_have_parts = has_contexts(formula) || has_strategy_logic(formula) ||
                              features_of(formula).contains(Feature::memory_bounds);
  if (!may_have_parts) return formula;
  const ContextScopes scopes(formula);
  const auto solve_part = [&](FormulaId id, bool at_initial, const SubformulaLabeller& sentences) {
    return has_team(formula[id].op) ? solve({formula, scopes, id, at_initial, sentences})
                                    : std::nullopt;
  };
  return replaced_top_down(formula, only_initial, solve_part, label);
}

Formula without_searched_parts(const Formula& formula, const Model& model, bool only_initial,
                               const StrategySearch& search) {
  std::size_t propositions = model.vocabulary.propositions.size();
  const auto name = [&](StateSet states) {
    search.define(id_at<PropositionId>(propositions), std::move(states));
    return id_at<PropositionId>(propositions++);
  };
  const auto solve = [&](const Part& part) -> std::optional<PropositionId> {
    if (!part.builds_context() && formula.team(part.root).memory_bounds.empty())
      return std::nullopt;
    return name(search.solve(part));
  };
  return without_parts(formula, only_initial, solve,
                       [&](const Formula& sentence) { return name(search.label(sentence)); });
}

}  // namespace atlbench::contexts
