#pragma once

// Analyses of the transition relation that keep the BDDs of a coalition's pre-image small. A
// pre-image has the form "there is a move such that for all replies and outcomes", and this
// alternation would otherwise prevent most early quantification.

#include "engines/symbolic/model/encoding.hpp"

namespace atlbench::symbolic {

/// A factor of the transition relation, as one coalition's pre-image uses it.
struct Factor {
  Bdd step;
  /// Whether its outcome is treated as part of the coalition's choice. That is sound if the state
  /// and the coalition's legal moves leave exactly one outcome, since "for every outcome" and "for
  /// some outcome" then agree. Each member's move can then be quantified next to the variables that
  /// it drives, instead of after all the opponents' replies.
  bool is_determined = false;
};

/// One factor for each of `encoding.steps`, with the same conjunction wherever the state is in
/// `universe` and the coalition's move is legal.
std::vector<Factor> factors_for(const Coalition& coalition, const Encoding& encoding,
                                const VariableLayout& layout, const Bdd& universe);

/// The legality of each member's move, projected onto the moves and the state variables on which
/// the legality of the opponents' moves depends too. Where the two sides take turns, these
/// redundant constraints rule out most pairs of a move and a reply early.
std::vector<Bdd> turn_constraints(const Coalition& coalition, const Encoding& encoding,
                                  const VariableLayout& layout);

/// In a game in which just two agents have a choice: the pairs of moves that are legal together in
/// some state of `universe`. This too is a redundant constraint. Nothing if it would rule out no
/// pair, or for more agents, whose moves it would keep from being quantified one by one.
std::optional<Bdd> occurring_move_pairs(const Encoding& encoding, const VariableLayout& layout,
                                        const Bdd& universe);

}  // namespace atlbench::symbolic
