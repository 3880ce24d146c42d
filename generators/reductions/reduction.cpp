#include "generators/reductions/reduction.hpp"

#include "core/model/size.hpp"
#include "generators/reductions/entries.hpp"

namespace atlbench {

const std::vector<Reduction>& reductions() {
  static const std::vector<Reduction> all{
      andor_to_turn_based(),     sat_to_ats(),           snsat_to_ats(),
      snsat_to_ats_as_printed(), qbf2_to_implicit_cgs(), snsat2_to_implicit_cgs(),
  };
  return all;
}

const Reduction& find_reduction(std::string_view name, const Location& place) {
  std::vector<std::string> known;
  for (const Reduction& reduction : reductions()) {
    if (reduction.name == name) return reduction;
    known.emplace_back(reduction.name);
  }
  throw InputError(place, unknown_name("reduction", name, known));
}

Sizes sizes_of(const sources::Problem& problem, const Instance& reduced) {
  const NativeGame& game = *reduced.model.native();
  return {{"input", sources::size_of(problem)},
          {"states", game.states.size()},
          {"agents", reduced.model.agent_count()},
          {"model", size_of(game)},
          {"formula", reduced.queries.front().formula.subformulas().size()}};
}

}  // namespace atlbench
