#include "core/model/exploration/state_space.hpp"

#include <fmt/core.h>

#include "core/support/odometer.hpp"
#include "core/support/reachability.hpp"

namespace atlbench {

std::size_t Expansion::joint_moves(std::size_t limit) const {
  const double count = tuple_count(move_counts);
  if (count > static_cast<double>(limit)) {
    throw OutOfRange(fmt::format("a state has {:.3g} joint moves, too many to list", count));
  }
  return static_cast<std::size_t>(count);
}

StateSpace::StateSpace(const Model& model, HazardLog& log, ListingWork work)
    : agents_(model.agent_count()),
      all_states_declared_(model.native() != nullptr),
      stepper_(all_states_declared_ ? make_stepper(*model.native(), agents_)
                                    : make_stepper(*model.variable_based(), log)),
      work_(work),
      records_(size()),
      last_row_(size()) {}

StateSpace::Record StateSpace::expand(StateId state) {
  if (index_of(state) < records_.size() && records_[state].counts != absent) return records_[state];
  scratch_.move_counts.clear();
  scratch_.targets.clear();
  scratch_.ends.clear();
  stepper_->expand(state, scratch_);
  const Record record{move_counts_.size(), scratch_.ends.empty() ? absent : ends_.size(),
                      targets_.size(), static_cast<std::uint32_t>(scratch_.targets.size()),
                      static_cast<std::uint32_t>(scratch_.joint_moves())};
  move_counts_.insert(move_counts_.end(), scratch_.move_counts.begin(), scratch_.move_counts.end());
  ends_.insert(ends_.end(), scratch_.ends.begin(), scratch_.ends.end());
  targets_.insert(targets_.end(), scratch_.targets.begin(), scratch_.targets.end());
  ++work_.states;
  work_.joint_moves += record.joint_moves;
  records_.resize(size());
  last_row_.resize(size());
  return records_[state] = record;
}

std::size_t StateSpace::explore() {
  while (!all_states_declared_ && explored_ < size()) expand(id_at<StateId>(explored_++));
  return size();
}

std::size_t StateSpace::count_reachable() {
  if (!all_states_declared_) return explore();
  return count_reachable_from(initial(), size(),
                              [&](StateId state) { return all_targets(expand(state)); });
}

IdVector<AgentId, std::uint32_t> StateSpace::move_counts(StateId state) {
  const std::size_t first = expand(state).counts;
  const auto counts = std::span(move_counts_).subspan(first, agents_);
  return {counts.begin(), counts.end()};
}

std::span<const StateId> StateSpace::all_targets(const Record& record) const {
  return {targets_.data() + record.targets, record.target_count};
}

std::span<const StateId> StateSpace::outcomes(const Record& record, std::size_t joint_move) const {
  if (record.ends == absent) return all_targets(record).subspan(joint_move, 1);
  const std::size_t start = joint_move == 0 ? 0 : ends_[record.ends + joint_move - 1];
  return all_targets(record).subspan(start, ends_[record.ends + joint_move] - start);
}

void StateSpace::split_joint_moves(const Record& record, const Coalition& coalition) {
  own_offsets_ = opposing_offsets_ = {0};
  std::size_t stride = 1;
  for (std::size_t agent = agents_; agent-- > 0;) {
    const std::size_t moves = move_counts_[record.counts + agent];
    if (moves == 1) continue;
    auto& offsets = std::ranges::binary_search(coalition, id_at<AgentId>(agent))
                        ? own_offsets_
                        : opposing_offsets_;
    const std::size_t added = offsets.size() * (moves - 1);
    for (std::size_t copy = 0; copy < added; ++copy) offsets.push_back(offsets[copy] + stride);
    stride *= moves;
  }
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
  const Record record = expand(state);
  if (prover.picks_path) {
    ++row_;
    for (const StateId target : all_targets(record)) {
      if (is_new_in_row(target)) choices.add_row({&target, 1});
    }
    return;
  }
  if (record.joint_moves == 0) return;
  split_joint_moves(record, prover.coalition);
  for (const std::size_t own : own_offsets_) {
    ++row_;
    for (const std::size_t opposing : opposing_offsets_) {
      for (const StateId target : outcomes(record, own + opposing)) {
        if (is_new_in_row(target)) choices.push(target);
      }
    }
    choices.close_row();
  }
}

}  // namespace atlbench
