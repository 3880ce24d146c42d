#include "engines/checker.hpp"

#include <fmt/core.h>

namespace atlbench {
namespace {

/// ISPL's fairness, LTL and CTL* take no notice of plays that end.
bool needs_endless_plays(const Formula& formula, const Model& model) {
  if (model.native() == nullptr && !model.variable_based()->fairness.empty()) return false;
  return std::ranges::any_of(formula.subformulas(), [&](FormulaId id) {
    const Op op = formula[id].op;
    if (!is_quantifier(op) || op == Op::all_infinite_paths || op == Op::some_infinite_path)
      return false;
    const std::optional<SimpleGoal> goal = simple_goal(formula, formula[id].left());
    return !goal || !goal->allows_dead_ends();
  });
}

}  // namespace

OrUnsupported<Decided> Checker::decide(const Formula& formula, Extent extent) {
  for (const Feature feature : features_of(model_, formula)) {
    if (entry_.decides.contains(feature)) continue;
    return Unsupported{fmt::format("this engine does not decide {}", describe(feature))};
  }
  try {
    if (needs_endless_plays(formula, model_) && plays_end()) {
      return Unsupported{
          "only X, F, G and U are defined on a model with deadlocks or blocked actions"};
    }
    Decided decided = engine().decide(formula, extent);
    std::ranges::sort(decided.states);
    return decided;
  } catch (const OutOfRange& reason) {
    engine_.reset();  // it may have stopped in the middle of a change
    return Unsupported{reason.what()};
  }
}

OrUnsupported<std::string> Checker::count_reachable() {
  try {
    return engine().count_reachable();
  } catch (const OutOfRange& reason) {
    engine_.reset();
    return Unsupported{reason.what()};
  }
}

Counters Checker::take_counters() {
  Counters taken = counters_;
  for (auto& [name, count] : counters_) count = 0;
  return taken;
}

Engine& Checker::engine() {
  if (!engine_) engine_ = entry_.make({model_, hazards_, counters_});
  return *engine_;
}

bool Checker::plays_end() {
  if (hazards_.plays_might_end()) engine().count_reachable();
  return hazards_.plays_end();
}

}  // namespace atlbench
