#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <vector>

#include "core/support/id_set.hpp"

namespace atlbench::reference {

enum class PositionId : std::uint32_t {};
using Positions = IdSet<PositionId>;

enum class Colour : std::uint8_t {
  pending,  ///< the goal is still open
  marked,   ///< still open, and the operand of GF or FG holds here
  met,
  failed,
};

/// A turn-based game between a prover and a refuter, in which every position has a move.
struct MullerGame {
  struct Position {
    bool prover_moves;
    Colour colour;
    std::vector<PositionId> moves;
  };

  IdVector<PositionId, Position> positions;
  /// Whether the prover wins a play that shows exactly these colours infinitely often.
  std::function<bool(const std::set<Colour>&)> prover_wins;
};

/// Where the prover has a winning strategy, with recall: McNaughton's algorithm.
Positions winning_region(const MullerGame& game);

}  // namespace atlbench::reference
