#pragma once

// The layers of a breadth-first search, for games in which no step leads back to an earlier layer.
// A board that fills up is such a game, and so is any model with a clock. A fixpoint can then be
// computed by backward induction, from the last layer to the first, so that each pre-image deals
// with one layer only (Kissmann and Edelkamp, "Layer-abstraction for symbolically solving general
// two-player games", SoCS 2010).

#include <span>
#include <vector>

#include "engines/symbolic/bdd/diagrams.hpp"

namespace atlbench::symbolic {

/// The states at one distance from the initial states.
struct Layer {
  Bdd states;
  bool has_inner_steps = false;  ///< otherwise all its steps lead to the next layer
};

/// Collects the layers of a search. It gives them up for good when a step leads back, or when their
/// BDDs together are much larger than that of their union.
class Layers {
 public:
  Layers() = default;
  explicit Layers(const Bdd& initial) : layers_{{initial}}, nodes_(bdd_nodecount(initial)) {}

  /// Empty if they have been given up.
  std::span<const Layer> all() const { return layers_; }

  /// Takes the successors of the last layer, those of them that are new, and the size of the BDD
  /// of all states so far.
  void extend(const Bdd& successors, const Bdd& fresh, int reached_nodes) {
    if (layers_.empty()) return;
    constexpr std::int64_t tolerated_growth = 24;
    const Bdd revisited = successors - fresh;
    nodes_ += bdd_nodecount(fresh);
    if (nodes_ > min_nodes_to_simplify + tolerated_growth * reached_nodes ||
        !is_empty(revisited - layers_.back().states))
      return layers_.clear();
    layers_.back().has_inner_steps = !is_empty(revisited);
    if (!is_empty(fresh)) layers_.push_back({fresh});
  }

 private:
  std::vector<Layer> layers_;
  std::int64_t nodes_ = 0;
};

}  // namespace atlbench::symbolic
