#pragma once

#include <string>
#include <vector>

#include "harness/experiment/experiment.hpp"

namespace atlbench {

/// A shell command that puts one question of an experiment to `engines` again. `program` is how the
/// user started atlbench.
std::string reproduction(const std::string& program, const Subject& subject, std::size_t question,
                         const std::vector<std::string>& engines, const Limits& limits);

}  // namespace atlbench
