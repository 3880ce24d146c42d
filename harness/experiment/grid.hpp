#pragma once

#include <vector>

#include "core/formats/document/document.hpp"
#include "harness/worker/recipe.hpp"

namespace atlbench {

/// The most runs that one experiment may plan.
inline constexpr std::size_t most_runs = 10'000'000;

/// Every combination of the values under `parameters` and `seeds` in a config's `entry`, each with
/// a value for every parameter. A setting is a value, a range `a..b`, or a list of these.
std::vector<FamilyMember> members_of(std::string_view family,
                                     const std::vector<Parameter>& parameters, const Node& entry);

}  // namespace atlbench
