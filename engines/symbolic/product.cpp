#include "engines/symbolic/product.hpp"

namespace atlbench::symbolic {
namespace {

constexpr int largest_cluster = 500;  // nodes

struct Factor {
  bdd diagram;
  Variables support;
};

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

/// How many variables multiplying by the factor adds to the product, less those it frees. A
/// variable that few factors still need counts as partly freed.
double growth(const Factor& factor, Usages& usage) {
  double growth = 0;
  for (const int variable : factor.support) {
    const Usage& use = usage[variable];
    if (!use.present) growth += 1;
    if (use.hidden) growth -= 1 / static_cast<double>(use.factors_left);
  }
  return growth;
}

}  // namespace

Product::Product(const std::vector<bdd>& factors, const Variables& hidden,
                 const Variables& set_variables) {
  Usages usage;
  for (const int variable : hidden) usage[variable].hidden = true;
  for (const int variable : set_variables) usage[variable].in_set = usage[variable].present = true;
  std::vector<Factor> waiting;
  for (const bdd& factor : factors) {
    waiting.push_back({factor, support_of(factor)});
    for (const int variable : waiting.back().support) ++usage[variable].factors_left;
  }

  bdd cluster = bddtrue;
  Variables finished;
  for (const int variable : hidden) {
    if (usage[variable].factors_left == 0) finished.push_back(variable);
  }
  const auto close_stage = [&] {
    // What only this cluster mentions can go now, once and for all.
    Variables local;
    for (const int variable : finished) {
      if (!usage[variable].in_set) local.push_back(variable);
    }
    for (const int variable : support_of(cluster)) usage[variable].in_set = true;
    stages_.push_back({bdd_exist(cluster, cube_of(local)), cube_of(std::exchange(finished, {}))});
  };
  while (!waiting.empty()) {
    const auto best = std::ranges::min_element(
        waiting, {}, [&](const Factor& factor) { return growth(factor, usage); });
    const bool may_fit = bdd_nodecount(cluster) + bdd_nodecount(best->diagram) <= largest_cluster;
    const bdd merged = may_fit ? cluster & best->diagram : bddtrue;
    if (may_fit && bdd_nodecount(merged) <= largest_cluster) {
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
}

bdd Product::apply(bdd set, const bdd& care) const {
  for (const Stage& stage : stages_) {
    set = simplified(bdd_appex(set, stage.cluster, bddop_and, stage.finished), care);
  }
  return set;
}

}  // namespace atlbench::symbolic
