#pragma once

#include <vector>

#include "engines/engine.hpp"

namespace atlbench::symbolic {

/// Holds BuDDy's one global manager. Only one may live at a time, and it must outlive every `bdd`.
/// Running out of memory calls the new-handler.
///
/// BuDDy's `bdd_support` keeps a buffer across restarts and then crashes, so nothing here calls it.
class Manager {
 public:
  /// Variables are numbered from zero in their starting order. `blocks` gives the sizes of the runs
  /// of variables that stay together when the order is improved.
  Manager(const std::vector<int>& blocks, bool may_reorder, Counters& counters);
  Manager(const Manager&) = delete;
  Manager& operator=(const Manager&) = delete;
  ~Manager();

  /// Adds the nodes made since the last call to the counters.
  void count_work();

 private:
  Counters& counters_;
  long nodes_counted_ = 0;
};

}  // namespace atlbench::symbolic
