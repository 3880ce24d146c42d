#pragma once

#include "engines/engine.hpp"

namespace atlbench {

std::unique_ptr<Engine> make_linear_engine(const Setting& setting);
std::unique_ptr<Engine> make_naive_engine(const Setting& setting);
std::unique_ptr<Engine> make_on_the_fly_engine(const Setting& setting);

}  // namespace atlbench
