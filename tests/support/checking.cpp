#include "support/checking.hpp"

#include "core/formats/formats.hpp"
#include "core/logic/syntax/parsing/parser.hpp"
#include "core/support/text.hpp"
#include "engines/standard/standard.hpp"
#include "generators/families/family.hpp"

namespace atlbench::test {

const EngineRegistry& registry() {
  static const EngineRegistry standard = standard::standard_engines();
  return standard;
}

std::vector<std::string> all_engines() {
  std::vector<std::string> names;
  for (const EngineEntry& entry : registry().entries()) {
    if (!entry.is_as_printed()) names.emplace_back(entry.name);
  }
  return names;
}

std::string identifier_for(const testing::TestParamInfo<std::string>& engine) {
  std::string name = engine.param;
  std::ranges::replace_if(name, std::not_fn(is_word_character), '_');
  return name;
}

Instance read(const std::string& name, const std::string& text) {
  return format_of(name).read(Source(name, text), {});
}

Instance generate(const std::string& family, const Settings& settings, std::uint64_t seed) {
  return instance_of(families::find_family(family),
                     Arguments(families::find_family(family).parameters, settings, seed));
}

Formula parse(const Model& model, const std::string& formula) {
  return parse_formula(Source("formula", formula), model.vocabulary);
}

std::string verdict(Checker& checker, const Formula& formula) {
  const auto outcome = checker.decide(formula, AnswerScope::verdict);
  const auto* decided = std::get_if<CheckResult>(&outcome);
  return decided == nullptr ? "unsupported" : decided->verdict ? "true" : "false";
}

std::string verdict(const Instance& instance, const std::string& formula,
                    const std::string& engine) {
  Checker checker(registry().find(engine), instance.model);
  return verdict(checker, parse(instance.model, formula));
}

bool holds(Checker& checker, const Formula& formula) {
  const auto outcome = checker.decide(formula, AnswerScope::verdict);
  if (const auto* refusal = std::get_if<UnsupportedQuestion>(&outcome))
    throw std::runtime_error("the engine gave no verdict: " + refusal->reason);
  return std::get<CheckResult>(outcome).verdict;
}

bool holds(const Instance& instance, const std::string& formula, const std::string& engine) {
  Checker checker(registry().find(engine), instance.model);
  return holds(checker, parse(instance.model, formula));
}

std::string why_unsupported(const std::string& engine, const Model& model,
                            const std::string& formula) {
  Checker checker(registry().find(engine), model);
  const auto outcome = checker.decide(parse(model, formula), AnswerScope::verdict);
  const auto* refusal = std::get_if<UnsupportedQuestion>(&outcome);
  return refusal == nullptr ? "" : refusal->reason;
}

std::string whole_answer(Checker& checker, const Model& model, const Formula& formula) {
  const auto outcome = checker.decide(formula, AnswerScope::states);
  const auto* decided = std::get_if<CheckResult>(&outcome);
  if (decided == nullptr) return "unsupported";
  std::string answer = decided->verdict ? "true:" : "false:";
  for (const Valuation& state : decided->states) answer += " {" + state_name(model, state) + '}';
  return answer;
}

std::string count(Checker& checker) {
  const auto outcome = checker.count_reachable();
  return outcome.index() == 0 ? std::get<0>(outcome) : "unsupported";
}

void expect_everywhere(const Instance& instance, const std::string& formula,
                       const std::string& expected) {
  for (const std::string& engine : all_engines()) {
    EXPECT_EQ(verdict(instance, formula, engine), expected)
        << engine << " on " << formula.substr(0, 200);
  }
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

void VerdictCounts::add_answer(std::string_view answer) {
  if (answer.starts_with("true")) add(true);
  if (answer.starts_with("false")) add(false);
}

}  // namespace atlbench::test
