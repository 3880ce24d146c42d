#include "engines/standard/standard.hpp"

#include "engines/as_printed/as_printed.hpp"
#include "engines/auto/auto.hpp"
#include "engines/explicit/explicit.hpp"
#include "engines/parity/parity.hpp"
#include "engines/qbf/qbf.hpp"
#include "engines/reference/reference.hpp"
#include "engines/symbolic/symbolic.hpp"

namespace atlbench::standard {
namespace {

EngineRegistry make_single_engines() {
  constexpr bool in_all = true;
  const auto with = [](Features features, const Features& more) {
    features.merge(more);
    return features;
  };
  const Features grades{Feature::grades};
  const Features fixpoints_and_grades{Feature::fixpoints, Feature::grades};
  const Features goals_and_bounds{Feature::compound_goals, Feature::memory_bounds,
                                  Feature::partial_bounds, Feature::abilities};
  const Features all_contexts{Feature::strategy_contexts, Feature::game_logic,
                              Feature::unbounded_contexts};
  const Features by_word_automata =
      with(goals_and_bounds,
           {Feature::fixpoints, Feature::infinite_path_quantifiers, Feature::fairness,
            Feature::asynchrony, Feature::equilibria, Feature::one_goal_strategy_logic});
  const Features memoryless_sl{Feature::memoryless_strategy_logic,
                               Feature::assignments_under_quantifiers};
  const Features of_qbf =
      with(fixpoints_and_grades, {Feature::memory_bounds, Feature::strategy_contexts});
  const Features of_explicit = with(of_qbf, memoryless_sl);
  const Features of_symbolic = with(with(by_word_automata, memoryless_sl),
                                    {Feature::strategy_contexts, Feature::game_logic});
  const Features of_parity = with(with(by_word_automata, all_contexts),
                                  {Feature::full_strategy_logic, Feature::mixed_strategy_logic});

  // A row has the name, a line for the help, the factory, whether the name `all` includes it,
  // the features that it decides, and its tuning choices. An engine's first row is its default
  // variant.
  return EngineRegistry({
      {"reference", "the definitions, for small models", reference::make_reference_engine, in_all,
       with(with(of_parity, grades),
            {Feature::memoryless_strategy_logic, Feature::one_goal_strategy_logic,
             Feature::full_strategy_logic, Feature::mixed_strategy_logic,
             Feature::assignments_under_quantifiers})},
      {"explicit:linear", "linear-time attractors over listed states",
       explicit_state::make_linear_engine, in_all, of_explicit,
       explicit_state::linear_tuning_choices},
      {"explicit:naive", "whole pre-images until nothing changes",
       explicit_state::make_naive_engine, !in_all, of_explicit},
      {"explicit:on-the-fly", "explores only what the verdict needs",
       explicit_state::make_on_the_fly_engine},
      {"explicit:as-printed",
       "wrong on purpose: erratum E2 on an ats, E6 and E7 on a turn-based game",
       as_printed::make_explicit_engine, !in_all, grades},
      {"explicit:algorithm-2:as-printed", "wrong on purpose: erratum E10 in on-line grades",
       as_printed::make_algorithm_2_engine, !in_all, grades},
      {"explicit:algorithm-3:as-printed", "wrong on purpose: erratum E11 in memoryless grades",
       as_printed::make_algorithm_3_engine, !in_all, grades},
      {"symbolic", "fixpoints over binary decision diagrams", symbolic::make_symbolic_engine,
       in_all, of_symbolic, symbolic::tuning_choices},
      {"qbf:cegar", "exists-forall pre-images by refinement (CaDiCaL)", qbf::make_cegar_engine,
       in_all, of_qbf, qbf::cegar_tuning_choices},
      {"qbf:depqbf", "the same pre-images by the depqbf program", qbf::make_depqbf_engine, !in_all,
       fixpoints_and_grades},
      {"parity:zielonka", "a parity game, by Zielonka's recursion", parity::make_zielonka_engine,
       in_all, of_parity},
      {"parity:tangle", "a parity game, by tangle learning", parity::make_tangle_engine, !in_all,
       of_parity},
      {"parity:promotion", "a parity game, by priority promotion", parity::make_promotion_engine,
       !in_all, of_parity},
      {"parity:recursive-tangle", "a parity game, by recursive tangle learning",
       parity::make_recursive_tangle_engine, !in_all, of_parity},
      {"parity:improvement", "a parity game, by strategy improvement",
       parity::make_improvement_engine, !in_all, of_parity},
      {"parity:portfolio", "a parity game, by three of these solvers in turns",
       parity::make_portfolio_engine, !in_all, of_parity},
      {"parity:learning", "under abilities, zhang's game of Lemma 6 for each strategy in turn",
       parity::make_learning_engine, !in_all, goals_and_bounds},
      {"parity:as-printed",
       "wrong on purpose: errata E3 and E4 by memoryless strategies, E8 on drop",
       as_printed::make_parity_engine, !in_all, with(goals_and_bounds, all_contexts)},
  });
}

const EngineRegistry& single_engines() {
  static const EngineRegistry engines = make_single_engines();
  return engines;
}

}  // namespace

EngineRegistry standard_engines() {
  const auto make_auto = [](const EngineContext& context) {
    return auto_engine::make_auto_engine(context, single_engines());
  };
  EngineRegistry engines = single_engines();
  engines.add({.name = "auto",
               .method = "those of the above that apply, in turns until one answers",
               .make = make_auto,
               .decides = auto_engine::decided_features(engines)});
  return engines;
}

}  // namespace atlbench::standard
