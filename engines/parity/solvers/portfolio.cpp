// The parity game solver in which three algorithms take turns.

#include <array>

#include "engines/parity/solvers/sorted_game.hpp"
#include "engines/parity/solvers/zielonka.hpp"

namespace atlbench::parity {
namespace {

/// A solver that works on the copy of a subgame, from its first turn on.
struct Contestant {
  ResumableFactory start;
  std::unique_ptr<ResumableSolver> solver;
  std::uint64_t allowed = 0;  ///< the steps of all its turns

  /// Takes a turn, less what it has overrun the earlier ones by.
  bool solves(const SortedGame& game, SolverCounters counters, std::uint64_t turn) {
    if (!solver) solver = start(game, counters);
    allowed += turn;
    return allowed > solver->steps() && solver->run(allowed - solver->steps());
  }
};

/// Zielonka's algorithm is quickest on the games that need few recursive calls, which most do.
/// Strategy improvement and recursive tangle learning fail on quite different games, and few are
/// hard for both. The three take turns of growing length, and each goes on where it has paused.
class SolverPortfolio {
 public:
  explicit SolverPortfolio(SubgameStack& stack)
      : stack_(stack), zielonka_(stack), copier_(stack.game()) {}

  void operator()(SubgameTask task) {
    zielonka_.start(task);
    if (task.deadline == UINT64_MAX) return take_turns(task);
    if (!zielonka_.run_until(task.deadline)) zielonka_.give_up();
  }

 private:
  void take_turns(const SubgameTask& task) {
    const SubgameStack::Height base = stack_.height();
    const auto zielonka_solves = [&](std::uint64_t steps) {
      return zielonka_.run_until(stack_.steps() + steps);
    };
    std::uint64_t pass = 500;  // so that a small game is not copied
    for (const Vertex vertex : task.descending) pass += stack_.game().successors[vertex].size();
    if (zielonka_solves(4 * pass)) return;
    // Its time is exponential in the depth of its recursion. So it gets a longer start only if the
    // attractors are large enough to keep that far below the number of vertices.
    const bool is_shallow = 16 * zielonka_.depth() < task.descending.size();
    if (is_shallow && zielonka_solves(14 * pass)) return;

    const SortedGame game = copier_.copy(task.descending);
    std::array<Contestant, 2> contestants{
        {{start_strategy_improvement}, {start_recursive_tangle_learning}}};
    // Setting a solver up costs several passes, so the first turn is long enough for the ten or so
    // rounds in which strategy improvement often ends.
    for (std::uint64_t turn = 28 * pass;; turn += turn / 8) {
      for (Contestant& contestant : contestants) {
        if (!contestant.solves(game, stack_.counters(), turn)) continue;
        stack_.restore(base);
        return remove_solved(stack_, task.descending, *contestant.solver);
      }
      // Zielonka's algorithm seldom ends at all if it does not end early.
      if (zielonka_solves(std::max((is_shallow ? 12 : 4) * pass, turn / 8))) return;
    }
  }

  SubgameStack& stack_;
  Zielonka zielonka_;
  SubgameCopier copier_;
};

}  // namespace

Winners solve_by_portfolio(const ParityGame& game, SolverCounters counters) {
  const auto make = [](SubgameStack& stack) -> TaskSolver { return SolverPortfolio(stack); };
  return solve_by_decomposition(game, counters, make).winners;
}

}  // namespace atlbench::parity
