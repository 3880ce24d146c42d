#pragma once

// The parity game solver by Zielonka's recursive algorithm. Its call stack is explicit, so that it
// can pause.

#include "engines/parity/solvers/decomposition.hpp"

namespace atlbench::parity {

/// The side that the top priority favours wins the whole game, unless the opponent wins some of
/// what is left without the top's attractor. In that case the opponent wins that part and its
/// attractor, and the rest is solved again. O(edges * vertices^priorities).
class Zielonka {
 public:
  explicit Zielonka(SubgameStack& stack) : stack_(stack) {}

  /// Takes up a task, and ignores its deadline.
  void start(const SubgameTask& task);
  /// Returns whether the task is solved. Otherwise it has paused, soon after the stack's `steps`
  /// have reached `deadline`, and nothing else may change the stack until it goes on.
  bool run_until(std::uint64_t deadline);
  /// Ends a task that is paused. Only what the outermost call has conceded to its opponent is
  /// solved, so the rest is restored.
  void give_up();
  /// The depth of the recursion at which it has paused.
  std::size_t depth() const { return calls_.size(); }

 private:
  /// One level of the recursion, which can be as deep as there are priorities.
  struct Call {
    std::span<const Vertex> descending;
    Side favoured;
    SubgameStack::Height base;  // its subgame lies on the stack from here, starting with the top
    SubgameStack::Height top_end;
  };

  /// A range of the stack, up to the next segment, all of which was removed for one side.
  struct Segment {
    Side side;
    SubgameStack::Height base;
  };

  /// The vertices of a subgame by descending priority, for the calls from this depth on.
  struct SortedSubgame {
    std::size_t depth;
    std::vector<Vertex> descending;
  };

  void descend(std::span<const Vertex>& descending);
  bool attract_for_opponent(Call& call);
  void restore_favoured_regions(Call& call);
  bool can_stay(const Call& call, Vertex vertex) const;

  SubgameStack& stack_;
  std::size_t solved_height_ = 0;
  std::span<const Vertex> descending_;  // the subgame of the next call
  std::vector<Call> calls_;
  std::vector<Segment> segments_;
  std::vector<SortedSubgame> sorted_subgames_;
  std::vector<Vertex> lost_top_;
  std::vector<Vertex> restored_;
};

}  // namespace atlbench::parity
