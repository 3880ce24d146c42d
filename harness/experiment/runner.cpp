#include "harness/experiment/runner.hpp"

#include <set>

#include <fmt/core.h>

#include "core/support/hash.hpp"
#include "harness/analysis/agreement.hpp"
#include "harness/worker/pool.hpp"
#include "harness/worker/worker.hpp"

namespace atlbench {
namespace {

/// Names all that can affect a measurement, and nothing else, so that editing an experiment's name
/// or adding an instance keeps its runs.
std::string key_of(const Run& run) {
  const std::string text = fmt::format(
      "{}:{} {}:{} {} {} {}:{} {} {} {} {}", run.label.size(), run.label, run.instance.size(),
      run.instance, run.digest, run.formula_number, run.formula.size(), run.formula, run.engine,
      run.repeat, run.limits.time.value_or(Seconds(0)).count(), run.limits.memory.value_or(0));
  std::uint64_t low = 1;
  std::uint64_t high = 2;
  for (const char c : text) {
    low = mix(low, static_cast<unsigned char>(c));
    high = mix(high, low);
  }
  return fmt::format("{:016x}{:016x}", high, low);
}

std::vector<Case> cases_of(const Experiment& experiment) {
  std::vector<Case> cases;
  cases.reserve(experiment.questions.size());
  for (const auto& [subject, question] : experiment.questions)
    cases.push_back({&experiment.subjects[subject], question});
  return cases;
}

class Runner {
 public:
  Runner(const Experiment& experiment, Store& store, const RunOptions& options)
      : experiment_(experiment),
        store_(store),
        options_(options),
        results_{cases_of(experiment)},
        progress_{results_.cases.size() * experiment.engines.size() * experiment.repeats},
        pool_(options.jobs, [this] { options_.on_progress(progress_); }) {}

  Results run() && {
    // Each round covers everything once, so that a drift in the machine's speed hits all alike.
    for (std::size_t repeat = 1; repeat <= experiment_.repeats; ++repeat) {
      for (Case& trial : results_.cases) {
        for (const std::string& engine : experiment_.engines)
          resume_or_start(trial, planned(trial, engine, repeat));
      }
    }
    pool_.finish_all();
    return std::move(results_);
  }

 private:
  Run planned(const Case& trial, const std::string& engine, std::size_t repeat) const {
    Run run{.experiment = experiment_.name,
            .label = options_.label,
            .instance = trial.subject->name,
            .digest = trial.subject->digest,
            .reduction = trial.subject->recipe.reduction,
            .sizes = trial.subject->outline.sizes,
            .formula_number = trial.question + 1,
            .formula = trial.asked().formula,
            .engine = engine,
            .repeat = repeat,
            .limits = experiment_.limits,
            .expected = trial.asked().expected};
    if (const auto* member = std::get_if<FamilyMember>(&trial.subject->recipe.origin))
      run.member = *member;
    run.key = key_of(run);
    return run;
  }

  void resume_or_start(Case& trial, const Run& run) {
    std::optional<Run> stored = store_.find(run.key);
    if (stored && stored->answer.status != Status::error) {
      if (stored->expected != run.expected) store_.set_expected(run.key, run.expected);
      ++results_.resumed;
      return note(trial, std::move(*stored));
    }
    const Task task{
        .engine = run.engine, .formulas = {trial.question}, .memory = run.limits.memory};
    pool_.submit(
        [&] {
          return start_worker({trial.subject->recipe, task}, run.limits.time);
        },
        [this, &trial, run](const Exit& exit) { record(trial, run, exit); });
  }

  void record(Case& trial, Run run, const Exit& exit) {
    const Report report = report_of(exit);
    run.answer = report.answers.empty() ? report.failure : report.answers.front();
    run.cpu = exit.cpu;
    run.wall = exit.wall;
    run.peak_bytes = report.peak_bytes;
    if (!experiment_id_)
      experiment_id_ = store_.add_experiment(experiment_.name, experiment_.config, options_.jobs);
    store_.add(*experiment_id_, run);

    if (report.input_is_bad) note_model_error(*trial.subject, report.failure.message);
    for (const auto& [hazard, warning] : report.warnings) {
      if (warned_.emplace(trial.subject->name, hazard).second) results_.warnings.push_back(warning);
    }
    note(trial, std::move(run));
  }

  /// Engines may show different states for one fault, and one is enough.
  void note_model_error(const Subject& subject, const std::string& message) {
    if (faulty_.insert(subject.name).second) results_.model_errors.push_back(message);
  }

  void note(Case& trial, Run run) {
    const bool disagreed = disagrees(trial);
    trial.runs.push_back(std::move(run));
    if (!disagreed && disagrees(trial)) ++progress_.disagreements;
    ++progress_.done;
  }

  const Experiment& experiment_;
  Store& store_;
  const RunOptions& options_;
  Results results_;
  Progress progress_;
  std::optional<ExperimentId> experiment_id_;
  std::set<std::pair<std::string_view, HazardId>> warned_;
  std::set<std::string_view> faulty_;
  Pool pool_;
};

}  // namespace

Results run_experiment(const Experiment& experiment, Store& store, const RunOptions& options) {
  return Runner(experiment, store, options).run();
}

bool disagrees(const Case& trial) {
  Agreement agreement;
  for (const Run& run : trial.runs) agreement.add(run.answer);
  return agreement.fails(trial.asked().expected);
}

}  // namespace atlbench
