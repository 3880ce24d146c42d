#include "engines/auto/enumeration_cost.hpp"

#include "core/statespace/initial/initial_states.hpp"
#include "core/statespace/probe.hpp"

namespace atlbench::auto_engine {
namespace {

/// With many candidates, just finding the initial states may take far longer than an estimate
/// should.
bool has_few_initial_states(const VariableGame& game) {
  constexpr double max_candidates = 1 << 16;
  double candidates = 1;
  for (const Range& range : initial_ranges(game)) candidates *= range.high - range.low + 1;
  return candidates <= max_candidates;
}

/// Only exploration shows how large the state space is, so this explores for a few milliseconds'
/// worth of steps.
bool is_cheap_to_enumerate(const VariableGame& game, ModelFaultLog& faults) {
  constexpr std::size_t max_states = 2'000;
  constexpr std::size_t max_steps = 20'000;
  return has_few_initial_states(game) && is_within(game, faults, max_states, max_steps);
}

}  // namespace

NativeMoves moves_of(const NativeGame& game, std::size_t agents) {
  NativeMoves moves;
  for (const NativeState& state : game.states) {
    double here = 1;
    // A jump with no named moves has one joint move, however many agents there are.
    if (!state.moves.empty() || !std::holds_alternative<Jump>(state.next)) {
      for (const AgentId agent : Ids<AgentId>(agents)) here *= state.move_count(agent);
    }
    const auto* table = std::get_if<TransitionTable>(&state.next);
    moves.written += table == nullptr ? 1 : static_cast<double>(table->targets.size());
    moves.joint += here;
  }
  return moves;
}

bool is_cheap_to_enumerate(const EngineContext& context) {
  const Model& model = context.model;
  if (model.parity_game() != nullptr) return true;
  return model.match(
      [&](const NativeGame& game) { return moves_of(game, model.agent_count()).are_few(); },
      [&](const VariableGame& game) { return is_cheap_to_enumerate(game, context.faults); });
}

bool is_enumerable_for_bounded_strategies(const EngineContext& context) {
  constexpr std::size_t max_states = 20'000;
  constexpr std::size_t max_steps = 400'000;
  return context.model.kind() == ModelKind::variable_based &&
         is_within(context.model.variable_game(), context.faults, max_states, max_steps);
}

bool is_long_but_enumerable(const EngineContext& context) {
  constexpr std::size_t many_expressions = 1'000;
  const VariableGame& game = context.model.variable_game();
  return game.expressions.size() >= many_expressions && has_few_initial_states(game) &&
         is_enumerable_for_bounded_strategies(context);
}

}  // namespace atlbench::auto_engine
