#include "engines/explicit/explicit.hpp"

#include "engines/explicit/listed_sets.hpp"
#include "engines/labelling.hpp"

namespace atlbench {
namespace {

/// Lists the whole game, and then labels its states with each subformula.
class GlobalEngine final : public Engine {
 public:
  GlobalEngine(const Setting& setting, Fixpoints method, ChoiceLister list_choices)
      : space_(setting.model, setting.hazards, listing_work(setting.counters)),
        sets_(space_, setting, method, std::move(list_choices)) {}

  Decided decide(const Formula& formula, Extent extent) override {
    return decided_by(satisfying_states(AtlFormula(formula), sets_), space_, extent);
  }

  std::string count_reachable() override { return std::to_string(space_.count_reachable()); }

 private:
  StateSpace space_;
  ListedSets sets_;
};

}  // namespace

std::unique_ptr<Engine> make_linear_engine(const Setting& setting) {
  return make_listing_engine(setting, &StateSpace::add_choices);
}

std::unique_ptr<Engine> make_listing_engine(const Setting& setting, ChoiceLister list_choices) {
  return std::make_unique<GlobalEngine>(setting, Fixpoints::by_attractors, std::move(list_choices));
}

std::unique_ptr<Engine> make_naive_engine(const Setting& setting) {
  return std::make_unique<GlobalEngine>(setting, Fixpoints::by_iteration, &StateSpace::add_choices);
}

}  // namespace atlbench
