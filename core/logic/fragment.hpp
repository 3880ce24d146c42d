#pragma once

#include <optional>
#include <set>
#include <string_view>

#include "core/logic/formula.hpp"

namespace atlbench {

/// What a question may need beyond ATL with GF, FG and knowledge, under perfect information.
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
};

using Features = std::set<Feature>;

std::string_view describe(Feature feature);

Features features_of(const Formula& formula);

/// A goal of ATL or EATL: one temporal pattern over state formulas, perhaps negated.
struct SimpleGoal {
  enum class Pattern {
    now,  ///< no path operator at all
    next,
    eventually,
    always,
    until,
    release,
    weak_until,
    recurrence,  ///< GF
    persistence  ///< FG
  };

  Pattern pattern;
  bool negated;
  FormulaId left;  ///< the only operand, where there is one
  FormulaId right{};

  bool is_binary() const { return pattern >= Pattern::until && pattern <= Pattern::weak_until; }
  /// Whether the goal keeps a meaning, that of its fixpoint, on models where a play can end.
  bool allows_dead_ends() const { return pattern <= Pattern::until; }
};

/// The path formula `goal` as a simple goal, if it is one.
std::optional<SimpleGoal> simple_goal(const Formula& formula, FormulaId goal);

}  // namespace atlbench
