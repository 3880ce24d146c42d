#pragma once

#include "engines/engine.hpp"

namespace atlbench {

std::unique_ptr<Engine> make_symbolic_engine(const Setting& setting);

}  // namespace atlbench
