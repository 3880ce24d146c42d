// The parity game solver by strategy improvement.

#include "engines/parity/solvers/sorted_game.hpp"

namespace atlbench::parity {
namespace {

/// Strategy improvement (Vöge and Jurdziński), in the form where Even may stop a play before it
/// enters any vertex (Björklund, Sandberg and Vorobyov). A play that stops is worth the set of its
/// vertices, and two sets compare by the highest vertex that only one of them has. A play that goes
/// on forever is won by Even, since her strategy never allows an odd cycle. Odd switches to better
/// moves until he has a best response, then Even switches, and so on until neither can.
///
/// The sets are never built. Along a play, the vertices that are higher than all before them form a
/// chain, and these chains form a tree. Two sets differ first where their chains part, so one
/// traversal of that tree ranks them all.
class StrategyImprovement final : public ResumableSolver {
 public:
  StrategyImprovement(const SortedGame& game, SolverCounters counters)
      : game_(game),
        counters_(counters),
        stop_(id_at<Vertex>(game.size())),
        move_(game.size()),
        entered_(game.size(), stop_),
        step_(game.size()),
        next_higher_(game.size() + 1),
        rank_(game.size() + 1),
        below_(game.size() + 1),
        stopped_before_(first_ids<Vertex>(game.size())),
        path_(game.size()) {
    for (const Vertex vertex : game.owner.ids()) move_[vertex] = game.successors[vertex].front();
    for (const Vertex vertex : game.owner.ids()) {
      if (game.successors[vertex].size() > 1)
        choosing_[index_of(game.owner[vertex])].push_back(vertex);
    }
  }

  bool run(std::uint64_t steps) override {
    for (const std::uint64_t start = steps_; steps_ - start < steps;) {
      link_chains();
      rank_plays();
      steps_ += 3 * game_.size();
      spend_work(11 * game_.size());
      if (switch_moves(Side::odd)) continue;
      const bool has_switched = switch_moves(Side::even);
      if (!enter_better_vertices() && !has_switched) return true;
    }
    return false;
  }

  Side winner(Vertex vertex) const override {
    return rank_[vertex] == endless ? Side::even : Side::odd;
  }
  std::uint64_t steps() const override { return steps_; }

 private:
  using Rank = std::uint32_t;
  static constexpr Rank endless = UINT32_MAX;
  // What `next_higher_` holds in place of a vertex.
  static constexpr Vertex unknown{UINT32_MAX};
  static constexpr Vertex on_cycle{UINT32_MAX - 1};

  /// How many vertices in the subtree of a vertex rank higher than it, and how many lower.
  struct Descendants {
    Rank higher = 0;
    Rank lower = 0;
  };

  /// Finds the next higher vertex on the play from each vertex. That is `stop_` if there is none,
  /// and `on_cycle` if the play is endless.
  void link_chains() {
    std::ranges::fill(next_higher_, unknown);
    next_higher_[stop_] = stop_;
    for (const Vertex vertex : step_.ids()) step_[vertex] = entered_[move_[vertex]];
    std::uint64_t skipped = 0;
    for (const Vertex start : game_.owner.ids()) {
      std::size_t length = 0;
      Vertex next = start;
      for (; next_higher_[next] == unknown; next = step_[next]) {
        next_higher_[next] = on_cycle;
        path_[length++] = next;
      }
      if (length == 0 || next_higher_[next] == on_cycle) continue;
      while (length > 0) {
        const Vertex vertex = path_[--length];
        for (; next > vertex && next != stop_; ++skipped) next = next_higher_[next];
        next_higher_[vertex] = std::exchange(next, vertex);
      }
    }
    steps_ += skipped;
  }

  /// Below a vertex of the tree, the subtrees of odd vertices rank lower than it and those of even
  /// ones higher, and the highest vertices lie furthest out. A pass up the tree ranks each vertex
  /// relative to its parent, modulo 2^32, and a pass down adds the parent's rank.
  void rank_plays() {
    for (std::size_t index = game_.size(); index-- > 0;) {
      const auto vertex = id_at<Vertex>(index);
      if (next_higher_[vertex] == on_cycle) continue;
      const auto [higher, lower] = std::exchange(below_[vertex], {});
      Descendants& of_parent = below_[next_higher_[vertex]];
      if (game_.favoured(vertex) == Side::even) {
        rank_[vertex] = of_parent.higher + lower + 1;
        of_parent.higher += higher + lower + 1;
      } else {
        rank_[vertex] = -(of_parent.lower + higher + 1);
        of_parent.lower += higher + lower + 1;
      }
    }
    rank_[stop_] = std::exchange(below_[stop_], {}).lower;
    for (const Vertex vertex : game_.owner.ids()) {
      const Vertex parent = next_higher_[vertex];
      rank_[vertex] = parent == on_cycle ? endless : rank_[parent] + rank_[vertex];
    }
  }

  /// Gives each vertex of `side` its best move. Returns whether any has changed.
  bool switch_moves(Side side) {
    const Rank flip = side == Side::even ? 0 : UINT32_MAX;
    const auto merit = [&](Vertex next) { return rank_[entered_[next]] ^ flip; };
    bool has_switched = false;
    std::uint64_t edges = 0;
    for (const Vertex vertex : choosing_[index_of(side)]) {
      Rank best = merit(move_[vertex]);
      edges += game_.successors[vertex].size();
      for (const Vertex next : game_.successors[vertex]) {
        if (merit(next) <= best) continue;
        best = merit(move_[vertex] = next);
        has_switched = true;
      }
    }
    steps_ += edges / 2;
    counters_.edges_visited += edges;
    spend_work(2 * edges);
    return has_switched;
  }

  /// Even no longer stops before a vertex whose play is better than stopping.
  bool enter_better_vertices() {
    const auto enters = [&](Vertex vertex) {
      if (rank_[vertex] <= rank_[stop_]) return false;
      entered_[vertex] = vertex;
      return true;
    };
    return std::erase_if(stopped_before_, enters) > 0;
  }

  const SortedGame& game_;
  SolverCounters counters_;
  Vertex stop_;                                  // the end of a play, and the root of the tree
  std::array<std::vector<Vertex>, 2> choosing_;  // the vertices with several moves, by owner
  IdVector<Vertex, Vertex> move_;
  IdVector<Vertex, Vertex> entered_;  // the vertex itself, or `stop_` if Even stops before it
  IdVector<Vertex, Vertex> step_;     // where the play goes next, so that following it is quick
  IdVector<Vertex, Vertex> next_higher_;
  IdVector<Vertex, Rank> rank_;          // of the play from each vertex; Even prefers the higher
  IdVector<Vertex, Descendants> below_;  // all zero between rounds
  std::vector<Vertex> stopped_before_;
  std::vector<Vertex> path_;
  std::uint64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<ResumableSolver> start_strategy_improvement(const SortedGame& game,
                                                            SolverCounters counters) {
  return std::make_unique<StrategyImprovement>(game, counters);
}

Winners solve_by_improvement(const ParityGame& game, SolverCounters counters) {
  return solve_by_decomposition(game, counters, make_solver_on_copies<start_strategy_improvement>)
      .winners;
}

}  // namespace atlbench::parity
