#include "engines/symbolic/manager.hpp"

#include <new>
#include <numeric>

#include <bdd.h>

namespace atlbench::symbolic {
namespace {

// The table starts small, since filling it is what sets off the first sifting, which is cheap and
// gains most while the diagrams are small. It grows early, since each collection empties the
// caches.
constexpr int starting_nodes = 20'000;
constexpr int least_free_percent = 80;
constexpr int nodes_per_cache_entry = 4;

/// Sifting costs the nodes times the variables. Past this size it rarely earns that back.
void stop_sifting_when_large(int is_starting) {
  constexpr int most_nodes = 30'000;
  if (is_starting == 0 && bdd_getnodenum() > most_nodes) bdd_autoreorder(BDD_REORDER_NONE);
}

/// After a failed allocation BuDDy cannot even be shut down. So this does as `new` does, and lets
/// the process's handler end it there.
[[noreturn]] void run_out_of_memory() {
  if (const std::new_handler handler = std::get_new_handler()) handler();
  throw std::bad_alloc();
}

void throw_error(int code) {
  if (code == BDD_MEMORY || code == BDD_NODENUM) run_out_of_memory();
  throw std::logic_error(std::string("BuDDy: ") + bdd_errstring(code));
}

}  // namespace

Manager::Manager(const std::vector<int>& blocks, bool may_reorder, Counters& counters)
    : counters_(counters) {
  if (bdd_isrunning() != 0) throw std::logic_error("a process has room for one BDD manager");
  const int variables = std::max(1, std::reduce(blocks.begin(), blocks.end()));
  if (variables > 100'000) throw OutOfRange("the model needs over 100,000 BDD variables");
  if (bdd_init(starting_nodes + 2 * variables, starting_nodes / nodes_per_cache_entry) != 0)
    throw std::bad_alloc();
  bdd_error_hook(throw_error);
  bdd_gbc_hook(nullptr);
  bdd_setmaxincrease(1 << 24);
  bdd_setcacheratio(nodes_per_cache_entry);
  bdd_setminfreenodes(least_free_percent);
  bdd_setvarnum(variables);
  if (!may_reorder) return;
  int first = 0;
  for (const int size : blocks) {
    if (size > 0) bdd_intaddvarblock(first, first + size - 1, BDD_REORDER_FIXED);
    first += size;
  }
  bdd_reorder_hook(stop_sifting_when_large);
  bdd_autoreorder(BDD_REORDER_SIFT);
}

Manager::~Manager() { bdd_done(); }

void Manager::count_work() {
  bddStat statistics{};
  bdd_stats(&statistics);
  counters_["bdd_nodes"] += static_cast<std::uint64_t>(statistics.produced - nodes_counted_);
  nodes_counted_ = statistics.produced;
}

}  // namespace atlbench::symbolic
