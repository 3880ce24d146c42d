#include "harness/report/reproduction.hpp"

#include <fmt/core.h>

#include "harness/report/shell.hpp"
#include "harness/worker/answer.hpp"

namespace atlbench {
namespace {

Lines formula_options(const Recipe& recipe, std::size_t question) {
  if (question < recipe.formulas.size())
    return {"-f", std::string(trimmed(recipe.formulas[question].text()))};
  Lines words;
  for (const std::string& file : recipe.formula_files)
    words.insert(words.end(), {"--formulas", as_path(file)});
  words.insert(words.end(), {"--only", std::to_string(question - recipe.formulas.size() + 1)});
  return words;
}

/// The command that writes the model, up to its output; none for a model that is a file.
Lines making_of(const std::string& program, const Recipe& recipe) {
  const auto* member = std::get_if<FamilyMember>(&recipe.origin);
  if (member == nullptr) {
    return recipe.reduction.empty() ? Lines{}
                                    : Lines{program, "reduce", recipe.reduction,
                                            as_path(std::get<InputFile>(recipe.origin).path)};
  }
  Lines words{program, "generate", recipe.reduction.empty() ? member->family : recipe.reduction};
  for (const auto& [name, value] : member->settings)
    words.push_back(fmt::format("{}={}", name, value));
  words.insert(words.end(), {"--seed", std::to_string(member->seed)});
  return words;
}

}  // namespace

std::string reproduction(const std::string& program, const Subject& subject, std::size_t question,
                         const std::vector<std::string>& engines, const Limits& limits) {
  Lines making = making_of(program, subject.recipe);
  const std::string model =
      making.empty()
          ? as_path(std::get<InputFile>(subject.recipe.origin).path)
          : fmt::format("{}-reproduced.{}", making[2], subject.outline.is_native ? "yaml" : "ispl");
  Lines check{program, "check", model};
  for (std::string& word : formula_options(subject.recipe, question))
    check.push_back(std::move(word));
  if (const std::optional<bool> expected = subject.outline.questions[question].expected)
    check.insert(check.end(), {"--expect", std::string(spell(expected))});
  for (const std::string& engine : engines) check.insert(check.end(), {"--engine", engine});
  if (limits.time) check.insert(check.end(), {"--time", spell_duration(*limits.time)});
  if (limits.memory) check.insert(check.end(), {"--memory", spell_size(*limits.memory)});
  if (making.empty()) return shell_command(check);
  making.insert(making.end(), {"-o", model});
  return shell_command(making) + " && " + shell_command(check);
}

}  // namespace atlbench
