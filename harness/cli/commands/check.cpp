#include "harness/cli/output/check.hpp"

#include <fmt/core.h>

#include "core/io/files.hpp"
#include "core/synthesis/realizability.hpp"
#include "engines/certified/certified_engine.hpp"
#include "harness/cli/commands/commands.hpp"
#include "harness/cli/commands/shown_equilibria.hpp"
#include "harness/cli/commands/signals.hpp"
#include "harness/cli/output/console.hpp"
#include "harness/explanation/explaining.hpp"
#include "harness/text/shell.hpp"
#include "harness/worker/synthesis_task.hpp"

namespace atlbench::cli {
namespace {

ExitCode exit_code_of(const crosscheck::CrossCheck& check, const std::vector<Query>& queries) {
  bool failed = false;
  bool unanswered = false;
  const auto judge = [&](const crosscheck::Answers& answers, std::optional<bool> expected) {
    const crosscheck::Agreement agreement = crosscheck::agreement_of(answers);
    failed = failed || agreement.fails(expected) ||
             std::ranges::count(answers, Status::crash, &Answer::status) > 0;
    unanswered = unanswered || agreement.common() == nullptr;
  };
  if (!check.counts.empty()) judge(check.counts, std::nullopt);
  for (std::size_t index = 0; index < queries.size(); ++index)
    judge(check.formulas[index], queries[index].expected);
  return failed ? ExitCode::disagreement : unanswered ? ExitCode::no_answer : ExitCode::done;
}

StrategyForm form_for(const std::string& path, const InstanceOptions& input,
                      const Instance& instance) {
  refuse_to_overwrite(input.model, path);
  if (instance.queries.size() != 1)
    throw InputError({input.model}, "--strategy takes one formula; pick one with -f or --only");
  if (extension_of(path) != ".json" && extension_of(path) != ".dot")
    throw InputError({path}, "a strategy file's name must end in .json or .dot");
  return extension_of(path) == ".dot" ? StrategyForm::dot : StrategyForm::json;
}

/// The engine that can produce a strategy for the instance's one formula.
std::string_view strategy_engine_for(const Instance& instance) {
  return has_contexts(instance.queries.front().formula)
             ? certified::witness_engine
             : certified::certified_engine_for(instance.model);
}

/// Writes the strategy that `engine` gave, and returns whether it gave one.
bool write_strategy(const crosscheck::CrossCheck& check, std::string_view engine,
                    const std::string& path) {
  const auto index = std::ranges::find(check.engines, engine) - check.engines.begin();
  const Answer& answer = check.formulas.front()[static_cast<std::size_t>(index)];
  if (answer.strategy.empty()) {
    print_note(located({path}, "no strategy was written: " + answer.message));
    return false;
  }
  write_file(path, answer.strategy);
  return true;
}

void require_specification(const Instance& instance, const InstanceOptions& input) {
  if (!asks_realizability(instance))
    throw InputError(
        {input.model},
        "--controller takes a TLSF file about infinite traces, with no other formula or abilities");
}

/// Says why a controller was not written, and returns whether one may be missing although it
/// exists.
bool lacks_controller(const Answer& synthesis) {
  if (synthesis.verdict == false) {
    print_note("no controller was written: the specification is unrealizable");
  } else if (!synthesis.verdict) {
    print_note("no controller was written: " + synthesis.message);
  } else if (!synthesis.message.empty()) {
    print_note(synthesis.message);
  }
  return !synthesis.verdict || !synthesis.message.empty();
}

/// The words that point a user from a model fault to its play.
std::string pointer_to_faults(const Program& program, const InstanceOptions& input) {
  Lines words{program.name, "explain", "--faults",
              input.model == "-" ? input.model : text::as_path(input.model)};
  if (input.format) words.insert(words.end(), {"--format", *input.format});
  return "to see the play that gets there, run: " + text::shell_command(words);
}

/// Prints the results of a check while it goes on.
class CheckPrinter {
 public:
  CheckPrinter(const Instance& instance, bool as_json, std::string pointer)
      : instance_(instance),
        warnings_(instance.warnings),
        as_json_(as_json),
        pointer_(std::move(pointer)) {}

  /// Prints each question that all engines have answered. On Ctrl-C it prints whatever else has
  /// been answered, and throws `Interrupted`.
  void update(const crosscheck::CrossCheck& check) {
    try {
      DeferredInterrupt::check();
    } catch (const Interrupted&) {
      finish(check);
      throw;
    }
    print_up_to(std::min(std::ranges::min(check.answered), first_on_equilibria(check)), check);
    show_progress(fmt::format("{} of {} answered", std::ranges::min(check.answered),
                              counted(check.question_count(), "question")));
  }

  void finish(const crosscheck::CrossCheck& check, ShownEquilibria equilibria = {}) {
    equilibria_ = std::move(equilibria);
    print_up_to(std::ranges::max(check.answered), check);
    if (as_json_) print_result(check_as_json(check, instance_.queries, warnings_, equilibria_));
    flush_results();
  }

 private:
  /// The first question that has to wait, since an equilibrium is to be shown below it.
  std::size_t first_on_equilibria(const crosscheck::CrossCheck& check) const {
    const std::vector<Query>& queries = instance_.queries;
    const auto later = queries.end() - std::ranges::find_if(queries, asks_about_equilibria);
    return check.question_count() - static_cast<std::size_t>(later);
  }

  void print_up_to(std::size_t questions, const crosscheck::CrossCheck& check) {
    for (const auto& [fault, warning] : check.warnings) {
      if (!warned_.insert(fault).second) continue;
      print_note(warnings_.emplace_back(warning + "; " + pointer_));
    }
    if (as_json_ || printed_ == questions) return;
    for (; printed_ < questions; ++printed_) {
      print_result(question_as_text(check, instance_, printed_, palette_for_results()));
      const auto shown = equilibria_.find(printed_ - (check.counts.empty() ? 0 : 1));
      if (shown != equilibria_.end()) print_result(shown->second);
    }
    flush_results();
  }

  const Instance& instance_;
  Lines warnings_;
  bool as_json_;
  std::string pointer_;  // ends each warning about a model fault
  std::set<ModelFaultId> warned_;
  ShownEquilibria equilibria_;
  std::size_t printed_ = 0;
};

}  // namespace

ExitCode CheckCommand::execute(const Program& program) const {
  const tools::EngineCatalog catalog = program.definitions_in(config).catalog;
  Lines selected;
  for (const std::string& name : engines) catalog.select(name, selected);
  if (selected.empty() && controllers.empty()) catalog.select("auto", selected);
  Limits bounds = limits.parse();

  Instance instance = input.load();
  if (instance.queries.empty() && !count) {
    throw InputError({input.model},
                     "the model has no formulas of its own; give -f, --formulas or --count");
  }
  for (Query& query : instance.queries) {
    if (expect) query.expected = *expect == "true";
  }

  crosscheck::CrossCheckOptions options{states ? AnswerScope::states : AnswerScope::verdict, count};
  std::string_view strategy_engine;
  if (strategy) {
    options.strategy = form_for(*strategy, input, instance);
    strategy_engine = strategy_engine_for(instance);
    catalog.select(strategy_engine, selected);
  }
  if (!controllers.empty()) {
    std::ranges::for_each(controllers, worker::require_controller_format);
    require_specification(instance, input);
    options.controller_files = controllers;
    selected.emplace_back(worker::synthesis_engine);
  }
  if (!bounds.memory) bounds.memory = default_memory_limit(selected.size(), bounds.threads);

  const std::string pointer = pointer_to_faults(program, input);
  CheckPrinter printer(instance, json, pointer);
  options.on_progress = [&](const crosscheck::CrossCheck& so_far) { printer.update(so_far); };
  crosscheck::CrossCheck check;
  ShownEquilibria equilibria;
  try {
    const DeferredInterrupt deferred_interrupt;
    check = crosscheck::cross_check(instance, options, selected, bounds, catalog);
    equilibria = equilibria_behind(check, instance, bounds, json, [&] { printer.update(check); });
  } catch (const InputError& error) {
    if (!explanation::fault_behind(error, instance.model)) throw;
    print_error(error.what());
    print_note("note: " + pointer);
    if (json) print_result(error_as_json(error) + '\n');
    return ExitCode::bad_input;
  }
  const bool lacks_strategy =
      strategy ? !write_strategy(check, strategy_engine, *strategy)
               : !controllers.empty() && lacks_controller(check.formulas.front().back());
  printer.finish(check, std::move(equilibria));
  DeferredInterrupt::check();
  const ExitCode code = exit_code_of(check, instance.queries);
  return code == ExitCode::done && lacks_strategy ? ExitCode::no_answer : code;
}

}  // namespace atlbench::cli
