#include "engines/parity/decomposition.hpp"

namespace atlbench::parity {
namespace {

/// Zielonka's algorithm. The side that the top priority favours wins all of a game, unless the
/// other wins some of what is left once the top's attractor is gone; then that part and its
/// attractor are the other's for good, and the rest is solved again. O(edges *
/// vertices^priorities).
class Zielonka {
 public:
  explicit Zielonka(Board& board) : board_(board) {}

  void operator()(const Part& part) {
    std::span<const Vertex> falling = part.falling;
    do {
      while (board_.height() < part.full) descend(falling);
      const Call call = calls_.back();
      calls_.pop_back();
      if (!concede(call)) continue;
      if (board_.steps() >= part.deadline) return give_up();
      falling = call.falling;
    } while (!calls_.empty() || board_.height() < part.full);
  }

 private:
  /// One level of the recursion, which can be as deep as there are priorities.
  struct Call {
    std::span<const Vertex> falling;
    Side favourite;
    Board::Height base;  // its subgame lies on the pile from here, starting with the top
    Board::Height top_end;
  };

  void descend(std::span<const Vertex>& falling) {
    Call call{.falling = falling, .base = board_.height()};
    call.favourite = board_.take_top(falling);
    call.top_end = board_.height();
    board_.attract(call.favourite, call.base);
    calls_.push_back(call);
  }

  /// With all below solved: if the other side attracts any more, leaves just its vertices on the
  /// pile and says so. It can only begin with the top.
  bool concede(const Call& call) {
    const Side other = opponent(call.favourite);
    upset_.clear();
    for (const Vertex vertex : board_.pile(call.base, call.top_end)) {
      if (!can_stay(call, vertex)) upset_.push_back(vertex);
    }
    if (upset_.empty()) return false;
    board_.put_back(call.base, call.favourite);
    const Board::Height height = board_.height();
    for (const Vertex vertex : upset_) board_.take(other, vertex);
    board_.attract(other, height);
    return true;
  }

  /// Whether the favourite can keep the next step within what it wins of the call's subgame.
  bool can_stay(const Call& call, Vertex vertex) const {
    const Side owner = board_.owner(vertex);
    const bool suits_owner = std::ranges::any_of(board_.successors(vertex), [&](Vertex next) {
      return board_.winner(next) == owner && board_.place(next) >= call.base;
    });
    return suits_owner == (owner == call.favourite);
  }

  /// What the outermost call has conceded is solved.
  void give_up() {
    if (!calls_.empty()) board_.put_back(calls_.front().base);
    calls_.clear();
  }

  Board& board_;
  std::vector<Call> calls_;
  std::vector<Vertex> upset_;
};

}  // namespace

PartSolver zielonka_on(Board& board) { return Zielonka(board); }

Winners solve_by_zielonka(const Game& game, Work work) {
  return solve_in_parts(game, work, zielonka_on).winners;
}

}  // namespace atlbench::parity
