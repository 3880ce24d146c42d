#include "engines/symbolic/order/variable_order.hpp"

#include <map>
#include <optional>
#include <set>
#include <tuple>

#include "core/support/bits.hpp"
#include "core/support/sorted.hpp"

namespace atlbench::symbolic {
namespace {

enum class ItemId : std::uint32_t {};

using Items = std::vector<ItemId>;

/// Which items read which. A variable reads what its rules mention, and an agent's move reads what
/// the guards of its actions mention.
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
    for (const ItemId reader : mentions.ids()) read(reader, mentions[reader]);
  }

  const IdVector<ItemId, Items>& reads() const { return reads_; }
  const std::vector<MoveId>& actions_read(ItemId id) const { return actions_read_[id]; }

  /// Whether the item reads nothing but moves, and distinguishes many of those agents' actions.
  bool records_moves(ItemId id) const {
    std::size_t actions = 0;
    for (const ItemId read : reads_[id]) {
      const Item subject = item_of(read);
      if (!std::holds_alternative<AgentId>(subject)) return false;
      actions += game_.players[std::get<AgentId>(subject)].actions.size();
    }
    return actions_read_[id].size() >= std::max<std::size_t>(4, actions / 2);
  }

  /// For each numeric comparison with variables on both sides, the variables on either side.
  std::vector<std::pair<Items, Items>> comparisons() const {
    std::vector<std::pair<Items, Items>> found;
    for (const ExprId id : comparisons_) {
      const auto& [left, right, unused] = game_.expressions[id].children;
      const Range& a = game_.expressions[left].range;
      const Range& b = game_.expressions[right].range;
      if (a.is_single() || b.is_single() || (a.is_boolean() && b.is_boolean())) continue;
      std::pair sides(variables_in(left), variables_in(right));
      if (!sides.first.empty() && !sides.second.empty()) found.push_back(std::move(sides));
    }
    return found;
  }

  /// The number of bits of an item, which must be a variable.
  unsigned width(ItemId id) const {
    return bits_for(game_.variables[std::get<VariableId>(item_of(id))].value_count());
  }

  Item item_of(ItemId id) const {
    if (index_of(id) < game_.variables.size()) return id_at<VariableId>(index_of(id));
    return id_at<AgentId>(index_of(id) - game_.variables.size());
  }

 private:
  static ItemId item(VariableId variable) { return id_at<ItemId>(index_of(variable)); }
  ItemId item(AgentId agent) const {
    return id_at<ItemId>(game_.variables.size() + index_of(agent));
  }

  void read(ItemId reader, const std::vector<ExprId>& roots) {
    Items items;
    std::vector<MoveId>& actions = actions_read_.emplace_back();
    for (const ExprId id : game_.expressions.cone(roots)) {
      const Expression& part = game_.expressions[id];
      if (part.op == Operator::variable) items.push_back(item(part.variable()));
      if (part.op == Operator::plays) {
        items.push_back(item(part.agent()));
        actions.push_back(part.move);
      }
      if (part.op == Operator::equal || part.op == Operator::less || part.op == Operator::at_most)
        comparisons_.insert(id);
    }
    sort_unique(items);
    std::erase(items, reader);
    reads_.add(std::move(items));
  }

  Items variables_in(ExprId root) const {
    Items items;
    for (const ExprId id : game_.expressions.cone(root)) {
      if (game_.expressions[id].op == Operator::variable)
        items.push_back(item(game_.expressions[id].variable()));
    }
    return items;
  }

  const VariableGame& game_;
  IdVector<ItemId, Items> reads_;
  IdVector<ItemId, std::vector<MoveId>> actions_read_;
  std::set<ExprId> comparisons_;
};

IdVector<ItemId, std::size_t> count_readers(const IdVector<ItemId, Items>& reads) {
  IdVector<ItemId, std::size_t> readers(reads.size());
  for (const Items& read : reads) {
    for (const ItemId item : read) ++readers[item];
  }
  return readers;
}

/// Handles models in which each of many readers reads all but one item of a pool, as when each
/// player sees every hat but its own. The item left out is what distinguishes the reader, so the
/// reader is treated as reading that item instead of the rest of the pool.
IdVector<ItemId, Items> distinguishing_reads(IdVector<ItemId, Items> reads) {
  const IdVector<ItemId, std::size_t> readers = count_readers(reads);
  std::map<std::size_t, Items> pools;  // by their number of readers
  for (const ItemId item : reads.ids()) pools[readers[item]].push_back(item);
  for (const auto& [count, pool] : pools) {
    if (count < 4 || pool.size() != count + 1) continue;
    for (const ItemId reader : reads.ids()) {
      Items unread;
      std::ranges::set_difference(pool, reads[reader], std::back_inserter(unread));
      if (unread.size() != 1 || unread.front() == reader) continue;
      Items distinguishing;
      std::ranges::set_symmetric_difference(pool, reads[reader],
                                            std::back_inserter(distinguishing));
      reads[reader] = std::move(distinguishing);
    }
  }
  return reads;
}

/// For each pair of items, how much it matters that they are close in the order.
using Affinities = IdVector<ItemId, std::map<ItemId, double>>;

/// Concatenates chains: sequences of items that will be adjacent in the order.
class ChainJoiner {
 public:
  explicit ChainJoiner(const Affinities& affinity)
      : affinity_(affinity), position_(affinity.size(), -1) {}

  /// Tries both directions of each chain, and returns the concatenation that keeps related items
  /// closest.
  Items joined(const Items& first, const Items& second) {
    Items best;
    double least = 0;
    for (int flips = 0; flips < 4; ++flips) {
      Items candidate = first;
      if (flips / 2 != 0) std::ranges::reverse(candidate);
      if (flips % 2 != 0) {
        candidate.insert(candidate.end(), second.rbegin(), second.rend());
      } else {
        candidate.insert(candidate.end(), second.begin(), second.end());
      }
      const double cost = weighted_distance(candidate);
      if (best.empty() || cost < least * (1 - 1e-9))
        std::tie(best, least) = std::pair(candidate, cost);
    }
    return best;
  }

 private:
  double weighted_distance(const Items& chain) {
    for (std::size_t at = 0; at < chain.size(); ++at)
      position_[chain[at]] = static_cast<double>(at);
    double total = 0;
    for (const ItemId item : chain) {
      for (const auto& [other, weight] : affinity_[item]) {
        if (position_[other] >= 0) total += weight * std::abs(position_[item] - position_[other]);
      }
    }
    for (const ItemId item : chain) position_[item] = -1;
    return total;
  }

  const Affinities& affinity_;
  IdVector<ItemId, double> position_;  // in the chain being measured, or -1
};

/// Agglomerative clustering: starts with a chain for each item, and joins the two chains with the
/// highest mean affinity until no two have any.
std::vector<Items> chains_by_affinity(const Items& items, const Affinities& affinity) {
  IdVector<ItemId, Items> chains(affinity.size());
  for (const ItemId item : items) chains[item] = {item};
  Affinities between = affinity;
  ChainJoiner joiner(affinity);
  while (true) {
    double best = 0;
    ItemId first{};
    ItemId second{};
    for (const ItemId a : items) {
      spend_work(5 + 10 * between[a].size());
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
  std::erase_if(chains, [](const Items& chain) { return chain.empty(); });
  return {chains.begin(), chains.end()};
}

/// The three sections of the order.
enum class Tier : std::uint8_t { top, middle, bottom };

/// An item with many readers goes to the top, and so does a variable that records moves which are
/// there. A variable that is compared with a long sum goes below all the sum's terms, since the BDD
/// would otherwise repeat the sum for each of that variable's values.
IdVector<ItemId, Tier> tiers_of(const Dependencies& dependencies,
                                const IdVector<ItemId, std::size_t>& readers,
                                const std::vector<std::pair<Items, Items>>& comparisons) {
  std::vector<std::size_t> sorted = readers;
  std::ranges::sort(sorted);
  const std::size_t typical = sorted[sorted.size() * 2 / 3];
  const std::size_t many = std::max({std::size_t{4}, 2 * typical, readers.size() / 5});
  IdVector<ItemId, Tier> tiers;
  for (const std::size_t count : readers) tiers.add(count >= many ? Tier::top : Tier::middle);
  for (const ItemId item : tiers.ids()) {
    const auto is_on_top = [&](ItemId read) { return tiers[read] == Tier::top; };
    if (dependencies.records_moves(item) &&
        std::ranges::all_of(dependencies.reads()[item], is_on_top))
      tiers[item] = Tier::top;
  }
  constexpr std::size_t long_sum = 4;
  for (const auto& [left, right] : comparisons) {
    if (left.size() == 1 && right.size() >= long_sum) tiers[left.front()] = Tier::bottom;
    if (right.size() == 1 && left.size() >= long_sum) tiers[right.front()] = Tier::bottom;
  }
  return tiers;
}

using Pairs = std::set<std::pair<ItemId, ItemId>>;

/// How many adjacent items, starting at `first`, are to share a block. If numbers are laid out one
/// after the other, the BDD of a comparison must remember a whole number. If they are interleaved,
/// any other BDD must remember something about each of them. As a compromise, a block has at most
/// twice as many numbers as each has bits.
std::size_t interleaved_from(std::size_t first, const Items& order, const Pairs& compared,
                             const Dependencies& dependencies) {
  const auto joins = [&](std::size_t index) {
    return std::any_of(&order[first], &order[index], [&](ItemId earlier) {
      return compared.contains(std::minmax(earlier, order[index]));
    });
  };
  std::size_t end = first + 1;
  while (end < order.size() && joins(end)) ++end;
  const std::size_t size = end - first;
  return size > 1 && size <= 2 * std::size_t{dependencies.width(order[first])} ? size : 1;
}

}  // namespace

std::vector<Block> starting_order(const VariableGame& game) {
  const Dependencies dependencies(game);
  const IdVector<ItemId, Items> reads = distinguishing_reads(dependencies.reads());
  const std::vector<std::pair<Items, Items>> comparisons = dependencies.comparisons();
  const IdVector<ItemId, std::size_t> readers = count_readers(reads);
  const IdVector<ItemId, Tier> tiers = tiers_of(dependencies, readers, comparisons);
  std::map<Tier, Items> at;
  for (const ItemId item : reads.ids()) at[tiers[item]].push_back(item);

  Affinities affinity(reads.size());
  const auto attract = [&](ItemId a, ItemId b, double weight) {
    if (a == b || tiers[a] != Tier::middle || tiers[b] != Tier::middle) return;
    affinity[a][b] += weight;
    affinity[b][a] += weight;
  };
  for (const ItemId reader : reads.ids()) {
    for (const ItemId read : reads[reader])
      attract(reader, read, 1 / static_cast<double>(reads[reader].size()));
  }
  Pairs compared;
  for (const auto& [left, right] : comparisons) {
    if (left.size() != 1 || right.size() != 1) continue;
    attract(left.front(), right.front(), 2);
    compared.insert(std::minmax(left.front(), right.front()));
  }

  // Chains that are connected only through moves at the top are sorted by the first action that
  // drives them. If several agents have the same actions, this puts similar chains side by side.
  std::vector<Items> chains = chains_by_affinity(at[Tier::middle], affinity);
  std::ranges::stable_sort(chains, {}, [&](const Items& chain) {
    std::optional<MoveId> first;  // none for a clock, which therefore comes first
    for (const ItemId item : chain) {
      for (const MoveId action : dependencies.actions_read(item))
        first = std::min(first.value_or(action), action);
    }
    return first;
  });
  Items order = at[Tier::top];
  std::ranges::stable_sort(order, std::greater{}, [&](ItemId item) { return readers[item]; });
  for (const Items& chain : chains) order.insert(order.end(), chain.begin(), chain.end());
  order.insert(order.end(), at[Tier::bottom].begin(), at[Tier::bottom].end());

  std::vector<Block> blocks;
  for (std::size_t first = 0; first < order.size(); first += blocks.back().size()) {
    Block& block = blocks.emplace_back();
    const std::size_t size = interleaved_from(first, order, compared, dependencies);
    for (std::size_t index = first; index < first + size; ++index)
      block.push_back(dependencies.item_of(order[index]));
  }
  return blocks;
}

}  // namespace atlbench::symbolic
