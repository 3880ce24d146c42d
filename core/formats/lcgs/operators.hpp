#pragma once

// The meaning of LCGS's operators, as expressions of a variable-based model.

#include <functional>
#include <string_view>

#include "core/logic/syntax/variable_tests.hpp"
#include "core/model/variable_game.hpp"

namespace atlbench::inline formats::lcgs {

/// An expression over 32-bit integers, with the condition under which it divides by zero.
struct Value {
  ExprId value;
  ExprId undefined = Expressions::never;
};

Value apply_prefix(Expressions& e, std::string_view op, Value operand);
/// Both operands are evaluated, even for `&&` and `||`, so a division by zero in either counts.
Value apply_infix(Expressions& e, std::string_view op, Value left, Value right);
/// For `? :`, which evaluates only the branch that it takes.
Value apply_select(Expressions& e, Value condition, Value then, Value otherwise);

/// The value of a test of variables, whose names `look_up` resolves. A division by zero becomes a
/// fault of the game, or an error if it happens in every state.
ExprId value_of_test(const WrittenTest& test, const Source& source, VariableGame& game,
                     const std::function<ExprId(const WrittenTest::Step&)>& look_up);

}  // namespace atlbench::inline formats::lcgs
