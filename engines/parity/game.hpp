#pragma once

#include <cstdint>

#include "core/support/adjacency.hpp"
#include "core/support/id_set.hpp"

namespace atlbench::parity {

enum class Vertex : std::uint32_t {};
enum class Side : std::uint8_t { even, odd };
using Priority = std::uint32_t;
using Vertices = IdSet<Vertex>;

constexpr Side opponent(Side side) { return side == Side::even ? Side::odd : Side::even; }
constexpr Side favoured_by(Priority priority) { return priority % 2 == 0 ? Side::even : Side::odd; }

/// Even wins a play if the highest priority seen infinitely often is even. Every vertex has a
/// successor.
struct Game {
  IdVector<Vertex, Side> owner;
  IdVector<Vertex, Priority> priority;
  Adjacency<Vertex, Vertex> successors;

  std::size_t size() const { return owner.size(); }
};

using Winners = IdVector<Vertex, Side>;

/// Where a solver counts its work.
struct Work {
  std::uint64_t& edges_visited;
  std::uint64_t& attractors;
};

using Solver = Winners (*)(const Game& game, Work work);

Winners solve_by_zielonka(const Game& game, Work work);
Winners solve_by_tangles(const Game& game, Work work);
Winners solve_by_promotion(const Game& game, Work work);

}  // namespace atlbench::parity
