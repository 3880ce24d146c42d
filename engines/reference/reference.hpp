#pragma once

#include "engines/engine.hpp"

namespace atlbench {

std::unique_ptr<Engine> make_reference_engine(const Setting& setting);

}  // namespace atlbench
