#include "engines/symbolic/bdd/manager.hpp"

#include <climits>
#include <numeric>

namespace atlbench::symbolic {
namespace {

/// The state of the policy for sifting. It is global, as the running package is.
struct Sifting {
  std::uint64_t last_check = 0;  // `nodes_made` when sifting was last considered
  std::uint64_t last_sift = 0;   // `nodes_made` when it was last done
  int alarming_size = 20'000;
  std::uint64_t patience = 8;  // sift once the work since `last_sift` is this many times `cost`
  std::uint64_t discount = 4;

  /// Moving every variable through every level costs about as much as making this many nodes.
  std::uint64_t cost() const {
    const std::uint64_t live = running_package->live_nodes();
    return std::max<std::uint64_t>(100'000,
                                   live * static_cast<std::uint64_t>(bdd_varnum()) / discount);
  }
} sifting;

BddOptions running_options;

/// Whether enough work has been done to pay for sifting. The number of live nodes dates from the
/// last collection and may have grown manifold since, so a yes is checked after another.
bool is_due() {
  const auto is_paid_for = [] {
    return nodes_made() - sifting.last_sift >= sifting.patience * sifting.cost();
  };
  if (!is_paid_for()) return false;
  running_package->collect_garbage();
  return is_paid_for();
}

/// Whether to sift at once. A large BDD may be the start of a blow-up, and sifting is affordable
/// only early in one.
bool is_alarming(const Bdd& diagram) {
  constexpr std::uint64_t affordable = 1'500'000;
  const int size = bdd_nodecount(diagram);
  if (size < sifting.alarming_size) return false;
  sifting.alarming_size = 2 * size;
  running_package->collect_garbage();
  return sifting.cost() <= affordable;
}

}  // namespace

void add_variables(int count) { running_package->add_variables(count); }

std::uint64_t nodes_made() { return running_package->nodes_made(); }

void sift_if_worthwhile(const Bdd& latest) {
  constexpr std::uint64_t between_checks = 10'000;
  const std::uint64_t now = nodes_made();
  if (now > running_options.max_nodes)
    throw Unsupported("the diagrams have used up their ration of nodes");
  if (!running_options.may_reorder || now - sifting.last_check < between_checks) return;
  sifting.last_check = now;
  if (!is_due() && !is_alarming(latest)) return;
  const int gain_percent = running_package->sift();
  sifting.last_sift = sifting.last_check = nodes_made();
  constexpr int good_gain_percent = 30;
  if (gain_percent < good_gain_percent) {
    sifting.patience *= 4;
    sifting.alarming_size = INT_MAX;
  }
}

const BddOptions& bdd_options() { return running_options; }

BddManager::BddManager(const std::vector<int>& blocks, const BddOptions& options,
                       Counters& counters)
    : counters_(counters) {
  if (running_package != nullptr) throw std::logic_error("a process has room for one BDD manager");
  const int variables = std::max(1, std::reduce(blocks.begin(), blocks.end()));
  if (variables > 100'000) throw Unsupported("the model needs over 100,000 BDD variables");
  package_ = (options.uses_buddy ? make_buddy_package : make_own_package)(
      variables, options.may_reorder ? blocks : std::vector<int>());
  running_package = package_.get();
  running_options = options;
  sifting = options.sifts_eagerly ? Sifting{.alarming_size = 5000, .patience = 2, .discount = 32}
                                  : Sifting{};
}

BddManager::~BddManager() { running_package = nullptr; }

void BddManager::count_work() {
  counters_["bdd_nodes"] += nodes_made() - nodes_counted_;
  nodes_counted_ = nodes_made();
}

}  // namespace atlbench::symbolic
