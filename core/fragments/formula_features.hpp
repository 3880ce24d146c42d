#pragma once

// The features that take a question beyond plain ATL. Each engine lists the features that it
// supports, and answers `unsupported` to a question that has any other.

#include <string_view>

#include "core/fragments/enum_set.hpp"
#include "core/logic/syntax/formula.hpp"

namespace atlbench::inline fragments {

/// What a question may need beyond ATL with GF, FG and knowledge, under perfect information and
/// perfect recall. `describe` explains each.
enum class Feature {
  // Of the formula.
  compound_goals,
  infinite_path_quantifiers,
  fixpoints,
  open_goals,
  memory_bounds,
  partial_bounds,
  grades,
  strategy_contexts,
  game_logic,
  memoryless_strategy_logic,
  one_goal_strategy_logic,
  full_strategy_logic,
  mixed_strategy_logic,
  assignments_under_quantifiers,
  equilibria,
  // Of the model.
  fairness,
  asynchrony,
  fair_asynchrony,
  abilities,
  fair_abilities,
  // Of both.
  unbounded_contexts,
  restricted_contexts,
  replaced_trees,
  restricted_strategy_logic,
  restricted_equilibria,
};

using Features = EnumSet<Feature>;

/// The feature in words, for the message of an `unsupported` answer.
std::string_view describe(Feature feature);

Features features_of(const Formula& formula);

/// Whether no fixpoint has an inner one of the other kind that depends on it.
bool is_alternation_free(const Formula& formula);

}  // namespace atlbench::inline fragments
