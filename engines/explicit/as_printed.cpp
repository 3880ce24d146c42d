// Erratum E2. Algorithm 2 of Laroussinie, Markey and Oreiby takes the outcomes of a coalition's
// choices in an ats to be all states in their intersection, also those that the opponents can never
// reach.

#include "core/support/odometer.hpp"
#include "engines/explicit/explicit.hpp"

namespace atlbench {
namespace {

void add_intersections(const NativeGame& game, const Choices& choices, const Coalition& coalition,
                       ChoiceOutcomes& outcomes) {
  std::vector<const std::vector<Choices::Choice>*> options;
  std::vector<std::uint32_t> counts;
  for (const AgentId agent : coalition) {
    if (choices.of_agent[agent].empty()) continue;
    options.push_back(&choices.of_agent[agent]);
    counts.push_back(static_cast<std::uint32_t>(options.back()->size()));
  }
  std::vector<std::uint32_t> digits(counts.size());
  do {
    for (const StateId state : game.states.ids()) {
      std::size_t member = 0;
      while (member < digits.size() &&
             std::ranges::binary_search((*options[member])[digits[member]], state))
        ++member;
      if (member == digits.size()) outcomes.push(state);
    }
    outcomes.close_row();
  } while (next_tuple(digits, counts));
}

}  // namespace

std::unique_ptr<Engine> make_as_printed_engine(const Setting& setting) {
  const NativeGame* game = setting.model.native();
  if (game == nullptr || game->kind != NativeKind::ats)
    throw OutOfRange("the printed algorithm is for an ats");
  return make_listing_engine(setting, [game](StateSpace& space, StateId state, const Prover& prover,
                                             ChoiceOutcomes& outcomes) {
    const auto* choices = std::get_if<Choices>(&game->states[state].next);
    if (choices == nullptr || prover.picks_path) return space.add_choices(state, prover, outcomes);
    add_intersections(*game, *choices, prover.coalition, outcomes);
  });
}

}  // namespace atlbench
