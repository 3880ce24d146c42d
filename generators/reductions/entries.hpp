#pragma once

#include "generators/reductions/reduction.hpp"

namespace atlbench {

// Each is defined in the file of its name.
Reduction andor_to_turn_based();
Reduction qbf2_to_implicit_cgs();
Reduction sat_to_ats();
Reduction snsat2_to_implicit_cgs();
Reduction snsat_to_ats();
Reduction snsat_to_ats_as_printed();

}  // namespace atlbench
