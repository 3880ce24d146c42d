#include "engines/parity/attractor.hpp"

namespace atlbench::parity {
namespace {

/// Zielonka's algorithm. The side that the top priority favours wins all of a game, unless the
/// other wins some of what is left once the top's attractor is gone; then that part and its
/// attractor are the other's for good, and the rest is solved again. O(edges *
/// vertices^priorities).
class Zielonka {
 public:
  Zielonka(const Game& game, Work work)
      : game_(game),
        attractor_(game, work),
        present_(~Vertices(game.size())),
        winners_(game.size()) {}

  Winners solve() && {
    solve(present_.members());
    return std::move(winners_);
  }

 private:
  /// `subgame` is exactly what is present, before and after.
  void solve(std::vector<Vertex> subgame) {
    std::vector<Vertex> conceded;
    while (!subgame.empty()) {
      std::vector<Vertex> top =
          highest(subgame, [&](Vertex vertex) { return game_.priority[vertex]; });
      const Side favourite = favoured_by(game_.priority[top.front()]);
      const std::vector<Vertex> near_top = award(favourite, std::move(top));
      solve(still_present(subgame));
      restore(near_top);

      std::vector<Vertex> upset = subgame;
      std::erase_if(upset, [&](Vertex vertex) { return winners_[vertex] == favourite; });
      if (upset.empty()) break;
      const std::vector<Vertex> lost = award(opponent(favourite), std::move(upset));
      conceded.insert(conceded.end(), lost.begin(), lost.end());
      subgame = still_present(std::move(subgame));
    }
    restore(conceded);
  }

  /// Gives the attractor of `seeds` to `side`, and takes it out of the game.
  std::vector<Vertex> award(Side side, std::vector<Vertex> seeds) {
    std::vector<Vertex> region = attractor_.attract(
        side, std::move(seeds), [&](Vertex vertex) { return present_.contains(vertex); });
    for (const Vertex vertex : region) {
      winners_[vertex] = side;
      present_.erase(vertex);
    }
    return region;
  }

  void restore(const std::vector<Vertex>& vertices) {
    for (const Vertex vertex : vertices) present_.insert(vertex);
  }

  std::vector<Vertex> still_present(std::vector<Vertex> vertices) const {
    std::erase_if(vertices, [&](Vertex vertex) { return !present_.contains(vertex); });
    return vertices;
  }

  const Game& game_;
  Attractor attractor_;
  Vertices present_;
  Winners winners_;
};

}  // namespace

Winners solve_by_zielonka(const Game& game, Work work) { return Zielonka(game, work).solve(); }

}  // namespace atlbench::parity
