#include "core/logic/atl.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/logic/fragment.hpp"

namespace atlbench {

std::span<const AtlId> AtlNode::operands() const {
  switch (op) {
    case AtlOp::truth:
    case AtlOp::proposition: return {};
    case AtlOp::conjunction:
    case AtlOp::disjunction:
    case AtlOp::until:
    case AtlOp::unless: return children;
    default: return {children.data(), 1};
  }
}

class AtlFormula::Rewriter {
 public:
  Rewriter(const Formula& formula, AtlFormula& result)
      : formula_(formula), result_(result), rewritten_(formula.size()) {}

  AtlId rewrite() {
    for (const FormulaId id : formula_.subformulas()) {
      if (!formula_[id].is_path) rewritten_[id] = state_formula(id);
    }
    return rewritten_[formula_.root()];
  }

 private:
  AtlId state_formula(FormulaId id) {
    const FormulaNode& node = formula_[id];
    const AtlId p = rewritten_[node.left()];
    const AtlId q = rewritten_[node.right()];
    switch (node.op) {
      case Op::truth: return truth_;
      case Op::falsity: return falsity_;
      case Op::proposition: return result_.nodes_.intern({AtlOp::proposition, {}, node.subject});
      case Op::negation: return negation(p);
      case Op::conjunction: return both(p, q);
      case Op::disjunction: return either(p, q);
      case Op::implication: return either(negation(p), q);
      case Op::equivalence: {
        const AtlId agree = both(p, q);
        return either(agree, negation(either(p, q)));
      }
      case Op::can_enforce: return enforce(team_of(id), node.left(), false);
      case Op::cannot_avoid: return negation(enforce(team_of(id), node.left(), true));
      case Op::some_path: return enforce({.picks_path = true}, node.left(), false);
      case Op::all_paths: return negation(enforce({.picks_path = true}, node.left(), true));
      case Op::everybody_knows: {
        AtlId all = truth_;
        for (const AgentId agent : formula_.team(id).agents) {
          all = both(all, modal(AtlOp::knows, {.coalition = {agent}}, p));
        }
        return all;
      }
      case Op::distributed_knowledge: return modal(AtlOp::knows, team_of(id), p);
      case Op::common_knowledge:
        return formula_.team(id).agents.empty() ? truth_
                                                : modal(AtlOp::commonly_knows, team_of(id), p);
      case Op::obliged: return modal(AtlOp::knows, {}, either(negation(q), p));
      default: throw std::logic_error("the formula lies outside ATL");
    }
  }

  /// The prover can enforce the path formula, or else its negation.
  AtlId enforce(const Prover& prover, FormulaId path, bool opposite) {
    using Pattern = SimpleGoal::Pattern;
    const std::optional<SimpleGoal> goal = simple_goal(formula_, path);
    if (!goal) throw std::logic_error("the goal lies outside ATL");
    const bool negated = goal->negated != opposite;
    const AtlId p = rewritten_[goal->left];
    const AtlId q = rewritten_[goal->right];
    const AtlId signed_p = negated ? negation(p) : p;

    // !(hold U target) is !target W (!hold & !target), and likewise with U and W swapped.
    const auto wait = [&](bool strong, AtlId hold, AtlId target) {
      const AtlOp op = strong != negated ? AtlOp::until : AtlOp::unless;
      if (!negated) return modal(op, prover, hold, target);
      const AtlId not_yet = negation(target);
      return modal(op, prover, not_yet, both(negation(hold), not_yet));
    };
    switch (goal->pattern) {
      case Pattern::now: return signed_p;
      case Pattern::next: return modal(AtlOp::next, prover, signed_p);
      case Pattern::eventually: return wait(true, truth_, p);
      case Pattern::always:
        return negated ? modal(AtlOp::until, prover, truth_, signed_p) : wait(false, p, falsity_);
      case Pattern::until: return wait(true, p, q);
      case Pattern::weak_until: return wait(false, p, q);
      case Pattern::release: return wait(false, q, both(p, q));
      case Pattern::recurrence:
        return modal(negated ? AtlOp::persistence : AtlOp::recurrence, prover, signed_p);
      case Pattern::persistence:
        return modal(negated ? AtlOp::recurrence : AtlOp::persistence, prover, signed_p);
    }
    return {};
  }

  Prover team_of(FormulaId id) const { return {.coalition = formula_.team(id).agents}; }

  AtlId modal(AtlOp op, const Prover& prover, AtlId left, AtlId right = {}) {
    std::vector<Prover>& provers = result_.provers_;
    const auto place =
        static_cast<std::uint32_t>(std::ranges::find(provers, prover) - provers.begin());
    if (place == provers.size()) provers.push_back(prover);
    return result_.nodes_.intern({op, {left, right}, place});
  }

  AtlId negation(AtlId p) {
    if (result_[p].op == AtlOp::negation) return result_[p].left();
    return result_.nodes_.intern({AtlOp::negation, {p}});
  }

  AtlId both(AtlId p, AtlId q) { return join(AtlOp::conjunction, truth_, falsity_, p, q); }
  AtlId either(AtlId p, AtlId q) { return join(AtlOp::disjunction, falsity_, truth_, p, q); }

  AtlId join(AtlOp op, AtlId neutral, AtlId absorbing, AtlId p, AtlId q) {
    if (p == neutral || q == absorbing) return q;
    if (q == neutral || p == absorbing || p == q) return p;
    return result_.nodes_.intern({op, {p, q}});
  }

  const Formula& formula_;
  AtlFormula& result_;
  IdVector<FormulaId, AtlId> rewritten_;
  AtlId truth_ = result_.nodes_.intern({AtlOp::truth});
  AtlId falsity_ = negation(truth_);
};

AtlFormula::AtlFormula(const Formula& formula) { root_ = Rewriter(formula, *this).rewrite(); }

}  // namespace atlbench
