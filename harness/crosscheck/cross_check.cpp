#include "harness/crosscheck/cross_check.hpp"

#include <numeric>

#include "harness/worker/pool.hpp"
#include "harness/worker/worker.hpp"

namespace atlbench::crosscheck {
namespace {

/// Takes one engine through all the questions, and starts a new worker whenever one dies early.
class EngineSession {
 public:
  /// It writes the answers into `result`, as those of the engine with this index.
  EngineSession(const Instance& instance, worker::Task task, const EngineRegistry& registry,
                CrossCheck& result, std::size_t engine)
      : instance_(instance),
        remaining_(std::move(task)),
        registry_(registry),
        result_(result),
        engine_(engine) {}

  void start(worker::Pool& pool) {
    if (is_done()) return;
    bytes_read_ = answers_read_ = 0;
    pool.submit([&] { return start_worker(); },
                [&](const ProcessExit& exit) {
                  on_worker_exit(exit);
                  start(pool);
                },
                [&](const ChildProcess& worker) { read_early_answers(worker); });
  }

 private:
  bool is_done() const { return !remaining_.count && remaining_.formulas.empty(); }

  ChildProcess start_worker() {
    ChildProcess worker = fork_worker(instance_, remaining_, registry_);
    worker_ = worker.pid();
    return worker;
  }

  void read_early_answers(const ChildProcess& worker) {
    ProcessExit so_far{.output = worker.output_from(bytes_read_)};
    bytes_read_ += so_far.output.rfind('\n') + 1;
    worker::Report report = worker::report_of(so_far);
    result_.warnings.merge(report.warnings);
    answers_read_ += report.answers.size();
    for (Answer& answer : report.answers) record_answer(std::move(answer));
  }

  /// Records what a worker answered before it ended. If it died, that is the answer to the question
  /// it was on, and a time-out is the answer to all the rest as well.
  void on_worker_exit(const ProcessExit& exit) {
    for (const std::string& path : remaining_.controller_files)
      remove_unfinished_write(path, worker_);
    worker::Report report = worker::report_of(exit, remaining_.limits);
    if (report.input_error) throw InputError(*report.input_error);
    result_.warnings.merge(report.warnings);
    remaining_.limits.spend(exit.wall, exit.cpu);
    const bool has_failed_already =
        !report.answers.empty() && report.answers.back().status == Status::error;
    for (Answer& answer : std::span(report.answers).subspan(answers_read_))
      record_answer(std::move(answer));
    if (is_done() || has_failed_already) return;
    do {
      record_answer(report.failure);
      report.failure.cpu = {};
    } while (report.failure.status == Status::timeout && !is_done());
  }

  /// Records the answer to the first open question.
  void record_answer(Answer answer) {
    if (is_done()) return;
    ++result_.answered[engine_];
    if (std::exchange(remaining_.count, false)) {
      result_.counts[engine_] = std::move(answer);
      return;
    }
    result_.formulas[remaining_.formulas.front()][engine_] = std::move(answer);
    remaining_.formulas.erase(remaining_.formulas.begin());
  }

  const Instance& instance_;
  worker::Task remaining_;
  const EngineRegistry& registry_;
  CrossCheck& result_;
  std::size_t engine_;
  pid_t worker_ = 0;
  // What has been read of the running worker's output.
  std::size_t bytes_read_ = 0;
  std::size_t answers_read_ = 0;
};

}  // namespace

Agreement agreement_of(const Answers& answers) {
  Agreement agreement;
  for (const Answer& answer : answers) agreement.add(answer);
  return agreement;
}

CrossCheck cross_check(const Instance& instance, const CrossCheckOptions& options,
                       const std::vector<std::string>& engines, const Limits& limits,
                       const tools::EngineCatalog& catalog) {
  worker::Task task{.count = options.count,
                    .formulas = std::vector<std::size_t>(instance.queries.size()),
                    .scope = options.scope,
                    .limits = limits,
                    .strategy = options.strategy};
  std::iota(task.formulas.begin(), task.formulas.end(), 0);
  const Answers open(engines.size(), {Status::error, "it was interrupted"});
  CrossCheck result{.engines = engines,
                    .counts = task.count ? open : Answers(),
                    .formulas = std::vector<Answers>(task.formulas.size(), open),
                    .answered = std::vector<std::size_t>(engines.size())};
  std::list<EngineSession> sessions;
  worker::Pool pool(worker::workers_that_fit(limits.threads), [&] {
    if (options.on_progress) options.on_progress(result);
  });
  for (const std::string& engine : engines) {
    task.engine = engine;
    if (&engine == &engines.back()) task.controller_files = options.controller_files;
    task.tool = task.controller_files.empty() ? catalog.tool(engine) : std::nullopt;
    sessions.emplace_back(instance, task, catalog.engines(), result, sessions.size()).start(pool);
  }
  pool.finish_all();
  return result;
}

}  // namespace atlbench::crosscheck
