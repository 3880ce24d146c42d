#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

#include "core/support/dag.hpp"

namespace atlbench {

enum class ExprId : std::uint32_t {};

/// A value for each variable. A native model has one variable, the number of the state.
using Valuation = IdVector<VariableId, std::int32_t>;
using JointMove = IdVector<AgentId, MoveId>;

/// Values are doubles, as in ISPL; they hold LCGS's 32-bit integers exactly. Truth is 1 or 0.
enum class Operator : std::uint8_t {
  constant,
  variable,
  plays,  ///< an agent plays a move
  negation,
  is_whole,
  wrap,  ///< to 32 bits
  conjunction,
  disjunction,
  equal,
  less,
  at_most,
  add,
  subtract,
  multiply,
  wrapping_multiply,
  divide,    ///< over the reals
  quotient,  ///< rounds towards zero; zero for a zero divisor, which a `Hazard` reports
  minimum,
  maximum,
  select,  ///< condition, then, else
};

inline double wrapped(std::int64_t value) { return static_cast<std::int32_t>(value); }

/// The meaning of each operator that has operands. As in MCMAS, a zero factor, a zero dividend and
/// a difference of equals give zero, even with an infinite operand or a zero divisor.
inline double apply(Operator op, double a, double b, double c) {
  switch (op) {
    case Operator::negation: return 1 - a;
    case Operator::is_whole: return std::trunc(a) == a ? 1 : 0;
    case Operator::wrap: return wrapped(static_cast<std::int64_t>(a));
    case Operator::equal: return a == b ? 1 : 0;
    case Operator::less: return a < b ? 1 : 0;
    case Operator::at_most: return a <= b ? 1 : 0;
    case Operator::add: return a + b;
    case Operator::subtract: return a == b ? 0 : a - b;
    case Operator::multiply: return a == 0 || b == 0 ? 0 : a * b;
    case Operator::wrapping_multiply:
      return wrapped(static_cast<std::int64_t>(a) * static_cast<std::int64_t>(b));
    case Operator::divide: return a == 0 ? 0 : a / (b == 0 ? 0.0 : b);  // zero has no sign
    case Operator::quotient: return b == 0 ? 0 : std::trunc(a / b);
    case Operator::conjunction:
    case Operator::minimum: return std::min(a, b);
    case Operator::disjunction:
    case Operator::maximum: return std::max(a, b);
    case Operator::select: return a != 0 ? b : c;
    default: return 0;
  }
}

/// Bounds on the values that an expression can take.
struct Range {
  double low = 0;
  double high = 0;
  /// Whether they are all integers that a double holds exactly. If not, the bounds mean nothing,
  /// unless they are equal.
  bool exact = true;

  static Range between(double low, double high);
  static Range only(double value);
  bool is_single() const { return low == high; }
  bool within(double least, double most) const { return exact && low >= least && high <= most; }
  bool is_boolean() const { return within(0, 1); }
};

/// Interval arithmetic for `apply`.
Range apply(Operator op, const Range& a, const Range& b, const Range& c);

struct Expression {
  Operator op;
  bool reads_move = false;
  std::array<ExprId, 3> children{};  ///< the unused ones are the constant 0
  std::uint32_t subject = 0;         ///< the variable, or the agent that plays
  MoveId move{};
  Range range;  ///< a constant's value is `range.low`

  VariableId variable() const { return id_at<VariableId>(subject); }
  AgentId agent() const { return id_at<AgentId>(subject); }
  std::span<const ExprId> operands() const;
  std::uint64_t hash() const;
  bool operator==(const Expression& other) const;
};

/// The guards, labels and updates of one model. Building an expression folds what its operands'
/// ranges decide.
class Expressions {
 public:
  static constexpr ExprId never{0};
  static constexpr ExprId always{1};

  Expressions();

  ExprId constant(double value);
  ExprId variable(VariableId variable, std::int32_t low, std::int32_t high);
  ExprId plays(AgentId agent, MoveId move);
  ExprId make(Operator op, ExprId a, ExprId b = never, ExprId c = never);

  ExprId negation(ExprId a) { return make(Operator::negation, a); }
  ExprId both(ExprId a, ExprId b) { return make(Operator::conjunction, a, b); }
  ExprId either(ExprId a, ExprId b) { return make(Operator::disjunction, a, b); }
  ExprId equal(ExprId a, ExprId b) { return make(Operator::equal, a, b); }
  /// As balanced trees.
  ExprId all_of(std::span<const ExprId> terms);
  ExprId any_of(std::span<const ExprId> terms);
  /// 1 where `a` is not zero.
  ExprId truth_of(ExprId a);

  const Expression& operator[](ExprId id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }
  std::vector<ExprId> cone(std::span<const ExprId> roots) const { return nodes_.cone(roots); }
  std::vector<ExprId> cone(ExprId root) const { return nodes_.cone(root); }

 private:
  Dag<ExprId, Expression> nodes_;
};

/// Computes expressions bottom-up, and keeps their values.
class Evaluator {
 public:
  explicit Evaluator(const Expressions& expressions)
      : expressions_(expressions), values_(expressions.size()) {}

  void run(std::span<const ExprId> steps, const Valuation& state, const JointMove& moves) {
    for (const ExprId id : steps) {
      const Expression& step = expressions_[id];
      const auto& [a, b, c] = step.children;
      switch (step.op) {
        case Operator::constant: values_[id] = step.range.low; break;
        case Operator::variable: values_[id] = state[step.variable()]; break;
        case Operator::plays: values_[id] = moves[step.agent()] == step.move ? 1 : 0; break;
        default: values_[id] = apply(step.op, values_[a], values_[b], values_[c]);
      }
    }
  }

  double operator[](ExprId id) const { return values_[id]; }
  bool holds(ExprId id) const { return values_[id] != 0; }
  void assume(ExprId id, double value) { values_[id] = value; }

 private:
  const Expressions& expressions_;
  IdVector<ExprId, double> values_;
};

}  // namespace atlbench
