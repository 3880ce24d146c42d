#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/report/check_report.hpp"

namespace atlbench {
namespace {

ExitCode exit_code_of(const CrossCheck& check, const std::vector<Query>& queries) {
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
    judge(check.formulas[place], queries[place].expected);
  return failed ? ExitCode::disagreement : unanswered ? ExitCode::no_answer : ExitCode::done;
}

}  // namespace

ExitCode CheckCommand::execute(const Program& program) const {
  const Roster roster = program.roster_with(tools);
  Lines selected;
  for (const std::string& name : engines) roster.select(name, selected);
  if (selected.empty()) roster.select("auto", selected);
  const Limits bounds = limits.parse();

  Instance instance = input.load();
  if (instance.queries.empty() && !count) {
    throw InputError({input.model},
                     "the model has no formulas of its own; give -f, --formulas or --count");
  }
  for (Query& query : instance.queries) {
    if (expect) query.expected = *expect == "true";
  }

  const CrossCheck check = cross_check(instance, {states ? Extent::states : Extent::verdict, count},
                                       selected, bounds, roster);
  for (const auto& [hazard, warning] : check.warnings)
    print_note(instance.warnings.emplace_back(warning));
  print_result(json ? check_as_json(check, instance.queries, instance.warnings)
                    : check_as_text(check, instance.queries));
  return exit_code_of(check, instance.queries);
}

}  // namespace atlbench
