#pragma once

// What a parser of Strategy Logic must know at each place of a formula: which strategy variables
// are quantified there, and which agents are bound. Both of our syntaxes use it.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/logic/syntax/formula.hpp"

namespace atlbench::inline logic {

/// The quantifiers and bindings around a parser's place. Each `enter` is undone by its `leave`.
class StrategyScope {
 public:
  explicit StrategyScope(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  void enter_quantifier(const std::string& variable);
  /// Returns whether some agent was bound to the quantifier's variable.
  bool leave_quantifier(const std::string& variable);
  /// Binds each of the agents to the variable.
  void enter_binding(const Coalition& agents, const std::string& variable);
  /// Returns `operand` under the agents' bindings, with the first agent's outermost.
  FormulaId leave_binding(const Coalition& agents, Formula& formula, FormulaId operand);

  bool is_inside_quantifier() const { return !quantifiers_.empty(); }

  // Each of these says why a formula cannot have such a thing here, if it cannot.
  std::optional<std::string> objection_to_binding(const std::string& variable) const;
  std::optional<std::string> objection_to_goal() const;

  /// A state formula which says that the agents' strategies here achieve the goal: the goal under
  /// a binding that is in force already. Nothing if an agent is unbound, or if inner quantifiers
  /// hide all the variables that the agents play.
  std::optional<FormulaId> as_state_formula(Formula& formula, FormulaId goal) const;

 private:
  struct Binding {
    std::string variable;
    std::size_t quantifiers;  ///< how many of that name were open when the agent was bound
  };

  const Vocabulary& vocabulary_;
  // Both have the innermost last, and no empty list.
  std::map<std::string, std::vector<bool>> quantifiers_;  // whether each has been used
  std::map<AgentId, std::vector<Binding>> bindings_;
};

}  // namespace atlbench::inline logic
