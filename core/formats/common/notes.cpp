#include "core/formats/common/notes.hpp"

#include "core/logic/syntax/parsing/parser.hpp"
#include "core/logic/syntax/printer.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline formats {
namespace {

std::string opening(std::string_view comment) {
  return std::string(comment) + " atlbench formula:";
}

/// Whether the line is the comment for a known answer, and if so that answer.
std::optional<bool> expectation_in(std::string_view line, std::string_view comment) {
  if (!line.starts_with(comment)) return std::nullopt;
  for (const bool answer : {false, true}) {
    if (trimmed(line) == trimmed(noted_expectation(answer, comment))) return answer;
  }
  return std::nullopt;
}

}  // namespace

std::string noted_expectation(bool answer, std::string_view comment) {
  return std::string(comment) + " atlbench expect: " + (answer ? "true\n" : "false\n");
}

void adopt_noted_formulas(const Source& source, std::string_view comment, Instance& instance,
                          TestDefiner& tests) {
  const std::string start = opening(comment);
  std::vector<Query> noted;
  for (const std::string_view line : split(source.text(), '\n')) {
    if (const std::optional<bool> answer =
            noted.empty() ? std::nullopt : expectation_in(line, comment))
      noted.back().expected = answer;
    if (!line.starts_with(start)) continue;
    const std::string_view text = trimmed(line.substr(start.size()));
    const auto offset = static_cast<std::size_t>(line.data() - source.text().data()) +
                        line.find(text, start.size());
    noted.push_back({std::string(text), parse_formula(source.excerpt(offset, text),
                                                      instance.model.vocabulary, &tests)});
  }
  if (!noted.empty()) instance.queries = std::move(noted);
}

std::string without_noted_formulas(std::string_view text, std::string_view comment) {
  const std::string start = opening(comment);
  std::string kept;
  for (const std::string_view line : split(trimmed(text), '\n')) {
    if (!line.starts_with(start) && !expectation_in(line, comment))
      kept.append(line).push_back('\n');
  }
  return kept;
}

std::string with_noted_formulas(std::string_view text, std::string_view comment,
                                const Instance& instance) {
  std::string noted = without_noted_formulas(text, comment);
  for (const Query& query : instance.queries)
    noted += opening(comment) + ' ' + formula_text(query.formula, instance.model.vocabulary) + '\n';
  return noted;
}

}  // namespace atlbench::inline formats
