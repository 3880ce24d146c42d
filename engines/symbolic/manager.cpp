#include "engines/symbolic/manager.hpp"

#include <cstdlib>
#include <numeric>

#include <bdd.h>

namespace atlbench::symbolic {
namespace {

int knob(const char* name, int fallback) { const char* v = std::getenv(name); return v ? std::atoi(v) : fallback; }

void throw_error(int code) {
  if (code == BDD_MEMORY || code == BDD_NODENUM) throw std::bad_alloc();
  throw std::logic_error(std::string("BuDDy: ") + bdd_errstring(code));
}

}  // namespace

Manager::Manager(const std::vector<int>& blocks, bool may_reorder, Counters& counters)
    : counters_(counters) {
  if (bdd_isrunning() != 0) throw std::logic_error("a process has room for one BDD manager");
  const int variables = std::max(1, std::reduce(blocks.begin(), blocks.end()));
  if (variables > 100'000) throw OutOfRange("the model needs over 100,000 BDD variables");
  if (bdd_init(knob("INIT", 20000) + 2 * variables, 5000) != 0) throw std::bad_alloc();
  bdd_error_hook(throw_error);
  bdd_gbc_hook(nullptr);
  bdd_setmaxincrease(1 << 24);
  bdd_setcacheratio(knob("RATIO", 4));
  bdd_setminfreenodes(knob("FREE", 80));
  bdd_setvarnum(variables);
  if (!may_reorder || knob("REORDER", 100) == 0) return;
  int first = 0;
  for (const int size : blocks) {
    if (size > 0) bdd_intaddvarblock(first, first + size - 1, BDD_REORDER_FIXED);
    first += size;
  }
  bdd_autoreorder_times(BDD_REORDER_SIFT, knob("REORDER", 100));
  if (knob("V", 0)) bdd_reorder_verbose(1);
}

Manager::~Manager() { bdd_done(); }

void Manager::count_work() {
  bddStat statistics{};
  bdd_stats(&statistics);
  counters_["bdd_nodes"] += static_cast<std::uint64_t>(statistics.produced - nodes_counted_);
  nodes_counted_ = statistics.produced;
}

}  // namespace atlbench::symbolic
