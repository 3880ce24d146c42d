#pragma once

#include <vector>

#include "engines/symbolic/diagrams.hpp"

namespace atlbench::symbolic {

/// Computes `exists hidden. set & factor & factor & ...` without building the factors' conjunction.
/// The factors are ordered so that hidden variables fall out of use early, and are quantified as
/// they do. Neighbours are merged while the result stays small.
class Product {
 public:
  /// The sets given to `apply` depend on `set_variables` alone.
  Product(const std::vector<bdd>& factors, const Variables& hidden, const Variables& set_variables);

  /// The result is right within `care`, which depends on no hidden variable.
  bdd apply(bdd set, const bdd& care = bddtrue) const;

 private:
  struct Stage {
    bdd cluster;
    bdd finished;  // the hidden variables that no later cluster has
  };

  std::vector<Stage> stages_;
};

}  // namespace atlbench::symbolic
