#pragma once

#include "core/model/model.hpp"
#include "core/support/source.hpp"

namespace atlbench {

// The languages of CGAAL 2.0.3 (docs/lcgs.md). Both readers throw `InputError`.

Instance read_lcgs(const Source& source);

/// An `.atl` file, which holds one formula.
Query read_lcgs_query(const Source& source, const Vocabulary& vocabulary);

}  // namespace atlbench
