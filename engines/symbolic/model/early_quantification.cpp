#include "engines/symbolic/model/early_quantification.hpp"

#include <set>

namespace atlbench::symbolic {
namespace {

using BitSet = std::set<int>;

bool intersects(const Variables& some, const BitSet& others) {
  return std::ranges::any_of(some, [&](int bit) { return others.contains(bit); });
}

/// The assignments under which `step` allows no value for the bits `next`, or several.
Bdd undetermined(const Bdd& step, const Variables& next) {
  const Bdd cube = cube_of(next);
  Bdd found = !bdd_exist(step, cube);
  for (const int bit : next) {
    found |= bdd_appex(step, bdd_ithvar(bit), BddOperator::conjunction, cube) &
             bdd_appex(step, bdd_nithvar(bit), BddOperator::conjunction, cube);
  }
  return found;
}

/// The BDD variables of one factor of the transition relation.
struct StepVariables {
  Variables support;
  Variables now;  // of the variables that it updates
  Variables next;
};

/// Rewrites the undetermined factors so that they read the next values that `step` gives to some
/// variables, in place of their current values. That is possible if the step can be undone, as when
/// a move adds to a position. Returns false, and changes nothing, if it is not possible or if a
/// factor would grow much.
bool read_next_values(const Bdd& step, const Variables& now, std::vector<Factor>& factors) {
  const Bdd current = cube_of(now);
  const Bdd possible = bdd_exist(step, current);
  const BitSet replaced(now.begin(), now.end());
  std::vector<Factor> rewritten = factors;
  for (Factor& factor : rewritten) {
    if (factor.is_determined || !intersects(support_of(factor.step), replaced)) continue;
    const Bdd together = factor.step & step;
    const Bdd without = bdd_exist(together, current);
    if ((without & step) != together) return false;
    const Bdd smaller = simplified(without, possible);
    if (bdd_nodecount(smaller) > min_nodes_to_simplify + 2 * bdd_nodecount(factor.step))
      return false;
    factor.step = smaller;
  }
  factors = std::move(rewritten);
  return true;
}

/// Divides the factors between one coalition and its opponents.
class FactorAnalysis {
 public:
  FactorAnalysis(const Coalition& coalition, const Encoding& encoding, const VariableLayout& layout,
                 const Bdd& universe)
      : coalition_(coalition), encoding_(encoding), layout_(layout), universe_(universe) {
    for (const VariableLayout::Field& field : layout.state)
      state_.insert(field.now.begin(), field.now.end());
    known_ = state_;
    for (const AgentId agent : layout.move.ids()) {
      if (std::ranges::binary_search(coalition, agent)) {
        known_.insert(layout.move[agent].begin(), layout.move[agent].end());
      } else {
        for (const int bit : support_of(encoding.legal[agent])) read_by_opponents_.insert(bit);
      }
    }
  }

  std::vector<Factor> factors() && {
    std::vector<StepVariables> steps;
    for (const Bdd& relation : encoding_.steps) {
      const StepVariables& step = steps.emplace_back(variables_of(factors_.size()));
      factors_.push_back({relation, has_one_outcome(relation, step)});
      if (!factors_.back().is_determined)
        read_by_factors_.insert(step.support.begin(), step.support.end());
    }
    // A product with a variable's current and next value, but without the factor that relates them,
    // would be huge. So a factor stays determined only if no reply needs its current values.
    std::vector<std::size_t> needed;
    for (std::size_t index = 0; index < steps.size(); ++index) {
      if (factors_[index].is_determined &&
          !spares_current_values(encoding_.steps[index], steps[index]))
        needed.push_back(index);
    }
    for (const std::size_t index : needed) factors_[index].is_determined = false;
    return std::move(factors_);
  }

 private:
  StepVariables variables_of(std::size_t index) const {
    StepVariables step{support_of(encoding_.steps[index])};
    for (const VariableId variable : encoding_.updated[index]) {
      const VariableLayout::Field& field = layout_.state[variable];
      step.now.insert(step.now.end(), field.now.begin(), field.now.end());
      step.next.insert(step.next.end(), field.next.begin(), field.next.end());
    }
    return step;
  }

  Coalition members_read_by(const StepVariables& step) const {
    const BitSet read(step.support.begin(), step.support.end());
    Coalition members = coalition_;
    std::erase_if(members, [&](AgentId member) { return !intersects(layout_.move[member], read); });
    return members;
  }

  bool has_one_outcome(const Bdd& relation, const StepVariables& step) const {
    const auto is_foreign = [&](int bit) {
      return !known_.contains(bit) && std::ranges::find(step.next, bit) == step.next.end();
    };
    if (std::ranges::any_of(step.support, is_foreign)) return false;
    Bdd open = undetermined(relation, step.next);
    if (is_empty(open)) return true;
    for (const AgentId member : members_read_by(step)) {
      open = bdd_appex(open, encoding_.legal[member], BddOperator::conjunction,
                       cube_of(layout_.move[member]));
    }
    return is_empty(open & universe_);
  }

  /// Whether no reply reads the variables that the step updates, once the other factors have been
  /// rewritten where that is possible.
  bool spares_current_values(const Bdd& relation, const StepVariables& step) {
    if (intersects(step.now, read_by_opponents_)) return false;
    if (!intersects(step.now, read_by_factors_)) return true;
    BitSet others = state_;
    for (const int bit : step.now) others.erase(bit);
    if (intersects(step.support, others)) return false;
    const Bdd unread = cube_of({others.begin(), others.end()});
    Bdd possible = relation & bdd_exist(universe_, unread);
    for (const AgentId member : members_read_by(step))
      possible &= bdd_exist(encoding_.legal[member], unread);
    return read_next_values(possible, step.now, factors_);
  }

  const Coalition& coalition_;
  const Encoding& encoding_;
  const VariableLayout& layout_;
  const Bdd& universe_;
  BitSet state_;
  BitSet known_;              // the bits that have a value once the coalition has moved
  BitSet read_by_opponents_;  // by their legal moves
  BitSet read_by_factors_;    // by the undetermined ones
  std::vector<Factor> factors_;
};

}  // namespace

std::vector<Factor> factors_for(const Coalition& coalition, const Encoding& encoding,
                                const VariableLayout& layout, const Bdd& universe) {
  return FactorAnalysis(coalition, encoding, layout, universe).factors();
}

std::vector<Bdd> turn_constraints(const Coalition& coalition, const Encoding& encoding,
                                  const VariableLayout& layout) {
  BitSet kept;
  for (const AgentId agent : layout.move.ids()) {
    const bool is_member = std::ranges::binary_search(coalition, agent);
    const Variables bits = is_member ? layout.move[agent] : support_of(encoding.legal[agent]);
    kept.insert(bits.begin(), bits.end());
  }
  std::vector<Bdd> constraints;
  for (const AgentId member : coalition) {
    Variables others = support_of(encoding.legal[member]);
    std::erase_if(others, [&](int bit) { return kept.contains(bit); });
    const Bdd constraint = bdd_exist(encoding.legal[member], cube_of(others));
    const Variables& move = layout.move[member];
    const auto is_of_state = [&](int bit) { return std::ranges::find(move, bit) == move.end(); };
    if (std::ranges::any_of(support_of(constraint), is_of_state)) constraints.push_back(constraint);
  }
  return constraints;
}

std::optional<Bdd> occurring_move_pairs(const Encoding& encoding, const VariableLayout& layout,
                                        const Bdd& universe) {
  std::vector<AgentId> choosers;
  for (const AgentId agent : layout.move.ids()) {
    if (!layout.move[agent].empty()) choosers.push_back(agent);
  }
  if (choosers.size() != 2) return std::nullopt;
  Variables state;
  for (const VariableLayout::Field& field : layout.state)
    state.insert(state.end(), field.now.begin(), field.now.end());
  const Bdd pairs = bdd_appex(universe & encoding.legal[choosers[0]], encoding.legal[choosers[1]],
                              BddOperator::conjunction, cube_of(state));
  const auto without = [&](AgentId agent) { return bdd_exist(pairs, cube_of(layout.move[agent])); };
  if (pairs == (without(choosers[0]) & without(choosers[1]))) return std::nullopt;
  return pairs;
}

}  // namespace atlbench::symbolic
