#include <fmt/core.h>

#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/report/summary.hpp"
#include "harness/worker/pool.hpp"

namespace atlbench {
namespace {

constexpr std::size_t most_jobs = 256;

Results run_with_progress(const Experiment& experiment, Store& store, const std::string& label,
                          std::size_t jobs) {
  StatusLine line;
  const auto start = std::chrono::steady_clock::now();
  const auto show = [&](const Progress& progress) {
    const Seconds elapsed = std::chrono::steady_clock::now() - start;
    line.show(fmt::format("{}/{} runs, {} disagreeing, {:.0f} s", progress.done, progress.planned,
                          progress.disagreements, elapsed.count()));
  };
  return run_experiment(experiment, store, {label, jobs, show});
}

}  // namespace

ExitCode RunCommand::execute(const Program& program) const {
  const std::size_t width =
      jobs ? count_option("--jobs", *jobs, most_jobs) : std::min(available_cores(), most_jobs);
  const Experiment experiment = read_experiment(config, program.registry);
  std::ranges::for_each(experiment.warnings, print_note);

  Store store(database, Store::Access::write);
  const Results results = run_with_progress(experiment, store, label, width);
  std::ranges::for_each(results.warnings, print_note);
  std::ranges::for_each(results.model_errors, print_note);
  print_result(summary_of(experiment, results, program.name));
  flush_results();
  print_note(fmt::format("The runs are in {} under the label '{}'.", database, label));
  if (results.resumed > 0) {
    print_note(fmt::format("{} of them were there already; a new --label measures afresh.",
                           results.resumed));
  }

  if (!results.model_errors.empty()) return ExitCode::bad_input;
  const bool failed = std::ranges::any_of(results.cases, disagrees) ||
                      std::ranges::any_of(results.cases, has_failed_run);
  return failed ? ExitCode::disagreement : ExitCode::done;
}

}  // namespace atlbench
