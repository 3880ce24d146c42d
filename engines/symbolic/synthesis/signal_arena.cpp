#include "engines/symbolic/synthesis/signal_arena.hpp"

#include "engines/symbolic/bdd/manager.hpp"
#include "engines/symbolic/bdd/relational_product.hpp"
#include "engines/symbolic/synthesis/signal_layout.hpp"

namespace atlbench::symbolic {

SignalArena::SignalArena(const Monitors& monitors, const WinningCondition& condition,
                         const Variables& inputs, const Variables& outputs, MachineKind machine,
                         Counters& counters)
    : inputs_(cube_of(inputs)),
      outputs_(cube_of(outputs)),
      machine_(machine),
      counters_(counters),
      pre_images_(counters["pre_images"]),
      to_next_(monitors.to_next()) {
  std::vector<Bdd> open;
  open.reserve(condition.events.size() + condition.colours.size());
  for (const WinningCondition::Mark& event : condition.events) open.push_back(event.steps);
  for (const WinningCondition::Mark& colour : condition.colours) open.push_back(colour.steps);
  for (std::set<int> seen; !open.empty();) {
    const Variables read = support_of(open.back());
    open.pop_back();
    for (const int variable : read) {
      if (!seen.insert(variable).second) continue;
      const auto bit = monitors.next_values().find(variable);
      (bit == monitors.next_values().end() ? signals_ : bits_).push_back(variable);
      if (bit != monitors.next_values().end())
        open.push_back(next_values_.emplace_back(*bit).second);
    }
  }
}

Bdd SignalArena::start() const { return has_value(bits_, 0); }

/// The monitors repeat each other's knowledge, so few of their product's states are reachable, and
/// the others would make the winning regions complicated. Returns nothing if the search is costly.
/// It may cost more if the monitors did, or if it is deep: long shift registers are where it helps
/// most.
std::optional<Bdd> SignalArena::reachable_from(const Bdd& starts, const Bdd& allowed) {
  constexpr std::uint64_t max_nodes = 1'000'000;
  constexpr std::uint64_t nodes_at_first = 200'000;
  constexpr std::uint64_t nodes_for_image = 50'000;
  const std::uint64_t last_deadline = nodes_made() + max_nodes;
  std::uint64_t deadline = nodes_made() + std::clamp(nodes_made(), nodes_at_first, max_nodes);
  std::vector<Bdd> factors{allowed};
  Variables primed;
  for (const auto& [bit, next] : next_values_) {
    primed.push_back(SignalLayout::primed(bit));
    factors.push_back(bdd_biimp(bdd_ithvar(primed.back()), next));
  }
  Variables hidden = bits_;
  hidden.insert(hidden.end(), signals_.begin(), signals_.end());
  const RelationalProduct forward(std::move(factors), std::move(hidden), bits_);
  const BddSubstitution unprimed = BddSubstitution::renaming(primed, bits_);
  Bdd reached = starts;
  for (Bdd frontier = starts; !is_empty(frontier); reached |= frontier) {
    const std::optional<Bdd> image =
        forward.apply_unless([&] { return nodes_made() > deadline; }, frontier);
    if (!image) return std::nullopt;
    ++counters_["images"];
    deadline = std::min(deadline + nodes_for_image, last_deadline);
    frontier = unprimed(*image) - reached;
  }
  return reached;
}

Bdd SignalArena::confine_to_reachable(const Bdd& starts, const Bdd& allowed) {
  if (bits_.size() > 3) reachable_ = reachable_from(starts, allowed).value_or(bddtrue);
  return reachable_;
}

Bdd SignalArena::force(const Bdd& winning, const Bdd& allowed, const Bdd& arriving,
                       const Bdd& among) {
  ++pre_images_;
  sift_if_worthwhile(arriving);
  if (machine_ == MachineKind::moore)
    return among &
           bdd_exist(bdd_appall(winning, allowed & arriving, BddOperator::disjunction, inputs_),
                     outputs_);
  if (winning != last_winning_) can_win_ = bdd_exist(last_winning_ = winning, outputs_);
  const Bdd can_go_on = bdd_appex(allowed, arriving, BddOperator::conjunction, outputs_);
  return among & bdd_appall(can_win_, can_go_on, BddOperator::disjunction, inputs_);
}

}  // namespace atlbench::symbolic
