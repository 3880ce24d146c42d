#include "harness/report/summary.hpp"

#include <set>

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "harness/report/reproduction.hpp"
#include "harness/report/table.hpp"

namespace atlbench {
namespace {

bool has_failed(const Run& run) {
  return run.answer.status == Status::crash || run.answer.status == Status::error;
}
bool has_answered(const Run& run) { return run.answer.status == Status::ok; }

/// The case, what the runs that are `shown` said, and how to hear it from them again.
std::string describe(const Case& trial, bool (*shown)(const Run&), const Experiment& experiment,
                     const std::string& program) {
  std::vector<Row> rows;
  if (trial.asked().expected)
    rows.push_back({"expected", std::string(spell(trial.asked().expected))});
  std::vector<std::string> engines;
  for (const std::string& engine : experiment.engines) {
    std::set<std::string> said;
    for (const Run& run : trial.runs) {
      if (run.engine != engine || !shown(run)) continue;
      said.insert(has_answered(run) ? std::string(spell(run.answer.verdict))
                                    : fmt::format("{}: {}", spell(run.answer.status),
                                                  one_line(run.answer.message)));
    }
    if (!said.empty()) engines.push_back(engine);
    for (const std::string& words : said) rows.push_back({engine, words});
  }
  return fmt::format(
      "  {}, formula {}: {}\n{}    $ {}\n\n", one_line(trial.subject->name), trial.question + 1,
      one_line(trial.asked().formula), aligned(rows, "    "),
      reproduction(program, *trial.subject, trial.question, engines, experiment.limits));
}

Row totals_of(const std::string& engine, const Results& results) {
  std::array<std::size_t, status_words.size()> by_status{};
  std::size_t wrong = 0;
  Seconds cpu{};
  std::uint64_t peak_bytes = 0;
  for (const Case& trial : results.cases) {
    for (const Run& run : trial.runs) {
      if (run.engine != engine) continue;
      ++by_status[index_of(run.answer.status)];
      if (has_answered(run) && trial.asked().expected &&
          run.answer.verdict != trial.asked().expected)
        ++wrong;
      cpu += run.cpu;
      peak_bytes = std::max(peak_bytes, run.peak_bytes);
    }
  }
  Row row{engine};
  for (const std::size_t count : by_status) row.push_back(std::to_string(count));
  row.insert(row.end(), {std::to_string(wrong), fmt::format("{:.2f}", cpu.count()),
                         fmt::format("{:.1f}", static_cast<double>(peak_bytes) / 0x1p20)});
  return row;
}

/// A suite that is nearly all true, or all false, validates little.
std::string reductions_table(const Results& results) {
  std::map<std::string, std::vector<const Case*>> by_reduction;
  for (const Case& trial : results.cases) {
    if (!trial.subject->outline.sizes.empty())
      by_reduction[trial.subject->recipe.reduction].push_back(&trial);
  }
  std::vector<Row> rows{{"reduction", "instances", "true", "mean input size", "mean output size"}};
  for (const auto& [name, cases] : by_reduction) {
    double solved = 0;
    double held = 0;
    Sizes totals;
    for (const Case* trial : cases) {
      if (trial->asked().expected) ++solved;
      if (trial->asked().expected == true) ++held;
      for (const auto& [measure, size] : trial->subject->outline.sizes) totals[measure] += size;
    }
    rows.push_back({name, std::to_string(cases.size()),
                    solved == 0 ? "unknown" : fmt::format("{:.1f}%", 100 * held / solved),
                    std::to_string(totals["input"] / cases.size()),
                    std::to_string((totals["model"] + totals["formula"]) / cases.size())});
  }
  return by_reduction.empty() ? "" : '\n' + aligned(rows, "", 1);
}

}  // namespace

bool has_failed_run(const Case& trial) { return std::ranges::any_of(trial.runs, has_failed); }

std::string summary_of(const Experiment& experiment, const Results& results,
                       const std::string& program) {
  std::string disagreements;
  std::string failures;
  std::size_t runs = 0;
  std::size_t known = 0;
  std::size_t disagreeing = 0;
  std::size_t unanswered = 0;
  for (const Case& trial : results.cases) {
    runs += trial.runs.size();
    if (trial.asked().expected) ++known;
    if (std::ranges::none_of(trial.runs, has_answered)) ++unanswered;
    if (has_failed_run(trial)) failures += describe(trial, has_failed, experiment, program);
    if (!disagrees(trial)) continue;
    ++disagreeing;
    disagreements += describe(trial, has_answered, experiment, program);
  }

  std::vector<Row> rows{{"engine"}};
  rows.front().insert(rows.front().end(), status_words.begin(), status_words.end());
  rows.front().insert(rows.front().end(), {"wrong", "cpu (s)", "peak (MB)"});
  for (const std::string& engine : experiment.engines) rows.push_back(totals_of(engine, results));

  std::string text =
      disagreeing == 0
          ? "No disagreements.\n\n"
          : fmt::format("{}:\n\n{}", counted(disagreeing, "disagreement"), disagreements);
  if (!failures.empty()) text += "Failed runs:\n\n" + failures;
  text += aligned(rows, "", 1) + reductions_table(results);
  text += fmt::format("\n{}: {} on {}, {} with a known answer", one_line(experiment.name),
                      counted(runs, "run"), counted(results.cases.size(), "question"), known);
  if (unanswered > 0) text += fmt::format(", {} that no engine answered", unanswered);
  return text + ".\n";
}

}  // namespace atlbench
