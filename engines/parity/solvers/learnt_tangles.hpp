#pragma once

// The tangles that a solver has learnt, indexed by their exits, and the test whether an attractor
// takes one in. Both kinds of tangle learning use it.

#include <array>

#include "engines/parity/solvers/solver.hpp"

namespace atlbench::parity {

enum class TangleId : std::uint32_t {};

/// A tangle is a strongly connected set in which one side has a strategy that wins every cycle. So
/// the opponent must leave it, to one of its exits.
class LearntTangles {
 public:
  struct Member {
    Vertex vertex;
    Vertex move;  ///< of the tangle's strategy
  };

  explicit LearntTangles(std::size_t vertices) : vertices_(vertices) {}

  bool empty() const { return tangles_.empty(); }
  std::span<const Member> members(TangleId id) const { return members_[id]; }

  /// Learns a tangle of `side`, whose strategy is `move_at`. It must have an exit.
  template <class MoveAt>
  TangleId add(Side side, std::span<const Vertex> members, std::span<const Vertex> exits,
               MoveAt move_at) {
    const TangleId id =
        tangles_.add({.last_outside = members.front(), .last_escape = exits.front()});
    for (const Vertex vertex : members) members_.push({vertex, move_at(vertex)});
    members_.close_row();
    exits_.add_row(exits);
    IdVector<Vertex, ListId>& list_of = list_of_exit_[index_of(side)];
    list_of.resize(vertices_);
    for (const Vertex exit : exits) {
      if (list_of[exit] == empty_list) list_of[exit] = lists_.add({});
      lists_[list_of[exit]].push_back(id);
    }
    return id;
  }

  /// The tangles of `side` that have this exit, oldest first.
  std::span<const TangleId> with_exit(Side side, Vertex exit) const {
    const IdVector<Vertex, ListId>& list_of = list_of_exit_[index_of(side)];
    if (list_of.empty() || list_of[exit] == empty_list) return {};
    return lists_[list_of[exit]];
  }

  /// Whether an attractor takes the tangle in now: no member `is_outside` the subgame in which it
  /// began, and no exit `is_escape`, which is to say left in that subgame. It is true at most once
  /// for each value of `attractor`, which must not be 0. Adds the vertices that it tests to
  /// `steps`.
  ///
  /// Most tangles fail for the same vertex as last time, so that one is tested first.
  template <class IsOutside, class IsEscape>
  [[gnu::always_inline]] bool is_attracted(TangleId id, std::uint64_t attractor,
                                           IsOutside is_outside, IsEscape is_escape,
                                           std::uint64_t& steps) {
    Tangle& tangle = tangles_[id];
    ++steps;
    if (is_outside(tangle.last_outside) || is_escape(tangle.last_escape) ||
        tangle.settled_for == attractor)
      return false;

    // The search for an escape goes round, so that one attractor passes each exit at most twice.
    const std::span<const Vertex> exits = exits_[id];
    for (std::size_t left = exits.size() - 1; left > 0; --left) {
      ++steps;
      if (++tangle.place_of_escape == exits.size()) tangle.place_of_escape = 0;
      tangle.last_escape = exits[tangle.place_of_escape];
      if (is_escape(tangle.last_escape)) return false;
    }
    tangle.settled_for = attractor;
    for (const Member member : members_[id]) {
      ++steps;
      if (!is_outside(member.vertex)) continue;
      tangle.last_outside = member.vertex;
      return false;
    }
    return true;
  }

 private:
  enum class ListId : std::uint32_t {};
  static constexpr ListId empty_list{0};

  struct Tangle {
    Vertex last_outside;  // a member
    Vertex last_escape;   // an exit
    std::uint32_t place_of_escape = 0;
    std::uint64_t settled_for = 0;  // the latest attractor that has left it no escape
  };

  std::size_t vertices_;
  IdVector<TangleId, Tangle> tangles_;
  Adjacency<TangleId, Member> members_;
  Adjacency<TangleId, Vertex> exits_;
  std::array<IdVector<Vertex, ListId>, 2> list_of_exit_;  // by side; empty until it has a tangle
  IdVector<ListId, std::vector<TangleId>> lists_{1};
};

}  // namespace atlbench::parity
