#pragma once

#include "engines/engine.hpp"

namespace atlbench {

/// Of a strategy in a context.
inline constexpr std::uint32_t most_symbolic_cells = 1000;

std::unique_ptr<Engine> make_symbolic_engine(const Setting& setting);

/// For a variable-based model. Soon after it has made so many nodes it throws `OutOfRange`, and is
/// then of no more use.
std::unique_ptr<Engine> make_rationed_symbolic_engine(const Setting& setting,
                                                      std::uint64_t most_nodes);

}  // namespace atlbench
