#include "core/formats/ispl/context.hpp"

#include <array>

#include <fmt/core.h>

#include "core/formats/ispl/ispl.hpp"

namespace atlbench::ispl {
namespace {

constexpr auto keywords = std::to_array<std::string_view>({"Semantics",
                                                           "MultiAssignment",
                                                           "MA",
                                                           "SingleAssignment",
                                                           "SA",
                                                           "Agent",
                                                           "Environment",
                                                           "Obsvars",
                                                           "Lobsvars",
                                                           "Vars",
                                                           "RedStates",
                                                           "GreenStates",
                                                           "Actions",
                                                           "Action",
                                                           "Protocol",
                                                           "Other",
                                                           "Evolution",
                                                           "Evaluation",
                                                           "InitStates",
                                                           "Groups",
                                                           "Fairness",
                                                           "Formulae",
                                                           "end",
                                                           "boolean",
                                                           "true",
                                                           "false",
                                                           "if",
                                                           "and",
                                                           "or",
                                                           "LTL",
                                                           "AX",
                                                           "EX",
                                                           "AF",
                                                           "EF",
                                                           "AG",
                                                           "EG",
                                                           "A",
                                                           "E",
                                                           "X",
                                                           "F",
                                                           "G",
                                                           "U",
                                                           "K",
                                                           "GK",
                                                           "GCK",
                                                           "DK",
                                                           "O"});

constexpr auto symbols = std::to_array<std::string_view>(
    {"CTL*", "..", "->", "<>", "<=", ">=", "!=", "<", ">", "=", "!", "(", ")", "{",
     "}",    ",",  ":",  ";",  ".",  "+",  "-",  "*", "/", "&", "|", "^", "~"});

}  // namespace

Context::Context(const Source& source) : tokens(tokenize_ispl(source)) {}

std::optional<VariableId> Context::find_variable(AgentId owner, std::string_view name) const {
  return variable_names.find(fmt::format("{}.{}", vocabulary.agents[owner], name));
}

AgentId Context::take_agent() {
  const Token& name = tokens.at(environment_name) ? tokens.take() : tokens.take_name("an agent");
  const std::optional<AgentId> agent = vocabulary.agents.find(name.text);
  if (!agent) tokens.fail(name, unknown_name("agent", name.text, vocabulary.agents.all()));
  return *agent;
}

VariableId Context::variable(AgentId owner, const Token& name) const {
  if (const auto found = find_variable(owner, name.text)) return *found;
  tokens.fail(name,
              unknown_name("variable", fmt::format("{}.{}", vocabulary.agents[owner], name.text),
                           variable_names.all()));
}

MoveId Context::action(AgentId agent, const Token& name) const {
  if (const auto found = actions[agent].find(name.text)) return *found;
  tokens.fail(name, fmt::format("for agent '{}', {}", vocabulary.agents[agent],
                                unknown_name("action", name.text, actions[agent].all())));
}

void Context::warn(const Token& token, const std::string& cause) {
  warnings.push_back(located(tokens.location(token), "warning: " + cause));
}

}  // namespace atlbench::ispl

namespace atlbench {

Tokens tokenize_ispl(const Source& source) {
  return {source, {ispl::keywords, ispl::symbols, ispl_comment, false}};
}

bool is_ispl_keyword(std::string_view word) {
  return std::ranges::find(ispl::keywords, word) != ispl::keywords.end();
}

}  // namespace atlbench
