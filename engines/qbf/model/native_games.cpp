#include "engines/qbf/model/local_games.hpp"
#include "engines/shared/sat/solver.hpp"

namespace atlbench::qbf {
namespace {

/// The local games of a native model. A large circuit that was built to find a state's successors
/// is kept for the first request. Otherwise a circuit is built on each request, which saves memory.
class NativeGames final : public LocalGames {
 public:
  NativeGames(const NativeGame& game, const EngineContext& context)
      : game_(game), agents_(context.model.agent_count()) {
    for (const StateId state : game.initial) add_initial(state);
    std::uint64_t& sat_calls = context.counters["sat_calls"];
    for (const StateId state : game.states.ids()) add_state(successors_of(state, sat_calls), false);
  }

  Valuation valuation(StateId state) const override { return valuation_of(state); }

  StateSet labelled(PropositionId proposition) const override {
    return StateSet::where(
        size(), [&](StateId state) { return game_.states[state].has_label(proposition); });
  }

  MoveCircuit game_at(StateId state) const override {
    auto kept = kept_.extract(state);
    MoveCircuit local = kept ? std::move(kept.mapped()) : move_circuit(game_, state, agents_);
    std::erase_if(local.edges, [&](const MoveCircuit::Edge& edge) {
      return !std::ranges::binary_search(successors()[state], edge.target);
    });
    return local;
  }

 private:
  static constexpr std::size_t min_kept_gates = 200;
  static constexpr std::size_t max_kept_circuits = 64;

  std::vector<StateId> successors_of(StateId state, std::uint64_t& sat_calls) {
    if (const auto* jump = std::get_if<Jump>(&game_.states[state].next)) return {jump->target};
    MoveCircuit local = move_circuit(game_, state, agents_);
    std::vector<StateId> successors = successors_in(local, sat_calls);
    if (local.circuit.size() >= min_kept_gates && kept_.size() < max_kept_circuits)
      kept_.emplace(state, std::move(local));
    return successors;
  }

  static std::vector<StateId> successors_in(const MoveCircuit& local, std::uint64_t& sat_calls) {
    std::optional<sat::SatSolver> solver;
    const auto can_be = [&](Wire taken) {
      if (local.separates_agents || taken == high_wire) return true;
      if (!solver) {
        solver.emplace(local.circuit, sat_calls);
        for (const Wire legal : local.legal) solver->require(legal);
      }
      return solver->solve({&taken, 1});
    };
    std::vector<StateId> successors;
    for (const auto& [target, taken] : local.edges) {
      if (can_be(taken)) successors.push_back(target);
    }
    return successors;
  }

  const NativeGame& game_;
  std::size_t agents_;
  mutable std::map<StateId, MoveCircuit> kept_;
};

}  // namespace

std::unique_ptr<LocalGames> local_games(const NativeGame& game, const EngineContext& context) {
  return std::make_unique<NativeGames>(game, context);
}

}  // namespace atlbench::qbf
