#include "engines/symbolic/order.hpp"

#include <map>
#include <tuple>

#include "core/support/sorted.hpp"

namespace atlbench::symbolic {
namespace {

enum class ItemId : std::uint32_t {};

/// Who reads whom: a variable reads what its rules mention, and a move what its guards do.
class Dependencies {
 public:
  explicit Dependencies(const VariableGame& game) : game_(game) {
    IdVector<ItemId, std::vector<ExprId>> mentions(game.variables.size() + game.players.size());
    for (const Update& update : game.updates) {
      for (const Rule& rule : update.rules) {
        for (const auto& [variable, value] : rule.assignments) {
          mentions[item(variable)].insert(mentions[item(variable)].end(), {rule.guard, value});
        }
      }
    }
    for (const AgentId agent : game.players.ids()) {
      for (const Action& action : game.players[agent].actions)
        mentions[item(agent)].push_back(action.enabled);
    }
    for (const ItemId reader : mentions.ids()) reads_.add(items_in(mentions[reader], reader));
  }

  const IdVector<ItemId, std::vector<ItemId>>& reads() const { return reads_; }

  Item named(ItemId id) const {
    if (index_of(id) < game_.variables.size()) return id_at<VariableId>(index_of(id));
    return id_at<AgentId>(index_of(id) - game_.variables.size());
  }

 private:
  static ItemId item(VariableId variable) { return id_at<ItemId>(index_of(variable)); }
  ItemId item(AgentId agent) const {
    return id_at<ItemId>(game_.variables.size() + index_of(agent));
  }

  std::vector<ItemId> items_in(const std::vector<ExprId>& roots, ItemId except) const {
    std::vector<ItemId> items;
    for (const ExprId id : game_.expressions.cone(roots)) {
      const Expression& leaf = game_.expressions[id];
      if (leaf.op == Operator::variable) items.push_back(item(leaf.variable()));
      if (leaf.op == Operator::plays) items.push_back(item(leaf.agent()));
    }
    sort_unique(items);
    std::erase(items, except);
    return items;
  }

  const VariableGame& game_;
  IdVector<ItemId, std::vector<ItemId>> reads_;
};

using Affinities = IdVector<ItemId, std::map<ItemId, double>>;

class ChainJoiner {
 public:
  explicit ChainJoiner(const Affinities& affinity)
      : affinity_(affinity), place_(affinity.size(), -1) {}

  /// At the ends that keep related items closest.
  std::vector<ItemId> joined(const std::vector<ItemId>& first, const std::vector<ItemId>& second) {
    std::vector<ItemId> best;
    double least = 0;
    for (int flips = 0; flips < 4; ++flips) {
      std::vector<ItemId> candidate = first;
      if (flips / 2 != 0) std::ranges::reverse(candidate);
      if (flips % 2 != 0) {
        candidate.insert(candidate.end(), second.rbegin(), second.rend());
      } else {
        candidate.insert(candidate.end(), second.begin(), second.end());
      }
      const double cost = stretch(candidate);
      if (best.empty() || cost < least * (1 - 1e-9))
        std::tie(best, least) = std::pair(candidate, cost);
    }
    return best;
  }

 private:
  double stretch(const std::vector<ItemId>& chain) {
    for (std::size_t at = 0; at < chain.size(); ++at) place_[chain[at]] = static_cast<double>(at);
    double total = 0;
    for (const ItemId item : chain) {
      for (const auto& [other, weight] : affinity_[item]) {
        if (place_[other] >= 0) total += weight * std::abs(place_[item] - place_[other]);
      }
    }
    for (const ItemId item : chain) place_[item] = -1;
    return total;
  }

  const Affinities& affinity_;
  IdVector<ItemId, double> place_;  // in the chain in hand, or -1
};

/// Joins the two chains with the highest mean affinity, until none attract.
std::vector<ItemId> chain_by_affinity(const std::vector<ItemId>& items,
                                      const Affinities& affinity) {
  IdVector<ItemId, std::vector<ItemId>> chains(affinity.size());
  for (const ItemId item : items) chains[item] = {item};
  Affinities between = affinity;
  ChainJoiner joiner(affinity);
  while (true) {
    double best = 0;
    ItemId first{};
    ItemId second{};
    for (const ItemId a : items) {
      for (const auto& [b, weight] : between[a]) {
        const double mean = weight / static_cast<double>(chains[a].size() * chains[b].size());
        if (mean > best * (1 + 1e-9)) std::tie(best, first, second) = std::tuple(mean, a, b);
      }
    }
    if (best == 0) break;
    chains[first] = joiner.joined(chains[first], chains[second]);
    chains[second].clear();
    for (const auto& [other, weight] : std::exchange(between[second], {})) {
      between[other].erase(second);
      if (other == first) continue;
      between[first][other] += weight;
      between[other][first] += weight;
    }
  }
  std::vector<ItemId> order;
  for (const auto& chain : chains) order.insert(order.end(), chain.begin(), chain.end());
  return order;
}

}  // namespace

std::vector<Item> starting_order(const VariableGame& game) {
  const Dependencies dependencies(game);
  const auto& reads = dependencies.reads();
  IdVector<ItemId, std::size_t> readers(reads.size());
  for (const auto& read : reads) {
    for (const ItemId item : read) ++readers[item];
  }
  std::vector<std::size_t> sorted = readers;
  std::ranges::sort(sorted);
  const std::size_t typical = sorted[sorted.size() * 2 / 3];
  const auto is_hub = [&](ItemId item) {
    return readers[item] >= 4 && readers[item] >= 2 * typical;
  };

  std::vector<ItemId> order;
  std::vector<ItemId> others;
  Affinities affinity(reads.size());
  for (const ItemId reader : reads.ids()) {
    (is_hub(reader) ? order : others).push_back(reader);
    for (const ItemId read : reads[reader]) {
      if (is_hub(reader) || is_hub(read)) continue;
      const double weight = 1 / static_cast<double>(reads[reader].size());
      affinity[reader][read] += weight;
      affinity[read][reader] += weight;
    }
  }
  std::ranges::stable_sort(order, std::greater{}, [&](ItemId item) { return readers[item]; });
  for (const ItemId item : chain_by_affinity(others, affinity)) order.push_back(item);

  std::vector<Item> items;
  items.reserve(order.size());
  for (const ItemId item : order) items.push_back(dependencies.named(item));
  return items;
}

}  // namespace atlbench::symbolic
