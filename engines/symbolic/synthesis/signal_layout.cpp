#include "engines/symbolic/synthesis/signal_layout.hpp"

#include <list>

namespace atlbench::symbolic {
namespace {

using ltl::AtomId;
using ltl::LtlId;
using ltl::LtlOp;

constexpr std::size_t max_monitors_at_signal = 16;

bool reads_signal(const ltl::LtlNode& node) {
  return node.op == LtlOp::atom || node.op == LtlOp::negated_atom;
}

/// The interleaving of Fujii, Ootomo and Hori: a depth-first search puts each new signal right
/// after the one that it met last. It first enters the operand that has the oldest signal, so that
/// a new signal comes to lie next to one that it is compared with.
std::list<AtomId> signal_order(const ltl::Ltl& ltl, LtlId root, std::size_t signals) {
  IdVector<AtomId, LtlId> first_use(signals, root);
  IdVector<LtlId, LtlId> oldest(index_of(root) + 1, root);
  for (const LtlId id : ltl.subformulas(root)) {
    const ltl::LtlNode& node = ltl[id];
    if (reads_signal(node)) oldest[id] = first_use[node.atom] = std::min(first_use[node.atom], id);
    for (const LtlId operand : node.operands()) oldest[id] = std::min(oldest[id], oldest[operand]);
  }
  std::list<AtomId> order;
  IdVector<AtomId, std::optional<std::list<AtomId>::iterator>> place(signals);
  IdVector<LtlId, std::optional<AtomId>> last_met(oldest.size());
  std::optional<AtomId> last;
  // A subformula is pushed twice: to enter it, and to leave it.
  for (std::vector<std::pair<LtlId, bool>> open{{root, false}}; !open.empty();) {
    const auto [id, is_leaving] = open.back();
    open.pop_back();
    const ltl::LtlNode& node = ltl[id];
    if (is_leaving) {
      last_met[id] = last;
    } else if (last_met[id]) {
      last = last_met[id];
    } else if (reads_signal(node)) {
      if (!place[node.atom])
        place[node.atom] = order.insert(last ? std::next(*place[*last]) : order.end(), node.atom);
      last = node.atom;
    } else if (!node.operands().empty()) {
      open.emplace_back(id, true);
      for (const LtlId operand : node.operands()) open.emplace_back(operand, false);
      if (node.operands().size() == 2 && oldest[node.left()] <= oldest[node.right()])
        std::swap(open.back(), open[open.size() - 2]);
    }
  }
  for (const AtomId signal : place.ids()) {
    if (!place[signal]) order.push_back(signal);
  }
  return order;
}

}  // namespace

SignalLayout::SignalLayout(const SplitGoal& goal, std::size_t signals) : variable_(signals) {
  IdVector<AtomId, std::size_t> readers(signals);
  std::vector<std::pair<std::vector<AtomId>, int>> monitors;  // what each reads, and its operators
  std::size_t delay = 0;
  for (const LtlId piece : goal.pieces(goal.root())) {
    auto& [read, operators] = monitors.emplace_back();
    for (const LtlId id : goal.ltl().subformulas(piece)) {
      const ltl::LtlNode& node = goal.ltl()[id];
      if (reads_signal(node)) read.push_back(node.atom);
      if (is_temporal_operator(node.op) && !goal.is_bounded(id)) ++operators;
    }
    for (const AtomId signal : read) ++readers[signal];
    delay = std::max(delay, goal.delay(piece));
  }
  IdVector<AtomId, int> spare(signals, 1);
  IdVector<AtomId, std::size_t> neighbours(signals);  // the monitors that would lie next to each
  for (const auto& [read, operators] : monitors) {
    if (operators <= 1 || read.empty()) continue;
    const AtomId anchor =
        std::ranges::min(read, {}, [&](AtomId signal) { return readers[signal]; });
    spare[anchor] += operators;
    if (++neighbours[anchor] > max_monitors_at_signal)
      max_readers_ = std::min(max_readers_, readers[anchor] - 1);
  }
  for (const AtomId signal : spare.ids()) {
    if (readers[signal] > max_readers_) spare[signal] = 1;
  }

  const IdVector<AtomId, std::size_t> history = goal.history_lengths(signals);
  int next = 2 * static_cast<int>(delay) + 2;
  blocks_.push_back(next);
  readers_.resize(2 * delay + 2, SIZE_MAX);
  for (const AtomId signal : signal_order(goal.ltl(), goal.unmerged(), signals)) {
    blocks_.push_back(2 * (spare[signal] + static_cast<int>(history[signal])) + 1);
    for (int bit = 0; bit < spare[signal]; ++bit) spare_.insert(next + 2 * bit);
    next += blocks_.back();
    variable_[signal] = next - 1;
    readers_.resize(static_cast<std::size_t>(next), readers[signal]);
  }
  last_ = TrailingVariables(next);
}

int SignalLayout::trailing_bit() {
  const int bit = last_.for_state({});
  last_.for_state({});  // its next value
  return bit;
}

/// The spare variable nearest to the signal that the fewest other pieces read.
int SignalLayout::for_state(const Variables& read) {
  const auto readers_of = [&](int variable) {
    const auto index = static_cast<std::size_t>(variable);
    return index < readers_.size() ? readers_[index] : SIZE_MAX;
  };
  if (spare_.empty() || read.empty()) return trailing_bit();
  const int anchor = std::ranges::min(read, {}, readers_of);
  if (readers_of(anchor) > max_readers_) return trailing_bit();
  auto nearest = spare_.lower_bound(anchor);
  if (nearest == spare_.end() ||
      (nearest != spare_.begin() && anchor - *std::prev(nearest) <= 4 * (*nearest - anchor) + 4))
    --nearest;
  return spare_.extract(nearest).value();
}

}  // namespace atlbench::symbolic
