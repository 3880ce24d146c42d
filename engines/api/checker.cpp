#include "engines/api/checker.hpp"

#include <fmt/core.h>

#include "core/fragments/graded_fragment.hpp"
#include "core/fragments/question_features.hpp"
#include "core/fragments/strategy_bounds.hpp"
#include "core/fragments/strategy_logic.hpp"
#include "core/logic/rewriting/equilibria.hpp"
#include "core/translations/parity_games.hpp"

namespace atlbench::inline api {
namespace {

CheckResult with_sorted_states(CheckResult result) {
  std::ranges::sort(result.states);
  return result;
}

}  // namespace

OrUnsupported<CheckResult> Checker::decide(const Formula& formula, AnswerScope scope) {
  // A parity condition is a goal of ATL* and needs nothing else. It grows with the game, so that
  // examining it further could take longer than solving.
  const bool is_parity_condition =
      entry_.decides.contains(Feature::compound_goals) && says_even_wins(model_, formula);
  const Features features = is_parity_condition ? Features{} : features_of(model_, formula);
  if (features.contains(Feature::abilities)) require_uniform_moves(model_);
  for (const Feature feature : features) {
    if (entry_.decides.contains(feature)) continue;
    return UnsupportedQuestion{fmt::format("this engine does not decide {}", describe(feature))};
  }
  try {
    if (is_parity_condition) return with_sorted_states(engine().decide(formula, scope));
    refuse_undefined(model_, formula);
    const std::optional<Formula> spelt_out =
        without_memoryless_equilibria(formula, model_.agent_count());
    const Formula& asked = spelt_out ? *spelt_out : formula;
    refuse_undefined_strategies(model_, asked);
    if (needs_endless_plays(model_, formula) && plays_end())
      return UnsupportedQuestion{std::string(plays_must_go_on)};
    return with_sorted_states(engine().decide(asked, scope));
  } catch (const Unsupported& reason) {
    engine_.reset();  // the exception may have left the engine in an inconsistent state
    return UnsupportedQuestion{reason.what()};
  }
}

OrUnsupported<std::string> Checker::count_reachable() {
  try {
    return engine().count_reachable();
  } catch (const Unsupported& reason) {
    engine_.reset();
    return UnsupportedQuestion{reason.what()};
  }
}

Counters Checker::take_counters() {
  Counters taken = counters_;
  for (auto& [name, count] : counters_) count = 0;
  return taken;
}

Engine& Checker::engine() {
  if (!engine_) engine_ = entry_.make({model_, faults_, counters_, threads_, tuning_});
  return *engine_;
}

bool Checker::plays_end() {
  if (faults_.plays_might_end()) engine().count_reachable();
  return faults_.plays_end();
}

}  // namespace atlbench::inline api
