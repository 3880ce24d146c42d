#include <unordered_map>

#include "core/support/sorted.hpp"
#include "engines/parity/attractor.hpp"
#include "engines/parity/components.hpp"

namespace atlbench::parity {
namespace {

/// Tangle learning (van Dijk). A tangle is a strongly connected set in which one side has a
/// strategy that wins every cycle, so the opponent must leave it. Each sweep splits the game
/// top-down with an attractor that also draws in whole tangles whose exits are all taken. The
/// bottom components of a closed region are new tangles, and a tangle without an exit is a
/// dominion.
class TangleLearning {
 public:
  TangleLearning(const Game& game, Work work)
      : game_(game),
        attractor_(game, work),
        components_(game.size()),
        unsolved_(~Vertices(game.size())),
        strategy_(game.size()),
        winners_(game.size()) {}

  Solution solve() && {
    while (unsolved_ != Vertices(game_.size())) sweep();
    return {std::move(winners_), std::move(strategy_)};
  }

 private:
  enum class TangleId : std::uint32_t {};
  static constexpr Vertex undecided{UINT32_MAX};

  struct Tangle {
    Side side;
    std::vector<Vertex> members;
    std::vector<Vertex> strategy;  // for each member
    std::vector<Vertex> exits;
  };

  void sweep() {
    present_ = unsolved_;
    for (std::vector<Vertex> subgame = present_.members(); !subgame.empty();) {
      const std::vector<Vertex> top =
          highest(subgame, [&](Vertex vertex) { return game_.priority[vertex]; });
      const Side side = favoured_by(game_.priority[top.front()]);
      attract(side, top);
      const auto leaks = [&](Vertex vertex) {
        return attractor_.leaks_at(vertex, [&](Vertex next) { return present_.contains(next); });
      };
      if (std::ranges::none_of(top, leaks)) {
        if (const std::vector<Vertex> dominion = learn_tangles(side); !dominion.empty()) {
          return award(side, dominion);
        }
      }
      for (const Vertex vertex : attractor_.region()) present_.erase(vertex);
      std::erase_if(subgame, [&](Vertex vertex) { return !present_.contains(vertex); });
    }
  }

  void attract(Side side, const std::vector<Vertex>& seeds) {
    for (const Vertex vertex : seeds) strategy_[vertex] = undecided;
    attractor_.start(side, seeds);
    const auto present = [&](Vertex vertex) { return present_.contains(vertex); };
    const auto choose = [&](Vertex from, Vertex to) {
      if (!attractor_.contains(from) || strategy_[from] == undecided) strategy_[from] = to;
    };
    std::unordered_map<TangleId, std::ptrdiff_t> open_exits;
    for (std::size_t next = 0; next < attractor_.region().size(); ++next) {
      attractor_.close(present, choose);
      const auto entering = tangles_into_.find(attractor_.region()[next]);
      if (entering == tangles_into_.end()) continue;
      for (const TangleId id : entering->second) {
        const Tangle& tangle = tangles_[id];
        if (tangle.side != side) continue;
        const auto [exits, is_new] = open_exits.try_emplace(id);
        if (is_new) exits->second = std::ranges::count_if(tangle.exits, present);
        if (--exits->second == 0 && std::ranges::all_of(tangle.members, present)) draw_in(tangle);
      }
    }
  }

  void draw_in(const Tangle& tangle) {
    for (std::size_t place = 0; place < tangle.members.size(); ++place) {
      if (attractor_.contains(tangle.members[place])) continue;
      strategy_[tangle.members[place]] = tangle.strategy[place];
      attractor_.add(tangle.members[place]);
    }
  }

  /// From the latest region, which is closed. Returns the members of the dominions among them.
  std::vector<Vertex> learn_tangles(Side side) {
    const auto edges = [&](Vertex vertex) {
      return game_.owner[vertex] == side ? std::span<const Vertex>(&strategy_[vertex], 1)
                                         : game_.successors[vertex];
    };
    std::vector<Vertex> dominions;
    for (std::vector<Vertex>& members : components_.find(attractor_.region(), edges)) {
      Tangle tangle{side, std::move(members)};
      for (const Vertex vertex : tangle.members) {
        tangle.strategy.push_back(strategy_[vertex]);
        for (const Vertex next : edges(vertex)) {
          if (unsolved_.contains(next) && !attractor_.contains(next)) tangle.exits.push_back(next);
        }
      }
      sort_unique(tangle.exits);
      if (tangle.exits.empty()) {
        dominions.insert(dominions.end(), tangle.members.begin(), tangle.members.end());
        continue;
      }
      for (const Vertex exit : tangle.exits)
        tangles_into_[exit].push_back(id_at<TangleId>(tangles_.size()));
      tangles_.add(std::move(tangle));
    }
    return dominions;
  }

  void award(Side side, const std::vector<Vertex>& dominion) {
    present_ = unsolved_;
    std::vector<Vertex> winning_moves(dominion.size());
    std::ranges::transform(dominion, winning_moves.begin(),
                           [&](Vertex vertex) { return strategy_[vertex]; });
    attract(side, dominion);
    for (std::size_t place = 0; place < dominion.size(); ++place)
      strategy_[dominion[place]] = winning_moves[place];
    for (const Vertex vertex : attractor_.region()) {
      winners_[vertex] = side;
      unsolved_.erase(vertex);
    }
  }

  const Game& game_;
  Attractor attractor_;
  BottomComponents components_;
  Vertices unsolved_;
  Vertices present_;  // unsolved, and in no higher region of this sweep
  IdVector<Vertex, Vertex> strategy_;
  IdVector<TangleId, Tangle> tangles_;
  std::unordered_map<Vertex, std::vector<TangleId>> tangles_into_;  // by exit
  Winners winners_;
};

}  // namespace

Solution solve_with_strategies(const Game& game, Work work) {
  return TangleLearning(game, work).solve();
}

Winners solve_by_tangles(const Game& game, Work work) {
  return solve_with_strategies(game, work).winners;
}

}  // namespace atlbench::parity
