#include "core/model/exploration/unfold.hpp"

#include <fmt/core.h>

#include "core/model/exploration/stepper.hpp"
#include "core/support/odometer.hpp"

namespace atlbench {
namespace {

MoveNames enabled_moves(const VariableGame& source, const Valuation& state, Evaluator& evaluator,
                        Names<MoveNameId>& names) {
  MoveNames moves(source.players.size());
  for (const AgentId agent : moves.ids()) {
    for (const Action& action : source.players[agent].actions) {
      evaluator.run(source.expressions.cone(action.enabled), state, {});
      if (evaluator.holds(action.enabled)) moves[agent].push_back(names.intern(action.name));
    }
  }
  return moves;
}

Table table_of(const Expansion& expansion) {
  Table table{.targets = expansion.targets};
  std::vector<std::uint32_t> digits(expansion.move_counts.size());
  do {
    std::ranges::transform(digits, std::back_inserter(table.patterns), id_at<MoveId>);
  } while (next_tuple(digits, expansion.move_counts));
  return table;
}

void add_observations(const Model& model, const Stepper& stepper, NativeGame& game) {
  for (const AgentId agent : model.vocabulary.agents.ids()) {
    std::map<std::vector<std::int32_t>, StateId> first_with_view;
    IdVector<StateId, StateId> classes;
    for (const StateId state : game.states.ids()) {
      auto view = view_of(model, {agent}, stepper.valuation(state));
      classes.add(first_with_view.try_emplace(std::move(view), state).first->second);
    }
    if (first_with_view.size() < classes.size()) game.observations[agent] = std::move(classes);
  }
}

}  // namespace

Model unfold(const Model& model, std::size_t most_rows) {
  const VariableGame& source = *model.variable_based();
  if (!source.fairness.empty()) throw OutOfRange("a cgs cannot hold ISPL's fairness");
  HazardLog log(model);
  const std::unique_ptr<Stepper> stepper = make_stepper(source, log);
  Evaluator evaluator(source.expressions);
  NativeGame game{.initial = stepper->initial()};
  for (std::size_t rows = 0; game.states.size() < stepper->size();) {
    const StateId id = game.state_names.intern(fmt::format("s{}", game.states.size()));
    Expansion expansion;
    stepper->expand(id, expansion);
    if (expansion.targets.empty() || !expansion.ends.empty()) {
      throw OutOfRange("a cgs needs exactly one outcome for each joint move");
    }
    rows += expansion.targets.size();
    if (rows > most_rows) throw OutOfRange(fmt::format("as a cgs it has over {} rows", most_rows));

    NativeState state{
        .moves = enabled_moves(source, stepper->valuation(id), evaluator, game.move_names),
        .next = table_of(expansion)};
    for (const PropositionId proposition : source.labels.ids()) {
      if (stepper->holds(proposition, id)) state.labels.push_back(proposition);
    }
    game.states.add(std::move(state));
  }
  add_observations(model, *stepper, game);
  return {{model.vocabulary.agents, model.vocabulary.propositions}, std::move(game)};
}

}  // namespace atlbench
