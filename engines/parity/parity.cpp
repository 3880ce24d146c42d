#include "engines/parity/parity.hpp"

#include "engines/parity/evaluation_game.hpp"

namespace atlbench {
namespace {

/// Turns the model and the whole formula into one parity game, and solves that.
class ParityEngine final : public Engine {
 public:
  ParityEngine(const Setting& setting, parity::Solver solve)
      : counters_(setting.counters),
        space_(setting.model, setting.hazards, listing_work(setting.counters)),
        knowledge_(setting.model, space_.explore(),
                   [this](StateId state) { return space_.valuation(state); }),
        solve_(solve) {}

  Decided decide(const Formula& formula, Extent extent) override {
    const std::vector<StateId> asked =
        extent == Extent::states ? (~StateSet(space_.size())).members() : space_.initial();
    const auto [game, claims] =
        parity::evaluation_game(AtlFormula(formula), asked, space_, knowledge_);
    counters_["game_vertices"] += game.size();
    counters_["game_edges"] += game.successors.edges();
    const parity::Winners winners =
        solve_(game, {counters_["edges_visited"], counters_["attractors"]});

    StateSet satisfying(space_.size());
    for (std::size_t place = 0; place < asked.size(); ++place) {
      if (winners[claims[place]] == parity::Side::even) satisfying.insert(asked[place]);
    }
    return decided_by(satisfying, space_, extent);
  }

  std::string count_reachable() override { return std::to_string(space_.count_reachable()); }

 private:
  Counters& counters_;
  StateSpace space_;
  Knowledge knowledge_;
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
