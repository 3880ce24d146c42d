#pragma once

#include "engines/engine.hpp"

namespace atlbench {

std::unique_ptr<Engine> make_symbolic_engine(const Setting& setting);

/// For `auto`, on a variable-based model. Under abilities it throws `OutOfRange` rather than make
/// variables of strategies.
std::unique_ptr<Engine> make_symbolic_bounds_engine(const Setting& setting);

}  // namespace atlbench
