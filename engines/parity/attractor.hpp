#pragma once

#include <algorithm>
#include <vector>

#include "engines/parity/game.hpp"

namespace atlbench::parity {

/// Grows regions by all that a side can force into them. An opponent's vertex counts its remaining
/// ways out and joins at zero, so the cost is linear in the edges that the region touches.
class Attractor {
 public:
  Attractor(const Game& game, Work work)
      : game_(game),
        work_(work),
        predecessors_(game.successors.reversed(game.size())),
        marks_(game.size()) {}

  /// Starts a region of `side` with `seeds`.
  void start(Side side, std::vector<Vertex> seeds) {
    ++work_.attractors;
    ++round_;
    side_ = side;
    region_ = std::move(seeds);
    done_ = 0;
    for (const Vertex vertex : region_) marks_[vertex] = {round_, 0};
  }

  /// Closes the region within the subgame of the vertices that are `present`, which includes the
  /// region. `on_edge(from, to)` hears of each vertex of the side with a move into the region.
  template <class Present, class OnEdge>
  void close(Present present, OnEdge on_edge) {
    for (; done_ < region_.size(); ++done_) {
      const Vertex target = region_[done_];
      for (const Vertex source : predecessors_[target]) {
        ++work_.edges_visited;
        if (!present(source)) continue;
        const bool is_own = game_.owner[source] == side_;
        if (is_own) on_edge(source, target);
        if (!contains(source) && (is_own || loses_last_way_out(source, present))) add(source);
      }
    }
  }

  /// The attractor of `seeds` for `side` among the vertices that are `present`.
  template <class Present>
  std::vector<Vertex> attract(Side side, std::vector<Vertex> seeds, Present present) {
    start(side, std::move(seeds));
    close(present, [](Vertex /*from*/, Vertex /*to*/) {});
    return std::move(region_);
  }

  void add(Vertex vertex) {
    marks_[vertex] = {round_, 0};
    region_.push_back(vertex);
  }

  /// Of the latest region.
  bool contains(Vertex vertex) const {
    return marks_[vertex].round == round_ && marks_[vertex].ways_out == 0;
  }
  const std::vector<Vertex>& region() const { return region_; }

  /// Whether a play can leave the latest region from `vertex`, against the will of its side, for
  /// another vertex that is `present`.
  template <class Present>
  bool leaks_at(Vertex vertex, Present present) const {
    const auto next = game_.successors[vertex];
    work_.edges_visited += next.size();
    if (game_.owner[vertex] == side_) {
      return std::ranges::none_of(next, [&](Vertex to) { return contains(to); });
    }
    return std::ranges::any_of(next, [&](Vertex to) { return present(to) && !contains(to); });
  }

 private:
  struct Mark {
    std::uint64_t round = 0;  // the mark is stale unless this is the current one
    std::size_t ways_out = 0;
  };

  template <class Present>
  bool loses_last_way_out(Vertex vertex, Present present) {
    Mark& mark = marks_[vertex];
    if (mark.round != round_) {
      work_.edges_visited += game_.successors[vertex].size();
      mark = {round_,
              static_cast<std::size_t>(std::ranges::count_if(game_.successors[vertex], present))};
    }
    return --mark.ways_out == 0;
  }

  const Game& game_;
  Work work_;
  Adjacency<Vertex, Vertex> predecessors_;
  IdVector<Vertex, Mark> marks_;
  std::uint64_t round_ = 0;
  Side side_ = Side::even;
  std::vector<Vertex> region_;
  std::size_t done_ = 0;
};

/// The vertices among `candidates`, which are not none, that `rank` puts highest.
template <class Rank>
std::vector<Vertex> highest(const std::vector<Vertex>& candidates, Rank rank) {
  const Priority top = rank(*std::ranges::max_element(candidates, {}, rank));
  std::vector<Vertex> result;
  std::ranges::copy_if(candidates, std::back_inserter(result),
                       [&](Vertex vertex) { return rank(vertex) == top; });
  return result;
}

}  // namespace atlbench::parity
