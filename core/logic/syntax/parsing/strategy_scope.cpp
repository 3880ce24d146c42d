#include "core/logic/syntax/parsing/strategy_scope.hpp"

#include <ranges>

#include <fmt/core.h>

namespace atlbench::inline logic {

void StrategyScope::enter_quantifier(const std::string& variable) {
  quantifiers_[variable].push_back(false);
}

bool StrategyScope::leave_quantifier(const std::string& variable) {
  std::vector<bool>& open = quantifiers_.at(variable);
  const bool is_used = open.back();
  open.pop_back();
  if (open.empty()) quantifiers_.erase(variable);
  return is_used;
}

void StrategyScope::enter_binding(const Coalition& agents, const std::string& variable) {
  std::vector<bool>& open = quantifiers_.at(variable);
  for (const AgentId agent : agents) {
    open.back() = true;
    bindings_[agent].push_back({variable, open.size()});
  }
}

FormulaId StrategyScope::leave_binding(const Coalition& agents, Formula& formula,
                                       FormulaId operand) {
  for (const AgentId agent : std::views::reverse(agents)) {
    std::vector<Binding>& open = bindings_.at(agent);
    operand = formula.bind_agent(agent, open.back().variable, operand);
    open.pop_back();
    if (open.empty()) bindings_.erase(agent);
  }
  return operand;
}

std::optional<std::string> StrategyScope::objection_to_binding(const std::string& variable) const {
  if (quantifiers_.contains(variable)) return std::nullopt;
  return fmt::format("the strategy variable '{0}' is free here; put <<{0}>> or [[{0}]] before it",
                     variable);
}

std::optional<std::string> StrategyScope::objection_to_goal() const {
  if (bindings_.size() == vocabulary_.agents.size()) return std::nullopt;
  std::size_t unbound = 0;
  while (bindings_.contains(id_at<AgentId>(unbound))) ++unbound;
  return fmt::format(
      "the agent '{0}' has no strategy here, and a path operator needs one for every agent; bind "
      "it first, as in ({0}, x)",
      vocabulary_.agents[id_at<AgentId>(unbound)]);
}

std::optional<FormulaId> StrategyScope::as_state_formula(Formula& formula, FormulaId goal) const {
  if (objection_to_goal()) return std::nullopt;
  for (const auto& [agent, bindings] : bindings_) {
    const Binding& innermost = bindings.back();
    if (quantifiers_.at(innermost.variable).size() == innermost.quantifiers)
      return formula.bind_agent(agent, innermost.variable, goal);
  }
  return std::nullopt;
}

}  // namespace atlbench::inline logic
