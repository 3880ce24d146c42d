#include "generators/sources/solvers.hpp"

namespace atlbench::sources {

using parity::Side;
using parity::Vertex;

// Van Dijk and Rubbens's distraction fixpoint iteration. Each vertex is first taken to be won by
// the side that its priority favours. From the lowest priority up, one whose moves say otherwise
// becomes a distraction, and all below it are thought about afresh, except those that the gaining
// side has won already.
IdVector<Vertex, Side> winners_of(const parity::Game& game) {
  std::map<parity::Priority, std::vector<Vertex>> by_priority;
  for (const Vertex vertex : game.owner.ids()) by_priority[game.priority[vertex]].push_back(vertex);
  std::vector<std::vector<Vertex>> blocks;  // neighbouring priorities of one parity are one
  const auto side_of = [&](Vertex vertex) { return parity::favoured_by(game.priority[vertex]); };
  for (const auto& [priority, vertices] : by_priority) {
    if (blocks.empty() || side_of(blocks.back().front()) != side_of(vertices.front()))
      blocks.emplace_back();
    blocks.back().insert(blocks.back().end(), vertices.begin(), vertices.end());
  }

  IdVector<Vertex, Side> winners;
  for (const Vertex vertex : game.owner.ids()) winners.add(side_of(vertex));
  const auto in_one_step = [&](Vertex vertex) {
    const Side owner = game.owner[vertex];
    const auto is_own = [&](Vertex next) { return winners[next] == owner; };
    return std::ranges::any_of(game.successors[vertex], is_own) ? owner : opponent(owner);
  };
  IdVector<Vertex, std::size_t> frozen_by(game.size());  // a block above, or zero
  for (std::size_t block = 0; block < blocks.size();) {
    const Side favourite = side_of(blocks[block].front());
    std::vector<Vertex> distractions;
    std::ranges::copy_if(blocks[block], std::back_inserter(distractions), [&](Vertex vertex) {
      return frozen_by[vertex] == 0 && winners[vertex] == favourite &&
             in_one_step(vertex) != favourite;
    });
    for (const Vertex vertex : distractions) winners[vertex] = opponent(favourite);
    for (const std::vector<Vertex>& lower : std::span(blocks).first(block)) {
      for (const Vertex vertex : lower) {
        if (distractions.empty() && frozen_by[vertex] == block) frozen_by[vertex] = 0;
        if (distractions.empty() || frozen_by[vertex] != 0) continue;
        if (winners[vertex] == favourite) {
          winners[vertex] = side_of(vertex);
        } else {
          frozen_by[vertex] = block;
        }
      }
    }
    block = distractions.empty() ? block + 1 : 0;
  }
  return winners;
}

}  // namespace atlbench::sources
