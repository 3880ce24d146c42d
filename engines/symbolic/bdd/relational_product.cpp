#include "engines/symbolic/bdd/relational_product.hpp"

#include "engines/symbolic/bdd/manager.hpp"

namespace atlbench::symbolic {
namespace {

// Sizes in nodes. The limit on clusters starts at `small_cluster`. A cluster may exceed
// `large_cluster` only if it is no larger than its factors were apart.
constexpr int small_cluster = 500;
constexpr int large_cluster = 4'000;

struct Conjunct {
  Bdd diagram;
  Variables support;
};

/// What the scheduling of factors tracks for one BDD variable.
struct Usage {
  bool hidden = false;
  bool in_set = false;
  bool present = false;  // in the product so far
  std::size_t factors_left = 0;
};

class Usages {
 public:
  Usage& operator[](int variable) { return usages_[static_cast<std::size_t>(variable)]; }

 private:
  std::vector<Usage> usages_ = std::vector<Usage>(static_cast<std::size_t>(bdd_varnum()));
};

/// How many variables the factor would add to the product, minus those that could then be
/// quantified. A variable that few other factors need counts as a fraction of the latter.
double growth(const Conjunct& factor, Usages& usage) {
  spend_work(5 + 4 * factor.support.size());
  double growth = 0;
  for (const int variable : factor.support) {
    const Usage& use = usage[variable];
    if (!use.present) growth += 1;
    if (use.hidden) growth -= 1 / static_cast<double>(use.factors_left);
  }
  return growth;
}

}  // namespace

RelationalProduct::RelationalProduct(std::vector<Bdd> factors, Variables hidden,
                                     Variables set_variables)
    : factors_(std::move(factors)),
      hidden_(std::move(hidden)),
      set_variables_(std::move(set_variables)),
      largest_cluster_(std::min(small_cluster, bdd_options().max_cluster_nodes)),
      stages_(schedule()) {}

std::vector<RelationalProduct::Stage> RelationalProduct::schedule() const {
  std::vector<Stage> stages;
  Usages usage;
  for (const int variable : hidden_) usage[variable].hidden = true;
  for (const int variable : set_variables_) usage[variable].in_set = usage[variable].present = true;
  std::vector<Conjunct> waiting;
  for (const Bdd& factor : factors_) {
    waiting.push_back({factor, support_of(factor)});
    for (const int variable : waiting.back().support) ++usage[variable].factors_left;
  }

  Bdd cluster = bddtrue;
  Variables finished;
  for (const int variable : hidden_) {
    if (usage[variable].factors_left == 0) finished.push_back(variable);
  }
  const auto close_stage = [&] {
    // A variable that only this cluster mentions is quantified here, instead of in each `apply`.
    Variables local;
    for (const int variable : finished) {
      if (!usage[variable].in_set) local.push_back(variable);
    }
    for (const int variable : support_of(cluster)) usage[variable].in_set = true;
    stages.push_back({bdd_exist(cluster, cube_of(local)), cube_of(std::exchange(finished, {}))});
  };
  while (!waiting.empty()) {
    const auto best = std::ranges::min_element(
        waiting, {}, [&](const Conjunct& factor) { return growth(factor, usage); });
    const int apart = bdd_nodecount(cluster) + bdd_nodecount(best->diagram);
    const bool may_fit = apart <= largest_cluster_;
    const Bdd merged = may_fit ? cluster & best->diagram : bddtrue;
    if (may_fit &&
        bdd_nodecount(merged) <= std::max(apart, std::min(largest_cluster_, large_cluster))) {
      cluster = merged;
    } else {
      close_stage();
      cluster = best->diagram;
    }
    for (const int variable : best->support) {
      Usage& use = usage[variable];
      use.present = true;
      if (--use.factors_left == 0 && use.hidden) finished.push_back(variable);
    }
    waiting.erase(best);
  }
  close_stage();
  return stages;
}

Bdd RelationalProduct::Simplifier::operator()(const Bdd& set, const Bdd& care) {
  if (skips_left_ > 0) {
    --skips_left_;
    return set;
  }
  if (care.id() == bddtrue.id() || bdd_nodecount(set) < min_nodes_to_simplify) return set;
  Bdd smaller = simplified(set, care);
  const bool has_paid = 2 * bdd_nodecount(smaller) <= bdd_nodecount(set);
  skips_left_ = pause_ = has_paid ? 0 : 4 * pause_ + 4;
  return smaller;
}

/// Larger clusters mean fewer passes over the set, but they are costly to build, and each pass is
/// slower. So they are tried only after enough work, and kept only if they halve the number of
/// stages.
void RelationalProduct::enlarge_clusters_if_worthwhile() const {
  constexpr std::uint64_t cost_per_cluster_node = 100;
  const auto limit = static_cast<std::uint64_t>(largest_cluster_);
  if (stages_.size() == 1 || largest_cluster_ >= bdd_options().max_cluster_nodes ||
      cost_ <= cost_per_cluster_node * limit)
    return;
  largest_cluster_ = std::min(8 * largest_cluster_, bdd_options().max_cluster_nodes);
  if (std::vector<Stage> fewer = schedule(); 2 * fewer.size() <= stages_.size())
    stages_ = std::move(fewer);
}

Bdd RelationalProduct::apply(const Bdd& set, const Bdd& care) const {
  return apply_unless([] { return false; }, set, care).value_or(bddfalse);
}

std::optional<Bdd> RelationalProduct::apply_unless(const std::function<bool()>& is_abandoned,
                                                   Bdd set, const Bdd& care) const {
  enlarge_clusters_if_worthwhile();
  for (Stage& stage : stages_) {
    if (is_abandoned()) return std::nullopt;
    sift_if_worthwhile(set);
    const std::uint64_t before = nodes_made();
    set = stage.simplifier(bdd_appex(set, stage.cluster, BddOperator::conjunction, stage.finished),
                           care);
    cost_ += nodes_made() - before;
  }
  return set;
}

}  // namespace atlbench::symbolic
