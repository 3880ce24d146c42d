// `LaneProgram` against the plain `Evaluator`, on random expressions.

#include "core/statespace/lane_program.hpp"

#include <gtest/gtest.h>

#include "core/model/expressions/evaluator.hpp"
#include "generators/base/random.hpp"

namespace atlbench::test::lane_program_test {
namespace {

constexpr std::size_t move_count = 3;

/// A game with only variables and expressions. One operator in `odds` is no connective, and may
/// both read connectives and be read by them. The number `scale` sets the width of the values.
VariableGame random_expressions(std::size_t odds, std::int32_t scale, Random& random) {
  VariableGame game;
  Expressions& e = game.expressions;
  std::vector<ExprId> truths{Expressions::never, Expressions::always};
  std::vector<ExprId> numbers;
  while (truths.size() < 12) truths.push_back(game.value_of(game.variables.add({.high = 1})));
  while (numbers.size() < 3)
    numbers.push_back(game.value_of(game.variables.add({.low = -scale, .high = scale})));
  for (const MoveId move : Ids<MoveId>(move_count)) truths.push_back(e.plays(AgentId{0}, move));
  while (truths.size() < 150) {
    const std::array operands{random.pick(truths), random.pick(truths), random.pick(truths)};
    const auto [a, b, c] = operands;
    if (random.one_in(odds)) {
      const ExprId number = random.pick(numbers);
      const ExprId changed = random.one_in(2) ? e.make(Operator::add, number, a)
                                              : e.make(Operator::select, a, number, b);
      truths.push_back(e.make(Operator::less, changed, random.pick(numbers)));
      continue;
    }
    const Operator op =
        random.pick(std::array{Operator::negation, Operator::conjunction, Operator::disjunction,
                               Operator::equal, Operator::select});
    const std::size_t arity = traits_of(op).arity;
    truths.push_back(e.make(op, a, arity > 1 ? b : ExprId{}, arity > 2 ? c : ExprId{}));
  }
  return game;
}

Valuation random_state(const VariableGame& game, Random& random) {
  Valuation state;
  for (const Variable& variable : game.variables)
    state.add(variable.low + static_cast<std::int32_t>(random.below(variable.value_count())));
  return state;
}

TEST(LaneProgram, AgreesWithTheEvaluatorOnAnyNumberOfLanes) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const std::size_t odds = random.pick(std::array{2U, 10U, 100U});
    const VariableGame game =
        random_expressions(odds, random.pick(std::array{2, 1000, 100'000}), random);
    std::vector<ExprId> roots(25);
    for (ExprId& root : roots) root = id_at<ExprId>(random.below(game.expressions.size()));
    const std::vector<ExprId> cone = game.expressions.cone(roots);
    StateTable table(game);
    LaneProgram program(game.expressions, roots, table);
    Evaluator expected(game.expressions);
    LaneInputs inputs(table.stride(), 1);
    for (const std::size_t used : {lane_count, random.between(1, lane_count), std::size_t{1}}) {
      std::vector<Valuation> states;
      std::vector<StateTable::Word> packed;
      for (std::size_t lane = 0; lane < used; ++lane) {
        const StateId state = table.intern(states.emplace_back(random_state(game, random)));
        std::ranges::copy(table.packed(state), std::back_inserter(packed));
        inputs.moves.front()[lane] = id_at<MoveId>(random.below(move_count));
      }
      inputs.load(packed);
      program.run(inputs);
      for (std::size_t lane = 0; lane < used; ++lane) {
        expected.run(cone, states[lane], {inputs.moves.front()[lane]});
        for (const ExprId root : roots)
          ASSERT_EQ(program.value(root, lane), expected[root]) << "seed " << seed;
      }
    }
  }
}

}  // namespace
}  // namespace atlbench::test::lane_program_test
