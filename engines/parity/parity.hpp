#pragma once

#include "engines/engine.hpp"

namespace atlbench {

std::unique_ptr<Engine> make_zielonka_engine(const Setting& setting);
std::unique_ptr<Engine> make_tangle_engine(const Setting& setting);
std::unique_ptr<Engine> make_promotion_engine(const Setting& setting);

}  // namespace atlbench
