#pragma once

#include "harness/experiment/expectations.hpp"
#include "harness/experiment/experiment.hpp"

namespace atlbench {

/// What a config knows of the answers to one entry's formulas.
struct KnownAnswers {
  std::vector<std::optional<bool>> of_formulas;  ///< for each of the recipe's `formulas`
  std::optional<Expectations> table;
};

/// Gives each subject its outline. Each is loaded, and a reduction's problem solved, by a worker,
/// so one that is too large costs only itself. Throws the `InputError` of the first bad one.
void outline_all(std::span<Subject> subjects, const KnownAnswers& known, const Limits& limits);

}  // namespace atlbench
