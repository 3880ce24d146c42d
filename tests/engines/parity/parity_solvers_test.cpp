// The solvers of parity games, against a nested fixpoint and against each other.

#include <algorithm>

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include "engines/parity/solvers/learnt_tangles.hpp"
#include "engines/parity/solvers/sorted_game.hpp"
#include "engines/parity/solvers/zielonka.hpp"
#include "generators/base/random.hpp"

namespace atlbench::test::parity_solvers_test {
namespace {

using namespace parity;

constexpr std::array solvers{solve_by_zielonka,          solve_by_tangles,     solve_by_promotion,
                             solve_by_recursive_tangles, solve_by_improvement, solve_by_portfolio};

ParityGame random_game(std::size_t vertices, std::size_t priorities, Random& random) {
  ParityGame game;
  while (game.size() < vertices) {
    game.owner.add(random.one_in(2) ? Side::even : Side::odd);
    game.priority.add(static_cast<Priority>(random.below(priorities)));
    for (std::size_t edges = random.between(1, 3); edges-- > 0;)
      game.successors.push(id_at<Vertex>(random.below(vertices)));
    game.successors.close_row();
  }
  return game;
}

/// Even's winning region as the nested fixpoint of Emerson and Jutla, with a variable for each
/// priority. `values` holds the variables of the priorities from `unfixed` upwards.
Vertices nested_fixpoint(const ParityGame& game, std::vector<Vertices>& values, Priority unfixed) {
  if (unfixed == 0) {
    return Vertices::where(game.size(), [&](Vertex vertex) {
      const auto is_good = [&](Vertex next) {
        return values[game.priority[vertex]].contains(next);
      };
      return game.owner[vertex] == Side::even
                 ? std::ranges::any_of(game.successors[vertex], is_good)
                 : std::ranges::all_of(game.successors[vertex], is_good);
    });
  }
  Vertices next =
      favoured_by(unfixed - 1) == Side::even ? ~Vertices(game.size()) : Vertices(game.size());
  do {
    values[unfixed - 1] = next;
    next = nested_fixpoint(game, values, unfixed - 1);
  } while (next != values[unfixed - 1]);
  return next;
}

std::vector<Vertex> won_by_even(const ParityGame& game, Solver solve) {
  std::uint64_t ignored = 0;
  const Winners winners = solve(game, {ignored, ignored});
  return Vertices::where(game.size(), [&](Vertex vertex) { return winners[vertex] == Side::even; })
      .members();
}

template <ResumableFactory start>
Winners solve_with_pauses(const ParityGame& game, SolverCounters counters) {
  const auto make = [](SubgameStack& stack) -> TaskSolver {
    return [&stack](SubgameTask task) {
      const SortedGame copy = SubgameCopier(stack.game()).copy(task.descending);
      const auto solver = start(copy, stack.counters());
      while (!solver->run(1)) continue;
      remove_solved(stack, task.descending, *solver);
    };
  };
  return solve_by_decomposition(game, counters, make).winners;
}

Winners solve_by_zielonka_with_pauses(const ParityGame& game, SolverCounters counters) {
  const auto make = [](SubgameStack& stack) -> TaskSolver {
    return [&stack](SubgameTask task) {
      Zielonka zielonka(stack);
      zielonka.start(task);
      while (!zielonka.run_until(0)) continue;
    };
  };
  return solve_by_decomposition(game, counters, make).winners;
}

RC_GTEST_PROP(ParitySolvers, AllFindTheRegionOfTheNestedFixpoint, (std::uint64_t seed)) {
  Random random(seed);
  for (std::size_t vertices = 1; vertices < 25; ++vertices) {
    constexpr Priority priorities = 7;
    const ParityGame game = random_game(vertices, priorities, random);
    std::vector<Vertices> values(priorities);
    const std::vector<Vertex> expected = nested_fixpoint(game, values, priorities).members();
    for (const Solver solve : solvers) RC_ASSERT(won_by_even(game, solve) == expected);
  }
}

RC_GTEST_PROP(ParitySolvers, AgreeOnLargerGamesWithManyPriorities, (std::uint64_t seed)) {
  Random random(seed);
  const std::size_t vertices = random.between(50, 400);
  const ParityGame game = random_game(vertices, vertices, random);
  const std::vector<Vertex> first = won_by_even(game, solve_by_zielonka);
  for (const Solver solve : solvers) RC_ASSERT(won_by_even(game, solve) == first);
}

RC_GTEST_PROP(ParitySolvers, PausingAfterEveryStepChangesNothing, (std::uint64_t seed)) {
  Random random(seed);
  const std::size_t vertices = random.between(5, 150);
  const ParityGame game = random_game(vertices, vertices, random);
  const std::vector<Vertex> expected = won_by_even(game, solve_by_tangles);
  RC_ASSERT(won_by_even(game, solve_with_pauses<start_recursive_tangle_learning>) == expected);
  RC_ASSERT(won_by_even(game, solve_with_pauses<start_strategy_improvement>) == expected);
  RC_ASSERT(won_by_even(game, solve_by_zielonka_with_pauses) == expected);
}

/// Whatever the tangle remembers of earlier attractors, each gets the answer of the definition.
RC_GTEST_PROP(ParitySolvers, ATangleIsAttractedOnceIfItIsWholeAndHasNoEscape,
              (std::uint64_t seed)) {
  Random random(seed);
  const std::vector<Vertex> all = first_ids<Vertex>(random.between(2, 9));
  const std::span<const Vertex> members = std::span(all).first(random.between(1, all.size() - 1));
  const std::span<const Vertex> exits = std::span(all).subspan(members.size());
  LearntTangles tangles(all.size());
  const TangleId id = tangles.add(Side::odd, members, exits, std::identity());
  RC_ASSERT(tangles.with_exit(Side::odd, exits.back()).size() == 1U);
  RC_ASSERT(tangles.with_exit(Side::odd, members.back()).empty());
  RC_ASSERT(tangles.with_exit(Side::even, exits.back()).empty());
  std::uint64_t steps = 0;
  for (std::uint64_t attractor = 1; attractor < 30; ++attractor) {
    const Vertices blocking = Vertices::where(all.size(), [&](Vertex) { return random.one_in(6); });
    const auto blocks = [&](Vertex vertex) { return blocking.contains(vertex); };
    RC_ASSERT(tangles.is_attracted(id, attractor, blocks, blocks, steps) ==
              std::ranges::none_of(all, blocks));
    RC_ASSERT(!tangles.is_attracted(id, attractor, blocks, blocks, steps));
  }
}

/// A game with many strongly connected components, because its edges are short and mostly lead to
/// higher vertices. One vertex in ten has a high degree.
ParityGame banded_game(std::size_t vertices, Random& random) {
  ParityGame game;
  for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
    game.owner.add(random.one_in(2) ? Side::even : Side::odd);
    game.priority.add(static_cast<Priority>(random.below(5)));
    for (std::size_t edges = random.one_in(10) ? 12 : 2; edges-- > 0;) {
      const std::size_t step = random.below(6);
      const std::size_t target = step < 2 ? vertex - std::min(vertex, step + 1) : vertex + step - 1;
      game.successors.push(
          id_at<Vertex>(random.one_in(50) ? vertex : std::min(target, vertices - 1)));
    }
    game.successors.close_row();
  }
  return game;
}

/// The game in which `side` must follow its strategy wherever it claims to win.
ParityGame following(const ParityGame& game, const Solution& solution, Side side) {
  ParityGame rest{game.owner, game.priority};
  for (const Vertex vertex : game.owner.ids()) {
    const bool is_bound = game.owner[vertex] == side && solution.winners[vertex] == side;
    for (const Vertex next : game.successors[vertex]) {
      if (!is_bound || next == solution.strategy[vertex]) rest.successors.push(next);
    }
    RC_ASSERT(!rest.successors[rest.successors.close_row()].empty());
  }
  return rest;
}

RC_GTEST_PROP(ParitySolvers, FindRegionsAndStrategiesAcrossComponents, (std::uint64_t seed)) {
  Random random(seed);
  const ParityGame game = banded_game(random.between(10, 80), random);
  std::vector<Vertices> values(5);
  const std::vector<Vertex> expected = nested_fixpoint(game, values, 5).members();
  for (const Solver solve : solvers) RC_ASSERT(won_by_even(game, solve) == expected);
  std::uint64_t ignored = 0;
  const Solution solution = solve_with_strategies(game, {ignored, ignored});
  for (const Side side : {Side::even, Side::odd})
    RC_ASSERT(won_by_even(following(game, solution, side), solve_by_zielonka) == expected);
}

/// The core game of Benerecetti, Dell'Erba and Mogavero, which Even wins everywhere.
ParityGame ladder(std::size_t last_rung) {
  ParityGame game;
  const auto add = [&](std::size_t priority, Side owner, const std::vector<std::size_t>& targets) {
    game.owner.add(owner);
    game.priority.add(static_cast<Priority>(priority));
    for (const std::size_t target : targets) {
      if (target < 3 * (last_rung + 1)) game.successors.push(id_at<Vertex>(target));
    }
    game.successors.close_row();
  };
  for (std::size_t rung = 0; rung <= last_rung; ++rung) {
    const std::size_t top = 3 * rung;
    const Side side = favoured_by(static_cast<Priority>(rung));
    add(last_rung + 1 + rung, side, {top + 1});
    add(rung, side, {top + 2, top - 3});
    add(rung, opponent(side), {top + 1, top + 2, top + 3});
  }
  return game;
}

TEST(ParitySolvers, ThePortfolioGetsPastWhatIsExponentialForZielonka) {
  const ParityGame game = ladder(2000);
  std::uint64_t edges_visited = 0;
  std::uint64_t attractors = 0;
  const Winners winners = solve_by_portfolio(game, {edges_visited, attractors});
  EXPECT_EQ(std::ranges::count(winners, Side::even), game.size());
  EXPECT_LT(edges_visited, 20 * game.successors.edges());
}

/// A random game whose vertices and a ladder's lead to each other, so that Zielonka's algorithm
/// often needs many turns.
RC_GTEST_PROP(ParitySolvers, ThePortfolioIsRightWhicheverSolverEndsFirst, (std::uint64_t seed)) {
  Random random(seed);
  const ParityGame hard = ladder(2 * random.between(5, 15));
  ParityGame game = random_game(hard.size() + random.below(20), 2 * hard.size() / 3, random);
  const auto extra = std::exchange(game.successors, {});
  for (const Vertex vertex : game.owner.ids()) {
    const bool is_rung = index_of(vertex) < hard.size();
    if (is_rung) {
      game.owner[vertex] = hard.owner[vertex];
      game.priority[vertex] = hard.priority[vertex];
      if (random.one_in(30)) game.successors.push(extra[vertex].front());
    }
    game.successors.add_row(is_rung ? hard.successors[vertex] : extra[vertex]);
  }
  const std::vector<Vertex> expected = won_by_even(game, solve_by_tangles);
  for (const Solver solve : {solve_by_portfolio, solve_by_improvement, solve_by_recursive_tangles})
    RC_ASSERT(won_by_even(game, solve) == expected);
}

}  // namespace
}  // namespace atlbench::test::parity_solvers_test
