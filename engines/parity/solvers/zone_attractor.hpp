#pragma once

// Attractors for a solver that works in nested subgames. Each vertex lies in one zone, and an
// attractor moves vertices, and whole tangles, from one zone to another.

#include <ranges>

#include "engines/parity/solvers/learnt_tangles.hpp"
#include "engines/parity/solvers/sorted_game.hpp"

namespace atlbench::parity {

/// A set of vertices, such as a subgame or a region of one.
enum class Zone : std::uint64_t {};

class ZoneAttractor {
 public:
  /// What an attractor does: `side` draws vertices out of the subgame `from`, into `into`.
  struct Pull {
    Side side;
    Zone from;
    Zone into;
  };

  /// All vertices start in the zone `Zone{}`.
  ZoneAttractor(const SortedGame& game, SolverCounters counters)
      : game_(game),
        counters_(counters),
        predecessors_(game.successors.reversed(game.size())),
        vertices_(game.size()),
        tangles_(game.size()) {}

  /// A zone that has never been used.
  Zone fresh_zone() { return id_at<Zone>(++zones_); }
  Zone& zone(Vertex vertex) { return vertices_[vertex].zone; }
  Zone zone(Vertex vertex) const { return vertices_[vertex].zone; }
  /// The move with which the vertex was last attracted.
  Vertex& move(Vertex vertex) { return vertices_[vertex].move; }
  /// The number of edges and tangles that it has looked at.
  std::uint64_t steps() const { return steps_; }

  /// Learns a tangle, whose strategy is that of `move`.
  void add_tangle(Side side, std::span<const Vertex> members, std::span<const Vertex> exits) {
    tangles_.add(side, members, exits, [&](Vertex vertex) { return move(vertex); });
  }

  /// Attracts to the vertices of `region` from `first` on, which must be in the zone `pull.into`,
  /// and appends those that it attracts.
  void attract(Pull pull, std::vector<Vertex>& region, std::size_t first) {
    ++counters_.attractors;
    std::uint64_t edges = 0;
    for (std::size_t next = first; next < region.size(); ++next) {
      const Vertex target = region[next];
      edges += predecessors_[target].size();
      for (const Vertex source : predecessors_[target]) {
        VertexState& state = vertices_[source];
        if (state.zone != pull.from) continue;
        if (game_.owner[source] != pull.side &&
            reaches(pull.from, game_.successors[source], state.last_escape, edges))
          continue;
        state.zone = pull.into;
        state.move = target;
        region.push_back(source);
      }
      for (const TangleId tangle : std::views::reverse(tangles_.with_exit(pull.side, target)))
        attract_tangle(tangle, pull, region, edges);
    }
    counters_.edges_visited += edges;
    steps_ += edges + region.size() - first;
  }

 private:
  struct VertexState {
    Zone zone{};
    Vertex move{};
    std::uint32_t last_escape = 0;
  };

  /// Whether one of `targets` is in `subgame`. The search starts where it last succeeded.
  bool reaches(Zone subgame, std::span<const Vertex> targets, std::uint32_t& last,
               std::uint64_t& edges) const {
    for (std::size_t left = targets.size(); left > 0; --left) {
      ++edges;
      if (vertices_[targets[last]].zone == subgame) return true;
      if (++last == targets.size()) last = 0;
    }
    return false;
  }

  [[gnu::always_inline]] void attract_tangle(TangleId id, const Pull& pull,
                                             std::vector<Vertex>& region, std::uint64_t& edges) {
    const auto is_left = [&](Vertex vertex) { return zone(vertex) == pull.from; };
    const auto is_outside = [&](Vertex vertex) {
      return zone(vertex) != pull.from && zone(vertex) != pull.into;
    };
    if (!tangles_.is_attracted(id, index_of(pull.into), is_outside, is_left, edges)) return;
    for (const LearntTangles::Member member : tangles_.members(id)) {
      if (zone(member.vertex) != pull.from) continue;
      zone(member.vertex) = pull.into;
      move(member.vertex) = member.move;
      region.push_back(member.vertex);
    }
  }

  const SortedGame& game_;
  SolverCounters counters_;
  Adjacency<Vertex, Vertex> predecessors_;
  IdVector<Vertex, VertexState> vertices_;
  LearntTangles tangles_;
  std::size_t zones_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace atlbench::parity
