#include <numeric>

#include <fmt/core.h>

#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/report/check_report.hpp"

namespace atlbench {
namespace {

std::vector<std::size_t> chosen_formulas(const std::vector<std::string>& only, std::size_t count) {
  std::vector<std::size_t> chosen(only.empty() ? count : 0);
  std::iota(chosen.begin(), chosen.end(), 0);
  for (const std::string& number : only)
    chosen.push_back(count_option("--only", number, count) - 1);
  return chosen;
}

ExitCode exit_code_of(const CrossCheck& check, const std::vector<const Query*>& queries) {
  bool failed = false;
  bool unanswered = false;
  const auto judge = [&](const Answers& answers, std::optional<bool> expected) {
    const Agreement agreement = agreement_of(answers);
    failed = failed || agreement.fails(expected) ||
             std::ranges::count(answers, Status::crash, &Answer::status) > 0;
    unanswered = unanswered || agreement.common() == nullptr;
  };
  if (!check.counts.empty()) judge(check.counts, std::nullopt);
  for (std::size_t place = 0; place < queries.size(); ++place)
    judge(check.formulas[place], queries[place]->expected);
  return failed ? ExitCode::disagreement : unanswered ? ExitCode::no_answer : ExitCode::done;
}

}  // namespace

ExitCode CheckCommand::execute(const EngineRegistry& registry) const {
  std::vector<std::string> selected;
  for (const std::string& name : engines) registry.select(name, selected);
  if (selected.empty()) registry.select("auto", selected);
  const std::optional<Seconds> time_limit =
      time ? std::optional(parse_duration(*time)) : std::nullopt;
  Task task{.count = count,
            .extent = states ? Extent::states : Extent::verdict,
            .memory = memory ? std::optional(parse_size(*memory)) : std::nullopt};

  Recipe recipe{ModelFile{model}, {}, formula_files};
  for (const std::string& text : formulas) {
    recipe.formulas.emplace_back(fmt::format("<formula {}>", recipe.formulas.size() + 1), text);
  }
  const Instance instance = load(recipe);
  std::vector<std::string> warnings = instance.warnings;
  std::ranges::for_each(warnings, print_note);
  if (instance.queries.empty() && !count) {
    throw InputError({model},
                     "the model has no formulas of its own; give -f, --formulas or --count");
  }
  task.formulas = chosen_formulas(only, instance.queries.size());
  std::vector<const Query*> queries;
  for (const std::size_t place : task.formulas) queries.push_back(&instance.queries[place]);

  const CrossCheck check = cross_check(instance, task, selected, time_limit, registry);
  for (const auto& [hazard, warning] : check.warnings) print_note(warnings.emplace_back(warning));
  print_result(json ? check_as_json(check, queries, warnings) : check_as_text(check, queries));
  return exit_code_of(check, queries);
}

}  // namespace atlbench
