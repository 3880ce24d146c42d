#include <cstdlib>

#include "harness/json.hpp"
#include "support/checking.hpp"
#include "support/program.hpp"

namespace atlbench::test {
namespace {

/// A model with what is known of it. A verdict is `unknown` where the engines must decline.
struct Known {
  Words query_files;
  Words verdicts;
  std::string reachable_states;
};

using Corpus = std::map<std::string, Known>;

Corpus ispl_corpus(const std::string& folder, const std::string& engine = "symbolic") {
  const bool has_automata = registry().find(engine).decides.contains(Feature::fairness);
  Corpus corpus;
  for (TableRow& row : expected_rows(folder)) {
    const std::string& fragment = row["fragment"];
    const bool in_range = has_automata || fragment == "ctl" || fragment == "atl" ||
                          fragment == "epistemic" || fragment == "deontic";
    // Where MCMAS has a known bug, the note gives the textbook's verdict.
    if (row["note"].starts_with("textbook="))
      row["verdict"] = row["note"].starts_with("textbook=true") ? "true" : "false";
    Known& known = corpus[folder + '/' + row["file"]];
    known.verdicts.push_back(in_range ? row["verdict"] : "unknown");
    known.reachable_states = row["reachable_states"];
  }
  return corpus;
}

Corpus lcgs_corpus(const std::string& folder) {
  Corpus corpus;
  for (TableRow& row : expected_rows(folder)) {
    if (row["reachable_states"].empty()) continue;
    Known& known = corpus[folder + '/' + row["model"]];
    known.query_files.push_back(folder + '/' + row["query"]);
    known.verdicts.push_back(row["verdict"]);
    known.reachable_states = row["reachable_states"];
  }
  return corpus;
}

class CorpusTest : public ProgramTest, public testing::WithParamInterface<std::string> {
 protected:
  /// An engine that need not finish is held to whatever it answers in the time.
  static void expect_to_hold(const Corpus& corpus, bool must_finish) {
    const char* const patience = std::getenv("ATLBENCH_CORPUS_TIME");
    const std::string time = must_finish ? "10m" : patience != nullptr ? patience : "1s";
    std::size_t answered = 0;
    for (const auto& [model, known] : corpus) {
      SCOPED_TRACE(model);
      Words command{"check",  model,    "--engine", GetParam(), "--count",
                    "--json", "--time", time,       "--memory", "8GB"};
      for (const std::string& file : known.query_files)
        command.insert(command.end(), {"--formulas", file});
      const Exit exit = atlbench(command);
      ASSERT_TRUE(exit.code == 0 || exit.code == 3) << exit.output << exit.errors;
      const Json report = Json::parse(exit.output);
      EXPECT_EQ(report.value("reachable_states", must_finish ? "none" : known.reachable_states),
                known.reachable_states);
      ASSERT_EQ(report.at("results").size(), known.verdicts.size());
      for (std::size_t place = 0; place < known.verdicts.size(); ++place) {
        const Json& answer = report["results"][place].at("answers").at(0);
        EXPECT_NE(answer.at("status"), "error") << answer;
        const bool is_too_nested =
            answer.value("message", "").starts_with("the reference takes only");
        if ((answer.at("status") != "ok" && !must_finish) || is_too_nested) continue;
        EXPECT_EQ(answer.at("verdict"), known.verdicts[place])
            << "formula " << place + 1 << ": " << answer;
        ++answered;
      }
    }
    EXPECT_GT(answered, corpus.size() / 2);
  }

  static bool must_finish() { return GetParam() == "symbolic" || GetParam() == "auto"; }
};

TEST_P(CorpusTest, TheCornersOfIsplHold) {
  expect_to_hold(ispl_corpus(data_folder + "/corners", GetParam()), true);
}

TEST_P(CorpusTest, PublicIsplModelsHold) {
  SKIP_WITHOUT_CORPUS();
  expect_to_hold(ispl_corpus(corpus_folder + "/ispl", GetParam()), must_finish());
}

TEST_P(CorpusTest, PublicLcgsModelsHold) {
  SKIP_WITHOUT_CORPUS();
  expect_to_hold(lcgs_corpus(corpus_folder + "/lcgs"), must_finish());
}

INSTANTIATE_TEST_SUITE_P(Engines, CorpusTest, testing::ValuesIn(all_engines()), identifier_for);

using CorpusExperiment = ProgramTest;

TEST_F(CorpusExperiment, OneRunOverAllItsFilesEndsWithNoDisagreement) {
  SKIP_WITHOUT_CORPUS();
  Corpus corpus = ispl_corpus(corpus_folder + "/ispl");
  corpus.merge(lcgs_corpus(corpus_folder + "/lcgs"));
  std::string table = "file\tformula\tverdict\n";
  Json instances = Json::array();
  for (const auto& [model, known] : corpus) {
    instances.push_back({{"files", model}, {"expected", "known.tsv"}});
    if (!known.query_files.empty()) instances.back()["formula_files"] = known.query_files;
    for (std::size_t place = 0; place < known.verdicts.size(); ++place) {
      if (known.verdicts[place] != "unknown")
        table += model + '\t' + std::to_string(place + 1) + '\t' + known.verdicts[place] + '\n';
    }
  }
  const char* const patience = std::getenv("ATLBENCH_CORPUS_TIME");
  const Json config{{"limits", {{"time", patience != nullptr ? patience : "300ms"}}},
                    {"engines", {"explicit", "symbolic", "qbf", "parity"}},
                    {"instances", instances}};
  write("known.tsv", table);
  write("corpus.yaml", json_text(config));
  const Exit exit = atlbench({"run", "corpus.yaml"});
  EXPECT_EQ(exit.code, 0) << exit.errors;
  EXPECT_TRUE(exit.output.starts_with("No disagreements.")) << exit.output;
  std::cout << exit.output;
}

}  // namespace
}  // namespace atlbench::test
