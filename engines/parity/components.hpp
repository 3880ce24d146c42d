#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engines/parity/game.hpp"

namespace atlbench::parity {

/// Finds the strongly connected components that no edge leaves: Tarjan's algorithm, without
/// recursion. One object serves many searches, each at a cost linear in its own subgraph.
class BottomComponents {
 public:
  /// The edges of a vertex. Those to vertices outside the searched set are ignored.
  using Edges = std::function<std::span<const Vertex>(Vertex)>;

  explicit BottomComponents(std::size_t vertices) : visits_(vertices) {}

  std::vector<std::vector<Vertex>> find(const std::vector<Vertex>& vertices, const Edges& edges);

 private:
  enum class Stage : std::uint8_t { outside, waiting, on_stack, done };

  struct Visit {
    Stage stage = Stage::outside;
    bool has_exit = false;    // an edge to a finished component
    std::uint32_t place = 0;  // on the stack
    std::uint32_t lowest = 0;
  };

  void search(Vertex root, const Edges& edges);
  void finish_component(Vertex root);

  IdVector<Vertex, Visit> visits_;
  std::vector<Vertex> stack_;
  std::vector<std::vector<Vertex>> found_;
};

}  // namespace atlbench::parity
