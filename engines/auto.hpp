#pragma once

#include "engines/engine.hpp"

namespace atlbench {

/// `explicit` where the model is cheap to list. Otherwise `qbf` for a native model, whose states
/// are few and whose joint moves are many, and `symbolic` for a variable-based one.
std::unique_ptr<Engine> make_auto_engine(const Setting& setting);

}  // namespace atlbench
