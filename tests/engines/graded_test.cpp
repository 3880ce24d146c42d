// Graded ATL.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/formats/formats.hpp"
#include "core/formats/native/native.hpp"
#include "core/support/sorted.hpp"
#include "generators/random_formula.hpp"
#include "generators/texts/random_texts.hpp"
#include "harness/analysis/agreement.hpp"
#include "harness/analysis/grade_agreement.hpp"
#include "support/comparing.hpp"
#include "support/experiments.hpp"

namespace atlbench::test {
namespace {

constexpr std::array graders{"reference", "explicit", "explicit:naive", "qbf", "auto"};
constexpr std::array<std::string_view, 3> readings{"offline", "online", "memoryless"};
const std::string googol = '1' + std::string(100, '0');

std::string case_file(const std::string& name) { return data_folder + "/cases/" + name + ".yaml"; }

/// Empty if the engine declines.
StateGrades grades_by(const std::string& engine, const Model& model, const std::string& formula) {
  Checker checker(registry().find(engine), model);
  const auto outcome = checker.decide(parse(model, formula), Extent::states);
  StateGrades grades;
  if (const auto* decided = std::get_if<Decided>(&outcome)) {
    for (const auto& [state, grade] : decided->grades)
      grades.emplace_back(state_name(model, state), grade);
  }
  return grades;
}

/// In the order of the states.
std::string listed_grades(const std::string& engine, const Model& model,
                          const std::string& formula) {
  Words grades;
  for (const auto& [state, grade] : grades_by(engine, model, formula)) grades.push_back(grade);
  return fmt::format("{}", fmt::join(grades, " "));
}

void expect_grades(const Instance& instance, const std::string& formula,
                   const std::string& expected) {
  for (const char* engine : graders)
    EXPECT_EQ(listed_grades(engine, instance.model, formula), expected) << engine << ' ' << formula;
}

void expect_refusal(const Instance& instance, const std::string& formula,
                    const std::string& reason) {
  for (const char* engine : graders)
    EXPECT_EQ(verdict(instance, formula, engine), "unsupported") << engine << ' ' << formula;
  Checker checker(registry().find("auto"), instance.model);
  EXPECT_THAT(
      std::get<Unsupported>(checker.decide(parse(instance.model, formula), Extent::verdict)).reason,
      HasSubstr(reason));
}

Instance turn_based(const std::string& states) {
  return read("m.yaml", "kind: turn-based\nagents: [a, b]\ninitial: [s]\nstates:" + states);
}

TEST(Grades, OfThePapersAttachmentGame) {
  const Instance game = read_model_file(case_file("attachment"));
  expect_grades(game, "<<user>>^2 F open", "inf inf inf 1 1");
  expect_grades(game, "<<user>>^2:online F open", "1 inf inf 1 1");
  expect_grades(game, "<<user>>^2:memoryless F open", "3 2 2 1 1");
  expect_grades(game, "<<user>>^2 X !open", "1 1 1 0 0");
  expect_grades(game, "[[user]]^2 G !open", "inf inf inf 1 1");
}

TEST(Grades, CountTheMovesOfTheTeamAndNotThoseOfItsOpponents) {
  const Instance game = read("m.yaml", R"(
kind: cgs
agents: [a, b]
initial: [s]
states:
  s: {moves: {a: [x, y, z], b: [x, y, z]}, next: [[z, x, lost], [_, _, t]]}
  t: {moves: {a: [x, y], b: [x, y]}, next: won}
  won: {labels: [q], next: won}
  lost: {next: lost})");
  for (const std::string_view reading : readings) {
    expect_grades(game, fmt::format("<<a>>^2:{} F q", reading), "4 2 1 0");
    expect_grades(game, fmt::format("<<a,b>>^2:{} X q", reading), "0 4 1 0");
    expect_grades(game, fmt::format("<<>>^2:{} F q", reading), "0 1 1 0");
  }
  expect_grades(turn_based("\n  s: {owner: a, next: [s, s]}"), "<<a>>^2 G true", "1");
}

TEST(Grades, OnLineTheOpponentsLeaveACycleThatFeedsTheTeam) {
  // Lemma 5.2 of the paper denies that such a cycle can have finite grades above 1.
  const Instance game = turn_based(R"(
  s: {owner: a, next: [back, left]}
  back: {owner: b, next: [s, fork]}
  fork: {owner: a, next: [left, right]}
  left: {labels: [q], next: left}
  right: {labels: [q], next: right})");
  expect_grades(game, "<<a>>^2:online F q", "3 2 2 1 1");
}

TEST(Grades, AMemorylessStrategyMustWinAgainAfterAGoal) {
  const Instance game = turn_based(R"(
  s: {labels: [q], next: fork}
  fork: {owner: a, next: [left, risk]}
  risk: {owner: b, next: [fork, right]}
  left: {labels: [q], next: left}
  right: {labels: [q], next: right})");
  expect_grades(game, "<<a>>^2:memoryless F q", "1 1 1 1 1");
}

TEST(Grades, AreExactUpToAGoogolOrTheGradeAskedFor) {
  // Each level squares the grade, from 10 at the last.
  std::string states = "\n  s: {next: x0}";
  for (int level = 0; level < 40; ++level) {
    for (const char side : {'x', 'y'})
      states += fmt::format("\n  {0}{1}: {{owner: b, next: [x{2}, y{2}]}}", side, level, level + 1);
  }
  for (const char side : {'x', 'y'})
    states += fmt::format("\n  {}40: {{owner: a, next: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]}}", side);
  for (int sink = 0; sink < 10; ++sink) states += fmt::format("\n  {0}: {{next: {0}}}", sink);
  const Instance game = turn_based(states);
  const std::string power_128 = '1' + std::string(128, '0');
  for (const char* engine : graders) {
    using testing::Pair;
    EXPECT_THAT(grades_by(engine, game.model, "<<a>>^2 G true"),
                testing::IsSupersetOf({Pair("x34", '1' + std::string(64, '0')),
                                       Pair("x33", ">=" + googol), Pair("s", ">=" + googol)}));
    EXPECT_THAT(grades_by(engine, game.model, "<<a>>^00" + power_128 + " G true"),
                testing::IsSupersetOf({Pair("x33", power_128), Pair("x32", ">=" + power_128)}));
    EXPECT_EQ(verdict(game, "<<a>>^0 G false & <<a>>^010:online G true", engine), "true");
    EXPECT_EQ(verdict(game, "<<a>>^011:online G true", engine), "false");
  }
}

TEST(Grades, MemorylessOnesAreCountedInBulkWhereTheGameFallsApart) {
  const Instance ladder = generate("ladder", {{"rungs", "100"}});
  EXPECT_EQ(grades_by("explicit", ladder.model, "<<walker>>^2:memoryless F goal").front().second,
            "1267650600228229401496703205376");
  EXPECT_EQ(
      grades_by("qbf", ladder.model, "<<walker>>^2:memoryless (!loose U goal)").front().second,
      "1267650600228229401496703205376");
}

TEST(Grades, MemorylessOnesThatAreTooManyToListStopAtTheGradeAskedFor) {
  const Instance maze = generate("maze", {{"rooms", "14"}});
  EXPECT_EQ(grades_by("reference", maze.model, "<<walker>>^5:memoryless F goal").front().second,
            ">=5");
  expect_grades(generate("maze", {{"rooms", "4"}}), "<<walker>>^5:memoryless F goal",
                "16 16 16 16 1");
}

TEST(Grades, QbfCountsTheWinningVotesWithoutListingThem) {
  const Instance vote = generate("vote", {{"agents", "31"}});
  const std::string all = fmt::format("{}", fmt::join(vote.model.vocabulary.agents.all(), ","));
  for (const char* engine : {"qbf", "auto"})
    EXPECT_EQ(grades_by(engine, vote.model, "<<" + all + ">>^2 X passed").front().second,
              "1073741824");
}

TEST(Grades, NestTenThousandDeep) {
  const Instance game = read_model_file(case_file("graded-self-loop"));
  for (const char* engine : {"explicit", "qbf"})
    EXPECT_EQ(verdict(game, repeated("<<a>>^1:online X !!", 10'000) + "q", engine), "true");
}

TEST(Grades, AreRefusedWhereNoPaperDefinesThem) {
  const Instance pennies = read_model_file(case_file("pennies"));
  for (const char* goal : {"GF match", "(match W match)", "(match R match)", "match", "X X match"})
    expect_refusal(pennies, std::string("<<a>>^2 ") + goal, "X, F, G and U only");
  expect_refusal(pennies, "[[a]]^2 (match U match)", "X, F, G and R only");
  expect_refusal(pennies, "nu Z. <<a>>^2 X Z", "fixpoint variable");
  expect_refusal(pennies, "<<a>>^2 X <<b>> X X match", "ATL*");
  expect_refusal(read_model_file(case_file("fairness")), "<<>>^2 X true", "fairness");
  expect_refusal(read_model_file(case_file("async-fair-scheduler")), "<<>>^2 X true", "asynchron");
  expect_refusal(read_model_file(data_folder + "/corners/deadlock_atl.ispl"), "<<>>^2 X true",
                 "deadlocks");
  for (const char* engine : graders)
    EXPECT_EQ(verdict(pennies, "nu Z. <<a,b>>^2 F (mu Y. match | EX Y) & EX true", engine), "true");
}

// The definitions of the paper's sections 2.2 and 7, word for word, on turn-based games in which
// every play ends in a sink. Agent 0 is the team, and the goal is p0 U p1.

class Definition {
 public:
  explicit Definition(const NativeGame& game) : game_(game) {}

  std::size_t grade(StateId start, std::string_view reading) const {
    if (reading == "online") {
      std::size_t fewest = SIZE_MAX;
      for (const Paths& outcomes : strategies({start}, AgentId{1})) {
        std::vector<Paths> winning;
        for (const Path& path : outcomes) {
          if (wins(path)) winning.push_back({path});
        }
        fewest = std::min(fewest, most_dissimilar(winning));
      }
      return fewest;
    }
    std::vector<Paths> winning = strategies({start}, AgentId{0});
    std::erase_if(winning, [&](const Paths& outcomes) {
      return !all_win(outcomes) || (reading == "memoryless" && !is_memoryless(outcomes));
    });
    return most_dissimilar(winning);
  }

 private:
  using Path = std::vector<StateId>;
  using Paths = std::vector<Path>;

  const Turn& turn(StateId state) const { return std::get<Turn>(game_.states[state].next); }
  bool has(StateId state, std::uint32_t p) const {
    return game_.states[state].has_label(PropositionId{p});
  }

  /// The outcomes of each strategy of the player after a history.
  std::vector<Paths> strategies(const Path& history, AgentId player) const {
    const auto& [owner, targets] = turn(history.back());
    if (targets.front() == history.back()) return {{history}};
    std::vector<Paths> all(owner == player ? 0 : 1);
    for (const StateId target : targets) {
      Path longer = history;
      longer.push_back(target);
      const std::vector<Paths> before =
          owner == player ? std::vector<Paths>(1) : std::exchange(all, {});
      for (const Paths& rest : strategies(longer, player)) {
        for (const Paths& earlier : before) {
          all.push_back(earlier);
          all.back().insert(all.back().end(), rest.begin(), rest.end());
        }
      }
    }
    return all;
  }

  bool is_memoryless(const Paths& outcomes) const {
    std::map<StateId, StateId> choice;
    for (const Path& path : outcomes) {
      for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        if (turn(path[i]).owner == AgentId{0} &&
            choice.try_emplace(path[i], path[i + 1]).first->second != path[i + 1])
          return false;
      }
    }
    return true;
  }

  bool wins(const Path& path) const {
    const auto settled =
        std::ranges::find_if(path, [&](StateId state) { return has(state, 1) || !has(state, 0); });
    return settled != path.end() && has(*settled, 1);
  }
  bool all_win(const Paths& paths) const {
    return std::ranges::all_of(paths, [&](const Path& path) { return wins(path); });
  }
  bool can_enforce(StateId state) const {
    const auto [entry, is_new] = can_enforce_.try_emplace(state);
    if (is_new) {
      entry->second = std::ranges::any_of(strategies({state}, AgentId{0}),
                                          [&](const Paths& paths) { return all_win(paths); });
    }
    return entry->second;
  }

  /// The longest prefix that ends in p1, with p0 and the ungraded formula true before that.
  Path witness(const Path& path) const {
    Path longest;
    for (auto state = path.begin(); state != path.end(); ++state) {
      if (has(*state, 1)) longest.assign(path.begin(), state + 1);
      if (!has(*state, 0) || !can_enforce(*state)) break;
    }
    return longest;
  }

  bool has_a_path_unlike_all(const Paths& one, const Paths& other) const {
    return std::ranges::any_of(one, [&](const Path& path) {
      return std::ranges::all_of(other, [&, mine = witness(path)](const Path& rival) {
        const Path theirs = witness(rival);
        const auto [here, there] = std::ranges::mismatch(mine, theirs);
        return here != mine.end() && there != theirs.end();
      });
    });
  }

  std::size_t most_dissimilar(std::vector<Paths> candidates) const {
    std::size_t most = 0;
    while (candidates.size() > most) {
      const Paths taken = candidates.back();
      candidates.pop_back();
      std::vector<Paths> unlike;
      std::ranges::copy_if(candidates, std::back_inserter(unlike), [&](const Paths& other) {
        return has_a_path_unlike_all(taken, other) || has_a_path_unlike_all(other, taken);
      });
      most = std::max(most, 1 + most_dissimilar(unlike));
    }
    return most;
  }

  const NativeGame& game_;
  mutable std::map<StateId, bool> can_enforce_;
};

Instance acyclic_game(std::size_t states, Random& random) {
  Instance instance =
      generate("random", {{"kind", "turn-based"}, {"states", std::to_string(states)}});
  instance.queries.clear();
  NativeGame& game = *instance.model.native();
  for (const StateId id : game.states.ids()) {
    NativeState& state = game.states[id] = {};
    if (!random.one_in(8)) state.labels.push_back(PropositionId{0});
    if (random.one_in(2)) state.labels.push_back(PropositionId{1});
    std::set<StateId> targets;
    for (int edge = 0; edge < 2 && index_of(id) + 3 < states; ++edge)
      targets.insert(id_at<StateId>(random.between(index_of(id) + 1, states - 1)));
    if (targets.empty()) targets.insert(id);
    state.next = Turn{id_at<AgentId>(random.below(2)), {targets.begin(), targets.end()}};
  }
  return instance;
}

TEST(GradedAgreement, OfTheReferenceWithTheLargestSetsOfDissimilarStrategies) {
  for (int trial = 0; trial < trials_or(200) && !HasFailure(); ++trial) {
    Random random(static_cast<std::uint64_t>(trial));
    const Instance instance = acyclic_game(7, random);
    const Definition definition(*instance.model.native());
    for (const std::string_view reading : readings) {
      std::vector<std::size_t> grades;
      for (const StateId state : instance.model.native()->states.ids())
        grades.push_back(definition.grade(state, reading));
      EXPECT_EQ(
          listed_grades("reference", instance.model, fmt::format("<<a0>>^1:{} (p0 U p1)", reading)),
          fmt::format("{}", fmt::join(grades, " ")))
          << reading << '\n'
          << yaml_model_text(instance);
    }
  }
}

/// Compares verdicts and sets on a nested formula, and grades in each reading. Returns whether the
/// reference answered.
bool expect_agreement(const Model& model, Random& random) {
  const auto said_by = [&](const std::string& engine, const std::string& formula) {
    Checker checker(registry().find(engine), model);
    const std::string alone = verdict(checker, parse(model, formula));
    return alone + ' ' + whole_answer(checker, model, parse(model, "true & " + formula));
  };
  const std::string nested = random_formula(model.vocabulary, 2, random, RandomLogic::graded);
  const std::string truth = said_by("reference", nested);
  Words team;
  std::ranges::copy_if(model.vocabulary.agents.all(), std::back_inserter(team),
                       [&](const std::string& /*agent*/) { return random.one_in(2); });
  const std::string p = random_formula(model.vocabulary, 0, random);
  const std::string q = random_formula(model.vocabulary, 0, random);
  const std::string goal =
      fmt::format(fmt::runtime(random.pick(std::array{"X {}", "G {}", "F {}", "({} U {})"})), p, q);
  for (const std::string_view reading : readings) {
    const std::string formula = fmt::format("<<{}>>^3:{} {}", fmt::join(team, ","), reading, goal);
    const StateGrades by_reference = grades_by("reference", model, formula);
    const StateGrades by_explicit = grades_by("explicit", model, formula);
    const bool is_too_long_a_list = by_reference.empty() && reading == readings.back();
    EXPECT_PRED2(refines, by_explicit, is_too_long_a_list ? by_explicit : by_reference) << formula;
    EXPECT_PRED2(refines, by_explicit, grades_by("qbf", model, formula)) << formula;
  }
  const bool is_refereed = !truth.starts_with("unsupported");
  const std::string by_explicit = said_by("explicit", nested);
  EXPECT_EQ(by_explicit, is_refereed ? truth : by_explicit) << nested;
  EXPECT_EQ(said_by("qbf", nested), by_explicit) << nested;
  return is_refereed;
}

TEST(GradedAgreement, OnNativeGames) {
  for (int trial = 0; trial < trials_or(300) && !HasFailure(); ++trial) {
    Random random(static_cast<std::uint64_t>(trial));
    const std::string kind =
        random.pick(std::array{"cgs", "implicit-cgs", "ats", "turn-based", "turn-based"});
    const std::string states = std::to_string(random.between(1, kind == "turn-based" ? 11 : 5));
    const Settings settings{
        {"kind", kind}, {"states", states}, {"agents", std::to_string(random.between(1, 3))}};
    const Instance instance = generate("random", settings, random.below(INT32_MAX));
    SCOPED_TRACE(yaml_model_text(instance));
    EXPECT_TRUE(expect_agreement(instance.model, random));
  }
}

// Here, unlike on most random games, many grades are finite and above 1.
TEST(GradedAgreement, OnGamesWithFewCycles) {
  constexpr std::size_t states = 14;
  for (int trial = 0; trial < trials_or(300) && !HasFailure(); ++trial) {
    Random random(static_cast<std::uint64_t>(trial));
    Instance instance = acyclic_game(states, random);
    for (NativeState& state : instance.model.native()->states) {
      std::vector<StateId>& targets = std::get<Turn>(state.next).targets;
      if (targets.size() > 1 && random.one_in(3))
        targets.push_back(id_at<StateId>(random.below(states)));
      sort_unique(targets);
    }
    SCOPED_TRACE(yaml_model_text(instance));
    EXPECT_TRUE(expect_agreement(instance.model, random));
  }
}

TEST(GradedAgreement, OnIsplAndLcgs) {
  int answered = 0;
  for (int trial = 0; trial < trials_or(100) && !HasFailure(); ++trial) {
    Random random(static_cast<std::uint64_t>(trial));
    const bool is_ispl = trial % 2 == 0;
    const std::string text = is_ispl ? random_ispl(random) : random_lcgs(random);
    const Model model = read(is_ispl ? "m.ispl" : "m.lcgs", text).model;
    SCOPED_TRACE(text);
    error_of([&] {  // an LCGS model may be at fault
      Checker checker(registry().find("reference"), model);
      const std::string states = count(checker);
      if (states != "unsupported" && std::stoi(states) <= 10 && expect_agreement(model, random))
        ++answered;
    });
  }
  EXPECT_GT(answered, 15);
}

TEST(GradedFamilies, HaveTheirKnownAnswers) {
  std::vector<Instance> instances;
  for (const char* size : {"2", "3", "4", "5"}) {
    for (const char* digits : {"1", "2", "3"})
      instances.push_back(generate("ladder", {{"rungs", size}, {"digits", digits}}));
    for (const char* grade : {"0", "2", "5", "6", "16", "17", "65", "66"})
      instances.push_back(generate("maze", {{"rooms", size}, {"grade", grade}}));
  }
  for (const Instance& instance : instances) {
    for (const Query& query : instance.queries) {
      for (const char* engine : graders)
        EXPECT_EQ(verdict(instance, query.text, engine), spell(query.expected)) << query.text;
    }
  }
}

Counters work_on(const Instance& instance, const std::string& formula) {
  Checker checker(registry().find("explicit"), instance.model);
  EXPECT_NE(verdict(checker, parse(instance.model, formula)), "unsupported");
  return checker.take_counters();
}

double edges_visited(const Instance& instance, const std::string& formula) {
  return static_cast<double>(work_on(instance, formula).at("edges_visited"));
}

TEST(GradedWork, WithRecallIsLinearInTheGameAndTheSameForEveryGrade) {
  const Instance small = generate("ladder", {{"rungs", "500"}});
  const Instance large = generate("ladder", {{"rungs", "1000"}});
  const Instance tangled = generate("random", {{"states", "300"}});
  const std::string huge = "^1" + std::string(30, '0');
  for (const std::string rest : {" F goal", " (!loose U goal)", ":online F goal"}) {
    const std::string formula = "<<walker>>^2" + rest;
    EXPECT_NEAR(edges_visited(large, formula) / edges_visited(small, formula), 2, 0.01);
    EXPECT_EQ(work_on(large, replaced(formula, "^2", huge)), work_on(large, formula));
  }
  for (const std::string formula : {"<<a0>>^2 (p0 U p1)", "<<a0>>^2:online G p0"})
    EXPECT_EQ(work_on(tangled, replaced(formula, "^2", huge)), work_on(tangled, formula));
}

TEST(GradedWork, WithoutMemoryIsLinearInTheGrade) {
  const Instance maze = generate("maze", {{"rooms", "12"}});
  EXPECT_NEAR(edges_visited(maze, "<<walker>>^2000:memoryless F goal") /
                  edges_visited(maze, "<<walker>>^1000:memoryless F goal"),
              2, 0.2);
}

TEST(GradedErrata, ThePrintedAlgorithmsShowEachFault) {
  const auto printed = [](const Instance& instance, const std::string& formula) {
    return grades_by("explicit:as-printed", instance.model, formula).front().second;
  };
  for (const std::string_view reading : readings) {
    EXPECT_EQ(printed(read_model_file(case_file("graded-goal-can-be-left")),
                      fmt::format("<<a>>^2:{} F q", reading)),
              "2");
  }
  EXPECT_EQ(printed(read_model_file(case_file("graded-self-loop")), "<<a>>^2 F q"), "1");
  const Instance two_doors =
      turn_based("\n  s: {owner: a, next: [t, u]}\n  t: {next: u}\n  u: {next: t}");
  EXPECT_EQ(printed(two_doors, "<<a>>^2 G true"), "1");
  expect_grades(two_doors, "<<a>>^2 G true", "2 1 1");
}

TEST(GradedAnswers, ALowerBoundAgreesWithTheNumbersThatItAllows) {
  const auto common = [](const std::string& first, const std::string& second) {
    const Answer one{.states = Words(), .grades = {{"s", first}}};
    const Answer other{.states = Words(), .grades = {{"s", second}}};
    Agreement agreement;
    agreement.add(one);
    agreement.add(other);
    return agreement.conflicts() ? "conflict" : agreement.common()->grades.front().second;
  };
  EXPECT_EQ(common(">=5", "12"), "12");
  EXPECT_EQ(common(">=12", ">=5"), ">=12");
  EXPECT_EQ(common(">=5", "4"), "conflict");
  EXPECT_EQ(common("inf", ">=5"), "conflict");
  EXPECT_EQ(common("5", "6"), "conflict");
}

class GradedCommands : public ExperimentTest {};

TEST_F(GradedCommands, CheckPrintsEachStatesGrade) {
  Words command{"check", case_file("graded-self-loop"), "-f", "<<a>>^2 F q", "--states"};
  EXPECT_THAT(atlbench(command).output,
              testing::ContainsRegex("grades\n +wait: inf\n +goal: 1\n$"));
  command.insert(command.end(), {"-f", "!<<a>>^2 F q", "-e", "all", "--json"});
  const Json results = Json::parse(atlbench(command).output).at("results");
  EXPECT_EQ(results.at(0).at("grades").dump(), R"({"wait":"inf","goal":"1"})");
  EXPECT_FALSE(results.at(1).contains("grades"));
}

TEST_F(GradedCommands, EnginesThatDifferInAGradeAloneConflict) {
  Words command{"check", case_file("graded-self-loop"), "-f", "<<a>>^1 F q", "--json"};
  command.insert(command.end(), {"-e", "explicit", "-e", "explicit:as-printed"});
  EXPECT_EQ(atlbench(command).code, 0);
  command.emplace_back("--states");
  const Exit exit = atlbench(command);
  EXPECT_EQ(exit.code, 1);
  const Json answers = Json::parse(exit.output).at("results").at(0).at("answers");
  EXPECT_EQ(answers.at(1).at("grades").at("wait"), "1");
}

TEST_F(GradedCommands, EachErratumsWitnessShowsItsOwnFault) {
  ASSERT_EQ(atlbench({"claims", "E6", "E7", "-o", "out"}).code, 0);
  for (const auto& [path, part] : {std::pair("out/E6-witness.yaml", "\\^2:(online|memoryless) F"),
                                   std::pair("out/E7-witness.yaml", "\\^3 G")}) {
    const Instance witness = read_model_file(path);
    EXPECT_LE(witness.model.native()->states.size(), 4U);
    EXPECT_THAT(witness.queries.at(0).text, testing::ContainsRegex(part));
    EXPECT_EQ(atlbench({"check", path, "-e", "reference", "-e", "explicit:as-printed"}).code, 1);
  }
}

}  // namespace
}  // namespace atlbench::test
