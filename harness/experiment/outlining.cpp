#include "harness/experiment/outlining.hpp"

#include <fmt/core.h>

#include "core/support/text.hpp"
#include "harness/worker/pool.hpp"
#include "harness/worker/worker.hpp"

namespace atlbench {
namespace {

/// Tight limits on the runs must not keep bad input from being found.
Limits with_room(const Limits& limits) {
  constexpr Seconds least_time(20);
  constexpr std::uint64_t least_memory = std::uint64_t{1} << 30U;
  return {std::max(limits.time.value_or(least_time), least_time),
          std::max(limits.memory.value_or(least_memory), least_memory)};
}

Outline outline_of(const Instance& instance) {
  Outline outline{.is_native = instance.model.native() != nullptr, .warnings = instance.warnings};
  for (const Query& query : instance.queries)
    outline.questions.push_back({query.text, query.expected});
  return outline;
}

void outline(const Recipe& recipe, const KnownAnswers& known, const OutlineSink& send) {
  if (recipe.reduction.empty()) {
    Instance instance = load(recipe);
    for (std::size_t place = 0; place < known.of_formulas.size(); ++place)
      instance.queries[place].expected = known.of_formulas[place];
    if (known.table) known.table->apply(std::get<InputFile>(recipe.origin).path, instance.queries);
    return send(outline_of(instance));
  }
  Reduced reduced = reduce(recipe);
  Outline found = outline_of(reduced.instance);
  found.sizes = sizes_of(reduced.problem, reduced.instance);
  send(found);  // which stands if solving takes too long
  reduced.solve();
  found.questions.front().expected = reduced.instance.queries.front().expected;
  send(found);
}

void take(Report report, const KnownAnswers& known, Subject& subject) {
  if (report.input_is_bad) throw InputError(report.failure.message);
  const std::string& cause =
      (report.answers.empty() ? report.failure : report.answers.front()).message;
  if (report.outline) {
    subject.outline = std::move(*report.outline);
    if (!subject.recipe.reduction.empty() && !subject.outline.questions.front().expected)
      subject.outline.warnings.push_back(
          fmt::format("warning: '{}' has no known answer, as its problem was not solved: {}",
                      subject.name, cause));
    return;
  }
  // Its runs are still made, and will record what goes wrong.
  subject.outline.warnings.push_back(
      fmt::format("warning: '{}' could not be loaded: {}", subject.name, cause));
  for (std::size_t place = 0; place < known.of_formulas.size(); ++place)
    subject.outline.questions.push_back(
        {std::string(trimmed(subject.recipe.formulas[place].text())), known.of_formulas[place]});
  if (subject.outline.questions.empty()) subject.outline.questions.emplace_back();
}

}  // namespace

void outline_all(std::span<Subject> subjects, const KnownAnswers& known, const Limits& limits) {
  std::map<const Subject*, Report> reports;
  bool has_bad_input = false;
  Pool pool(available_cores());
  for (const Subject& subject : subjects) {
    if (has_bad_input) break;
    const auto job = [&](const OutlineSink& send) { outline(subject.recipe, known, send); };
    pool.submit([&] { return fork_outliner(job, with_room(limits)); },
                [&, which = &subject](const Exit& exit) {
                  const Report& report = reports[which] = report_of(exit);
                  has_bad_input = has_bad_input || report.input_is_bad;
                });
  }
  pool.finish_all();
  for (Subject& subject : subjects) take(std::move(reports.at(&subject)), known, subject);
}

}  // namespace atlbench
