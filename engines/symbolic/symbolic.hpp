#pragma once

// The `symbolic` engine, which represents sets of states and the transition relation as binary
// decision diagrams (BDDs), and computes fixpoints over them. It suits variable-based models with
// too many states to enumerate.

#include "engines/api/engine.hpp"
#include "engines/symbolic/contexts/limits.hpp"

namespace atlbench::inline api {
class EvidenceFinder;
}

namespace atlbench::symbolic {

/// All BDDs of a process belong to one manager, so only one such engine can be alive in it.
std::unique_ptr<Engine> make_symbolic_engine(const EngineContext& context);
const std::vector<Parameter>& tuning_choices();

/// The same engine with a budget, for a variable-based model only. Soon after it has created
/// `max_nodes` BDD nodes it throws `Unsupported`, and must not be used again.
std::unique_ptr<Engine> make_symbolic_engine_with_node_limit(const EngineContext& context,
                                                             std::uint64_t max_nodes);

/// Finds plays and strategies in the engine's diagrams, with no listing of states. It needs the BDD
/// manager too, so it cannot be alive together with an engine or another finder.
std::unique_ptr<EvidenceFinder> make_evidence_finder(const EngineContext& context);

}  // namespace atlbench::symbolic
