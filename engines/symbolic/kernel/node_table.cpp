#include "engines/symbolic/kernel/node_table.hpp"

#include <algorithm>

#include "core/support/errors.hpp"
#include "core/support/work.hpp"

namespace atlbench::symbolic::kernel {

NodeTable::NodeTable()
    : nodes_(std::make_unique_for_overwrite<Node[]>(capacity_)),
      in_use_(capacity_ / 64),
      slots_(std::size_t{2} * capacity_) {
  store({Node::terminal_level, Edge::zero, Edge::zero, 0});
  newest_ = UINT32_MAX;
}

void NodeTable::collect() {
  std::vector<Edge> pending;
  for_each_node([&](Edge edge) {
    if ((*this)[edge].references > 0) pending.push_back(edge);
  });
  std::ranges::fill(in_use_, 0);
  in_use_.front() = size_ = 1;
  first_free_word_ = 0;
  const auto mark = [&](Edge edge) {
    if (is_in_use(edge)) return false;
    in_use_[node_index(edge) / 64] |= std::uint64_t{1} << (node_index(edge) % 64);
    ++size_;
    return true;
  };
  for (const Edge root : pending) mark(root);
  // Breadth first, so that each node can be fetched from memory well before it is read.
  for (std::size_t next = 0; next < pending.size(); ++next) {
    const Node& node = (*this)[pending[next]];
    for (const Edge child : {node.low, node.high}) {
      if (!mark(child)) continue;
      __builtin_prefetch(&(*this)[child]);
      pending.push_back(child);
    }
  }
  rebuild_unique_table();
}

void NodeTable::grow() {
  // Most of the time goes into touching fresh memory, which a small table seldom needs.
  if (capacity_ >= 1U << 20U) spend_work(std::size_t{120} * capacity_);
  enlarge_storage();
  rebuild_unique_table();
}

Edge NodeTable::add_unlisted(const Node& node) {
  if (size_ == capacity_) enlarge_storage();
  return Edge{2 * store(node)};
}

void NodeTable::enlarge_storage() {
  if (capacity_ == max_capacity) throw Unsupported("the diagrams need over 500 million nodes");
  slots_ = {};
  auto larger = std::make_unique_for_overwrite<Node[]>(std::size_t{2} * capacity_);
  std::copy_n(nodes_.get(), capacity_, larger.get());
  nodes_ = std::move(larger);
  capacity_ *= 2;
  in_use_.resize(capacity_ / 64);
}

void NodeTable::rebuild_unique_table() {
  slots_.assign(std::size_t{2} * capacity_, 0);
  waiting_count_ = 0;
  newest_ = UINT32_MAX;
  for_each_node([&](Edge edge) {
    const std::uint64_t hash = hash_of((*this)[edge]);
    __builtin_prefetch(&slots_[slot_for(hash)]);
    if (waiting_count_ == waiting_.size()) enter_waiting();
    waiting_[waiting_count_++] = {slot_for(hash), tag_for(hash) | node_index(edge)};
  });
}

}  // namespace atlbench::symbolic::kernel
