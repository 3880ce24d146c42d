// The parity game solver by tangle learning.

#include <array>
#include <ranges>

#include "core/support/sorted.hpp"
#include "engines/parity/solvers/bottom_components.hpp"
#include "engines/parity/solvers/decomposition.hpp"
#include "engines/parity/solvers/learnt_tangles.hpp"

namespace atlbench::parity {
namespace {

using Height = SubgameStack::Height;

/// The tangles learnt so far, and the attractor that also attracts them.
class Tangles {
 public:
  explicit Tangles(SubgameStack& stack) : stack_(stack), learnt_(stack.game().size()) {}

  /// Learns a tangle. Its strategy is the one that the stack holds for its members.
  void add(Side side, std::span<const Vertex> members, std::span<const Vertex> exits) {
    const auto move_at = [&](Vertex vertex) { return stack_.move(vertex); };
    new_tangles_[index_of(side)].push_back(learnt_.add(side, members, exits, move_at));
  }

  /// As `SubgameStack::attract`, but it also attracts each tangle of `side` whose exits have all
  /// been removed.
  void attract(Side side, Height base) {
    ++round_;
    close(side, base, base);
  }

  /// Extends the attractor that starts at `base` by the new tangles, which then stop being new.
  void extend(Side side, Height base) {
    ++round_;
    const Height closed = stack_.height();
    for (const TangleId id : new_tangles_[index_of(side)]) attract_tangle(id, side, base);
    clear_new_tangles();
    close(side, base, closed);
  }

  void clear_new_tangles() {
    for (std::vector<TangleId>& ids : new_tangles_) ids.clear();
  }

 private:
  void close(Side side, Height base, Height closed) {
    if (learnt_.empty()) return stack_.attract(side, closed);
    stack_.attract(side, closed, [&](Vertex exit) {
      for (const TangleId id : std::views::reverse(learnt_.with_exit(side, exit)))
        attract_tangle(id, side, base);
    });
  }

  [[gnu::always_inline]] void attract_tangle(TangleId id, Side side, Height base) {
    const auto is_present = [&](Vertex exit) { return stack_.is_present(exit); };
    const auto is_gone = [&](Vertex member) {
      return !stack_.is_present(member) && stack_.position(member) < base;
    };
    if (!learnt_.is_attracted(id, round_, is_gone, is_present, stack_.counters().edges_visited))
      return;
    for (const auto [vertex, move] : learnt_.members(id)) {
      if (!stack_.is_present(vertex)) continue;
      stack_.remove(side, vertex);
      stack_.move(vertex) = move;
    }
  }

  SubgameStack& stack_;
  LearntTangles learnt_;
  std::array<std::vector<TangleId>, 2> new_tangles_;  // by side
  std::uint64_t round_ = 0;
};

/// Tangle learning (van Dijk). A tangle is a strongly connected set in which one side has a
/// strategy that wins every cycle, so the opponent must leave it. Each sweep splits the game
/// top-down into regions, with an attractor that also attracts whole tangles. The bottom components
/// of a region that lead to no lower region are new tangles, and a tangle without an exit is a
/// dominion.
class TangleLearning {
 public:
  explicit TangleLearning(SubgameStack& stack)
      : stack_(stack), tangles_(stack), components_(stack.game().size()) {}

  void operator()(SubgameTask task) {
    while ((solved_ = stack_.height()) < task.solved_height && stack_.steps() < task.deadline) {
      stack_.skip_removed(task.descending);
      find_dominions(task);
      stack_.restore(solved_);
      for (const Side side : {Side::even, Side::odd}) award_dominions(side);
    }
  }

 private:
  using Region = SubgameStack::Region;

  /// A sweep starts at the highest region that a new tangle changes, as those above would come out
  /// the same.
  void find_dominions(const SubgameTask& task) {
    regions_.clear();
    tangles_.clear_new_tangles();
    changed_ = UINT32_MAX;
    for (open_region(task.descending);
         !sweep(task.solved_height) && stack_.steps() < task.deadline;) {
      for (; regions_.back().base > changed_; regions_.pop_back())
        stack_.restore(regions_.back().base);
      changed_ = UINT32_MAX;
      tangles_.extend(regions_.back().side, regions_.back().base);
    }
  }

  /// Splits the game from the latest region down, and returns whether it found a dominion. After
  /// the first dominion it goes on for as long again. So a dominion at the top does not cost a
  /// whole sweep, and many at the bottom share one.
  bool sweep(std::size_t end) {
    for (;; open_region(regions_.back().lower)) {
      learn(regions_.back());
      const bool has_dominion = !dominions_[0].empty() || !dominions_[1].empty();
      if (has_dominion) end = std::min(end, 2 * std::size_t{stack_.height()} - solved_);
      if (stack_.height() >= end) return has_dominion;
    }
  }

  void open_region(std::span<const Vertex> descending) {
    const Region& region = regions_.emplace_back(stack_.open_region(descending));
    tangles_.attract(region.side, region.base);
  }

  /// Learns the tangles of the latest region. Each new one contains a vertex of the region's top.
  void learn(const Region& latest) {
    const Side side = latest.side;
    const Height base = latest.base;
    const Height top_end = latest.top_end;
    roots_.clear();
    for (const Vertex vertex : stack_.removed(base, top_end)) {
      if (stays(side, base, vertex)) roots_.push_back(vertex);
    }
    if (roots_.empty()) return;
    const std::span<const Vertex> region = stack_.removed_since(base);
    if (roots_.size() == top_end - base && exits_of(side, base, region).empty())
      return add_dominion(side, region);

    using Edge = BottomComponents::Edge;
    const auto edges = [&](Vertex vertex) {
      return stack_.owner(vertex) == side ? std::span<const Vertex>(&stack_.move(vertex), 1)
                                          : stack_.successors(vertex);
    };
    const auto kind = [&](Vertex next) {
      return stack_.is_present(next)        ? Edge::leaving
             : stack_.position(next) < base ? Edge::absent
                                            : Edge::inner;
    };
    const auto keep = [&](std::span<const Vertex> tangle) {
      std::vector<Vertex> exits = exits_of(side, base, tangle);
      if (exits.empty()) return add_dominion(side, tangle);
      sort_unique(exits);
      tangles_.add(side, tangle, exits);
      const auto position = [&](Vertex exit) { return stack_.position(exit); };
      changed_ = std::min(changed_, position(std::ranges::max(exits, {}, position)));
    };
    for (const Vertex root : roots_) components_.search(root, edges, kind, keep);
    components_.forget(region);
  }

  /// Whether `side` can keep the step from a vertex of the top out of the lower regions. If the
  /// vertex is its own, it gets a move: within the region if there is one, and else downwards.
  bool stays(Side side, Height base, Vertex vertex) {
    for (const Vertex next : stack_.successors(vertex)) {
      if (stack_.is_present(next)) {
        if (stack_.owner(vertex) != side) return false;
        stack_.move(vertex) = next;
      } else if (stack_.owner(vertex) == side && stack_.position(next) >= base) {
        stack_.move(vertex) = next;
        return true;
      }
    }
    return stack_.owner(vertex) != side;
  }

  /// The vertices of higher regions to which the opponent can move from `members`. The members must
  /// lead to no lower region.
  std::vector<Vertex> exits_of(Side side, Height base, std::span<const Vertex> members) const {
    std::vector<Vertex> exits;
    if (base == solved_) return exits;
    for (const Vertex vertex : members) {
      if (stack_.owner(vertex) == side) continue;
      for (const Vertex next : stack_.successors(vertex)) {
        if (stack_.position(next) >= solved_ && stack_.position(next) < base) exits.push_back(next);
      }
    }
    return exits;
  }

  void add_dominion(Side side, std::span<const Vertex> members) {
    std::vector<Vertex>& won = dominions_[index_of(side)];
    won.insert(won.end(), members.begin(), members.end());
  }

  void award_dominions(Side side) {
    std::vector<Vertex>& won = dominions_[index_of(side)];
    if (won.empty()) return;
    const Height base = stack_.height();
    for (const Vertex vertex : won) stack_.remove(side, vertex);
    won.clear();
    tangles_.attract(side, base);
  }

  SubgameStack& stack_;
  Tangles tangles_;
  BottomComponents components_;
  Height solved_ = 0;  // the regions of a sweep lie on the stack from here
  std::vector<Region> regions_;
  Height changed_ = 0;  // a stack index in the highest region that will attract a new tangle
  std::vector<Vertex> roots_;
  std::array<std::vector<Vertex>, 2> dominions_;  // of this sweep, by side
};

}  // namespace

TaskSolver make_tangle_solver(SubgameStack& stack) { return TangleLearning(stack); }

Solution solve_with_strategies(const ParityGame& game, SolverCounters counters) {
  return solve_by_decomposition(game, counters, make_tangle_solver);
}

Winners solve_by_tangles(const ParityGame& game, SolverCounters counters) {
  return solve_with_strategies(game, counters).winners;
}

}  // namespace atlbench::parity
