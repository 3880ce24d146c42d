#include "engines/parity/components.hpp"

#include <algorithm>

namespace atlbench::parity {

std::vector<std::vector<Vertex>> BottomComponents::find(const std::vector<Vertex>& vertices,
                                                        const Edges& edges) {
  for (const Vertex vertex : vertices) visits_[vertex] = {Stage::waiting};
  for (const Vertex vertex : vertices) {
    if (visits_[vertex].stage == Stage::waiting) search(vertex, edges);
  }
  for (const Vertex vertex : vertices) visits_[vertex] = {};
  return std::exchange(found_, {});
}

void BottomComponents::search(Vertex root, const Edges& edges) {
  std::vector<std::pair<Vertex, std::span<const Vertex>>> path;  // with the edges still to follow
  const auto enter = [&](Vertex vertex) {
    const auto place = static_cast<std::uint32_t>(stack_.size());
    visits_[vertex] = {Stage::on_stack, false, place, place};
    stack_.push_back(vertex);
    path.emplace_back(vertex, edges(vertex));
  };
  for (enter(root); !path.empty();) {
    auto& [vertex, rest] = path.back();
    Visit& visit = visits_[vertex];
    if (rest.empty()) {
      if (visit.lowest == visit.place) finish_component(vertex);
      path.pop_back();
    } else if (const Visit& next = visits_[rest.front()]; next.stage == Stage::waiting) {
      enter(rest.front());  // and look at this edge again afterwards
    } else {
      if (next.stage == Stage::on_stack) visit.lowest = std::min(visit.lowest, next.lowest);
      if (next.stage == Stage::done) visit.has_exit = true;
      rest = rest.subspan(1);
    }
  }
}

void BottomComponents::finish_component(Vertex root) {
  const auto members = std::span(stack_).subspan(visits_[root].place);
  if (std::ranges::none_of(members, [&](Vertex vertex) { return visits_[vertex].has_exit; })) {
    found_.emplace_back(members.begin(), members.end());
  }
  for (const Vertex vertex : members) visits_[vertex].stage = Stage::done;
  stack_.resize(visits_[root].place);
}

}  // namespace atlbench::parity
