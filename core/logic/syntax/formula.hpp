#pragma once

// `Formula`, the syntax tree of every logic that atlbench reads. Equal subformulas are stored once,
// so the tree is a DAG.

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/logic/syntax/op.hpp"
#include "core/logic/syntax/vocabulary.hpp"
#include "core/support/dag.hpp"
#include "core/support/hash.hpp"

namespace atlbench::inline logic {

enum class FormulaId : std::uint32_t {};

/// What a graded quantifier counts (fnp): winning strategies chosen in advance (offline), winning
/// paths that the coalition can choose between as the play goes (online), or memoryless strategies.
enum class Counting : std::uint8_t { offline, online, memoryless };

/// How many different strategies a graded quantifier asks for.
struct Grade {
  std::string at_least;  ///< decimal, of any size
  Counting counting = Counting::offline;

  bool operator==(const Grade&) const = default;
};

/// What a quantifier of Strategy Logic ranges over.
enum class StrategyKind : std::uint8_t {
  recall,      ///< `<<x>>`: functions of all the states so far
  memoryless,  ///< `<<x:0>>`: functions of what the agents who play them observe now
};

/// What the strategies of an equilibrium may depend on.
enum class ProfileKind : std::uint8_t { state_based, action_based, memoryless };

/// The agents that an operator names, and what it asks of their strategies.
struct Team {
  Coalition agents;
  std::map<AgentId, std::uint32_t> memory_bounds;
  std::optional<Grade> grade;
  std::string strategy_variable;                      ///< of a strategy quantifier or a binding
  StrategyKind strategy_kind = StrategyKind::recall;  ///< of a strategy quantifier
  ProfileKind profiles = ProfileKind::state_based;    ///< of `ENash` and `ANash`

  /// The number of memory cells of a member that has a memory bound.
  std::uint32_t cells_of(AgentId member) const;
  std::uint64_t hash() const;
  bool operator==(const Team&) const = default;
};

struct FormulaNode {
  Op op;
  bool is_path = false;  ///< whether a path operator in it stands outside every quantifier
  std::array<FormulaId, 2> children{};
  std::uint32_t subject = 0;  ///< the proposition, fixpoint variable or team, depending on `op`

  FormulaId left() const { return children[0]; }
  FormulaId right() const { return children[1]; }
  PropositionId proposition() const { return id_at<PropositionId>(subject); }
  std::span<const FormulaId> operands() const { return {children.data(), arity(op)}; }
  std::uint64_t hash() const { return hash_fields(op, left(), right(), subject); }
  bool operator==(const FormulaNode&) const = default;
};

/// A formula as it was written. Each function that makes a node returns the existing id if there is
/// an equal node.
class Formula {
 public:
  FormulaId constant(bool value);
  FormulaId proposition(PropositionId proposition);
  FormulaId variable(std::string_view name);
  FormulaId apply(Op op, FormulaId left, FormulaId right = {});
  FormulaId apply(Op op, const Team& team, FormulaId left, FormulaId right = {});
  FormulaId bind(Op fixpoint, std::string_view name, FormulaId body);
  /// `<<variable>> body` or `[[variable]] body`.
  FormulaId quantify(Op quantifier, std::string_view variable, StrategyKind kind, FormulaId body);
  /// `(agent, variable) body`.
  FormulaId bind_agent(AgentId agent, std::string_view variable, FormulaId body);
  /// The negation of `p`, in which a double negation cancels.
  FormulaId negation(FormulaId p);
  /// Adds a node with the operator and team of the node `id` of `other`, and with these operands.
  FormulaId copy(const Formula& other, FormulaId id, FormulaId left, FormulaId right);
  /// The same, where `image` maps each operand in `other` to one in this formula.
  FormulaId copy(const Formula& other, FormulaId id, const IdVector<FormulaId, FormulaId>& image);

  /// Makes room for so many nodes in all.
  void reserve(std::size_t nodes) { nodes_.reserve(nodes); }
  void set_root(FormulaId root) { root_ = root; }
  FormulaId root() const { return root_; }

  const FormulaNode& operator[](FormulaId id) const { return nodes_[id]; }
  /// The agents that a quantifier or a knowledge operator names. A and E name none.
  const Team& team(FormulaId id) const;
  /// The name that a fixpoint binds, or that a fixpoint variable has.
  const std::string& variable_name(FormulaId id) const {
    return variables_[id_at<BinderId>(nodes_[id].subject)];
  }
  /// The variable of a strategy quantifier or a binding.
  const std::string& strategy_variable(FormulaId id) const { return team(id).strategy_variable; }
  StrategyKind strategy_kind(FormulaId quantifier) const { return team(quantifier).strategy_kind; }
  AgentId bound_agent(FormulaId binding) const { return team(binding).agents.front(); }
  std::size_t size() const { return nodes_.size(); }
  /// The root and all its subformulas, each after its operands.
  std::vector<FormulaId> subformulas() const;

 private:
  enum class TeamId : std::uint32_t {};
  enum class BinderId : std::uint32_t {};

  FormulaId node_for(const FormulaNode& node);

  Dag<FormulaId, FormulaNode> nodes_;
  Dag<TeamId, Team> teams_;  // with no edges
  Names<BinderId> variables_;
  FormulaId root_{};
  std::size_t proposition_bound_ = 0;  // above the index of every proposition so far
};

bool has_knowledge(const Formula& formula);

/// A subformula without its outer negations, and whether their number was odd.
struct SignedFormula {
  FormulaId id;
  bool is_negated;
};
inline SignedFormula under_negations(const Formula& formula, FormulaId id) {
  bool is_negated = false;
  for (; formula[id].op == Op::negation; id = formula[id].left()) is_negated = !is_negated;
  return {id, is_negated};
}

/// A formula made from `formula` bottom-up. `build(result, id, left, right)` gives what stands in
/// `result` for the node `id`, whose operands have become `left` and `right`.
template <class Build>
Formula rebuilt(const Formula& formula, Build build) {
  Formula result;
  IdVector<FormulaId, FormulaId> image(formula.size());
  for (const FormulaId id : formula.subformulas()) {
    const FormulaNode& node = formula[id];
    image[id] = build(result, id, arity(node.op) > 0 ? image[node.left()] : FormulaId{},
                      arity(node.op) > 1 ? image[node.right()] : FormulaId{});
  }
  result.set_root(image[formula.root()]);
  return result;
}

}  // namespace atlbench::inline logic
