#pragma once

// `Kernel`, a package of binary decision diagrams with complement edges. It has no global state.
//
// Nodes are freed only by the three functions under "Garbage", which keep what has been retained.
// Code that calls none of them can use edges as plain values.

#include <span>

#include "engines/symbolic/kernel/computed_table.hpp"

namespace atlbench::symbolic::kernel {

/// Functions to put in the place of variables, all at once. Made by `Kernel::substitution`.
class Substitution {
 private:
  friend class Kernel;

  std::uint32_t number_ = 0;
  std::vector<std::pair<int, Edge>> replacements_;
  // The same by level, as far as the last level that is replaced, for one order of the variables.
  mutable std::vector<Edge> by_level_;
  mutable std::uint64_t reorderings_ = UINT64_MAX;
};

/// Variables are numbered from zero. A *cube* is a conjunction of variables, and stands for their
/// set.
class Kernel {
 public:
  explicit Kernel(int variables = 0) { add_variables(variables); }

  /// The new variables come last in the order.
  void add_variables(int count);
  int variable_count() const { return static_cast<int>(level_of_.size()); }
  Level level_of(int variable) const { return level_of_[static_cast<std::size_t>(variable)]; }
  Edge variable(int variable) const { return literals_[static_cast<std::size_t>(variable)]; }

  // A function that is not constant is "if its top variable then its high else its low".
  int top_variable(Edge f) const { return variable_at_[nodes_[f].level]; }
  Edge low(Edge f) const { return complemented_if(is_complemented(f), nodes_[f].low); }
  Edge high(Edge f) const { return complemented_if(is_complemented(f), nodes_[f].high); }

  Edge conjunction(Edge f, Edge g);
  Edge disjunction(Edge f, Edge g) { return ~conjunction(~f, ~g); }
  Edge exclusive_or(Edge f, Edge g);
  Edge if_then_else(Edge f, Edge g, Edge h);
  /// `exists cube. f & g`, without building the conjunction.
  Edge and_exists(Edge f, Edge g, Edge cube);
  Edge exists(Edge f, Edge cube) { return and_exists(f, Edge::one, cube); }
  Edge for_all(Edge f, Edge cube) { return ~exists(~f, cube); }
  /// `f` where some variables have the values that a conjunction of literals gives them.
  Edge cofactor(Edge f, Edge literals);
  /// A function that equals `f` within `care`, and is usually smaller (Coudert and Madre's
  /// restrict).
  Edge restriction(Edge f, Edge care);

  /// The replacing functions must stay retained as long as the substitution is in use.
  Substitution substitution(std::vector<std::pair<int, Edge>> replacements);
  Edge composition(Edge f, const Substitution& substitution);

  /// The number of inner nodes. A function and its negation have the same.
  std::size_t node_count(Edge f);
  /// The variables that `f` depends on, in ascending order.
  std::vector<int> support(Edge f);
  std::uint64_t nodes_made() const { return nodes_.nodes_made(); }
  /// The nodes that survived the last collection, and those made since.
  std::size_t nodes_in_use() const { return nodes_.size(); }

  // Garbage.
  void retain(Edge f) { ++nodes_[f].references; }
  void release(Edge f) { --nodes_[f].references; }
  void collect();
  /// Collects if the table is nearly full, and returns whether it did. Call it between operations.
  bool collect_if_due() { return nodes_.size() >= collection_size_ && collect_and_grow(); }
  /// Improves the order by sifting. The first levels are divided into blocks of the given sizes,
  /// whose variables stay together and in their order; `blocks` is put in the new order. Any later
  /// variables stay last. Retained edges keep their meaning.
  void sift(std::vector<int>& blocks);

 private:
  /// The cofactors of a function by the variable at a level that is not below its own.
  struct Cofactors {
    Edge low;
    Edge high;
  };
  Cofactors split(Edge f, Level level) const;
  Level level(Edge f) const { return nodes_[f].level; }
  /// Counts one step of an operation whose result was not in the computed table.
  void count_step();
  static constexpr std::uint64_t steps_per_report = 1024;
  void report_steps();
  void fit_computed_table();

  Edge compose(Edge f, const Substitution& substitution);
  bool collect_and_grow();
  /// Leaves the inner nodes of `f` in `visited_`.
  void visit(Edge f);

  NodeTable nodes_;
  ComputedTable computed_;
  std::vector<Level> level_of_;
  std::vector<int> variable_at_;
  std::vector<Edge> literals_;
  std::uint32_t substitutions_ = 0;
  std::uint64_t reorderings_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t steps_at_collection_ = 0;
  std::uint64_t nodes_reported_ = 0;  // as work
  std::size_t collection_size_ = 1U << 15U;
  std::vector<Edge> visited_;
  std::vector<bool> is_visited_;
};

}  // namespace atlbench::symbolic::kernel
