#include "core/logic/syntax/formula.hpp"

#include <algorithm>

namespace atlbench::inline logic {
namespace {

/// The team of the subject 0. Most formulas need no other.
const Team nobody;

}  // namespace

std::uint32_t Team::cells_of(AgentId member) const {
  return std::min(memory_bounds.at(member), UINT32_MAX - 1) + 1;
}

std::uint64_t Team::hash() const {
  std::uint64_t hash = SequenceHash{}(agents);
  for (const auto& [agent, bound] : memory_bounds) hash = hash_fields(hash, agent, bound);
  if (!strategy_variable.empty()) hash = mix(hash, SequenceHash{}(strategy_variable));
  hash = hash_fields(hash, strategy_kind, profiles);
  return grade ? mix(hash, SequenceHash{}(grade->at_least)) : hash;
}

/// Operands come before the nodes that use them, so no node uses the latest one yet. A long formula
/// is mostly built on its latest node, and then needs no search for an equal one.
[[gnu::always_inline]] inline FormulaId Formula::node_for(const FormulaNode& node) {
  const auto is_latest = [&](FormulaId operand) { return index_of(operand) + 1 == size(); };
  const bool uses_latest = (arity(node.op) > 0 && is_latest(node.left())) ||
                           (arity(node.op) > 1 && is_latest(node.right()));
  return uses_latest ? nodes_.add_distinct(node) : nodes_.intern(node);
}

FormulaId Formula::constant(bool value) { return node_for({value ? Op::truth : Op::falsity}); }

FormulaId Formula::proposition(PropositionId proposition) {
  const FormulaNode node{.op = Op::proposition, .subject = static_cast<std::uint32_t>(proposition)};
  if (index_of(proposition) < proposition_bound_) return nodes_.intern(node);
  proposition_bound_ = index_of(proposition) + 1;
  return nodes_.add_distinct(node);
}

FormulaId Formula::variable(std::string_view name) { return bind(Op::fixpoint_variable, name, {}); }

FormulaId Formula::apply(Op op, FormulaId left, FormulaId right) {
  FormulaNode node{.op = op, .children = {left, right}};
  const auto is_path = [&](FormulaId operand) { return nodes_[operand].is_path; };
  node.is_path =
      is_temporal(op) || (is_connective(op) && std::ranges::any_of(node.operands(), is_path));
  return node_for(node);
}

FormulaId Formula::apply(Op op, const Team& team, FormulaId left, FormulaId right) {
  const auto place = team == nobody ? 0 : 1 + static_cast<std::uint32_t>(teams_.intern(team));
  return node_for(
      {.op = op, .children = {left, arity(op) > 1 ? right : FormulaId{}}, .subject = place});
}

const Team& Formula::team(FormulaId id) const {
  const std::uint32_t subject = nodes_[id].subject;
  return subject == 0 ? nobody : teams_[id_at<TeamId>(subject - 1)];
}

FormulaId Formula::bind(Op fixpoint, std::string_view name, FormulaId body) {
  const auto binder = static_cast<std::uint32_t>(variables_.intern(name));
  return node_for({.op = fixpoint, .children = {body}, .subject = binder});
}

FormulaId Formula::quantify(Op quantifier, std::string_view variable, StrategyKind kind,
                            FormulaId body) {
  return apply(quantifier, Team{.strategy_variable = std::string(variable), .strategy_kind = kind},
               body);
}

FormulaId Formula::bind_agent(AgentId agent, std::string_view variable, FormulaId body) {
  return apply(Op::binding, Team{.agents = {agent}, .strategy_variable = std::string(variable)},
               body);
}

FormulaId Formula::negation(FormulaId p) {
  return nodes_[p].op == Op::negation ? nodes_[p].left() : apply(Op::negation, p);
}

FormulaId Formula::copy(const Formula& other, FormulaId id, FormulaId left, FormulaId right) {
  const Op op = other[id].op;
  if (has_team(op)) return apply(op, other.team(id), left, right);
  if (is_fixpoint(op) || op == Op::fixpoint_variable)
    return bind(op, other.variable_name(id), left);
  return op == Op::proposition ? proposition(other[id].proposition()) : apply(op, left, right);
}

FormulaId Formula::copy(const Formula& other, FormulaId id,
                        const IdVector<FormulaId, FormulaId>& image) {
  const FormulaNode& node = other[id];
  return copy(other, id, arity(node.op) > 0 ? image[node.left()] : FormulaId{},
              arity(node.op) > 1 ? image[node.right()] : FormulaId{});
}

std::vector<FormulaId> Formula::subformulas() const { return nodes_.cone(root_); }

bool has_knowledge(const Formula& formula) {
  return std::ranges::any_of(formula.subformulas(),
                             [&](FormulaId id) { return is_epistemic(formula[id].op); });
}

}  // namespace atlbench::inline logic
