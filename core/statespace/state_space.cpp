#include "core/statespace/state_space.hpp"

#include <fmt/core.h>

#include "core/support/reachability.hpp"

namespace atlbench::inline statespace {

StateSpace::StateSpace(const Model& model, ModelFaultLog& log, EnumerationCounters work,
                       std::size_t threads)
    : agents_(model.agent_count()),
      native_(
          model.match([](const NativeGame& game) { return &game; },
                      [](const VariableGame& /*game*/) -> const NativeGame* { return nullptr; })),
      generator_(make_successor_generator(model, log)),
      work_(work),
      threads_(threads),
      counted_(size()) {}

bool StateSpace::is_expanded(StateId state) const {
  return index_of(state) < records_.size() && records_[state].move_counts != nullptr;
}

StateSpace::Record StateSpace::expand(StateId state) {
  if (is_expanded(state)) return records_[state];
  scratch_.move_counts.clear();
  scratch_.targets.clear();
  scratch_.ends.clear();
  generator_->expand(state, scratch_);
  keep(state, {scratch_.move_counts, scratch_.targets, scratch_.ends});
  return records_[state];
}

void StateSpace::keep(StateId state, const ExpansionView& expansion) {
  const auto& [move_counts, targets, ends] = expansion;
  spend_work(30 + 6 * targets.size());
  if (index_of(state) >= records_.size()) records_.resize(size());
  records_[state] = {numbers_.keep(move_counts), ends.empty() ? nullptr : numbers_.keep(ends),
                     targets_.keep(targets), static_cast<std::uint32_t>(targets.size()),
                     static_cast<std::uint32_t>(ends.empty() ? targets.size() : ends.size())};
  count_work(state, records_[state].joint_moves);
}

void StateSpace::count_work(StateId state, std::size_t joint_moves) {
  if (native_ != nullptr) {
    if (counted_.contains(state)) return;
    counted_.insert(state);
  }
  ++work_.states;
  work_.joint_moves += joint_moves;
}

/// The state's `Turn`, or null if it has none. A turn already lists its successors, so it is not
/// expanded and copied.
const Turn* StateSpace::turn_at(StateId state) {
  const Turn* turn = native_ == nullptr ? nullptr : std::get_if<Turn>(&native_->states[state].next);
  if (turn != nullptr) count_work(state, turn->targets.size());
  return turn;
}

std::size_t StateSpace::explore() {
  if (native_ != nullptr || explored_ == size()) return size();
  generator_->expand_from(id_at<StateId>(explored_), threads_,
                          [&](StateId state, const ExpansionView& expansion) {
                            if (!is_expanded(state)) keep(state, expansion);
                          });
  return explored_ = size();
}

std::size_t StateSpace::count_reachable() {
  if (native_ == nullptr) return explore();
  return count_reachable_from(initial(), size(), [&](StateId state) {
    const Turn* turn = turn_at(state);
    return turn != nullptr ? std::span(turn->targets) : expand(state).all_targets();
  });
}

IdVector<AgentId, std::uint32_t> StateSpace::move_counts(StateId state) {
  const std::uint32_t* counts = expand(state).move_counts;
  return {counts, counts + agents_};
}

std::span<const StateId> StateSpace::outcomes(const Record& record, std::size_t joint_move) {
  if (record.ends == nullptr) return record.all_targets().subspan(joint_move, 1);
  const std::size_t start = joint_move == 0 ? 0 : record.ends[joint_move - 1];
  return record.all_targets().subspan(start, record.ends[joint_move] - start);
}

void StateSpace::split_joint_moves(const Record& record, const Coalition& coalition) {
  own_offsets_.assign(1, 0);
  opposing_offsets_.assign(1, 0);
  std::uint32_t stride = 1;
  for (std::size_t agent = agents_; agent-- > 0;) {
    const std::uint32_t moves = record.move_counts[agent];
    if (moves == 1) continue;
    auto& offsets = std::ranges::binary_search(coalition, id_at<AgentId>(agent))
                        ? own_offsets_
                        : opposing_offsets_;
    const std::size_t added = offsets.size() * (moves - 1);
    for (std::size_t copy = 0; copy < added; ++copy) offsets.push_back(offsets[copy] + stride);
    stride *= moves;
  }
}

/// `states` without repeats, in the order of first occurrence. Valid until the next call.
std::span<const StateId> StateSpace::distinct(std::span<const StateId> states) {
  if (std::ranges::adjacent_find(states, std::greater_equal{}) == states.end()) return states;
  is_seen_.resize(size());
  if (distinct_.size() < states.size()) distinct_.resize(states.size());
  std::uint8_t* const is_seen = is_seen_.data();
  StateId* const first = distinct_.data();
  StateId* last = first;
  for (const StateId state : states) {  // branch-free, since a branch would be unpredictable
    *last = state;
    last += 1 - std::exchange(is_seen[index_of(state)], 1);
  }
  const std::span<const StateId> found(first, last);
  for (const StateId state : found) is_seen[index_of(state)] = 0;
  return found;
}

void StateSpace::add_replies(StateId state, const Coalition& first, ChoiceOutcomes& choices) {
  const Record record = expand(state);
  split_joint_moves(record, first);
  for (const std::size_t own : own_offsets_) {
    for (const std::size_t reply : opposing_offsets_)
      choices.push(outcomes(record, own + reply).front());
    choices.close_row();
  }
}

void StateSpace::add_choices(StateId state, const Prover& prover, ChoiceOutcomes& choices) {
  const auto add_each_alone = [&](std::span<const StateId> targets) {
    for (const StateId target : targets) {
      choices.push(target);
      choices.close_row();
    }
  };
  if (const Turn* turn = turn_at(state)) {
    if (prover.picks_path) return add_each_alone(distinct(turn->targets));
    if (std::ranges::binary_search(prover.coalition, turn->owner))
      return add_each_alone(turn->targets);
    choices.add_row(distinct(turn->targets));
    return;
  }
  const Record record = expand(state);
  spend_work(20 + 2 * std::size_t{record.target_count});
  if (prover.picks_path) return add_each_alone(distinct(record.all_targets()));
  if (record.joint_moves == 0) return;
  if (prover.coalition.empty()) {
    choices.add_row(distinct(record.all_targets()));
    return;
  }
  if (record.ends == nullptr && prover.coalition.size() == agents_)
    return add_each_alone(record.all_targets());
  split_joint_moves(record, prover.coalition);
  for (const std::size_t own : own_offsets_) {
    if (record.ends == nullptr) {
      row_.resize(opposing_offsets_.size());
      std::ranges::transform(opposing_offsets_, row_.begin(),
                             [&](std::size_t opposing) { return record.targets[own + opposing]; });
    } else {
      row_.clear();
      for (const std::size_t opposing : opposing_offsets_) {
        for (const StateId target : outcomes(record, own + opposing)) row_.push_back(target);
      }
    }
    choices.add_row(distinct(row_));
  }
}

}  // namespace atlbench::inline statespace
