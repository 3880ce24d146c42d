#pragma once

// The relational product over a partitioned transition relation, with early quantification. Every
// image and pre-image of the `symbolic` engine is computed by it.

#include <functional>
#include <optional>
#include <vector>

#include "engines/symbolic/bdd/diagrams.hpp"

namespace atlbench::symbolic {

/// Computes `exists hidden. set & factor & factor & ...` without building the conjunction of the
/// factors. The factors are ordered so that hidden variables fall out of use early, and each
/// variable is quantified as soon as it does. Adjacent factors are merged into clusters while those
/// stay small.
class RelationalProduct {
 public:
  /// The sets that are given to `apply` must depend only on `set_variables`.
  RelationalProduct(std::vector<Bdd> factors, Variables hidden, Variables set_variables);

  /// The result is correct within `care`, which must depend on no hidden variable.
  Bdd apply(const Bdd& set, const Bdd& care = bddtrue) const;
  /// Like `apply`, but asks `is_abandoned` before each stage, and returns nothing once it says so.
  std::optional<Bdd> apply_unless(const std::function<bool()>& is_abandoned, Bdd set,
                                  const Bdd& care = bddtrue) const;

 private:
  /// Simplifies intermediate results against the care set. That can cost more than the stage
  /// itself, so each attempt that gains little makes it skip more of the following calls.
  class Simplifier {
   public:
    Bdd operator()(const Bdd& set, const Bdd& care);

   private:
    std::uint64_t pause_ = 0;
    std::uint64_t skips_left_ = 0;
  };

  struct Stage {
    Bdd cluster;
    Bdd finished;  // the cube of hidden variables that no later cluster mentions
    Simplifier simplifier;
  };

  std::vector<Stage> schedule() const;
  void enlarge_clusters_if_worthwhile() const;

  std::vector<Bdd> factors_;
  Variables hidden_;
  Variables set_variables_;
  // These affect only the cost of a result, never its value.
  mutable int largest_cluster_;     // in nodes
  mutable std::uint64_t cost_ = 0;  // the nodes created by all calls so far
  mutable std::vector<Stage> stages_;
};

}  // namespace atlbench::symbolic
