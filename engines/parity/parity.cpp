#include "engines/parity/parity.hpp"

#include "engines/parity/product_game.hpp"

namespace atlbench {
namespace {

/// Turns the model and the whole formula into one parity game, and solves that. A goal that takes
/// an automaton is a game of its own, which is solved first.
class ParityEngine final : public Engine, automata::GoalSolver {
 public:
  ParityEngine(const Setting& setting, parity::Solver solve)
      : model_(setting.model),
        counters_(setting.counters),
        space_(setting.model, setting.hazards, listing_work(setting.counters)),
        knowledge_(setting.model, space_.explore(),
                   [this](StateId state) { return space_.valuation(state); }),
        labels_(setting.model, space_),
        solve_(solve) {}

  Decided decide(const Formula& formula, Extent extent) override {
    labels_.forget_added();
    const bool only_initial = extent == Extent::verdict;
    const auto [plain, fair_states] = without_goals(formula, model_, only_initial, *this);
    const StateSet holds = satisfying(plain, asked(only_initial));
    Decided decided =
        decided_by(fair_states ? holds & labels_[*fair_states] : holds, space_, extent);
    decided.verdict = decided_by(holds, space_, Extent::verdict).verdict;
    return decided;
  }

  std::string count_reachable() override { return std::to_string(space_.count_reachable()); }

 private:
  PropositionId name_satisfying(const Formula& formula) override {
    return labels_.add(satisfying(formula, asked(false)));
  }

  PropositionId name_winning(automata::Goal goal) override {
    const std::vector<StateId> states = asked(goal.only_initial);
    return labels_.add(won_by_even(product_game(std::move(goal), states, model_, space_, labels_,
                                                counters_["automaton_states"]),
                                   states));
  }

  std::vector<StateId> asked(bool only_initial) const {
    return only_initial ? space_.initial() : (~StateSet(space_.size())).members();
  }

  StateSet satisfying(const Formula& formula, const std::vector<StateId>& states) {
    return won_by_even(evaluation_game(AtlFormula(formula), states, space_, labels_, knowledge_),
                       states);
  }

  StateSet won_by_even(const parity::EvaluationGame& built, const std::vector<StateId>& states) {
    const auto& [game, claims] = built;
    counters_["game_vertices"] += game.size();
    counters_["game_edges"] += game.successors.edges();
    const parity::Winners winners =
        solve_(game, {counters_["edges_visited"], counters_["attractors"]});
    StateSet won(space_.size());
    for (std::size_t place = 0; place < states.size(); ++place) {
      if (winners[claims[place]] == parity::Side::even) won.insert(states[place]);
    }
    return won;
  }

  const Model& model_;
  Counters& counters_;
  StateSpace space_;
  Knowledge knowledge_;
  parity::Labels labels_;
  parity::Solver solve_;
};

}  // namespace

std::unique_ptr<Engine> make_zielonka_engine(const Setting& setting) {
  return std::make_unique<ParityEngine>(setting, parity::solve_by_zielonka);
}

std::unique_ptr<Engine> make_tangle_engine(const Setting& setting) {
  return std::make_unique<ParityEngine>(setting, parity::solve_by_tangles);
}

std::unique_ptr<Engine> make_promotion_engine(const Setting& setting) {
  return std::make_unique<ParityEngine>(setting, parity::solve_by_promotion);
}

}  // namespace atlbench
