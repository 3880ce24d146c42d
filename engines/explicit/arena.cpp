#include "engines/explicit/arena.hpp"

namespace atlbench {

Arena::Arena(StateSpace& space, const Prover& prover, const ChoiceLister& list_choices,
             std::uint64_t& edges_visited)
    : states_(space.size()), edges_visited_(edges_visited) {
  for (const StateId state : space.states()) {
    list_choices(space, state, prover, outcomes_);
    source_.resize(outcomes_.size(), state);
  }
}

const Adjacency<StateId, ChoiceId>& Arena::choices_into() {
  if (choices_into_.size() != states_) choices_into_ = outcomes_.reversed(states_);
  return choices_into_;
}

StateSet Arena::pre(const StateSet& target) const {
  const auto stays_inside = [&](StateId outcome) {
    ++edges_visited_;
    return target.contains(outcome);
  };
  StateSet result(states_);
  for (const ChoiceId choice : outcomes_.ids()) {
    if (!result.contains(source_[choice]) && std::ranges::all_of(outcomes_[choice], stays_inside)) {
      result.insert(source_[choice]);
    }
  }
  return result;
}

StateSet Arena::until(const StateSet& hold, const StateSet& goal) {
  StateSet won = goal;
  std::vector<StateId> fresh = goal.members();
  const auto win = [&](StateId state) {
    if (won.contains(state) || !hold.contains(state)) return;
    won.insert(state);
    fresh.push_back(state);
  };
  IdVector<ChoiceId, std::uint32_t> escapes(outcomes_.size());
  for (const ChoiceId choice : outcomes_.ids()) {
    escapes[choice] = static_cast<std::uint32_t>(outcomes_[choice].size());
    if (escapes[choice] == 0) win(source_[choice]);
  }
  const auto& into = choices_into();
  for (std::size_t next = 0; next < fresh.size(); ++next) {
    for (const ChoiceId choice : into[fresh[next]]) {
      ++edges_visited_;
      if (--escapes[choice] == 0) win(source_[choice]);
    }
  }
  return won;
}

StateSet Arena::unless(const StateSet& hold, const StateSet& goal) {
  IdVector<StateId, std::uint32_t> safe_choices(states_);
  for (const StateId state : source_) ++safe_choices[state];
  StateSet won =
      goal |
      (hold & StateSet::where(states_, [&](StateId state) { return safe_choices[state] > 0; }));
  std::vector<StateId> fresh = (~won).members();
  IdSet<ChoiceId> unsafe(outcomes_.size());
  const auto& into = choices_into();
  for (std::size_t next = 0; next < fresh.size(); ++next) {
    for (const ChoiceId choice : into[fresh[next]]) {
      ++edges_visited_;
      if (unsafe.contains(choice)) continue;
      unsafe.insert(choice);
      const StateId state = source_[choice];
      if (--safe_choices[state] > 0 || goal.contains(state) || !won.contains(state)) continue;
      won.erase(state);
      fresh.push_back(state);
    }
  }
  return won;
}

}  // namespace atlbench
