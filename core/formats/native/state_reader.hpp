#pragma once

#include "core/formats/document/document.hpp"
#include "core/logic/vocabulary.hpp"
#include "core/model/native_game.hpp"

namespace atlbench {

/// Reads and validates one entry of `states`. All states' names must be in `game` already.
NativeState read_state(const Entry& entry, NativeGame& game, Vocabulary& vocabulary);

/// The states that a list names, in rising order and once each.
std::vector<StateId> read_state_set(const Node& list, const NativeGame& game);

/// A move of `agent`, written as the state writes it: a name, a successor or a set of states.
MoveId read_move(const Node& move, AgentId agent, const NativeState& state, const NativeGame& game,
                 const Vocabulary& vocabulary);

}  // namespace atlbench
