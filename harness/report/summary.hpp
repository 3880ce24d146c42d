#pragma once

#include <string>

#include "harness/experiment/runner.hpp"

namespace atlbench {

/// Whether some run of the case ended in `crash` or `error`.
bool has_failed_run(const Case& trial);

/// The closing table of `run`: disagreements, then failed runs, each with the command that
/// reproduces it, then a row for each engine.
std::string summary_of(const Experiment& experiment, const Results& results,
                       const std::string& program);

}  // namespace atlbench
