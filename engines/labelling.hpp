#pragma once

#include "core/logic/atl.hpp"

namespace atlbench {

/// The set that a node denotes, from those of its operands. `Sets` gives each operator of
/// `AtlFormula` its meaning on some representation of state sets, and is where engines differ.
template <class Sets, class Set>
Set denotation(const AtlFormula& formula, const AtlNode& node, Sets& sets, const Set& p,
               const Set& q) {
  switch (node.op) {
    case AtlOp::truth: return sets.all();
    case AtlOp::proposition: return sets.labelled(node.proposition());
    case AtlOp::negation: return sets.complement(p);
    case AtlOp::conjunction: return p & q;
    case AtlOp::disjunction: return p | q;
    case AtlOp::next: return sets.next(formula.prover(node), p);
    case AtlOp::until: return sets.until(formula.prover(node), p, q);
    case AtlOp::unless: return sets.unless(formula.prover(node), p, q);
    case AtlOp::recurrence: return sets.recurrence(formula.prover(node), p);
    case AtlOp::persistence: return sets.persistence(formula.prover(node), p);
    case AtlOp::knows: return sets.knows(formula.group(node), p);
    case AtlOp::commonly_knows: return sets.commonly_knows(formula.group(node), p);
  }
  return {};
}

/// The states where `formula` holds: the labelling algorithm, which computes each subformula once,
/// bottom-up, and drops its set after the last use.
template <class Sets>
auto satisfying_states(const AtlFormula& formula, Sets& sets) {
  const std::vector<AtlId> order = formula.subformulas();
  IdVector<AtlId, std::size_t> uses(formula.size());
  for (const AtlId id : order) {
    for (const AtlId operand : formula[id].operands()) ++uses[operand];
  }
  using Set = std::remove_cvref_t<decltype(sets.all())>;
  IdVector<AtlId, Set> where(formula.size());
  for (const AtlId id : order) {
    const AtlNode& node = formula[id];
    where[id] = denotation(formula, node, sets, where[node.left()], where[node.right()]);
    for (const AtlId operand : node.operands()) {
      if (--uses[operand] == 0) where[operand] = Set();
    }
  }
  return where[formula.root()];
}

/// The fixpoint that iterating the monotone `step` reaches from `start`: the least from the empty
/// set, the greatest from the full one.
template <class Set, class Step>
Set fixpoint(Set start, Step step) {
  for (Set next = step(start); next != start; next = step(start)) start = std::move(next);
  return start;
}

}  // namespace atlbench
