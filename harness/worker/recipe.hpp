#pragma once

#include <string>
#include <variant>
#include <vector>

#include "core/model/model.hpp"
#include "core/support/source.hpp"
#include "generators/parameters.hpp"

namespace atlbench {

struct ModelFile {
  std::string path;
};

struct FamilyMember {
  std::string family;
  Settings settings;
  std::uint64_t seed = 1;
};

/// How to come by an instance. It is small, so a worker is sent this and not the model.
struct Recipe {
  std::variant<ModelFile, FamilyMember> origin;
  // If either has entries, they take the place of the model's own formulas, in this order.
  std::vector<Source> formulas;
  std::vector<std::string> formula_files;
};

/// Throws `InputError`.
Instance load(const Recipe& recipe);

}  // namespace atlbench
