#include "core/model/strategy.hpp"

#include "core/model/translations/scheduling.hpp"

namespace atlbench {
namespace {

using Key = std::pair<std::string, Strategy::Memory>;
using Renumbering = std::map<Key, Strategy::Memory>;

Strategy::Arrivals renumbered(Strategy::Arrivals arrivals, const Renumbering& memory_for) {
  for (auto& [state, memory] : arrivals) {
    if (memory) memory = memory_for.at({state, *memory});
  }
  return arrivals;
}

Strategy::Rule renumbered(Strategy::Rule rule, const Renumbering& memory_for) {
  for (Strategy::Play& play : rule.plays) play.next = renumbered(std::move(play.next), memory_for);
  return rule;
}

}  // namespace

// Moore's refinement: the rules of a state start out as one, and part when they are seen to differ.
Strategy minimised(const Strategy& strategy) {
  Renumbering memory_for;
  for (const auto& [key, rule] : strategy.rules) memory_for[key] = 0;
  for (Renumbering before; std::exchange(before, memory_for) != memory_for;) {
    for (auto rule = strategy.rules.begin(); rule != strategy.rules.end();) {
      std::map<std::pair<decltype(Strategy::Rule::cells), std::vector<Strategy::Play>>, std::size_t>
          kinds;
      const std::string& state = rule->first.first;
      for (; rule != strategy.rules.end() && rule->first.first == state; ++rule) {
        auto [cells, plays] = renumbered(rule->second, before);
        memory_for[rule->first] = static_cast<Strategy::Memory>(
            kinds.try_emplace({std::move(cells), std::move(plays)}, kinds.size()).first->second);
      }
    }
  }
  Strategy result{strategy.quantifier, strategy.side, renumbered(strategy.start, memory_for)};
  for (const auto& [key, rule] : strategy.rules)
    result.rules.try_emplace({key.first, memory_for[key]}, renumbered(rule, memory_for));
  return result;
}

std::vector<FormulaId> quantifiers_of(const Formula& formula) {
  std::vector<FormulaId> found;
  IdVector<FormulaId, bool> met(formula.size());
  for (std::vector<std::pair<FormulaId, std::size_t>> path{{formula.root(), 0}}; !path.empty();) {
    const auto [id, done] = path.back();
    if (done == arity(formula[id].op)) {
      if (is_quantifier(formula[id].op) || formula[id].op == Op::exists_strategy)
        found.push_back(id);
      path.pop_back();
      continue;
    }
    ++path.back().second;
    const FormulaId operand = formula[id].children[done];
    if (!met[operand]) path.emplace_back(operand, 0);
    met[operand] = true;
  }
  return found;
}

bool verdict_of_a_witness(const Model& model, const Formula& formula) {
  for (const Feature feature : features_of(model, formula)) {
    if (feature == Feature::restricted_contexts || feature == Feature::grades)
      throw OutOfRange("there are no strategies for " + std::string(describe(feature)));
  }
  bool verdict = true;
  FormulaId root = formula.root();
  for (; formula[root].op == Op::negation; root = formula[root].left()) verdict = !verdict;
  const Op op = formula[root].op;
  if (op == Op::cannot_avoid || op == Op::cannot_avoid_in_context) return !verdict;
  if (op == Op::can_enforce || op == Op::can_enforce_in_context || op == Op::exists_strategy)
    return verdict;
  throw OutOfRange(
      "with contexts, only a formula that starts with a coalition's quantifier has a witness");
}

StrategicQuestion::StrategicQuestion(const Model& given, const Formula& asked)
    : original(given), formula(asked) {
  const Features certified{Feature::compound_goals, Feature::infinite_path_quantifiers,
                           Feature::memory_bounds,  Feature::partial_bounds,
                           Feature::fairness,       Feature::asynchrony,
                           Feature::abilities};
  for (const Feature feature : features_of(given, asked)) {
    if (!certified.contains(feature))
      throw OutOfRange("there are no strategies for " + std::string(describe(feature)));
  }
  if (const VariableGame* game = given.variable_based()) {
    if (!game->fairness.empty()) throw OutOfRange("there are no strategies under ISPL's fairness");
  } else if (given.native()->kind == NativeKind::async) {
    scheduled = with_scheduler(given);
    formula = with_fair_scheduling(asked, given);
  }
}

}  // namespace atlbench
