#include <optional>

#include "engines/parity/attractor.hpp"

namespace atlbench::parity {
namespace {

/// Priority promotion (Benerecetti, Dell'Erba and Mogavero). The game is split top-down into
/// regions, each the attractor of the highest measure left. A region that its opponent can leave
/// only upwards is promoted to the lowest region it can escape to, and the regions below that are
/// forgotten. One that the opponent cannot leave at all is a dominion.
class Promotion {
 public:
  Promotion(const Game& game, Work work)
      : game_(game),
        attractor_(game, work),
        unsolved_(~Vertices(game.size())),
        winners_(game.size()) {}

  Winners solve() && {
    for (auto rest = unsolved_.members(); !rest.empty(); rest = unsolved_.members()) {
      auto [side, dominion] = find_dominion(rest);
      const auto is_unsolved = [&](Vertex vertex) { return unsolved_.contains(vertex); };
      for (const Vertex vertex : attractor_.attract(side, std::move(dominion), is_unsolved)) {
        winners_[vertex] = side;
        unsolved_.erase(vertex);
      }
    }
    return std::move(winners_);
  }

 private:
  std::pair<Side, std::vector<Vertex>> find_dominion(const std::vector<Vertex>& all) {
    measure_ = game_.priority;
    for (std::vector<Vertex> subgame = all;;) {
      const std::vector<Vertex> top =
          highest(subgame, [&](Vertex vertex) { return measure_[vertex]; });
      const Priority level = measure_[top.front()];
      const Side side = favoured_by(level);
      const auto present = [&](Vertex vertex) {
        return unsolved_.contains(vertex) && measure_[vertex] <= level;
      };
      std::vector<Vertex> region = attractor_.attract(side, top, present);

      if (std::ranges::any_of(
              top, [&](Vertex vertex) { return attractor_.leaks_at(vertex, present); })) {
        for (const Vertex vertex : region) measure_[vertex] = level;
        std::erase_if(subgame, [&](Vertex vertex) { return attractor_.contains(vertex); });
      } else if (const std::optional<Priority> escape = lowest_escape(region, side)) {
        subgame = promote(region, *escape, all);
      } else {
        return {side, std::move(region)};
      }
    }
  }

  std::optional<Priority> lowest_escape(const std::vector<Vertex>& region, Side side) const {
    std::optional<Priority> lowest;
    for (const Vertex vertex : region) {
      if (game_.owner[vertex] == side) continue;
      for (const Vertex next : game_.successors[vertex]) {
        if (!unsolved_.contains(next) || attractor_.contains(next)) continue;
        lowest = std::min(lowest.value_or(measure_[next]), measure_[next]);
      }
    }
    return lowest;
  }

  /// Returns the subgame in which the search goes on.
  std::vector<Vertex> promote(const std::vector<Vertex>& region, Priority level,
                              const std::vector<Vertex>& all) {
    for (const Vertex vertex : region) measure_[vertex] = level;
    std::vector<Vertex> subgame;
    for (const Vertex vertex : all) {
      if (measure_[vertex] < level) measure_[vertex] = game_.priority[vertex];
      if (measure_[vertex] <= level) subgame.push_back(vertex);
    }
    return subgame;
  }

  const Game& game_;
  Attractor attractor_;
  Vertices unsolved_;
  Winners winners_;
  IdVector<Vertex, Priority> measure_;
};

}  // namespace

Winners solve_by_promotion(const Game& game, Work work) { return Promotion(game, work).solve(); }

}  // namespace atlbench::parity
