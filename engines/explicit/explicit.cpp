#include "engines/explicit/explicit.hpp"

#include "engines/explicit/graded_listing.hpp"
#include "engines/explicit/listed_sets.hpp"
#include "engines/explicit/merged_moves.hpp"
#include "engines/labelling.hpp"

namespace atlbench {
namespace {

/// Lists the whole game, and then labels its states with each subformula.
class GlobalEngine final : public Engine {
 public:
  GlobalEngine(const Setting& setting, Fixpoints method, ChoiceLister list_choices,
               const graded::Algorithms& grading)
      : model_(setting.model),
        space_(setting.model, setting.hazards, listing_work(setting.counters), setting.threads),
        sets_(space_, setting, method, std::move(list_choices)),
        grader_(space_, sets_, setting, grading) {}

  Decided decide(const Formula& formula, Extent extent) override {
    const graded::Labelling labelling{
        [&](const Formula& plain) { return satisfying_states(AtlFormula(plain), sets_); },
        std::bind_front(&ListedSets::define, &sets_)};
    return graded::decided_inside_out(model_, formula, extent, labelling, grader_);
  }

  std::string count_reachable() override { return std::to_string(space_.count_reachable()); }

 private:
  const Model& model_;
  StateSpace space_;
  ListedSets sets_;
  graded::ListingGrader grader_;
};

}  // namespace

std::unique_ptr<Engine> make_linear_engine(const Setting& setting) {
  const auto make = [](const Setting& given) {
    return make_listing_engine(given, &StateSpace::add_choices, graded::repaired_algorithms());
  };
  return merging_moves(make, setting);
}

std::unique_ptr<Engine> make_listing_engine(const Setting& setting, ChoiceLister list_choices,
                                            const graded::Algorithms& grading) {
  return std::make_unique<GlobalEngine>(setting, Fixpoints::by_attractors, std::move(list_choices),
                                        grading);
}

std::unique_ptr<Engine> make_naive_engine(const Setting& setting) {
  return std::make_unique<GlobalEngine>(setting, Fixpoints::by_iteration, &StateSpace::add_choices,
                                        graded::repaired_algorithms());
}

}  // namespace atlbench
