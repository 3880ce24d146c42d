#include "engines/symbolic/satisfying_sets.hpp"

#include <ranges>
#include <stdexcept>

#include "core/fragments/question_features.hpp"
#include "core/logic/rewriting/context_rewritings.hpp"
#include "engines/shared/labelling/labelling.hpp"
#include "engines/symbolic/abilities/beliefs.hpp"
#include "engines/symbolic/abilities/bounded_strategies.hpp"
#include "engines/symbolic/contexts/bounded_contexts.hpp"
#include "engines/symbolic/contexts/game_logic.hpp"
#include "engines/symbolic/equilibria/equilibria.hpp"
#include "engines/symbolic/one_goal/one_goal.hpp"
#include "engines/symbolic/strategy_logic/memoryless_sentences.hpp"
#include "engines/symbolic/symbolic.hpp"

namespace atlbench::symbolic {
namespace {

/// Whether the formula's value at a state depends only on the plays from that state, and so not on
/// which other states are reachable.
bool only_looks_forwards(const Model& model, const Formula& formula) {
  return features_of(model, formula).empty() && !has_knowledge(formula);
}

/// Whether the operator's value at a state may depend on its operands' values at other states.
bool reads_other_states(AtlOp op) {
  switch (op) {
    case AtlOp::truth:
    case AtlOp::proposition:
    case AtlOp::negation:
    case AtlOp::conjunction:
    case AtlOp::disjunction: return false;
    case AtlOp::next:
    case AtlOp::until:
    case AtlOp::unless:
    case AtlOp::recurrence:
    case AtlOp::persistence:
    case AtlOp::knows:
    case AtlOp::commonly_knows:
    case AtlOp::variable:
    case AtlOp::least:
    case AtlOp::greatest: break;
  }
  return true;
}

BddOptions options_for(const EngineContext& context, std::uint64_t max_nodes) {
  const Arguments tuning(tuning_choices(), context.tuning);
  // Only a variable-based model's variable order comes from a heuristic, which sifting may improve.
  return {.uses_buddy = tuning["package"] == 1,
          .may_reorder = context.model.kind() == ModelKind::variable_based && tuning["order"] == 1,
          .max_cluster_nodes = static_cast<int>(tuning["cluster"]),
          .max_nodes = max_nodes};
}

}  // namespace

SatisfyingSets::SatisfyingSets(const EngineContext& context, std::uint64_t max_nodes)
    : model_(context.model),
      faults_(context.faults),
      counters_(context.counters),
      layout_(layout_of(context.model)),
      manager_(layout_.blocks, options_for(context, max_nodes), context.counters),
      game_(layout_, encode(context.model, layout_), context) {}

void SatisfyingSets::prepare_for(const Formula& formula, AnswerScope scope) {
  labels_.clear();
  if (scope == AnswerScope::verdict && only_looks_forwards(model_, formula)) {
    game_.explore_incrementally();
  } else {
    game_.explore();
  }
}

SatisfyingSets::Result SatisfyingSets::evaluate(const Formula& formula,
                                                ltl::GoalRemovalOptions options) {
  if (const auto spelt_out = without_memoryless_equilibria(formula, model_.agent_count()))
    return evaluate(*spelt_out, options);
  Formula rest = without_equilibria(formula, options.only_initial, [&](const auto& part) {
    const auto satisfying = [&](const Formula& atom) { return evaluate(atom, {}).satisfying; };
    return add_label(states_with_equilibrium(part, model_, game_, satisfying, counters_));
  });
  rest = without_memoryless_sentences(rest, options.only_initial);
  const auto [plain, fair_states] =
      ltl::without_goals(without_contexts(rest, options.only_initial), model_, options, *this);
  return {options.only_initial ? satisfying_initial_states(AtlFormula(plain))
                               : labelling::satisfying_states(AtlFormula(plain), *this),
          fair_states};
}

Bdd SatisfyingSets::labelled(PropositionId proposition) {
  return labels_.contains(proposition) ? labels_[proposition] : game_.labelled(proposition);
}

Bdd SatisfyingSets::until(const Prover& prover, const Bdd& hold, const Bdd& goal) {
  return until(prover, hold, goal, all());
}

Bdd SatisfyingSets::unless(const Prover& prover, const Bdd& hold, const Bdd& goal) {
  return unless(prover, hold, goal, all());
}

Bdd SatisfyingSets::recurrence(const Prover& prover, const Bdd& goal) {
  return labelling::fixpoint(
      all(), [&](const Bdd& won) { return until(prover, all(), game_.pre(prover, won, goal)); });
}

Bdd SatisfyingSets::persistence(const Prover& prover, const Bdd& goal) {
  return labelling::fixpoint(
      Bdd(bddfalse), [&](const Bdd& won) { return unless(prover, goal, next(prover, won)); });
}

Bdd SatisfyingSets::knows(const Coalition& group, const Bdd& fact) const {
  return complement(game_.indistinguishable_from(group, complement(fact)));
}

Bdd SatisfyingSets::commonly_knows(const Coalition& group, const Bdd& fact) const {
  return complement(labelling::fixpoint(complement(fact), [&](Bdd doubt) {
    for (const AgentId agent : group) doubt = game_.indistinguishable_from({agent}, doubt);
    return doubt;
  }));
}

Bdd SatisfyingSets::until(const Prover& prover, const Bdd& hold, const Bdd& goal,
                          const Bdd& needed) {
  if (goes_by_layers() && !is_empty((hold - goal) & needed))
    return by_backward_induction(prover, hold, goal, false);
  if (workings_) workings_->iterates.clear();
  return labelling::fixpoint(goal, [&](const Bdd& won) {
    if (workings_) workings_->iterates.push_back(won);
    const Bdd open = hold - won;
    return is_empty(open & needed) ? won : won | game_.pre(prover, won, open);
  });
}

Bdd SatisfyingSets::unless(const Prover& prover, const Bdd& hold, const Bdd& goal,
                           const Bdd& needed) {
  if (goes_by_layers() && !is_empty((hold - goal) & needed))
    return by_backward_induction(prover, hold, goal, true);
  if (workings_) workings_->iterates.clear();
  return labelling::fixpoint(goal | hold, [&](const Bdd& won) {
    if (workings_) workings_->iterates.push_back(won);
    const Bdd open = won - goal;
    return is_empty(open & needed) ? won : goal | game_.pre(prover, won, open);
  });
}

Bdd SatisfyingSets::by_backward_induction(const Prover& prover, const Bdd& hold, const Bdd& goal,
                                          bool infinite_play_wins) {
  Bdd won;
  Bdd next_layer;
  Bdd won_next;
  for (const Layer& layer : std::views::reverse(game_.layers())) {
    const Bdd arrived = goal & layer.states;
    const Bdd open = (hold & layer.states) - arrived;
    const auto step_back = [&](const Bdd& target, const Bdd& within) {
      return is_empty(open) ? arrived : arrived | game_.pre_within(prover, target, open, within);
    };
    if (layer.has_inner_steps) {
      won_next = labelling::fixpoint(
          infinite_play_wins ? arrived | open : arrived,
          [&](const Bdd& here) { return step_back(won_next | here, next_layer | layer.states); });
    } else {
      won_next = step_back(won_next, next_layer);
    }
    won |= won_next;
    next_layer = layer.states;
  }
  return won;
}

/// Like `labelling::satisfying_states`, but the result is correct only at the initial states. A
/// subformula with nothing but connectives above it is then needed only there too, so its
/// fixpoint can stop early.
Bdd SatisfyingSets::satisfying_initial_states(const AtlFormula& formula) {
  const std::vector<AtlId> order = formula.subformulas();
  IdVector<AtlId, bool> is_needed_everywhere(formula.size());
  IdVector<AtlId, std::size_t> uses(formula.size());
  for (const AtlId id : std::views::reverse(order)) {
    for (const AtlId operand : formula[id].operands()) {
      ++uses[operand];
      if (is_needed_everywhere[id] || reads_other_states(formula[id].op))
        is_needed_everywhere[operand] = true;
    }
  }
  if (std::ranges::any_of(order, [&](AtlId id) { return is_fixpoint(formula[id].op); }))
    return labelling::satisfying_states(formula, *this);

  IdVector<AtlId, Bdd> where(formula.size());
  for (const AtlId id : order) {
    const AtlNode& node = formula[id];
    const Bdd& needed = is_needed_everywhere[id] ? game_.universe() : game_.initial();
    const Bdd& p = where[node.left()];
    const Bdd& q = where[node.right()];
    switch (node.op) {
      case AtlOp::next: where[id] = game_.pre(formula.prover(node), p, needed); break;
      case AtlOp::until: where[id] = until(formula.prover(node), p, q, needed); break;
      case AtlOp::unless: where[id] = unless(formula.prover(node), p, q, needed); break;
      case AtlOp::truth:
      case AtlOp::proposition:
      case AtlOp::negation:
      case AtlOp::conjunction:
      case AtlOp::disjunction:
      case AtlOp::recurrence:
      case AtlOp::persistence:
      case AtlOp::knows:
      case AtlOp::commonly_knows:
      case AtlOp::variable:
      case AtlOp::least:
      case AtlOp::greatest: where[id] = labelling::denotation(formula, node, *this, p, q); break;
    }
    for (const AtlId operand : node.operands()) {
      if (--uses[operand] == 0) where[operand] = bddfalse;
    }
  }
  return where[formula.root()];
}

PropositionId SatisfyingSets::add_label(const Bdd& states) {
  const auto fresh = id_at<PropositionId>(model_.vocabulary.propositions.size() + labels_.size());
  labels_[fresh] = states;
  return fresh;
}

Formula SatisfyingSets::without_memoryless_sentences(const Formula& formula, bool only_initial) {
  const auto solve = [&](const memoryless::Sentence& sentence) {
    return add_label(satisfying_memoryless_sentence(
        sentence, model_, faults_, game_, std::bind_front(&SatisfyingSets::labelled, this)));
  };
  return memoryless::without_sentences(formula, only_initial, solve, [&](const Formula& given) {
    return add_label(evaluate(given, {}).satisfying);
  });
}

Formula SatisfyingSets::without_contexts(const Formula& formula, bool only_initial) {
  const auto solve = [&](const contexts::Part& part) -> std::optional<PropositionId> {
    const auto sentences = std::bind_front(&SatisfyingSets::labelled, this);
    if (is_strategy_logic(formula[part.root].op)) {
      const auto satisfying = [&](const Formula& enforced) {
        return evaluate(enforced, {.only_initial = part.only_initial}).satisfying;
      };
      return add_label(
          satisfying_one_goal(part, model_, {game_, counters_, sentences, satisfying}));
    }
    if (formula[part.root].op == Op::exists_strategy)
      return add_label(satisfying_game_logic(part, model_, game_, sentences, counters_));
    if (part.builds_context())
      return add_label(satisfying_bounded_contexts(part, model_, game_, sentences));
    return std::nullopt;
  };
  return contexts::without_parts(formula, only_initial, solve, [&](const Formula& sentence) {
    return name_satisfying(ltl::without_goals(sentence, model_, {}, *this).formula);
  });
}

PropositionId SatisfyingSets::name_satisfying(const Formula& formula) {
  return add_label(labelling::satisfying_states(AtlFormula(formula), *this));
}

GoalGame SatisfyingSets::game_for(ltl::Goal& goal) {
  GoalGame goal_game{goal, {}, game_, counters_};
  for (const ltl::Atom& atom : goal.atoms) goal_game.atoms.add(steps_where(atom));
  return goal_game;
}

PropositionId SatisfyingSets::name_winning(ltl::Goal goal) {
  if (workings_) workings_ = {.goal = goal};
  GoalGame goal_game = game_for(goal);
  const Bdd needed = goal.only_initial ? game_.initial() : all();
  if (goal.strategy_bounds.recalling) return add_label(won_by_beliefs(goal_game, model_, needed));
  if (goal.strategy_bounds.any())
    return add_label(won_by_bounded_strategies(goal_game, model_, needed));
  if (workings_) goal_game.solved = &workings_->games;
  return add_label(winning_states(goal_game, goal.within ? labelled(*goal.within) : all(), needed));
}

Bdd SatisfyingSets::steps_where(const ltl::Atom& atom) {
  using Kind = ltl::Atom::Kind;
  switch (atom.kind) {
    case Kind::holds: return labelled(id_at<PropositionId>(atom.subject));
    case Kind::enabled: return game_.enabling(model_.fairness_constraints()[atom.subject]);
    case Kind::taken: {
      const FairnessConstraint& constraint = model_.fairness_constraints()[atom.subject];
      const Bdd enabled = game_.enabling(constraint);
      return bdd_imp(enabled, game_.taking(constraint));
    }
    case Kind::scheduled: break;
  }
  throw std::logic_error("an asynchronous model was not given its scheduler");
}

}  // namespace atlbench::symbolic
