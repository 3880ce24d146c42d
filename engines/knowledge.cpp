#include "engines/knowledge.hpp"

#include <unordered_map>

namespace atlbench {

const Partition& Knowledge::partition(const Coalition& group) {
  if (const auto known = partitions_.find(group); known != partitions_.end()) return known->second;
  Partition partition;
  std::unordered_map<std::vector<std::int32_t>, ClassId, SequenceHash> classes;
  for (const StateId state : Ids<StateId>(states_)) {
    const auto fresh = id_at<ClassId>(classes.size());
    partition.class_of.push(
        classes.try_emplace(view_of(model_, group, valuation_(state)), fresh).first->second);
    partition.class_of.close_row();
  }
  partition.members = partition.class_of.reversed(classes.size());
  return partitions_[group] = std::move(partition);
}

StateSet Knowledge::knows(const Coalition& group, const StateSet& fact) {
  const Partition& classes = partition(group);
  IdSet<ClassId> doubtful(classes.members.size());
  for (const StateId state : (~fact).members()) doubtful.insert(classes.class_of[state].front());
  return StateSet::where(
      states_, [&](StateId state) { return !doubtful.contains(classes.class_of[state].front()); });
}

/// Doubt spreads from the states where the fact fails, through each class at most once.
StateSet Knowledge::commonly_knows(const Coalition& group, const StateSet& fact) {
  std::vector<std::pair<const Partition*, IdSet<ClassId>>> spread;
  for (const AgentId agent : group) {
    const Partition& classes = partition({agent});
    spread.emplace_back(&classes, classes.members.size());
  }
  StateSet known = fact;
  for (std::vector<StateId> doubted = (~fact).members(); !doubted.empty();) {
    const StateId state = doubted.back();
    doubted.pop_back();
    for (auto& [classes, reached] : spread) {
      const ClassId alike = classes->class_of[state].front();
      if (reached.contains(alike)) continue;
      reached.insert(alike);
      for (const StateId other : classes->members[alike]) {
        if (known.contains(other)) doubted.push_back(other);
        known.erase(other);
      }
    }
  }
  return known;
}

}  // namespace atlbench
