#pragma once

#include "engines/automata/goals.hpp"
#include "engines/symbolic/game.hpp"

namespace atlbench::symbolic {

/// The states among `within` where the goal's prover wins, right at least at those that are
/// `asked`. `atoms` has the steps of which each atom is true.
///
/// The prover of E looks for an accepting run of the goal's tableau. A coalition must keep every
/// run of the negation's tableau from accepting more than a bounded number of times, and its
/// opponents, who reply to its moves, try the same against the goal's. One side has a strategy with
/// finite memory, and so wins at some bound: the bounds grow until each asked state is decided.
bdd winning_states(automata::Goal& goal, const IdVector<automata::AtomId, bdd>& atoms,
                   const bdd& within, const bdd& asked, Game& game, Counters& counters);

}  // namespace atlbench::symbolic
