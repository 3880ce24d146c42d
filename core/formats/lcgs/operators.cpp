#include "core/formats/lcgs/operators.hpp"

namespace atlbench::inline formats::lcgs {
namespace {

ExprId infix_value(Expressions& e, std::string_view op, ExprId a, ExprId b) {
  const auto wrapping = [&](Operator arithmetic) {
    return e.make(Operator::wrap, e.make(arithmetic, a, b));
  };
  if (op == "+") return wrapping(Operator::add);
  if (op == "-") return wrapping(Operator::subtract);
  if (op == "/") return wrapping(Operator::quotient);
  if (op == "*") return e.make(Operator::wrapping_multiply, a, b);
  if (op == "min") return e.make(Operator::minimum, a, b);
  if (op == "max") return e.make(Operator::maximum, a, b);
  if (op == "==") return e.equal(a, b);
  if (op == "!=") return e.negation(e.equal(a, b));
  if (op == "<") return e.make(Operator::less, a, b);
  if (op == ">") return e.make(Operator::less, b, a);
  if (op == "<=") return e.make(Operator::at_most, a, b);
  if (op == ">=") return e.make(Operator::at_most, b, a);

  const ExprId p = e.truth_of(a);
  const ExprId q = e.truth_of(b);
  if (op == "&&") return e.both(p, q);
  if (op == "||") return e.either(p, q);
  return op == "^" ? e.negation(e.equal(p, q)) : e.either(e.negation(p), q);
}

}  // namespace

Value apply_prefix(Expressions& e, std::string_view op, Value operand) {
  const Value zero{Expressions::never};
  return op == "!" ? apply_infix(e, "==", operand, zero) : apply_infix(e, "-", zero, operand);
}

Value apply_infix(Expressions& e, std::string_view op, Value left, Value right) {
  ExprId undefined = e.either(left.undefined, right.undefined);
  if (op == "/") undefined = e.either(undefined, e.equal(right.value, Expressions::never));
  return {infix_value(e, op, left.value, right.value), undefined};
}

Value apply_select(Expressions& e, Value condition, Value then, Value otherwise) {
  const ExprId test = e.truth_of(condition.value);
  const ExprId undefined = e.make(Operator::select, test, then.undefined, otherwise.undefined);
  return {e.make(Operator::select, test, then.value, otherwise.value),
          e.either(condition.undefined, undefined)};
}

ExprId value_of_test(const WrittenTest& test, const Source& source, VariableGame& game,
                     const std::function<ExprId(const WrittenTest::Step&)>& look_up) {
  using Kind = WrittenTest::Step::Kind;
  Expressions& e = game.expressions;
  std::vector<Value> stack;
  for (const WrittenTest::Step& step : test.steps) {
    switch (step.kind) {
      case Kind::number: stack.push_back({e.constant(step.number)}); break;
      case Kind::name: stack.push_back({look_up(step)}); break;
      case Kind::minus: stack.back() = apply_prefix(e, "-", stack.back()); break;
      case Kind::arithmetic:
      case Kind::comparison: {
        const Value right = stack.back();
        stack.pop_back();
        stack.back() = apply_infix(e, step.text, stack.back(), right);
        if (stack.back().undefined == Expressions::always)
          source.fail(step.offset, "division by zero");
      }
    }
  }
  game.add_fault({ModelFault::Kind::bad_value, stack.back().undefined,
                  source.locate(test.steps.front().offset),
                  "division by zero: '" + test.name + "' has no value"});
  return stack.back().value;
}

}  // namespace atlbench::inline formats::lcgs
