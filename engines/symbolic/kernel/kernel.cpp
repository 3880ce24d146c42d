// The variables of `Kernel`, the sizes of its tables, and its walks over a diagram.

#include "engines/symbolic/kernel/kernel.hpp"

#include <algorithm>

#include "core/support/work.hpp"
#include "engines/symbolic/kernel/sifting.hpp"

namespace atlbench::symbolic::kernel {

void Kernel::add_variables(int count) {
  for (; count > 0; --count) {
    const auto last = static_cast<Level>(variable_at_.size());
    variable_at_.push_back(variable_count());
    level_of_.push_back(last);
    literals_.push_back(nodes_.make(last, Edge::zero, Edge::one));
    retain(literals_.back());
  }
}

Substitution Kernel::substitution(std::vector<std::pair<int, Edge>> replacements) {
  Substitution made;
  made.number_ = substitutions_++;
  made.replacements_ = std::move(replacements);
  return made;
}

void Kernel::report_steps() {
  // A step takes longer once the tables outgrow the processor's caches, and so does storing a node.
  struct Nanoseconds {
    std::uint64_t step;
    std::uint64_t node;
  };
  const std::uint32_t capacity = nodes_.capacity();
  const Nanoseconds cost = capacity <= 1U << 16U   ? Nanoseconds{28, 0}
                           : capacity <= 1U << 20U ? Nanoseconds{40, 15}
                                                   : Nanoseconds{60, 80};
  const std::uint64_t made = nodes_made() - std::exchange(nodes_reported_, nodes_made());
  spend_work(cost.step * steps_per_report + cost.node * made);
  fit_computed_table();
}

/// The computed table has an entry for every fourth node. But an operation may take many steps and
/// make few nodes, and then repeats them exponentially often if the table is too small for it. So
/// the table also doubles whenever it has been overwritten many times without a collection.
void Kernel::fit_computed_table() {
  constexpr std::size_t largest = std::size_t{1} << 26U;
  constexpr std::size_t tolerated_overwrites = 16;
  const std::size_t size = computed_.size();
  const bool is_overrun = steps_ - steps_at_collection_ > tolerated_overwrites * size;
  if (size < largest && (size < nodes_.capacity() / 4 || is_overrun)) computed_.resize(2 * size);
}

void Kernel::collect() {
  nodes_.collect();
  computed_.keep_only(nodes_);
  steps_at_collection_ = steps_;
}

/// A collection costs time in proportion to the capacity, and loses results that may be needed
/// again. So the table grows until a collection leaves half of it free. A roomier one would suit
/// the processor's caches worse.
bool Kernel::collect_and_grow() {
  collect();
  constexpr std::size_t cheap_capacity = 1U << 18U;
  const std::size_t capacity = nodes_.capacity();
  if (capacity < cheap_capacity ||
      (nodes_.size() > capacity / 2 && capacity < NodeTable::max_capacity))
    nodes_.grow();
  collection_size_ = nodes_.capacity() - (nodes_.capacity() - nodes_.size()) / 4;
  return true;
}

void Kernel::sift(std::vector<int>& blocks) {
  nodes_.collect();
  const std::vector<Level> old_level_at = sift_blocks(nodes_, variable_at_.size(), blocks);
  const std::vector<int> old_order = variable_at_;
  for (Level place = 0; place < old_order.size(); ++place) {
    variable_at_[place] = old_order[old_level_at[place]];
    level_of_[static_cast<std::size_t>(variable_at_[place])] = place;
  }
  computed_.clear();
  ++reorderings_;
}

void Kernel::visit(Edge f) {
  is_visited_.resize(nodes_.capacity());
  is_visited_.front() = true;  // the terminal node
  visited_.clear();
  const auto reach = [&](Edge edge) {
    if (is_visited_[node_index(edge)]) return;
    is_visited_[node_index(edge)] = true;
    __builtin_prefetch(&nodes_[edge]);
    visited_.push_back(edge);
  };
  reach(f);
  for (std::size_t next = 0; next < visited_.size(); ++next) {
    const Node& node = nodes_[visited_[next]];
    reach(node.low);
    reach(node.high);
  }
  for (const Edge edge : visited_) is_visited_[node_index(edge)] = false;
  spend_work(6 * visited_.size());
}

std::size_t Kernel::node_count(Edge f) {
  visit(f);
  return visited_.size();
}

std::vector<int> Kernel::support(Edge f) {
  visit(f);
  std::vector<bool> is_tested(variable_at_.size());
  std::vector<int> variables;
  for (const Edge edge : visited_) {
    if (!is_tested[level(edge)]) variables.push_back(top_variable(edge));
    is_tested[level(edge)] = true;
  }
  std::ranges::sort(variables);
  return variables;
}

}  // namespace atlbench::symbolic::kernel
