#pragma once

// The working state of the parity game solvers: a game from which attractors are removed and later
// restored, so that no subgame is ever copied.

#include <algorithm>
#include <span>
#include <vector>

#include "engines/parity/solvers/solver.hpp"

namespace atlbench::parity {

/// A parity game in which each vertex is present or removed. The present vertices are the current
/// subgame. The removed ones lie on a stack in the order of their removal, so an attractor is a
/// contiguous range of the stack.
class SubgameStack {
 public:
  /// A number of vertices on the stack, or an index into it.
  using Height = std::uint32_t;

  /// An attractor to the highest priorities of a subgame. It lies on the stack from `base` up to
  /// the next region. Its *top*, the vertices with those priorities, comes first and ends at
  /// `top_end`.
  struct Region {
    Side side;
    Height base;
    Height top_end;
    std::span<const Vertex> lower;  ///< the vertices below its top, by descending priority
  };

  SubgameStack(const ParityGame& game, SolverCounters counters)
      : game_(game),
        counters_(counters),
        predecessors_(game.successors.reversed(game.size())),
        present_(~Vertices(game.size())),
        removed_(game.size()),
        position_(game.size()),
        solution_{Winners(game.size()), IdVector<Vertex, Vertex>(game.size())} {}

  const ParityGame& game() const { return game_; }
  SolverCounters counters() const { return counters_; }
  /// A deterministic clock: the number of edges and vertices looked at so far.
  std::uint64_t steps() const { return counters_.edges_visited + vertices_passed_; }

  Side owner(Vertex vertex) const { return game_.owner[vertex]; }
  Side favoured(Vertex vertex) const { return favoured_by(game_.priority[vertex]); }
  /// All successors, present or not. Counts their edges as visited.
  std::span<const Vertex> successors(Vertex vertex) const {
    counters_.edges_visited += game_.successors[vertex].size();
    return game_.successors[vertex];
  }

  bool is_present(Vertex vertex) const { return present_.contains(vertex); }
  Height height() const { return static_cast<Height>(height_); }
  /// The index of a removed vertex on the stack.
  Height position(Vertex vertex) const { return position_[vertex]; }
  bool was_removed_since(Height height, Vertex vertex) const {
    return !is_present(vertex) && position_[vertex] >= height;
  }
  std::span<const Vertex> removed(Height from, Height to) const {
    return std::span(removed_).subspan(from, to - from);
  }
  std::span<const Vertex> removed_since(Height height) const {
    return removed(height, this->height());
  }

  /// The side for which a vertex was last removed, and that side's move there.
  Side winner(Vertex vertex) const { return solution_.winners[vertex]; }
  Vertex& move(Vertex vertex) { return solution_.strategy[vertex]; }
  Solution solution() && { return std::move(solution_); }

  [[gnu::always_inline]] void remove(Side side, Vertex vertex) {
    present_.erase(vertex);
    position_[vertex] = height();
    removed_[height_++] = vertex;
    solution_.winners[vertex] = side;
  }

  /// Advances `vertices` to the first one that is present. There must be one.
  void skip_removed(std::span<const Vertex>& vertices) const {
    while (!is_present(vertices.front())) vertices = vertices.subspan(1);
  }

  /// Removes the highest present vertices of `descending` for the side that they favour, down to
  /// the first that favours the other. In effect, priorities are compressed anew in every subgame.
  /// Returns that side, and advances `descending` past them. Some vertex in it must be present.
  Side remove_top(std::span<const Vertex>& descending) {
    const std::size_t before = descending.size();
    skip_removed(descending);
    const Side side = favoured(descending.front());
    for (; !descending.empty(); descending = descending.subspan(1)) {
      if (!is_present(descending.front())) continue;
      if (favoured(descending.front()) != side) break;
      remove(side, descending.front());
    }
    vertices_passed_ += before - descending.size();
    return side;
  }

  /// `remove_top`, as the start of a region. The caller then attracts the rest of it.
  Region open_region(std::span<const Vertex> descending) {
    const Height base = height();
    const Side side = remove_top(descending);
    return {side, base, height(), descending};
  }

  /// Removes the attractor of `side` to the vertices that were removed since `height`, at a cost
  /// linear in the edges that it touches. `on_member` is called for each vertex of the attractor,
  /// and may remove more.
  template <class OnMember>
  void attract(Side side, Height height, OnMember on_member) {
    ++counters_.attractors;
    for (std::size_t next = height; next < height_; ++next) {
      prefetch_after(next);
      const Vertex target = removed_[next];
      counters_.edges_visited += predecessors_[target].size();
      for (const Vertex source : predecessors_[target]) {
        if (!is_present(source) || (owner(source) != side && can_escape(source))) continue;
        remove(side, source);
        move(source) = target;
      }
      on_member(target);
    }
    spend_work(20 + 4 * (steps() - reported_steps_));
    reported_steps_ = steps();
  }

  void attract(Side side, Height height) {
    attract(side, height, [](Vertex /*member*/) {});
  }

  /// Makes the vertices that were removed since `height` present again.
  void restore(Height height) {
    for (const Vertex vertex : removed_since(height)) present_.insert(vertex);
    height_ = height;
  }

  /// Restores only a range of the stack. The gap is filled with vertices from the top.
  void restore(Height from, Height to) {
    for (Height gap = to; gap-- > from;) {
      present_.insert(removed_[gap]);
      removed_[gap] = removed_[--height_];
      position_[removed_[gap]] = gap;
    }
  }

  /// Switches to another subgame. Every edge from the new one must lead to a vertex that is in it
  /// or on the stack.
  void swap_present(Vertices& other) { std::swap(present_, other); }

 private:
  /// Whether `is_open` holds for any of `targets`. The search starts at `last`, where it succeeded
  /// before, and wraps around. As long as no target reopens, all searches together go round at most
  /// twice.
  template <class IsOpen>
  bool any_cyclically(std::uint32_t& last, std::span<const Vertex> targets, IsOpen is_open) const {
    for (std::size_t left = targets.size(); left > 0; --left) {
      ++counters_.edges_visited;
      if (is_open(targets[last])) return true;
      if (++last == targets.size()) last = 0;
    }
    return false;
  }

  /// Whether the vertex has a move within the subgame. A self-loop that its owner loses by does not
  /// count.
  [[gnu::always_inline]] bool can_escape(Vertex vertex) {
    constexpr std::size_t max_scanned = 8;  // scanning so few is cheaper than using `last_escape_`
    const std::span<const Vertex> targets = game_.successors[vertex];
    const auto is_open = [&](Vertex next) {
      return next == vertex ? favoured(vertex) == owner(vertex) : is_present(next);
    };
    if (targets.size() > max_scanned) {
      last_escape_.resize(game_.size());
      return any_cyclically(last_escape_[vertex], targets, is_open);
    }
    counters_.edges_visited += targets.size();
    bool found = false;
    for (const Vertex next : targets) found |= is_open(next);
    return found;
  }

  /// Prefetches the edges of the vertices that the attractor will reach next, since a large game's
  /// edges lead all over memory. Unless this is inlined, GCC drops the call as having no effect.
  [[gnu::always_inline]] void prefetch_after(std::size_t next) const {
    constexpr std::size_t step = 8;
    if (next + 2 * step >= height_) return;
    __builtin_prefetch(predecessors_[removed_[next + 2 * step]].data());
    for (const Vertex source : predecessors_[removed_[next + step]]) {
      __builtin_prefetch(game_.successors[source].data());
      __builtin_prefetch(&game_.owner[source]);
    }
  }

  const ParityGame& game_;
  SolverCounters counters_;
  Adjacency<Vertex, Vertex> predecessors_;
  Vertices present_;
  std::vector<Vertex> removed_;  // the stack, in its first `height_` places
  std::size_t height_ = 0;
  IdVector<Vertex, Height> position_;
  IdVector<Vertex, std::uint32_t> last_escape_;
  Solution solution_;
  std::uint64_t vertices_passed_ = 0;
  std::uint64_t reported_steps_ = steps();  // as work
};

}  // namespace atlbench::parity
