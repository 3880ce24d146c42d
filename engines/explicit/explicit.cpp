#include "engines/explicit/explicit.hpp"

#include "engines/explicit/atl/enumerated_sets.hpp"
#include "engines/explicit/atl/merged_moves.hpp"
#include "engines/explicit/contexts/search.hpp"
#include "engines/explicit/graded/enumerating_grader.hpp"
#include "engines/explicit/strategy_logic/evaluator.hpp"
#include "engines/explicit/variant.hpp"
#include "engines/shared/labelling/labelling.hpp"

namespace atlbench::explicit_state {
namespace {

/// Enumerates the whole game, and then labels its states with each subformula.
class GlobalEngine final : public Engine {
 public:
  GlobalEngine(const EngineContext& context, const Variant& variant)
      : context_(context),
        space_(context.model, context.faults, enumeration_counters(context.counters),
               context.threads),
        sets_(space_, context, variant.fixpoints, variant.enumerate_choices, variant.sweeps),
        grader_(space_, sets_, context, variant.grading) {}

  CheckResult decide(const Formula& formula, AnswerScope scope) override {
    const graded::Labelling labelling{[&](const Formula& plain) {
                                        return labelling::satisfying_states(AtlFormula(plain),
                                                                            sets_);
                                      },
                                      std::bind_front(&EnumeratedSets::define, &sets_)};
    const Formula plain = without_contexts(without_strategy_logic(formula, scope), scope, nullptr);
    return graded::decided_inside_out(context_.model, plain, scope, labelling, grader_);
  }

  /// Replaces each outermost sentence of memoryless Strategy Logic by a fresh proposition.
  Formula without_strategy_logic(const Formula& formula, AnswerScope scope) {
    // These are numbered downwards, since the later stages number theirs upwards.
    std::size_t propositions = UINT32_MAX;
    const auto name = [&](StateSet states) {
      sets_.define(id_at<PropositionId>(propositions), std::move(states));
      return id_at<PropositionId>(propositions--);
    };
    const auto solve = [&](const memoryless::Sentence& sentence) {
      if (!named_game_) named_game_.emplace(space_, context_);
      return name(strategy_logic::satisfying_states(
          sentence, *named_game_, std::bind_front(&EnumeratedSets::labelled, &sets_),
          context_.counters));
    };
    const auto label = [&](const Formula& given) {
      if (has_grades(given))
        throw Unsupported("this engine does not decide grades within Strategy Logic");
      const AtlFormula plain(without_contexts(given, AnswerScope::states, nullptr));
      return name(labelling::satisfying_states(plain, sets_));
    };
    return memoryless::without_sentences(formula, scope == AnswerScope::verdict, solve, label);
  }

  /// Replaces each subformula that builds a strategy context or has a memory bound by a fresh
  /// proposition, for the states where the search finds it true.
  Formula without_contexts(const Formula& formula, AnswerScope scope,
                           std::vector<Strategy>* witnesses) {
    const auto solve = [&](const contexts::Part& part) {
      return satisfying_by_search(part, context_, space_,
                                  std::bind_front(&EnumeratedSets::labelled, &sets_),
                                  part.is_outermost() ? witnesses : nullptr);
    };
    const auto label = [&](const Formula& sentence) {
      return labelling::satisfying_states(AtlFormula(sentence), sets_);
    };
    return contexts::without_searched_parts(
        formula, context_.model, scope == AnswerScope::verdict,
        {solve, label, std::bind_front(&EnumeratedSets::define, &sets_)});
  }

  ResultWithStrategies decide_with_witnesses(const Formula& formula, AnswerScope scope) && {
    std::vector<Strategy> witnesses;
    const AtlFormula plain(
        without_contexts(without_strategy_logic(formula, scope), scope, &witnesses));
    return {result_from(labelling::satisfying_states(plain, sets_), space_, scope),
            std::move(witnesses)};
  }

  std::string count_reachable() override { return std::to_string(space_.count_reachable()); }

 private:
  EngineContext context_;
  StateSpace space_;
  EnumeratedSets sets_;
  EnumeratingGrader grader_;
  std::optional<NamedGame> named_game_;
};

}  // namespace

std::unique_ptr<Engine> make_global_engine(const EngineContext& context, const Variant& variant) {
  return std::make_unique<GlobalEngine>(context, variant);
}

const std::vector<Parameter>& linear_tuning_choices() {
  static const std::vector<Parameter> choices{
      {"sweeps", "forward sweeps before an attractor is finished backwards", usual_sweeps, 0,
       1'000'000},
      {.name = "merge",
       .meaning = "whether moves with the same effect are merged",
       .usual = 1,
       .words = {"no", "yes"}}};
  return choices;
}

std::unique_ptr<Engine> make_linear_engine(const EngineContext& context) {
  const auto make = [](const EngineContext& given) {
    return make_global_engine(
        given, {.sweeps = Arguments(linear_tuning_choices(), given.tuning)["sweeps"]});
  };
  const bool merges = Arguments(linear_tuning_choices(), context.tuning)["merge"] == 1;
  return merges ? make_engine_with_merged_moves(make, context) : make(context);
}

std::unique_ptr<Engine> make_naive_engine(const EngineContext& context) {
  return make_global_engine(context, {.fixpoints = FixpointMethod::by_iteration});
}

ResultWithStrategies witnessed_by_search(const EngineContext& context, const Formula& formula,
                                         AnswerScope scope) {
  return GlobalEngine(context, {}).decide_with_witnesses(formula, scope);
}

}  // namespace atlbench::explicit_state
