#pragma once

// A hash-consed directed acyclic graph, in which equal nodes are stored only once. Formulas,
// expressions and Boolean circuits are built on it.

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/support/ids.hpp"
#include "core/support/work.hpp"

namespace atlbench::inline support {

/// A DAG of `Node`s, which must provide `==`, `hash()` and `operands()`. A node's operands are
/// added before it, so increasing ids are a bottom-up order and no traversal needs recursion.
template <class Id, class Node>
class Dag {
 public:
  /// The id of `node`, which is added unless an equal node exists.
  Id intern(const Node& node) {
    spend_work(25);
    if (hashed_ < size() || 2 * size() >= slots_.size()) update_slots();
    std::uint32_t& slot = slot_for(node);
    if (slot == empty_slot) slot = static_cast<std::uint32_t>(nodes_.add(node));
    hashed_ = size();
    return id_at<Id>(slot);
  }

  /// As `intern`, for a node that is known to differ from all others. It is hashed only if `intern`
  /// is called later.
  Id add_distinct(const Node& node) {
    spend_work(25);
    return nodes_.add(node);
  }

  void reserve(std::size_t count) { nodes_.reserve(count); }

  const Node& operator[](Id id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }
  Ids<Id> ids() const { return nodes_.ids(); }

  /// The cone of influence: the roots and every node that they depend on, in bottom-up order. The
  /// cost depends on the size of the cone, not of the whole graph.
  std::vector<Id> cone(std::span<const Id> roots) const {
    // All false between calls. It is no member, since racing engines read the same model.
    static thread_local IdVector<Id, bool> visited;
    if (visited.size() < size()) visited.resize(size());
    std::vector<Id> cone;
    const auto visit = [&](Id id) {
      if (!visited[id]) cone.push_back(id);
      visited[id] = true;
    };
    for (const Id root : roots) visit(root);
    for (std::size_t next = 0; next < cone.size(); ++next) {
      for (const Id operand : nodes_[cone[next]].operands()) visit(operand);
    }
    if (cone.size() < size() / 16) {
      std::ranges::sort(cone);
    } else {  // scanning all nodes is cheaper than sorting
      cone.clear();
      for (const Id id : ids()) {
        if (visited[id]) cone.push_back(id);
      }
    }
    for (const Id id : cone) visited[id] = false;
    spend_work(30 * cone.size());
    return cone;
  }

  std::vector<Id> cone(Id root) const { return cone(std::span<const Id>(&root, 1)); }

 private:
  static constexpr std::uint32_t empty_slot = UINT32_MAX;

  std::uint32_t& slot_for(const Node& node) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t index = node.hash() & mask;
    while (slots_[index] != empty_slot && !(nodes_[id_at<Id>(slots_[index])] == node)) {
      index = (index + 1) & mask;
    }
    return slots_[index];
  }

  /// Enters the nodes that the table lacks, and keeps it less than half full.
  [[gnu::noinline]] void update_slots() {
    if (2 * size() >= slots_.size()) {
      std::size_t slots = 64;
      while (2 * size() >= slots) slots *= 4;
      slots_.assign(slots, empty_slot);
      hashed_ = 0;
    }
    for (; hashed_ < size(); ++hashed_)
      slot_for(nodes_[id_at<Id>(hashed_)]) = static_cast<std::uint32_t>(hashed_);
  }

  IdVector<Id, Node> nodes_;
  std::vector<std::uint32_t> slots_;  // a hash table of ids, with linear probing
  std::size_t hashed_ = 0;            // the nodes before this one are in the table
};

}  // namespace atlbench::inline support
