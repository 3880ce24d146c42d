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

}  // namespace

std::vector<Factor> factors_for(const Coalition& coalition, const Encoding& encoding,
                                const VariableLayout& layout, const Bdd& universe) {
  BitSet state;
  for (const VariableLayout::Field& field : layout.state)
    state.insert(field.now.begin(), field.now.end());
  BitSet known = state;  // the bits that have a value once the coalition has moved
  for (const AgentId member : coalition)
    known.insert(layout.move[member].begin(), layout.move[member].end());

  const auto has_one_outcome = [&](const Bdd& relation, const StepVariables& step) {
    const auto is_foreign = [&](int bit) {
      return !known.contains(bit) && std::ranges::find(step.next, bit) == step.next.end();
    };
    if (std::ranges::any_of(step.support, is_foreign)) return false;
    Bdd open = undetermined(relation, step.next);
    const BitSet read(step.support.begin(), step.support.end());
    for (const AgentId member : coalition) {
      if (!is_empty(open) && intersects(layout.move[member], read))
        open = bdd_appex(open, encoding.legal[member], BddOperator::conjunction,
                         cube_of(layout.move[member]));
    }
    return is_empty(open & universe);
  };

  std::vector<StepVariables> steps(encoding.steps.size());
  std::vector<Factor> factors;
  BitSet read_by_opponents;  // by their legal moves
  for (const AgentId agent : layout.move.ids()) {
    if (std::ranges::binary_search(coalition, agent)) continue;
    for (const int bit : support_of(encoding.legal[agent])) read_by_opponents.insert(bit);
  }
  BitSet read_by_factors;  // by the undetermined ones
  for (std::size_t index = 0; index < steps.size(); ++index) {
    StepVariables& step = steps[index];
    step.support = support_of(encoding.steps[index]);
    for (const VariableId variable : encoding.updated[index]) {
      const VariableLayout::Field& field = layout.state[variable];
      step.now.insert(step.now.end(), field.now.begin(), field.now.end());
      step.next.insert(step.next.end(), field.next.begin(), field.next.end());
    }
    factors.push_back({encoding.steps[index], has_one_outcome(encoding.steps[index], step)});
    if (!factors.back().is_determined)
      read_by_factors.insert(step.support.begin(), step.support.end());
  }

  // A product with a variable's current and next value, but without the factor that relates them,
  // would be huge. So a factor stays determined only if no reply needs its current values.
  const auto can_spare_current_values = [&](std::size_t index) {
    const StepVariables& step = steps[index];
    if (intersects(step.now, read_by_opponents)) return false;
    if (!intersects(step.now, read_by_factors)) return true;
    BitSet others = state;
    for (const int bit : step.now) others.erase(bit);
    if (intersects(step.support, others)) return false;
    const Bdd unread = cube_of({others.begin(), others.end()});
    Bdd possible = encoding.steps[index] & bdd_exist(universe, unread);
    const BitSet read(step.support.begin(), step.support.end());
    for (const AgentId member : coalition) {
      if (intersects(layout.move[member], read))
        possible &= bdd_exist(encoding.legal[member], unread);
    }
    return read_next_values(possible, step.now, factors);
  };
  std::vector<std::size_t> demoted;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (factors[index].is_determined && !can_spare_current_values(index)) demoted.push_back(index);
  }
  for (const std::size_t index : demoted) factors[index].is_determined = false;
  return factors;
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
