#include "core/circuits/move_circuit.hpp"

#include "core/circuits/bit_blaster.hpp"
#include "core/model/variable_game.hpp"
#include "core/support/bits.hpp"

namespace atlbench::inline circuits {
namespace {

/// Some wires for each state. It is a flat list, since one step can lead to a million states.
class WiresByState {
 public:
  void add(StateId state, Wire wire) { entries_.emplace_back(state, wire); }

  /// Calls `visit(state, wires)` for the states that have any, in rising order.
  template <class Visit>
  void for_each(Visit visit) && {
    std::ranges::stable_sort(entries_, {}, &std::pair<StateId, Wire>::first);
    for (auto entry = entries_.begin(); entry != entries_.end();) {
      const StateId state = entry->first;
      std::vector<Wire> wires;
      for (; entry != entries_.end() && entry->first == state; ++entry)
        wires.push_back(entry->second);
      visit(state, std::move(wires));
    }
  }

 private:
  std::vector<std::pair<StateId, Wire>> entries_;
};

/// Visits a state's transitions, and collects for each target the conditions that lead to it.
class EdgeCollector {
 public:
  EdgeCollector(const NativeGame& game, MoveCircuit& result)
      : game_(game), result_(result), circuit_(result.circuit) {}

  void operator()(const Jump& jump) { conditions_.add(jump.target, high_wire); }

  void operator()(const Interleaving& interleaving) {
    for (const auto& targets : interleaving.targets) {
      for (const StateId target : targets) conditions_.add(target, high_wire);
    }
  }

  void operator()(const Turn& turn) {
    for (std::size_t move = 0; move < turn.targets.size(); ++move) {
      conditions_.add(turn.targets[move], plays(turn.owner, move));
    }
  }

  void operator()(const TransitionTable& table) {
    for (std::size_t row = 0; row < table.targets.size(); ++row) {
      Wire matches = high_wire;
      for (const AgentId agent : result_.move.ids()) {
        const MoveId move = table.pattern(row)[index_of(agent)];
        if (move != TransitionTable::any)
          matches = circuit_.both(matches, plays(agent, index_of(move)));
      }
      add_unless_matched(matches, table.targets[row]);
    }
  }

  void operator()(const Guards& guarded) {
    const IdVector<VariableId, Bits> no_variables;
    BitBlaster blaster(game_.expressions, circuit_, no_variables, result_.move);
    for (std::size_t row = 0; row < guarded.targets.size(); ++row) {
      add_unless_matched(blaster.condition(guarded.guards[row]), guarded.targets[row]);
    }
  }

  /// The successor lies in the choice of every agent, the opponents' too.
  void operator()(const Choices& choices) {
    std::optional<AtsChoice> successors;
    WiresByState allowed_by;  // the agents that can rule the state out
    for (const AgentId agent : choices.of_agent.ids()) {
      const std::vector<AtsChoice>& options = choices.of_agent[agent];
      if (options.empty()) continue;
      const AtsChoice possible = AtsChoice::union_of(options);
      AtsChoice certain = possible;
      for (const AtsChoice& option : options) certain = certain & option;
      WiresByState allowing_moves;
      for (std::size_t move = 0; move < options.size(); ++move) {
        const Wire played = plays(agent, move);
        for (const StateId state : options[move] - certain) allowing_moves.add(state, played);
      }
      std::move(allowing_moves).for_each([&](StateId state, std::vector<Wire> moves) {
        allowed_by.add(state, circuit_.any_of(std::move(moves)));
      });
      successors = successors ? *successors & possible : possible;
    }
    if (!successors) return;
    std::vector<StateId> contested;
    std::move(allowed_by).for_each([&](StateId state, std::vector<Wire> agents) {
      contested.push_back(state);
      if (successors->contains(state)) conditions_.add(state, circuit_.all_of(std::move(agents)));
    });
    for (const StateId state : *successors - AtsChoice(std::move(contested)))
      conditions_.add(state, high_wire);
  }

  void finish() {
    std::move(conditions_).for_each([&](StateId target, std::vector<Wire> ways) {
      const Wire taken = circuit_.any_of(std::move(ways));
      if (taken != low_wire) result_.edges.push_back({target, taken});
    });
  }

 private:
  Wire plays(AgentId agent, std::size_t move) {
    return circuit_.has_value(result_.move[agent], move);
  }

  /// Adds a row that applies only if no earlier row matches.
  void add_unless_matched(Wire matches, StateId target) {
    conditions_.add(target, circuit_.both(unmatched_, matches));
    unmatched_ = circuit_.both(unmatched_, !matches);
  }

  const NativeGame& game_;
  MoveCircuit& result_;
  Circuit& circuit_;
  WiresByState conditions_;
  Wire unmatched_ = high_wire;
};

}  // namespace

MoveCircuit move_circuit(const NativeGame& game, StateId state, std::size_t agents) {
  MoveCircuit result;
  for (const AgentId agent : Ids<AgentId>(agents)) {
    const std::uint32_t moves = game.states[state].move_count(agent);
    result.move.add(result.circuit.inputs(bits_for(moves)));
    result.legal.add(result.circuit.is_below(result.move.back(), moves));
  }
  EdgeCollector collector(game, result);
  std::visit(collector, game.states[state].next);
  collector.finish();
  result.separates_agents = std::holds_alternative<Choices>(game.states[state].next) ||
                            std::holds_alternative<Turn>(game.states[state].next);
  return result;
}

}  // namespace atlbench::inline circuits
