#include <fmt/core.h>

#include "core/support/text.hpp"
#include "harness/cli/output/check.hpp"
#include "harness/text/table.hpp"

namespace atlbench::cli {
namespace {

constexpr std::string_view indent = "          ";

/// A line for each engine, unless there is just one and it answered.
std::string details(const std::vector<std::string>& engines, const crosscheck::Answers& answers) {
  if (answers.size() == 1 && answers.front().status == Status::ok) return {};
  std::vector<text::Row> rows;
  for (const Answer& answer : answers) {
    const std::string result =
        answer.status != Status::ok
            ? std::string(spell(answer.status))
            : answer.reachable_states.value_or(std::string(spell(answer.verdict)));
    const std::string remark = answer.states ? fmt::format("{} states", answer.states->size())
                                             : text::one_line(answer.message);
    rows.push_back(
        {engines[rows.size()], result, fmt::format("{:.3f} s", answer.cpu.count()), remark});
  }
  return text::aligned(rows, indent);
}

std::string satisfying_states(const std::vector<std::string>& states) {
  std::string text = fmt::format("{}holds in {}\n", indent, counted(states.size(), "state"));
  for (const std::string& state : states)
    text += fmt::format("{}  {}\n", indent, text::printable(state));
  return text;
}

std::string grades_as_text(const StateGrades& grades) {
  std::string text = grades.empty() ? "" : fmt::format("{}grades\n", indent);
  for (const auto& [state, grade] : grades)
    text += fmt::format("{}  {}: {}\n", indent, text::printable(state), grade);
  return text;
}

text::Colour colour_of(std::string_view verdict) {
  if (verdict == "true") return text::Colour::green;
  if (verdict == "false") return text::Colour::cyan;
  return verdict == "unknown" ? text::Colour::yellow : text::Colour::red;
}

}  // namespace

std::string title_of(const Query& query) {
  constexpr std::size_t longest_named = 4000;
  if (query.name.empty()) return text::formula_line(query.text);
  return text::formula_line(query.text.size() > longest_named ? query.name
                                                              : query.name + ": " + query.text);
}

std::string question_as_text(const crosscheck::CrossCheck& check, const Instance& instance,
                             std::size_t question, const text::Palette& palette) {
  if (!check.counts.empty() && question == 0) {
    const crosscheck::Agreement agreement = crosscheck::agreement_of(check.counts);
    const Answer* common = agreement.common();
    return fmt::format("reachable states: {}\n{}",
                       common != nullptr ? common->reachable_states.value_or("")
                                         : std::string(agreement.verdict()),
                       details(check.engines, check.counts));
  }
  const std::size_t index = question - (check.counts.empty() ? 0 : 1);
  const Query& query = instance.queries[index];
  const crosscheck::Agreement agreement = crosscheck::agreement_of(check.formulas[index]);
  std::string text =
      palette.paint(colour_of(agreement.verdict()), fmt::format("{:<10}", agreement.verdict()));
  // Nobody wrote a specification's query: it is the formula of its game, and can fill pages.
  const bool is_generated = instance.specification && !query.name.empty();
  text += (is_generated ? text::one_line(query.name + ": " + query.text) : title_of(query)) + '\n';
  if (query.expected && agreement.fails(query.expected)) {
    text += fmt::format("{}{}: {} was expected\n", indent,
                        palette.paint(text::Colour::red, "FAILED"), *query.expected);
  }
  text += details(check.engines, check.formulas[index]);
  const Answer* common = agreement.common();
  if (common != nullptr && common->states) text += satisfying_states(*common->states);
  if (common != nullptr) text += grades_as_text(common->grades);
  return text;
}

}  // namespace atlbench::cli
