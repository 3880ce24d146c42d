#include "engines/symbolic/monitors/monitors.hpp"

#include <set>
#include <stdexcept>

#include "core/support/bits.hpp"
#include "core/support/sorted.hpp"
#include "engines/symbolic/bdd/manager.hpp"
#include "engines/symbolic/monitors/breakpoint_automaton.hpp"
#include "engines/symbolic/monitors/normal_form.hpp"

namespace atlbench::symbolic {

using ltl::LtlId;
using ltl::LtlOp;

namespace {

/// The largest number of literals under the same number of X, in a formula with no other temporal
/// operator. A state of the formula's automaton can have a successor for each subset of them.
std::size_t most_literals_in_one_step(const StepFormulas& formulas, LtlId formula) {
  std::size_t most = 0;
  for (std::vector<LtlId> next{formula}; !next.empty();) {
    std::size_t literals = 0;
    std::set<LtlId> seen;
    for (std::vector<LtlId> open = std::exchange(next, {}); !open.empty();) {
      const LtlId id = open.back();
      open.pop_back();
      if (!seen.insert(id).second) continue;
      if (formulas.is_literal(id)) ++literals;
      for (const LtlId operand : formulas[id].operands())
        (formulas[id].op == LtlOp::next ? next : open).push_back(operand);
    }
    most = std::max(most, literals);
  }
  return most;
}

}  // namespace

int TrailingVariables::fresh() {
  constexpr int max_variables = 100'000;
  if (next_ >= max_variables) throw Unsupported("the goal needs over 100,000 BDD variables");
  if (next_ >= bdd_varnum()) add_variables(next_ - bdd_varnum() + 16);
  return next_++;
}

int TrailingVariables::for_history(ltl::AtomId atom, std::size_t age) {
  const auto [entry, is_new] = histories_.try_emplace({atom, age});
  if (is_new) entry->second = fresh();
  return entry->second;
}

int TrailingVariables::for_clock(std::size_t steps) {
  while (clock_.size() < steps) clock_.push_back(fresh());
  return clock_[steps - 1];
}

Variables TrailingVariables::scratch(std::size_t count) {
  while (scratch_.size() < count) scratch_.push_back(fresh());
  return scratch_;
}

Monitors::Monitors(const SplitGoal& goal, IdVector<ltl::AtomId, Bdd> atoms,
                   MonitorVariables& variables, std::size_t max_states, Counters& counters)
    : goal_(goal),
      atoms_(std::move(atoms)),
      variables_(variables),
      max_states_(max_states),
      counters_(counters) {}

WinningCondition Monitors::condition_for(const std::vector<LtlId>& conjuncts) {
  const LtlId simple = monitored_parts(LtlOp::conjunction, conjuncts);
  const auto add_flag = [&](const Bdd& steps) {
    const int flag = variables_.for_state(support_of(steps));
    next_values_[flag] = bdd_ithvar(flag) | steps;
    return bdd_ithvar(flag);
  };
  return winning_condition(formulas_, simple, add_flag,
                           [&](std::size_t count) { return variables_.scratch(count); });
}

Bdd Monitors::start() const {
  Variables bits;
  for (const auto& [bit, next] : next_values_) bits.push_back(bit);
  std::ranges::sort(bits, std::greater(), bdd_var2level);
  return has_value(bits, 0);
}

LtlId Monitors::monitored_parts(LtlOp op, const std::vector<LtlId>& parts) {
  std::vector<LtlId> operands;
  operands.reserve(parts.size());
  for (const LtlId part : parts) operands.push_back(monitored_part(part, op));
  return formulas_.junction(op, operands);
}

/// `context` is the connective above the part.
LtlId Monitors::monitored_part(LtlId part, LtlOp context) {
  if (const auto known = parts_.find({part, context}); known != parts_.end()) return known->second;
  const LtlOp op = goal_.ltl()[part].op;
  if (!goal_.is_piece(part))
    return parts_[{part, context}] = monitored_parts(op, goal_.operands(op, part));
  if (const std::optional<LtlId> direct = monitored_without_delay(part))
    return parts_[{part, context}] = *direct;
  const std::size_t delay = goal_.delay(part);
  const LtlId late = delayed(part, delay);
  delayed_steps_ = {};
  return parts_[{part, context}] = monitored(delta2_normal_form(formulas_, late), delay, context);
}

/// A bounded piece is evaluated only once, so shift registers for all its atoms can be far larger
/// than its automaton. Returns nothing if they are short, or the automaton is large.
std::optional<LtlId> Monitors::monitored_without_delay(LtlId piece) {
  constexpr std::size_t max_literals_in_step = 8;
  constexpr std::size_t max_states_for_step = 4;
  if (!goal_.is_bounded(piece) || goal_.lookahead(piece) < 2) return std::nullopt;
  const LtlId formula = delayed(piece, 0);
  if (!is_junction(formulas_[formula].op) ||
      most_literals_in_one_step(formulas_, formula) > max_literals_in_step)
    return std::nullopt;
  try {
    return monitored_by_automaton(
        formula, 0, std::min(max_states_, max_states_for_step * goal_.lookahead(piece)));
  } catch (const Unsupported&) {
    return std::nullopt;
  }
}

/// What must hold now for the goal's subformula to have held `age` steps ago.
LtlId Monitors::delayed(LtlId formula, std::size_t age) {
  if (const auto known = delayed_.find({formula, age}); known != delayed_.end())
    return known->second;
  const ltl::LtlNode& node = goal_.ltl()[formula];
  LtlId result{};
  if (goal_.is_bounded(formula) && goal_.lookahead(formula) <= age) {
    result = formulas_.literal(delayed_steps(formula, age));
  } else if (node.op == LtlOp::next) {
    result = goal_.absorbs_next(node.left(), age) ? delayed(node.left(), age - 1)
                                                  : formulas_.next(delayed(node.left(), age));
  } else {
    const LtlId left = delayed(node.left(), age);
    const LtlId right = delayed(node.right(), age);
    result = is_junction(node.op) ? formulas_.folded_junction(node.op, left, right)
                                  : formulas_.apply(node.op, left, right);
  }
  return delayed_[{formula, age}] = result;
}

Bdd Monitors::delayed_steps(LtlId formula, std::size_t age) {
  const ltl::LtlNode& node = goal_.ltl()[formula];
  if (ltl::Ltl::is_constant(formula)) return formula == ltl::Ltl::truth ? bddtrue : bddfalse;
  if (node.op == LtlOp::atom) return earlier_value(node.atom, age);
  if (node.op == LtlOp::negated_atom) return !earlier_value(node.atom, age);
  if (node.op == LtlOp::next) return delayed_steps(node.left(), age - 1);
  const std::uint64_t key = age << 32U | index_of(formula);
  if (const auto known = delayed_steps_.find(key); known != delayed_steps_.end())
    return known->second;
  const Bdd left = delayed_steps(node.left(), age);
  const Bdd right = delayed_steps(node.right(), age);
  const Bdd steps = node.op == LtlOp::conjunction ? left & right : left | right;
  sift_if_worthwhile(steps);
  return delayed_steps_[key] = steps;
}

Bdd Monitors::earlier_value(ltl::AtomId atom, std::size_t age) {
  if (age == 0) return atoms_[atom];
  const int bit = variables_.for_history(atom, age);
  if (!next_values_.contains(bit)) next_values_[bit] = earlier_value(atom, age - 1);
  return bdd_ithvar(bit);
}

Bdd Monitors::has_waited(std::size_t steps) {
  if (steps == 0) return bddtrue;
  const int bit = variables_.for_clock(steps);
  if (!next_values_.contains(bit)) next_values_[bit] = has_waited(steps - 1);
  return bdd_ithvar(bit);
}

/// A combination of G, F, GF and FG of literals that holds at the start if the formula, which is in
/// normal form, holds after `delay` steps.
LtlId Monitors::monitored(LtlId formula, std::size_t delay, LtlOp context) {
  if (ltl::Ltl::is_constant(formula)) return formula;
  if (const LtlOp op = formulas_[formula].op; is_junction(op)) {
    const std::tuple key(formula, delay, op);
    if (const auto known = junctions_.find(key); known != junctions_.end()) return known->second;
    std::vector<LtlId> operands = formulas_.operands(op, formula);
    for (LtlId& operand : operands) operand = monitored(operand, delay, op);
    return junctions_[key] = formulas_.junction(op, operands);
  }
  const std::optional<StepFormulas::Prefixed> simple = formulas_.as_prefixed(formula);
  if (!simple) {
    const bool is_direct =
        !formulas_[formula].has_until ||
        (is_recurrence_class(formulas_, formula) && formulas_[formula].has_until_under_release);
    return is_direct ? monitored_by_automaton(formula, delay, max_states_)
                     : formulas_.negation(
                           monitored_by_automaton(formulas_.negation(formula), delay, max_states_));
  }
  if (simple->prefix == Prefix::recurrence || simple->prefix == Prefix::persistence) return formula;
  Bdd when = has_waited(delay);
  if (simple->prefix == Prefix::none) when -= has_waited(delay + 1);
  // A literal can take either form, and takes the one that merges with its neighbours.
  const bool is_safety = simple->prefix == Prefix::none ? context == LtlOp::conjunction
                                                        : simple->prefix == Prefix::always;
  return is_safety ? formulas_.prefixed(Prefix::always, bdd_imp(when, simple->steps))
                   : formulas_.prefixed(Prefix::eventually, when & simple->steps);
}

LtlId Monitors::monitored_by_automaton(LtlId formula, std::size_t delay, std::size_t max_states) {
  if (formulas_.ltl().is_recurrence(formula)) delay = 0;
  if (const auto known = automata_.find({formula, delay}); known != automata_.end())
    return known->second;
  if (!is_recurrence_class(formulas_, formula))
    throw std::logic_error("a formula that is not in normal form was to be monitored");
  Variables read;
  std::size_t operators = 0;
  for (const LtlId part : formulas_.ltl().subformulas(formula)) {
    if (is_temporal_operator(formulas_[part].op)) ++operators;
    if (!formulas_.is_literal(part)) continue;
    for (const int variable : support_of(formulas_.steps_of(part))) read.push_back(variable);
  }
  sort_unique(read);
  const BreakpointAutomaton automaton(formulas_, formula, variables_.scratch(operators + 2),
                                      max_states);
  counters_["automaton_states"] += automaton.size();

  Variables bits(bits_for(automaton.size()));
  for (int& bit : bits) bit = variables_.for_state(read);
  const BreakpointAutomaton::Encoded encoded = automaton.encoded(bits);
  const Bdd is_running = has_waited(delay);
  for (std::size_t bit = 0; bit < bits.size(); ++bit)
    next_values_[bits[bit]] = is_running & encoded.next[bit];
  const LtlId safe = formulas_.prefixed(Prefix::always, !(is_running & encoded.rejecting));
  return automata_[{formula, delay}] =
             formulas_[formula].has_until
                 ? formulas_.both(safe, formulas_.prefixed(Prefix::recurrence, encoded.accepting))
                 : safe;
}

}  // namespace atlbench::symbolic
