#include "harness/experiment/reproduction.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"

namespace atlbench {
namespace {

using Words = std::vector<std::string>;

std::string shell_word(const std::string& text) {
  const auto is_plain = [](char c) {
    return is_word_character(c) || std::string_view("-./:=,+@").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + '\'';
}

std::string shell_command(Words words) {
  std::ranges::transform(words, words.begin(), shell_word);
  return fmt::format("{}", fmt::join(words, " "));
}

/// So that it is not taken for an option.
std::string as_path(const std::string& path) { return path.starts_with('-') ? "./" + path : path; }

Words formula_options(const Recipe& recipe, std::size_t question) {
  if (question < recipe.formulas.size())
    return {"-f", std::string(trimmed(recipe.formulas[question].text()))};
  Words words;
  for (const std::string& file : recipe.formula_files)
    words.insert(words.end(), {"--formulas", as_path(file)});
  words.insert(words.end(), {"--only", std::to_string(question - recipe.formulas.size() + 1)});
  return words;
}

}  // namespace

std::string reproduction(const std::string& program, const Subject& subject, std::size_t question,
                         const std::vector<std::string>& engines, const Limits& limits) {
  std::string preparation;
  std::string model;
  if (const auto* member = std::get_if<FamilyMember>(&subject.recipe.origin)) {
    model = fmt::format("{}-reproduced.{}", member->family, subject.is_native ? "yaml" : "ispl");
    Words generate{program, "generate", member->family};
    for (const auto& [name, value] : member->settings)
      generate.push_back(fmt::format("{}={}", name, value));
    generate.insert(generate.end(), {"--seed", std::to_string(member->seed), "-o", model});
    preparation = shell_command(generate) + " && ";
  } else {
    model = as_path(std::get<ModelFile>(subject.recipe.origin).path);
  }
  Words check{program, "check", model};
  for (std::string& word : formula_options(subject.recipe, question))
    check.push_back(std::move(word));
  for (const std::string& engine : engines) check.insert(check.end(), {"--engine", engine});
  if (limits.time) check.insert(check.end(), {"--time", spell_duration(*limits.time)});
  if (limits.memory) check.insert(check.end(), {"--memory", spell_size(*limits.memory)});
  return preparation + shell_command(check);
}

}  // namespace atlbench
