#include "engines/symbolic/monitors/pieces.hpp"

#include <set>

namespace atlbench::symbolic {

using ltl::LtlId;
using ltl::LtlOp;

namespace {

LtlOp dual_of(LtlOp junction) {
  return junction == LtlOp::conjunction ? LtlOp::disjunction : LtlOp::conjunction;
}

}  // namespace

LtlId junction_of(ltl::Ltl& ltl, LtlOp op, std::vector<LtlId> formulas) {
  const bool is_conjunction = op == LtlOp::conjunction;
  if (formulas.empty()) return is_conjunction ? ltl::Ltl::truth : ltl::Ltl::falsity;
  for (std::size_t step = 1; step < formulas.size(); step *= 2) {
    for (std::size_t index = 0; index + step < formulas.size(); index += 2 * step) {
      const LtlId other = formulas[index + step];
      formulas[index] =
          is_conjunction ? ltl.both(formulas[index], other) : ltl.either(formulas[index], other);
    }
  }
  return formulas.front();
}

SplitGoal::SplitGoal(ltl::Ltl& ltl, LtlId goal) : ltl_(ltl) {
  unmerged_ = measured(split(measured(goal), 0, Outer::none));
  root_ = with_guards_merged(unmerged_);
}

/// Returns the formula, once it and all older ones have their shapes.
LtlId SplitGoal::measured(LtlId formula) {
  while (shapes_.size() <= index_of(formula)) {
    const ltl::LtlNode& node = ltl_[id_at<LtlId>(shapes_.size())];
    Shape shape{.is_bounded = node.op != LtlOp::until && node.op != LtlOp::release};
    for (const LtlId operand : node.operands()) {
      shape.lookahead = std::max(shape.lookahead, shapes_[operand].lookahead);
      shape.is_bounded &= shapes_[operand].is_bounded;
    }
    if (node.op == LtlOp::next && shape.is_bounded) ++shape.lookahead;
    shapes_.add(shape);
  }
  return formula;
}

SplitGoal::Guarded SplitGoal::as_guarded(LtlOp op, LtlId formula) {
  std::vector<LtlId> guards;
  std::vector<LtlId> bodies;
  for (const LtlId operand : operands(op, formula))
    (is_bounded(operand) ? guards : bodies).push_back(operand);
  std::ranges::sort(bodies);
  const LtlId guard = measured(junction_of(ltl_, op, std::move(guards)));
  return {guard, measured(junction_of(ltl_, op, std::move(bodies)))};
}

/// Under G, `g | (p & q)` becomes `(g | p) & (g | q)` if g is bounded and `p & q` is not.
LtlId SplitGoal::with_guard_inside(LtlId formula, Outer outer) {
  const LtlOp op = outer == Outer::always ? LtlOp::disjunction : LtlOp::conjunction;
  if (outer == Outer::none || ltl_[formula].op != op || is_bounded(formula)) return formula;
  const auto [guard, body] = as_guarded(op, formula);
  if (ltl_[body].op != dual_of(op)) return formula;
  std::vector<LtlId> parts = operands(dual_of(op), body);
  for (LtlId& part : parts) part = ltl_.apply(op, guard, part);
  return measured(junction_of(ltl_, dual_of(op), std::move(parts)));
}

/// Splits the formula that has `nexts` operators X, then `outer`, and then `formula`.
LtlId SplitGoal::split(LtlId formula, std::size_t nexts, Outer outer) {
  const std::tuple key(formula, nexts, outer);
  if (const auto known = split_.find(key); known != split_.end()) return known->second;
  formula = with_guard_inside(formula, outer);
  const ltl::LtlNode node = ltl_[formula];
  const bool distributes =
      outer == Outer::none
          ? is_junction(node.op) && !is_bounded(formula)
          : node.op == (outer == Outer::always ? LtlOp::conjunction : LtlOp::disjunction);
  LtlId result = formula;
  if (distributes) {
    const LtlId left = split(node.left(), nexts, outer);
    result = junction_of(ltl_, node.op, {left, split(node.right(), nexts, outer)});
  } else if (node.op == LtlOp::next) {
    result = split(node.left(), nexts + 1, outer);
  } else if (ltl_.is_always(formula) && outer != Outer::eventually) {
    result = split(node.right(), nexts, Outer::always);
  } else if (ltl_.is_eventually(formula) && outer != Outer::always) {
    result = split(node.right(), nexts, Outer::eventually);
  } else {
    if (outer == Outer::always) result = ltl_.always(result);
    if (outer == Outer::eventually) result = ltl_.eventually(result);
    for (std::size_t count = 0; count < nexts; ++count) result = ltl_.next(result);
  }
  return split_[key] = result;
}

LtlId SplitGoal::with_guards_merged(LtlId formula) {
  if (is_piece(formula)) return formula;
  if (const auto known = merged_.find(formula); known != merged_.end()) return known->second;
  const LtlOp op = ltl_[formula].op;
  const std::vector<LtlId> given = operands(op, formula);
  std::vector<LtlId> parts = given;
  for (LtlId& part : parts) part = with_guards_merged(part);
  parts = merged_by_body(op, parts);
  return merged_[formula] = parts == given ? formula : measured(junction_of(ltl_, op, parts));
}

/// Among conjuncts, `G (g | f)` and `G (h | f)` become `G ((g & h) | f)`.
std::vector<LtlId> SplitGoal::merged_by_body(LtlOp op, const std::vector<LtlId>& parts) {
  struct Group {
    std::size_t place;  // in `merged`
    std::vector<LtlId> guards;
  };
  const bool is_conjunction = op == LtlOp::conjunction;
  std::vector<LtlId> merged;
  std::map<LtlId, Group> groups;  // by their bodies
  for (const LtlId part : parts) {
    if ((is_conjunction ? ltl_.is_always(part) : ltl_.is_eventually(part)) &&
        !is_bounded(ltl_[part].right())) {
      const auto [guard, body] = as_guarded(dual_of(op), ltl_[part].right());
      const auto [group, is_new] = groups.try_emplace(body, Group{merged.size()});
      group->second.guards.push_back(guard);
      if (!is_new) continue;
    }
    merged.push_back(part);
  }
  for (const auto& [body, group] : groups) {
    if (group.guards.size() == 1) continue;
    const LtlId guarded = ltl_.apply(dual_of(op), junction_of(ltl_, op, group.guards), body);
    merged[group.place] = is_conjunction ? ltl_.always(guarded) : ltl_.eventually(guarded);
  }
  return merged;
}

std::size_t SplitGoal::delay(LtlId piece) const {
  std::size_t nexts = 0;
  for (; ltl_[piece].op == LtlOp::next; piece = ltl_[piece].left()) ++nexts;
  return nexts + lookahead(piece);
}

std::vector<LtlId> SplitGoal::operands(LtlOp op, LtlId formula) const {
  std::vector<LtlId> found;
  std::set<LtlId> seen;
  for (std::vector<LtlId> open{formula}; !open.empty();) {
    const LtlId id = open.back();
    open.pop_back();
    if (!seen.insert(id).second) continue;
    if (ltl_[id].op == op && !is_piece(id)) {
      open.insert(open.end(), {ltl_[id].right(), ltl_[id].left()});
    } else {
      found.push_back(id);
    }
  }
  return found;
}

std::vector<LtlId> SplitGoal::pieces(LtlId formula) const {
  std::vector<LtlId> found;
  std::set<LtlId> seen;
  for (std::vector<LtlId> open{formula}; !open.empty();) {
    const LtlId id = open.back();
    open.pop_back();
    if (!seen.insert(id).second) continue;
    if (is_piece(id)) {
      found.push_back(id);
    } else {
      open.insert(open.end(), {ltl_[id].right(), ltl_[id].left()});
    }
  }
  return found;
}

IdVector<ltl::AtomId, std::size_t> SplitGoal::history_lengths(std::size_t atoms) const {
  IdVector<ltl::AtomId, std::size_t> lengths(atoms);
  IdVector<LtlId, std::size_t> ages(shapes_.size());
  for (const LtlId piece : pieces(root_)) ages[piece] = delay(piece);
  const std::vector<LtlId> parts = ltl_.subformulas(root_);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const ltl::LtlNode& node = ltl_[*part];
    std::size_t age = ages[*part];
    if (node.op == LtlOp::next && absorbs_next(node.left(), age)) --age;
    if (node.op == LtlOp::atom || node.op == LtlOp::negated_atom)
      lengths[node.atom] = std::max(lengths[node.atom], age);
    for (const LtlId operand : node.operands()) ages[operand] = std::max(ages[operand], age);
  }
  return lengths;
}

}  // namespace atlbench::symbolic
