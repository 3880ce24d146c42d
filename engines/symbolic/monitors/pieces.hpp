#pragma once

// Splits an LTL goal into a Boolean combination of pieces, each of which can be monitored by
// itself.

#include <vector>

#include "engines/shared/ltl/ltl.hpp"

namespace atlbench::symbolic {

inline bool is_junction(ltl::LtlOp op) {
  return op == ltl::LtlOp::conjunction || op == ltl::LtlOp::disjunction;
}

/// The conjunction or disjunction of the formulas, as a balanced tree.
ltl::LtlId junction_of(ltl::Ltl& ltl, ltl::LtlOp op, std::vector<ltl::LtlId> formulas);

/// A goal in which X is distributed over both connectives, G over conjunctions and F over
/// disjunctions. Its pieces are what is left below the outer connectives.
///
/// A *guard* is a bounded formula g in `G (g | f)`. It is distributed over a conjunction f, and
/// conjuncts that differ only in their guards become one, which needs only one monitor. The same
/// holds dually of `F (g & f)`.
class SplitGoal {
 public:
  SplitGoal(ltl::Ltl& ltl, ltl::LtlId goal);

  const ltl::Ltl& ltl() const { return ltl_; }
  ltl::LtlId root() const { return root_; }
  /// The goal before conjuncts are merged, with each guard still in the place where it was written.
  ltl::LtlId unmerged() const { return unmerged_; }

  /// Whether X is the formula's only temporal operator.
  bool is_bounded(ltl::LtlId formula) const { return shapes_[formula].is_bounded; }
  /// The deepest nesting of X in a bounded subformula.
  std::size_t lookahead(ltl::LtlId formula) const { return shapes_[formula].lookahead; }
  /// How many steps late a piece is evaluated: its lookahead, and one for each X in front of it.
  std::size_t delay(ltl::LtlId piece) const;
  /// If `X operand` is evaluated `age` steps late, whether the operand can be evaluated at the same
  /// time, one step less late.
  bool absorbs_next(ltl::LtlId operand, std::size_t age) const { return age > lookahead(operand); }

  bool is_piece(ltl::LtlId formula) const {
    return is_bounded(formula) || !is_junction(ltl_[formula].op);
  }
  /// The operands of a nest of the connective `op`, which does not reach into pieces.
  std::vector<ltl::LtlId> operands(ltl::LtlOp op, ltl::LtlId formula) const;
  /// The distinct pieces of a Boolean combination of pieces.
  std::vector<ltl::LtlId> pieces(ltl::LtlId formula) const;
  /// For each atom, the most steps late that it is evaluated. That many earlier values are needed.
  IdVector<ltl::AtomId, std::size_t> history_lengths(std::size_t atoms) const;

 private:
  struct Shape {
    std::size_t lookahead = 0;
    bool is_bounded = true;
  };
  /// The operator that is being moved inwards.
  enum class Outer : std::uint8_t { none, always, eventually };

  /// A disjunction under G or a conjunction under F, with its bounded operands set apart.
  struct Guarded {
    ltl::LtlId guard;
    ltl::LtlId body;
  };

  ltl::LtlId measured(ltl::LtlId formula);
  Guarded as_guarded(ltl::LtlOp op, ltl::LtlId formula);
  ltl::LtlId with_guard_inside(ltl::LtlId formula, Outer outer);
  ltl::LtlId split(ltl::LtlId formula, std::size_t nexts, Outer outer);
  ltl::LtlId with_guards_merged(ltl::LtlId formula);
  std::vector<ltl::LtlId> merged_by_body(ltl::LtlOp op, const std::vector<ltl::LtlId>& parts);

  ltl::Ltl& ltl_;
  IdVector<ltl::LtlId, Shape> shapes_;
  std::map<std::tuple<ltl::LtlId, std::size_t, Outer>, ltl::LtlId> split_;
  std::map<ltl::LtlId, ltl::LtlId> merged_;
  ltl::LtlId unmerged_{};
  ltl::LtlId root_{};
};

}  // namespace atlbench::symbolic
