#include "harness/certification/certified_engine.hpp"

#include "core/formats/formats.hpp"
#include "core/logic/printer.hpp"
#include "engines/parity/parity.hpp"
#include "harness/certification/certifier.hpp"

namespace atlbench {
namespace {

/// If the formula is one quantifier, the loser's strategies for it show nothing that was asked.
void drop_the_losers(Certificate& certificate) {
  const Formula& formula = certificate.query.formula;
  bool prover_wins = certificate.verdict;
  FormulaId root = formula.root();
  for (; formula[root].op == Op::negation; root = formula[root].left()) prover_wins = !prover_wins;
  if (!is_quantifier(formula[root].op)) return;
  if (formula[root].op == Op::cannot_avoid || formula[root].op == Op::all_paths)
    prover_wins = !prover_wins;
  const std::size_t last = quantifiers_of(formula).size() - 1;
  std::erase_if(certificate.strategies, [&](const Strategy& strategy) {
    return strategy.quantifier == last &&
           (strategy.side == Strategy::Side::coalition) != prover_wins;
  });
}

class CertifiedEngine final : public Engine {
 public:
  explicit CertifiedEngine(const Setting& setting) : setting_(setting) {}

  Decided decide(const Formula& formula, Extent extent) override {
    const Model& model = setting_.model;
    // The certificate is about the formula as its file will have it.
    Certificate certificate{
        read_query(Source("formula", formula_text(formula, model.vocabulary)), model.vocabulary)};
    const StrategicQuestion question(model, certificate.query.formula);
    auto [decided, strategies] = decide_with_strategies(
        {question.model(), setting_.hazards, setting_.counters}, question.formula, extent);
    certificate.verdict = decided.verdict;
    certificate.strategies = std::move(strategies);
    if (extent == Extent::verdict) drop_the_losers(certificate);
    require_acceptance(certificate, features_of(model, formula));

    if (question.scheduled) {
      std::erase_if(decided.states, [&](const Valuation& state) {
        return index_of(state_of(state)) >= model.native()->states.size();
      });
    }
    decided.certificate = std::make_shared<Certificate>(std::move(certificate));
    return std::move(decided);
  }

  std::string count_reachable() override { return make_tangle_engine(setting_)->count_reachable(); }

 private:
  void require_acceptance(const Certificate& certificate, const Features& features) const {
    const std::optional<Rejection> rejection = rejection_of(certificate, setting_.model);
    if (!rejection) return;
    if (rejection->is_only_incomplete &&
        (features.contains(Feature::abilities) || features.contains(Feature::memory_bounds))) {
      throw OutOfRange(rejection->reason +
                       ": the coalition loses, but no one strategy spoils all of its own");
    }
    throw std::logic_error("the certifier rejects what was found: " + rejection->reason);
  }

  Setting setting_;
};

}  // namespace

EngineEntry certified_engine_entry() {
  return {.name = certified_engine,
          .method = "strategies from parity games, checked by the certifier",
          .make = [](const Setting& setting) -> std::unique_ptr<Engine> {
            return std::make_unique<CertifiedEngine>(setting);
          },
          .decides = {Feature::compound_goals, Feature::infinite_path_quantifiers,
                      Feature::memory_bounds, Feature::fairness, Feature::asynchrony,
                      Feature::abilities}};
}

}  // namespace atlbench
