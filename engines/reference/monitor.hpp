#pragma once

#include <set>

#include "core/logic/fragment.hpp"
#include "engines/reference/muller.hpp"

namespace atlbench::reference {

/// Watches a play for a simple goal, one state at a time. Its verdict is final once it shows `met`
/// or `failed`; until then the colours that recur decide.
class Monitor {
 public:
  /// The operands hold in `left` and `right`.
  Monitor(SimpleGoal::Pattern pattern, const StateSet& left, const StateSet& right)
      : pattern_(pattern), left_(left), right_(right) {}

  /// The colour at `state`, with the goal still open before it.
  Colour observe(StateId state, bool is_first) const {
    using Pattern = SimpleGoal::Pattern;
    using enum Colour;
    const bool p = left_.contains(state);
    switch (pattern_) {
      case Pattern::now: return p ? met : failed;
      case Pattern::next: return is_first ? pending : p ? met : failed;
      case Pattern::eventually: return p ? met : pending;
      case Pattern::always: return p ? pending : failed;
      case Pattern::until:
      case Pattern::weak_until: return right_.contains(state) ? met : p ? pending : failed;
      case Pattern::release: return !right_.contains(state) ? failed : p ? met : pending;
      case Pattern::recurrence:
      case Pattern::persistence: return p ? marked : pending;
    }
    return failed;
  }

  /// Whether a play that stays open, with these colours recurring, satisfies the goal.
  bool accepts(const std::set<Colour>& recurring) const {
    using Pattern = SimpleGoal::Pattern;
    switch (pattern_) {
      case Pattern::always:
      case Pattern::weak_until:
      case Pattern::release: return true;
      case Pattern::recurrence: return recurring.contains(Colour::marked);
      case Pattern::persistence: return !recurring.contains(Colour::pending);
      default: return false;
    }
  }

 private:
  SimpleGoal::Pattern pattern_;
  const StateSet& left_;
  const StateSet& right_;
};

}  // namespace atlbench::reference
