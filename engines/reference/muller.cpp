#include "engines/reference/muller.hpp"

#include <algorithm>

namespace atlbench::reference {
namespace {

/// From where in `arena` the player can force a visit to `target`.
Positions attractor(const MullerGame& game, const Positions& arena, bool prover, Positions target) {
  const auto enters = [&](PositionId next) { return target.contains(next); };
  const auto escapes = [&](PositionId next) { return arena.contains(next) && !enters(next); };
  for (bool grew = true; grew;) {
    grew = false;
    for (const PositionId id : (arena & ~target).members()) {
      const MullerGame::Position& position = game.positions[id];
      if (position.prover_moves == prover ? std::ranges::any_of(position.moves, enters)
                                          : std::ranges::none_of(position.moves, escapes)) {
        target.insert(id);
        grew = true;
      }
    }
  }
  return target;
}

/// The favourite is the player who wins if all the arena's colours recur. The other can only win by
/// avoiding some colour for ever; where that works for no colour, the favourite wins everywhere.
Positions solve(const MullerGame& game, const Positions& arena) {
  std::set<Colour> colours;
  for (const PositionId id : arena.members()) colours.insert(game.positions[id].colour);
  if (colours.empty()) return arena;
  const bool favourite = game.prover_wins(colours);

  for (const Colour colour : colours) {
    const Positions coloured = arena & Positions::where(arena.universe(), [&](PositionId id) {
                                 return game.positions[id].colour == colour;
                               });
    const Positions avoiding = arena & ~attractor(game, arena, favourite, coloured);
    const Positions proved = solve(game, avoiding);
    const Positions upset = favourite ? avoiding & ~proved : proved;
    if (upset.members().empty()) continue;
    const Positions conceded = attractor(game, arena, !favourite, upset);
    const Positions proved_elsewhere = solve(game, arena & ~conceded);
    return favourite ? proved_elsewhere : proved_elsewhere | conceded;
  }
  return favourite ? arena : Positions(arena.universe());
}

}  // namespace

Positions winning_region(const MullerGame& game) {
  return solve(game, ~Positions(game.positions.size()));
}

}  // namespace atlbench::reference
