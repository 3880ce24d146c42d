// The formula that says that Even wins a parity game.

#include "core/translations/parity_games.hpp"

#include <gtest/gtest.h>

#include "core/fragments/question_features.hpp"
#include "core/logic/syntax/printer.hpp"
#include "generators/base/random.hpp"
#include "support/checking.hpp"

namespace atlbench::test::parity_games_test {
namespace {

/// A cycle of vertices with these priorities.
Instance cycle_of(const std::vector<Priority>& priorities) {
  ParityGame game;
  for (const Priority priority : priorities) {
    game.owner.add(Side::even);
    game.priority.add(priority);
    game.successors.push(id_at<Vertex>(game.size() % priorities.size()));
    game.successors.close_row();
  }
  return instance_of(ParityQuestion{std::move(game)});
}

TEST(EvenWins, ItsTextIsWhatThePrinterWritesAndTheParserReads) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::vector<Priority> priorities(random.between(1, 12));
    for (Priority& priority : priorities)
      priority = static_cast<Priority>(random.below(std::size_t{1} << random.between(1, 32)));
    const Instance instance = cycle_of(priorities);
    const Query& query = instance.queries.front();
    ASSERT_EQ(query.text, formula_text(query.formula, instance.model.vocabulary));
    ASSERT_TRUE(says_even_wins(instance.model, query.formula)) << query.text;
    ASSERT_TRUE(says_even_wins(instance.model, parse(instance.model, query.text))) << query.text;
  }
}

TEST(EvenWins, NoOtherFormulaIsTakenForIt) {
  const Instance instance = cycle_of({2, 3, 4});
  const auto says = [&](const std::string& text) {
    return says_even_wins(instance.model, parse(instance.model, text));
  };
  EXPECT_TRUE(says("<<Even>> (GF p4 | (FG !p3 & GF p2))"));
  for (const char* const other :
       {"<<Odd>> (GF p4 | (FG !p3 & GF p2))", "<<Even>> (GF p4 | FG !p3)",
        "<<Even>> (FG !p3 & GF p2)", "<<Even>> (GF p4 | (FG !p3 & (GF p2 | GF p2)))",
        "<<Even>> (GF p4 & (FG !p3 & GF p2))", "<<Even>> (GF p4 | (GF p3 | GF p2))",
        "<<Even>> (GF p2 | (FG !p3 & GF p4))", "<<Even>> (GF p4 | (FG p3 & GF p2))",
        "<<Even>> (GF p4 | (FG !p3 & !GF p2))", "<<Even>> (FF p4 | (FG !p3 & GF p2))"})
    EXPECT_FALSE(says(other)) << other;
}

/// `Checker` relies on this, and does not examine the formula.
TEST(EvenWins, NeedsNoFeatureButCompoundGoals) {
  const Instance instance = cycle_of({2, 3, 4});
  const Query& query = instance.queries.front();
  EXPECT_EQ(features_of(instance.model, query.formula), Features{Feature::compound_goals});
  EXPECT_EQ(verdict(instance, query.text, "explicit"), "unsupported");
  EXPECT_EQ(verdict(instance, query.text, "symbolic"), "true");
}

}  // namespace
}  // namespace atlbench::test::parity_games_test
