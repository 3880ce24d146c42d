// The commands `fuzz` and `shrink` find planted bugs, and reduce them to small files.

#include <gmock/gmock.h>

#include "core/formats/formats.hpp"
#include "support/checking.hpp"
#include "support/program.hpp"

namespace atlbench::test::fuzz_test {
namespace {

using testing::HasSubstr;
namespace fs = std::filesystem;

class Fuzz : public ProgramTest {
 protected:
  /// Runs `fuzz`, which must find a fault, and returns the path of the first finding (not its
  /// twin's).
  static std::string first_finding(const Words& options) {
    Words command{"fuzz", "--trials", "3000", "-o", "found"};
    command.insert(command.end(), options.begin(), options.end());
    last_run = faulty_atlbench(command);
    EXPECT_EQ(last_run.code, 1) << last_run.output << last_run.errors;
    const std::size_t start = last_run.output.find("found/");
    return start == std::string::npos
               ? ""
               : last_run.output.substr(start, last_run.output.find(' ', start) - start);
  }

  static ProcessExit replay() { return shell(printed_commands(last_run).at(0)); }

  static inline ProcessExit last_run;
};

TEST_F(Fuzz, FindsErratumTwoUnaidedAndShrinksIt) {
  for (const char* seed : {"1", "2", "3"}) {
    const Instance found =
        read_model_file(first_finding({"--engine", "explicit:as-printed", "--seed", seed}));
    EXPECT_EQ(found.model.native_game().kind, NativeKind::ats);
    EXPECT_LE(found.model.native_game().states.size(), 4U);
    EXPECT_THAT(replay().output, testing::StartsWith("conflict"));
  }
}

struct Planted {
  std::string engine;
  std::string extension;
  std::size_t most_bytes;
};

class FuzzCatches : public Fuzz, public testing::WithParamInterface<Planted> {};

TEST_P(FuzzCatches, TheFaultInASmallFileThatReplaysIt) {
  const std::string path =
      first_finding({"--engine", "explicit", "--engine", "planted:" + GetParam().engine});
  EXPECT_THAT(path, testing::EndsWith(GetParam().extension));
  EXPECT_LE(read_file(path).size(), GetParam().most_bytes) << read_file(path);
  if (const Words commands = printed_commands(last_run); commands.size() == 1) {
    EXPECT_THAT(replay().output, HasSubstr("conflict")) << last_run.output;
  } else {
    EXPECT_THAT(last_run.output, HasSubstr("whether the model is at fault"));
    EXPECT_THAT((std::array{shell(commands.at(0)).code, shell(commands.at(1)).code}),
                testing::UnorderedElementsAre(0, 2));
  }
}

INSTANTIATE_TEST_SUITE_P(
    Planted, FuzzCatches,
    testing::Values(Planted{"weak-until", "", 600}, Planted{"shallow", "", 900},
                    Planted{"determined", "", 900}, Planted{"crowded", "", 900},
                    Planted{"last-guard", ".yaml", 500}, Planted{"short-turn", ".yaml", 300},
                    Planted{"first-line", ".ispl", 900}, Planted{"first-argument", ".lcgs", 300}),
    [](const auto& planted) {
      return identifier_for({planted.param.engine, 0});
    });

TEST_F(Fuzz, TheLawsCatchAWrongEngineWithNoOtherBesideIt) {
  for (const auto& [engine, law] : {std::pair("planted:weak-until", "dual"),
                                    {"planted:short-turn", "renaming"},
                                    {"planted:last-guard", "keeps the answer"},
                                    {"planted:crowded", "law that"}}) {
    first_finding({"--engine", engine, "--laws-only", "--seed", "3"});
    EXPECT_THAT(last_run.output, HasSubstr(law));
    const Words commands = printed_commands(last_run);
    ASSERT_EQ(commands.size(), 2U) << last_run.output;
    EXPECT_THAT(
        (Words{shell(commands[0]).output, shell(commands[1]).output}),
        testing::UnorderedElementsAre(testing::StartsWith("true"), testing::StartsWith("false")))
        << last_run.output;
  }
}

TEST_F(Fuzz, ACrashIsAFindingAndEarlierFindingsStay) {
  const std::string first = first_finding({"--engine", "brittle"});
  EXPECT_THAT(last_run.output, HasSubstr("brittle fails"));
  EXPECT_THAT(replay().output, HasSubstr("crash"));
  const std::string second = first_finding({"--engine", "brittle"});
  EXPECT_NE(first, second);
  EXPECT_EQ(read_file(first), read_file(second));
}

TEST_F(Fuzz, FindsNothingInTheRealEngines) {
  const ProcessExit exit = atlbench({"fuzz", "--trials", "100"});
  EXPECT_EQ(exit.code, 0) << exit.output;
  EXPECT_THAT(exit.output, testing::StartsWith("Nothing found in 100 trials"));
  EXPECT_FALSE(fs::exists("findings"));
}

using Shrink = ProgramTest;

TEST_F(Shrink, CutsALargeGameDownAndDropsItsExpectations) {
  ASSERT_EQ(atlbench({"generate", "random", "kind=ats", "states=300", "agents=3", "formulas=10",
                      "-o", "big.json"})
                .code,
            0);
  const ProcessExit exit = atlbench(
      {"shrink", "big.json", "-e", "explicit:as-printed", "-e", "parity", "-o", "small.yaml"});
  ASSERT_EQ(exit.code, 0) << exit.errors;
  EXPECT_LE(read_model_file("small.yaml").model.native_game().states.size(), 4U);
  EXPECT_EQ(shell(printed_commands(exit).at(0)).code, 1);

  const std::string known = data_folder + "/cases/ats-unreachable-choice.yaml";
  ASSERT_EQ(atlbench({"shrink", known, "-e", "explicit:as-printed", "-o", "small.yaml"}).code, 0);
  EXPECT_THAT(read_file("small.yaml"), testing::Not(HasSubstr("expect")));
}

TEST_F(Shrink, KeepsIsplAsIsplWithAFormulaThatMcmasCanRead) {
  const std::string model = data_folder + "/corners/multi_assignment.ispl";
  const ProcessExit exit =
      faulty_atlbench({"shrink", model, "-e", "planted:first-line", "-o", "small.ispl"});
  ASSERT_EQ(exit.code, 0) << exit.errors;
  EXPECT_LT(read_file("small.ispl").size(), read_file(model).size());
  EXPECT_THAT(read_file("small.ispl"), testing::Not(HasSubstr("atlbench formula")));
  EXPECT_EQ(shell(printed_commands(exit).at(0)).code, 1);
  EXPECT_THAT(
      faulty_atlbench({"shrink", model, "-e", "planted:first-line", "-o", "small.yaml"}).errors,
      HasSubstr("its own language"));
}

TEST_F(Shrink, KeepsEachEngineOnItsSideOfTheDisagreement) {
  ASSERT_EQ(atlbench({"generate", "chain", "length=3", "-o", "chain.yaml"}).code, 0);
  for (const auto& [first, second] : {std::pair("true", "false"), {"false", "true"}}) {
    const ProcessExit exit = faulty_atlbench(
        {"shrink", "chain.yaml", "-f", first, "-f", second, "-e", "liar", "-o", "small.yaml"});
    ASSERT_EQ(exit.code, 0) << exit.errors;
    EXPECT_THAT(atlbench({"check", "small.yaml"}).output, testing::StartsWith(first));
  }
}

TEST_F(Shrink, RefusesAModelWithNoSymptomAndNeverWritesOverIt) {
  const std::string text = read_file(data_folder + "/cases/pennies-implicit.yaml");
  write("m.yaml", text);
  const ProcessExit exit = atlbench({"shrink", "m.yaml", "-o", "small.yaml"});
  EXPECT_EQ(exit.code, 2);
  EXPECT_THAT(exit.errors, HasSubstr("nothing to shrink"));
  EXPECT_FALSE(fs::exists("small.yaml"));
  EXPECT_EQ(faulty_atlbench({"shrink", "m.yaml", "-e", "liar", "-o", "./m.yaml"}).code, 2);
  EXPECT_EQ(read_file("m.yaml"), text);
}

}  // namespace
}  // namespace atlbench::test::fuzz_test
