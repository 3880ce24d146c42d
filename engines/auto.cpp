#include "engines/auto.hpp"

#include "core/model/exploration/probe.hpp"
#include "engines/explicit/explicit.hpp"
#include "engines/qbf/qbf.hpp"
#include "engines/symbolic/symbolic.hpp"

namespace atlbench {
namespace {

/// Listing is cheap if it is not much more than reading the model was.
bool is_cheap_to_list(const NativeGame& game, std::size_t agents) {
  double joint_moves = 0;
  double written = 0;
  for (const NativeState& state : game.states) {
    double here = 1;
    for (const AgentId agent : Ids<AgentId>(agents)) here *= state.move_count(agent);
    const auto* table = std::get_if<Table>(&state.next);
    written += table == nullptr ? 1 : static_cast<double>(table->targets.size());
    joint_moves += here;
  }
  return joint_moves <= 200 * written + 10'000;
}

/// Only exploring tells, so this explores for a few milliseconds' worth of steps.
bool is_cheap_to_list(const VariableGame& game, HazardLog& hazards) {
  constexpr std::size_t most_states = 2'000;
  constexpr std::size_t most_steps = 20'000;
  return is_within(game, hazards, most_states, most_steps);
}

}  // namespace

std::unique_ptr<Engine> make_auto_engine(const Setting& setting) {
  const Model& model = setting.model;
  if (const NativeGame* game = model.native()) {
    return is_cheap_to_list(*game, model.agent_count()) ? make_linear_engine(setting)
                                                        : make_cegar_engine(setting);
  }
  return is_cheap_to_list(*model.variable_based(), setting.hazards) ? make_linear_engine(setting)
                                                                    : make_symbolic_engine(setting);
}

}  // namespace atlbench
