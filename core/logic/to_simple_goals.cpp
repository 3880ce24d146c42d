#include "core/logic/rewritings.hpp"

#include <set>

#include "core/logic/atl.hpp"
#include "core/logic/fragment.hpp"
#include "core/support/errors.hpp"

namespace atlbench {
namespace {

using Pattern = SimpleGoal::Pattern;

/// Writes formulas about one quantifier, with constants folded.
class Writer {
 public:
  Writer(Formula& f, Op quantifier, const Team& team)
      : f_(f),
        is_dual_(quantifier == Op::cannot_avoid || quantifier == Op::all_paths),
        quantifier_(!is_dual_                        ? quantifier
                    : quantifier == Op::cannot_avoid ? Op::can_enforce
                                                     : Op::some_path),
        team_(team) {
    if (team != Team{team.agents} || quantifier > Op::some_path)
      throw OutOfRange("only the quantifiers of ATL and CTL can be translated");
  }

  Formula& formula() { return f_; }
  /// Whether the quantifier denies that its prover can enforce the opposite of the goal.
  bool is_dual() const { return is_dual_; }

  FormulaId can(Op path, FormulaId p, FormulaId q = {}) {
    return f_.apply(quantifier_, team_, f_.apply(path, p, q));
  }
  FormulaId signed_as(bool positive, FormulaId p) {
    if (positive) return p;
    if (f_[p].op <= Op::falsity) return f_.constant(f_[p].op == Op::falsity);
    return f_[p].op == Op::negation ? f_[p].left() : f_.apply(Op::negation, p);
  }
  FormulaId both(FormulaId p, FormulaId q) { return join(Op::conjunction, Op::truth, p, q); }
  FormulaId either(FormulaId p, FormulaId q) { return join(Op::disjunction, Op::falsity, p, q); }

  /// A goal of F, G, U, R or W, as the states at which it is decided.
  struct Wait {
    FormulaId met;
    FormulaId failed;  ///< unless it is met
    bool holds_if_never_decided;
  };
  Wait wait_for(const SimpleGoal& goal) {
    const FormulaId p = goal.left;
    const FormulaId q = goal.right;
    switch (goal.pattern) {
      case Pattern::eventually: return {p, f_.constant(false), false};
      case Pattern::always: return {f_.constant(false), signed_as(false, p), true};
      case Pattern::release: return {both(p, q), signed_as(false, q), true};
      default: return {q, signed_as(false, p), goal.pattern == Pattern::weak_until};
    }
  }

 private:
  FormulaId join(Op op, Op neutral, FormulaId p, FormulaId q) {
    if (f_[p].op <= Op::falsity) return f_[p].op == neutral ? q : p;
    if (f_[q].op <= Op::falsity) return f_[q].op == neutral ? p : q;
    return p == q ? p : f_.apply(op, p, q);
  }

  Formula& f_;
  bool is_dual_;
  Op quantifier_;
  Team team_;
};

/// `outer` and `inner` name the variables, which the operands do not have free.
FormulaId as_fixpoint(Writer& w, const SimpleGoal& goal, bool wanted, const std::string& outer,
                      const std::string& inner) {
  Formula& f = w.formula();
  const auto step = [&](const std::string& name) { return w.can(Op::next, f.variable(name)); };
  const FormulaId p = w.signed_as(wanted, goal.left);
  if (goal.pattern == Pattern::now) return p;
  if (goal.pattern == Pattern::next) return w.can(Op::next, p);
  if (goal.pattern >= Pattern::recurrence) {
    const bool recurs = (goal.pattern == Pattern::recurrence) == wanted;
    const FormulaId progress = w.both(p, step(recurs ? outer : inner));
    const FormulaId body = w.either(progress, step(recurs ? inner : outer));
    return f.bind(recurs ? Op::greatest_fixpoint : Op::least_fixpoint, outer,
                  f.bind(recurs ? Op::least_fixpoint : Op::greatest_fixpoint, inner, body));
  }
  const auto [met, failed, holds_if_never_decided] = w.wait_for(goal);
  const FormulaId goes_on = step(outer);
  const FormulaId body = wanted ? w.either(met, w.both(w.signed_as(false, failed), goes_on))
                                : w.both(w.signed_as(false, met), w.either(failed, goes_on));
  return f.bind(holds_if_never_decided == wanted ? Op::greatest_fixpoint : Op::least_fixpoint,
                outer, body);
}

/// Adds the operands of the goal's outer connectives that are no connectives over paths.
void add_pieces(const Formula& formula, FormulaId goal, std::set<FormulaId>& pieces) {
  const FormulaNode& node = formula[goal];
  if (!node.is_path || !is_connective(node.op)) {
    pieces.insert(goal);
    return;
  }
  for (const FormulaId operand : node.operands()) add_pieces(formula, operand, pieces);
}

/// The prover waits until some piece of the goal is decided, and goes on from there with what is
/// left of it. So the result has a subformula for each way to decide some of the pieces.
class GoalSplitter {
 public:
  GoalSplitter(Writer& writer, FormulaId goal) : w_(writer), f_(writer.formula()), goal_(goal) {
    add_pieces(f_, goal, pieces_);
  }

  FormulaId enforce() { return enforce({}); }

 private:
  using Decided = std::map<FormulaId, bool>;

  FormulaId enforce(const Decided& decided) {
    if (const std::optional<bool> value = value_of(goal_, decided))
      return f_.constant(*value != w_.is_dual());
    if (const auto known = written_.find(decided); known != written_.end()) return known->second;
    constexpr std::size_t most_cases = 1'000'000;
    if (written_.size() > most_cases) throw OutOfRange("the translation would be too large");
    return written_[decided] = split(decided, Pattern::now, [&](const Decided& so_far) {
             return so_far == decided ? wait(decided) : enforce(so_far);
           });
  }

  /// Cases on the operand of each open piece of that pattern.
  FormulaId split(const Decided& decided, Pattern pattern,
                  const std::function<FormulaId(const Decided&)>& then) {
    for (const FormulaId piece : pieces_) {
      const SimpleGoal goal = *simple_goal(f_, piece);
      if (goal.pattern != pattern || decided.contains(piece) || value_of(goal_, decided)) continue;
      const auto given = [&](bool value) {
        return w_.both(w_.signed_as(value, goal.left),
                       split(with(decided, piece, value), pattern, then));
      };
      const FormulaId if_so = given(true);
      return w_.either(if_so, given(false));
    }
    return then(decided);
  }

  FormulaId wait(const Decided& decided) {
    FormulaId undecided = f_.constant(true);
    FormulaId goes_on = f_.constant(false);
    Decided in_the_limit = decided;
    bool has_next = false;
    for (const FormulaId piece : pieces_) {
      const SimpleGoal goal = *simple_goal(f_, piece);
      has_next = has_next || (goal.pattern == Pattern::next && !decided.contains(piece));
      if (goal.pattern == Pattern::next || decided.contains(piece)) continue;
      const auto [met, failed, holds_if_never_decided] = w_.wait_for(goal);
      const FormulaId unmet = w_.signed_as(false, met);
      for (const auto& [when, value] : {std::pair(met, true), {w_.both(unmet, failed), false}}) {
        if (f_[when].op != Op::falsity)
          goes_on = w_.either(goes_on, w_.both(when, enforce(with(decided, piece, value))));
      }
      undecided = w_.both(undecided, w_.both(unmet, w_.signed_as(false, failed)));
      in_the_limit[piece] = holds_if_never_decided;
    }
    if (!has_next) {
      const bool may_wait_for_ever = *value_of(goal_, in_the_limit) != w_.is_dual();
      return w_.can(may_wait_for_ever ? Op::weak_until : Op::until, undecided, goes_on);
    }
    const FormulaId after =
        split(decided, Pattern::next, [&](const Decided& so_far) { return enforce(so_far); });
    return w_.either(goes_on, w_.both(undecided, w_.can(Op::next, after)));
  }

  static Decided with(Decided decided, FormulaId piece, bool value) {
    decided[piece] = value;
    return decided;
  }

  /// Nothing while the open pieces may matter.
  std::optional<bool> value_of(FormulaId id, const Decided& decided) const {
    if (pieces_.contains(id))
      return decided.contains(id) ? std::optional(decided.at(id)) : std::nullopt;
    const FormulaNode& node = f_[id];
    std::optional<bool> p = value_of(node.left(), decided);
    if (p && (node.op == Op::negation || node.op == Op::implication)) p = !*p;
    if (node.op == Op::negation) return p;
    const std::optional<bool> q = value_of(node.right(), decided);
    if (node.op == Op::equivalence) return p && q ? std::optional(p == q) : std::nullopt;
    const bool decisive = node.op != Op::conjunction;
    if (p == decisive || q == decisive) return decisive;
    return p && q ? p : std::nullopt;
  }

  Writer& w_;
  Formula& f_;
  FormulaId goal_;
  std::set<FormulaId> pieces_;
  std::map<Decided, FormulaId> written_;
};

std::string unused_variable(const Formula& formula, std::string name) {
  const auto binds = [&](FormulaId id) {
    return is_fixpoint(formula[id].op) && formula.variable_name(id) == name;
  };
  while (std::ranges::any_of(formula.subformulas(), binds)) name += '_';
  return name;
}

}  // namespace

Formula with_fixpoints(const Formula& formula) {
  const std::string outer = unused_variable(formula, "_Z");
  const std::string inner = unused_variable(formula, "_Y");
  return rebuilt(formula, [&](Formula& f, FormulaId id, FormulaId left, FormulaId right) {
    if (!is_quantifier(formula[id].op)) return f.copy(formula, id, left, right);
    Writer writer(f, formula[id].op, formula.team(id));
    const std::optional<SimpleGoal> goal = simple_goal(f, left);
    if (!goal) throw OutOfRange("a goal has nested or combined path operators");
    const bool wanted = goal->negated == writer.is_dual();
    return writer.signed_as(!writer.is_dual(), as_fixpoint(writer, *goal, wanted, outer, inner));
  });
}

Formula with_simple_goals(const Formula& formula) {
  if (features_of(formula).contains(Feature::fixpoints))
    throw OutOfRange("the mu-calculus does not lie in ATL");
  return rebuilt(formula, [&](Formula& f, FormulaId id, FormulaId left, FormulaId right) {
    if (!is_quantifier(formula[id].op) || simple_goal(f, left))
      return f.copy(formula, id, left, right);
    if (!is_atl_plus_goal(f, left)) throw OutOfRange("a goal has nested path operators");
    Writer writer(f, formula[id].op, formula.team(id));
    return writer.signed_as(!writer.is_dual(), GoalSplitter(writer, left).enforce());
  });
}

bool is_atl_plus_goal(const Formula& formula, FormulaId goal) {
  std::set<FormulaId> pieces;
  add_pieces(formula, goal, pieces);
  return std::ranges::all_of(pieces, [&](FormulaId piece) {
    const std::optional<SimpleGoal> simple = simple_goal(formula, piece);
    return simple && simple->pattern < Pattern::recurrence;
  });
}

bool is_alternation_free(const Formula& formula) {
  const AtlFormula rewritten(formula);
  return std::ranges::all_of(rewritten.subformulas(), [&](AtlId id) {
    const AtlOp op = rewritten[id].op;
    return op < AtlOp::least ||
           std::ranges::all_of(rewritten.free_variables(id), [&](const auto& free) {
             const AtlId binder = rewritten.binder({AtlOp::variable, {}, free.first});
             return (rewritten[binder].op == op) == free.second;
           });
  });
}

}  // namespace atlbench
