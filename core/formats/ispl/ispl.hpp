#pragma once

#include <string_view>

#include "core/model/model.hpp"
#include "core/support/source.hpp"

namespace atlbench {

/// Reads the language of MCMAS 1.3.0 (docs/ispl.md). Throws `InputError`.
Instance read_ispl(const Source& source);

/// After a formula's semicolon, this comment and `true` or `false` give its known answer.
inline constexpr std::string_view ispl_expectation = "-- expect: ";

}  // namespace atlbench
