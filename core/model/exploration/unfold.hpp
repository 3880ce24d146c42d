#pragma once

#include "core/model/model.hpp"

namespace atlbench {

/// The reachable part of a variable-based model as an explicit concurrent game structure, with the
/// same agents, propositions and knowledge. Throws `OutOfRange` if that would pass `most_rows`, or
/// if a joint move has no outcome or several, which such a structure cannot express.
Model unfold(const Model& model, std::size_t most_rows);

}  // namespace atlbench
