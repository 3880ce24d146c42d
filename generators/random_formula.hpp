#pragma once

#include <string>

#include "core/logic/vocabulary.hpp"
#include "generators/random.hpp"

namespace atlbench {

/// A formula in atlbench's syntax with modalities nested `depth` deep, drawn from all of ATL with
/// GF, FG and knowledge. The vocabulary needs a proposition.
std::string random_formula(const Vocabulary& vocabulary, std::size_t depth, Random& random);

}  // namespace atlbench
