#include <algorithm>

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include "engines/parity/game.hpp"
#include "generators/random.hpp"

namespace atlbench::parity {
namespace {

Game random_game(std::size_t vertices, std::size_t priorities, Random& random) {
  Game game;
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
/// priority. Those from `open` up are fixed in `values`.
Vertices nested_fixpoint(const Game& game, std::vector<Vertices>& values, Priority open) {
  if (open == 0) {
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
      favoured_by(open - 1) == Side::even ? ~Vertices(game.size()) : Vertices(game.size());
  do {
    values[open - 1] = next;
    next = nested_fixpoint(game, values, open - 1);
  } while (next != values[open - 1]);
  return next;
}

std::vector<Vertex> won_by_even(const Game& game, Solver solve) {
  std::uint64_t ignored = 0;
  const Winners winners = solve(game, {ignored, ignored});
  return Vertices::where(game.size(), [&](Vertex vertex) { return winners[vertex] == Side::even; })
      .members();
}

RC_GTEST_PROP(ParitySolvers, AllFindTheRegionOfTheNestedFixpoint, (std::uint64_t seed)) {
  Random random(seed);
  for (std::size_t vertices = 1; vertices < 25; ++vertices) {
    constexpr Priority priorities = 7;
    const Game game = random_game(vertices, priorities, random);
    std::vector<Vertices> values(priorities);
    const std::vector<Vertex> truth = nested_fixpoint(game, values, priorities).members();
    for (const Solver solve : {solve_by_zielonka, solve_by_tangles, solve_by_promotion}) {
      RC_ASSERT(won_by_even(game, solve) == truth);
    }
  }
}

RC_GTEST_PROP(ParitySolvers, AgreeOnLargerGamesWithManyPriorities, (std::uint64_t seed)) {
  Random random(seed);
  const std::size_t vertices = random.between(50, 400);
  const Game game = random_game(vertices, vertices, random);
  const std::vector<Vertex> first = won_by_even(game, solve_by_zielonka);
  RC_ASSERT(won_by_even(game, solve_by_tangles) == first);
  RC_ASSERT(won_by_even(game, solve_by_promotion) == first);
}

}  // namespace
}  // namespace atlbench::parity
