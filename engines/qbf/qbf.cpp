#include "engines/qbf/qbf.hpp"

#include <set>

#include "core/support/reachability.hpp"
#include "engines/qbf/contexts/memoryless_contexts.hpp"
#include "engines/qbf/graded/fixpoints.hpp"
#include "engines/qbf/model/local_games.hpp"
#include "engines/qbf/model/worklist.hpp"
#include "engines/qbf/oracles/pre_image_query.hpp"
#include "engines/shared/knowledge/knowledge.hpp"
#include "engines/shared/labelling/labelling.hpp"

namespace atlbench::qbf {
namespace {

/// Each oracle keeps its solvers between queries. To bound the memory that this takes, all oracles
/// are dropped when there are this many.
constexpr std::size_t usual_max_oracles = 512;

/// Runs the labelling algorithm on enumerated states, and asks an oracle whether a state lies in a
/// pre-image. A fixpoint repeats the query at a state only after a successor has entered or left
/// the set, so the number of queries is linear in the number of edges.
class QbfEngine final : public Engine {
 public:
  QbfEngine(const EngineContext& context, OracleFactory make_oracle, std::size_t max_oracles)
      : context_(context),
        make_oracle_(std::move(make_oracle)),
        max_oracles_(max_oracles),
        games_(context.model.match(
            [&](const NativeGame& game) { return local_games(game, context); },
            [&](const VariableGame& game) { return local_games(game, context); })),
        predecessors_(games_->successors().reversed(games_->size())),
        knowledge_(context.model, games_->size(),
                   [this](StateId state) { return games_->valuation(state); }),
        grader_(*games_, predecessors_, context,
                [this](const graded::Question& quantifier) {
                  return graded::winning_region(quantifier, *this);
                }),
        plays_end_(context.faults.plays_end()),
        queries_(context.counters["queries"]) {
    context.counters["states"] += games_->size();
  }

  CheckResult decide(const Formula& formula, AnswerScope scope) override {
    asked_.clear();
    const graded::Labelling labelling{
        [&](const Formula& plain) {
          return labelling::satisfying_states(AtlFormula(plain), *this);
        },
        [&](PropositionId fresh, StateSet states) { defined_[fresh] = std::move(states); }};
    return graded::decided_inside_out(context_.model, without_contexts(formula, scope), scope,
                                      labelling, grader_);
  }

  std::string count_reachable() override {
    const auto successors = [&](StateId state) { return games_->successors()[state]; };
    return std::to_string(count_reachable_from(games_->initial(), games_->size(), successors));
  }

  // The operators that `labelling::satisfying_states` calls.

  StateSet all() const { return ~StateSet(games_->size()); }
  static StateSet complement(const StateSet& set) { return ~set; }
  StateSet labelled(PropositionId proposition) const {
    return defined_.contains(proposition) ? defined_.at(proposition)
                                          : games_->labelled(proposition);
  }

  StateSet next(const Prover& prover, const StateSet& target) {
    return StateSet::where(games_->size(), [&](StateId state) {
      return in_pre_image(prover, state, target, Asked::maybe_once);
    });
  }

  StateSet until(const Prover& prover, const StateSet& hold, const StateSet& goal) {
    return fixpoint_from(prover, goal, hold & ~goal);
  }

  StateSet unless(const Prover& prover, const StateSet& hold, const StateSet& goal) {
    return fixpoint_from(prover, goal | hold, hold & ~goal);
  }

  StateSet recurrence(const Prover& prover, const StateSet& goal) {
    const auto visit_again = [&](const StateSet& won) {
      return until(prover, all(), goal & next(prover, won));
    };
    return labelling::fixpoint(all(), visit_again);
  }

  StateSet persistence(const Prover& prover, const StateSet& goal) {
    const auto stay_or_advance = [&](const StateSet& won) {
      return unless(prover, goal, next(prover, won));
    };
    return labelling::fixpoint(~all(), stay_or_advance);
  }

  StateSet knows(const Coalition& group, const StateSet& fact) {
    return knowledge_.knows(group, fact);
  }
  StateSet commonly_knows(const Coalition& group, const StateSet& fact) {
    return knowledge_.commonly_knows(group, fact);
  }

 private:
  enum class Asked : std::uint8_t { maybe_once, repeatedly };

  /// Replaces each subformula that builds a strategy context or has a memory bound by a fresh
  /// proposition.
  Formula without_contexts(const Formula& formula, AnswerScope scope) {
    const auto solve = [&](const contexts::Part& part) {
      return satisfying_memoryless_contexts(part, *games_,
                                            std::bind_front(&QbfEngine::labelled, this), context_);
    };
    const auto label = [&](const Formula& sentence) {
      return labelling::satisfying_states(AtlFormula(sentence), *this);
    };
    const auto define = [&](PropositionId fresh, StateSet states) {
      defined_[fresh] = std::move(states);
    };
    return contexts::without_searched_parts(formula, context_.model, scope == AnswerScope::verdict,
                                            {solve, label, define});
  }

  /// Adds each `open` state to `won`, or removes it, when the pre-image of `won` says so. A state
  /// changes at most once. If all open states start outside `won` the result is the least fixpoint,
  /// and if all start inside it is the greatest.
  StateSet fixpoint_from(const Prover& prover, StateSet won, StateSet open) {
    update_until_stable(open, predecessors_, [&](StateId state) {
      if (in_pre_image(prover, state, won, Asked::repeatedly) == won.contains(state)) return false;
      won.flip(state);
      open.erase(state);
      return true;
    });
    return won;
  }

  /// Whether the prover can force the next state into `target`. The oracle is asked only if the set
  /// of successors does not already tell.
  bool in_pre_image(const Prover& prover, StateId state, const StateSet& target, Asked how) {
    const auto successors = games_->successors()[state];
    spend_work(10 + 2 * successors.size());
    const auto inside = [&](StateId successor) { return target.contains(successor); };
    if (prover.picks_path) return std::ranges::any_of(successors, inside);
    if (games_->is_deadlock(state)) return false;
    if (std::ranges::all_of(successors, inside)) return true;
    if (!plays_end_ && std::ranges::none_of(successors, inside)) return false;
    ++queries_;
    // A query that may remain the only one at its state is made for its target alone.
    if (how == Asked::repeatedly || !asked_.emplace(state, prover.coalition).second)
      return oracle(state, prover.coalition).can_enforce(target);
    PreImageQuery query(games_->game_at(state), prover.coalition, &target);
    return make_oracle_(std::move(query), context_.counters)->can_enforce(target);
  }

  Oracle& oracle(StateId state, const Coalition& coalition) {
    const std::pair key(state, coalition);
    if (const auto known = oracles_.find(key); known != oracles_.end()) return *known->second;
    if (oracles_.size() == max_oracles_) oracles_.clear();
    auto made = make_oracle_(PreImageQuery(games_->game_at(state), coalition), context_.counters);
    return *(oracles_[key] = std::move(made));
  }

  EngineContext context_;
  OracleFactory make_oracle_;
  std::size_t max_oracles_;
  std::unique_ptr<LocalGames> games_;
  Adjacency<StateId, StateId> predecessors_;
  knowledge::Knowledge knowledge_;
  FixpointGrader grader_;
  std::map<PropositionId, StateSet> defined_;
  bool plays_end_;
  std::map<std::pair<StateId, Coalition>, std::unique_ptr<Oracle>> oracles_;
  std::set<std::pair<StateId, Coalition>> asked_;
  std::uint64_t& queries_;
};

}  // namespace

const std::vector<Parameter>& cegar_tuning_choices() {
  static const std::vector<Parameter> choices{
      {"search", "refinements of a query before the local search starts", usual_easy_rounds, 0,
       1'000'000'000},
      {"solvers", "pairs of SAT solvers that are kept between queries", usual_max_oracles, 1,
       1'000'000}};
  return choices;
}

std::unique_ptr<Engine> make_cegar_engine(const EngineContext& context) {
  const Arguments tuning(cegar_tuning_choices(), context.tuning);
  const auto make_oracle = [easy_rounds = tuning["search"]](PreImageQuery query,
                                                            Counters& counters) {
    return make_cegar_oracle(std::move(query), counters, easy_rounds);
  };
  return std::make_unique<QbfEngine>(context, make_oracle, tuning["solvers"]);
}

std::unique_ptr<Engine> make_depqbf_engine(const EngineContext& context) {
  return std::make_unique<QbfEngine>(context, make_depqbf_oracle, usual_max_oracles);
}

}  // namespace atlbench::qbf
