#include "core/model/circuits/game_circuit.hpp"

#include "core/model/circuits/bit_blaster.hpp"

namespace atlbench {
namespace {

Wire step_of(const Update& update, const VariableGame& game, GameCircuit& result,
             BitBlaster& blaster) {
  Circuit& circuit = result.circuit;
  const auto outcome_of = [&](const Rule& rule) {
    std::vector<Wire> parts{blaster.condition(rule.fits)};
    for (const VariableId variable : update.variables) {
      const auto assigned = std::ranges::find(rule.assignments, variable, &Assignment::variable);
      const Bits& now = result.now[variable];
      parts.push_back(circuit.equal(
          result.next[variable],
          assigned == rule.assignments.end()
              ? now
              : blaster.code(assigned->value, game.variables[variable].low, now.size())));
    }
    return circuit.all_of(std::move(parts));
  };

  std::vector<Wire> guards;
  std::vector<Wire> firings;
  for (const Rule& rule : update.rules) {
    guards.push_back(blaster.condition(rule.guard));
    firings.push_back(circuit.both(guards.back(), outcome_of(rule)));
  }
  const Wire none_enabled = !circuit.any_of(std::move(guards));
  firings.push_back(circuit.both(none_enabled, outcome_of(Rule{})));
  return circuit.any_of(std::move(firings));
}

}  // namespace

GameCircuit::GameCircuit(const VariableGame& game) : next(game.variables.size()) {
  std::vector<Wire> in_range;
  for (const Variable& variable : game.variables) {
    now.add(circuit.inputs(bits_for(variable.value_count())));
    in_range.push_back(circuit.is_below(now.back(), variable.value_count()));
  }
  for (const Update& update : game.updates) {
    for (const VariableId variable : update.variables) {
      next[variable] = circuit.inputs(now[variable].size());
    }
  }
  for (const Player& player : game.players)
    move.add(circuit.inputs(bits_for(player.actions.size())));

  BitBlaster blaster(game.expressions, circuit, now, move);
  in_range.push_back(blaster.condition(game.initial));
  initial = circuit.all_of(std::move(in_range));
  for (const AgentId agent : game.players.ids()) {
    const auto& actions = game.players[agent].actions;
    std::vector<Wire> options;
    for (const MoveId action : actions.ids()) {
      const Wire enabled = blaster.condition(actions[action].enabled);
      options.push_back(circuit.both(enabled, circuit.has_value(move[agent], index_of(action))));
    }
    legal.add(circuit.any_of(std::move(options)));
  }
  for (const Update& update : game.updates) steps.push_back(step_of(update, game, *this, blaster));
  for (const ExprId label : game.labels) labels.add(blaster.condition(label));
  for (const Hazard& hazard : game.hazards) hazards.add(blaster.condition(hazard.condition));
}

}  // namespace atlbench
