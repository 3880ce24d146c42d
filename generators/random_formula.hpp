#pragma once

#include <string>

#include "core/logic/vocabulary.hpp"
#include "generators/random.hpp"

namespace atlbench {

enum class RandomLogic : std::uint8_t {
  full,  ///< all that the engines decide
  ispl,  ///< without the goals that ISPL's ATL cannot express
};

/// A formula in atlbench's syntax with modalities nested `depth` deep. The vocabulary needs a
/// proposition.
std::string random_formula(const Vocabulary& vocabulary, std::size_t depth, Random& random,
                           RandomLogic logic = RandomLogic::full);

}  // namespace atlbench
