// Every engine against `reference` on ATL with knowledge, on random models of every kind.

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include "core/formats/native/native.hpp"
#include "core/support/text.hpp"
#include "generators/random/random_formula.hpp"
#include "generators/random/random_texts.hpp"
#include "support/checking.hpp"

namespace atlbench::test::agreement_test {
namespace {

/// Everything that an engine reports on a model, in a form that can be compared.
struct Report {
  bool rejects_model = false;  ///< as it must if LCGS has a reachable fault; the rest is then empty
  Lines verdicts;              ///< of each formula, asked for alone
  Lines state_sets;            ///< of each formula
  std::string state_count;
  Lines warnings;  ///< without the state, since any state with the fault will do

  bool operator==(const Report&) const = default;
};

std::ostream& operator<<(std::ostream& stream, const Report& report) {
  return stream << testing::PrintToString(std::tie(report.rejects_model, report.verdicts,
                                                   report.state_sets, report.state_count,
                                                   report.warnings));
}

Report report_of(const std::string& engine, const Model& model, const Lines& texts) {
  std::vector<Formula> formulas;
  for (const std::string& text : texts) formulas.push_back(parse(model, text));
  Checker checker(registry().find(engine), model, 1, tuning_in(engine));
  Report report;
  try {
    for (const Formula& formula : formulas) report.verdicts.push_back(verdict(checker, formula));
    for (const Formula& formula : formulas)
      report.state_sets.push_back(whole_answer(checker, model, formula));
    report.state_count = count(checker);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find("reachable state") == std::string_view::npos) throw;
    return {.rejects_model = true};
  }
  for (const auto& [fault, warning] : checker.faults().warnings())
    report.warnings.push_back(warning.substr(0, warning.find(" in the reachable state")));
  return report;
}

/// Each engine and variant against `reference`, on each kind of model. RapidCheck shrinks the
/// sizes, and prints the model of a failure.
class Agreement : public testing::TestWithParam<std::string> {
 protected:
  static Random seeded() {
    return Random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
  }

  static std::size_t between(std::size_t least, std::size_t most) {
    return *rc::gen::resize(100, rc::gen::inRange(least, most + 1));
  }

  void check_native(const std::string& kind) {
    check_property([&] {
      Random random = seeded();
      const Settings sizes{{"kind", kind},
                           {"states", std::to_string(between(1, 14))},
                           {"agents", std::to_string(between(1, 4))},
                           {"moves", std::to_string(between(2, 3))}};
      Instance instance = generate("random", sizes, random.below(INT32_MAX));
      instance.queries.clear();
      compare_on(instance.model, yaml_model_text(instance), random);
    });
    EXPECT_EQ(decided_, asked_);
  }

  void check_texts(const std::string& name, std::string (*draw)(Random&)) {
    check_property([&] {
      Random random = seeded();
      const std::string text = draw(random);
      compare_on(read(name, text).model, text, random);
    });
    // An LCGS model may be rejected, and some goals are undefined where ISPL's plays end.
    EXPECT_GE(decided_, asked_ / 2);
  }

 private:
  void check_property(const std::function<void()>& property) {
    rc::detail::checkGTest([&] { property(); });
    EXPECT_GE(verdicts_.rarer(), asked_ / 10);
  }

  void compare_on(const Model& model, const std::string& text, Random& random) {
    // This variant starts a process for each query, so it gets fewer formulas.
    Lines formulas(GetParam() == "qbf:depqbf" ? 1 : 4);
    const std::size_t depth = between(1, 3);
    for (std::string& formula : formulas)
      formula = random::random_formula(model.vocabulary, depth, random);
    RC_LOG() << text << testing::PrintToString(formulas);
    asked_ += static_cast<int>(formulas.size());
    const Report expected = report_of("reference", model, formulas);
    RC_PRE(expected.state_count != "unsupported");  // too large for the reference
    RC_ASSERT(report_of(GetParam(), model, formulas) == expected);
    for (std::size_t place = 0; place < expected.verdicts.size(); ++place) {
      verdicts_.add_answer(expected.verdicts[place]);
      if (expected.state_sets[place] != "unsupported") ++decided_;
    }
  }

  int asked_ = 0;    ///< formulas, including those of discarded cases
  int decided_ = 0;  ///< formulas whose state sets were compared
  VerdictCounts verdicts_;
};

TEST_P(Agreement, OnExplicitGameStructures) { check_native("cgs"); }
TEST_P(Agreement, OnImplicitGameStructures) { check_native("implicit-cgs"); }
TEST_P(Agreement, OnAlternatingTransitionSystems) { check_native("ats"); }
TEST_P(Agreement, OnTurnBasedGames) { check_native("turn-based"); }
TEST_P(Agreement, OnIspl) { check_texts("random.ispl", random::random_ispl); }
TEST_P(Agreement, OnLcgs) { check_texts("random.lcgs", random::random_lcgs); }

/// An LCGS model of two walkers, whose updates compare their positions and repeat the expressions
/// for each other's next positions. No valuation has a model fault, so `symbolic` starts on a
/// verdict before it knows the reachable states.
std::string random_walkers(Random& random) {
  const auto comparison = [&] {
    const std::string op = random.pick(Lines{" == ", " < ", " <= ", " != "});
    return random.one_in(3) ? "x" + op + "other.x"
                            : "x + up - down" + op + "other.x + other.up - other.down";
  };
  const std::string last = std::to_string(random.between(3, 6));
  std::string text = "player a = t [other=b, start=1];\nplayer b = t [other=a, start=3];\n";
  text += "label p = a.x == " + last + ";\ntemplate t\nlabel q = met;\n";
  // A move that is clamped can be undone only if it is known to be legal, and then not always.
  const std::string moved = random.pick(
      Lines{"x + up - down", "max(1, min(LAST, x + up - down))", "min(LAST, x + 2 * up - down)"});
  text = "const LAST = " + last + ";\n" + text;
  text += "x : [1 .. LAST] init start;\nx' = " + moved + ";\n";
  text += "met : [0 .. 1] init 0;\nmet' = " + random.pick(Lines{"", "met || ", "!met && "});
  text += comparison() + ";\n[stay] 1;\n[up] x < " + last + ";\n";
  return text + "[down] x > 1 && " + random.pick(Lines{"1", "!met", "other.met"}) +
         ";\nendtemplate\n";
}

/// An ISPL model of two players who mark the cells of a board in turn, until a random condition
/// ends the game. Its rules are Boolean formulas, and no step leads to an earlier layer of a
/// breadth-first search, except in the variant where a player may clear a cell.
std::string random_board_game(Random& random) {
  const Lines cells{"0", "1", "2", "3"};
  const std::function<std::string(int)> condition = [&](int depth) -> std::string {
    if (depth == 0)
      return "Environment." + random.pick(Lines{"a", "b"}) + random.pick(cells) +
             random.pick(Lines{"=true", "=false"});
    const std::string left = condition(depth - 1);
    const std::string op = random.pick(Lines{" and ", " or "});
    return (random.one_in(4) ? "!(" : "(") + left + op + condition(depth - 1) + ")";
  };
  const std::string ending = condition(2) + " and " + condition(2) + " and !(Environment.a0=false)";
  const bool may_clear = random.one_in(4);
  const bool goes_on = random.one_in(2);
  std::string variables;
  std::string evolution = "turn=true if !(a.Action=wait);\nturn=false if !(b.Action=wait);\n";
  std::string initial = "Environment.turn=false and a.idle=true and b.idle=true";
  std::string players;
  for (const std::string player : {"a", "b"}) {
    const std::string has_turn = player == "a" ? "Environment.turn=false" : "Environment.turn=true";
    players += "Agent " + player + "\nVars: idle : boolean; end Vars\n";
    players += "Actions = {wait, clear, m0, m1, m2, m3};\nProtocol:\n";
    for (const std::string& cell : cells) {
      variables += fmt::format("{}{} : boolean;\n", player, cell);
      initial += fmt::format(" and Environment.{}{}=false", player, cell);
      evolution += fmt::format("{0}{1}=true if {0}.Action=m{1};\n", player, cell);
      players += fmt::format(
          "{0} and !({1}) and Environment.a{2}=false and Environment.b{2}=false and "
          "({3} or {4}) : {{m{2}}};\n",
          has_turn, ending, cell, condition(1), condition(2));
    }
    evolution += fmt::format("{0}1=false if {0}.Action=clear;\n", player);
    if (may_clear) players += has_turn + " : {clear};\n";
    players += goes_on ? "Other : {wait};\n" : "!(" + has_turn + ") : {wait};\n";
    players += "end Protocol\nEvolution: idle=true if idle=true; end Evolution\nend Agent\n";
  }
  return fmt::format(
      "Semantics=SingleAssignment;\nAgent Environment\nObsvars: turn : boolean;\n{}end Obsvars\n"
      "Actions = {{none}};\nProtocol: Other : {{none}}; end Protocol\nEvolution:\n{}end Evolution\n"
      "end Agent\n{}Evaluation\np if {};\nq if {};\nend Evaluation\nInitStates {}; end InitStates\n"
      "Formulae p; end Formulae\n",
      variables, evolution, players, ending, condition(3), initial);
}

void expect_agreement_on(const std::string& name, std::string (*draw)(Random&),
                         const Lines& engines) {
  VerdictCounts verdicts;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const std::string text = draw(random);
    const Model model = read(name, text).model;
    std::vector<std::string> formulas(4);
    for (std::string& formula : formulas)
      formula = random::random_formula(model.vocabulary, 3, random);
    const Report expected = report_of("reference", model, formulas);
    for (const std::string& engine : engines) {
      EXPECT_EQ(report_of(engine, model, formulas), expected)
          << engine << '\n'
          << text << testing::PrintToString(formulas);
    }
    for (const std::string& answer : expected.state_sets) verdicts.add_answer(answer);
  }
  EXPECT_GE(verdicts.rarer(), 40);
}

TEST(ShapedAgreement, OnUpdatesThatRepeatAndCompareValues) {
  expect_agreement_on("walkers.lcgs", random_walkers, {"symbolic"});
}

TEST(ShapedAgreement, OnBoardGamesWithBooleanRules) {
  expect_agreement_on("board.ispl", random_board_game,
                      {"symbolic", "explicit", "explicit:on-the-fly"});
}

std::vector<std::string> all_but_reference() {
  std::vector<std::string> engines = all_engines();
  std::erase(engines, "reference");
  // Each tuning choice at the value that is furthest from its default.
  engines.insert(engines.end(), {"explicit:sweeps=0:merge=no", "symbolic:order=static:cluster=1",
                                 "symbolic:package=buddy", "qbf:search=0:solvers=1"});
  return engines;
}

INSTANTIATE_TEST_SUITE_P(WithReference, Agreement, testing::ValuesIn(all_but_reference()),
                         identifier_for);

}  // namespace
}  // namespace atlbench::test::agreement_test
