#include "engines/symbolic/one_goal/prefix_pre_image.hpp"

#include <ranges>

#include "core/model/move_namer.hpp"
#include "engines/shared/contexts/sharing.hpp"
#include "engines/symbolic/model/early_quantification.hpp"

namespace atlbench::symbolic {
namespace {

/// For each name of a move, the pairs of a state and a legal move of the agent with that name.
std::map<std::string, Bdd> legal_moves_by_name(AgentId agent, const Model& model,
                                               const SymbolicGame& game) {
  std::map<std::string, std::vector<Bdd>> pairs;
  model.match(
      [&](const NativeGame& native) {
        MoveNamer namer(model);
        for (const StateId state : native.states.ids()) {
          const Lines names = namer.moves_of(agent, valuation_of(state));
          for (const MoveId move : Ids<MoveId>(names.size()))
            pairs[names[index_of(move)]].push_back(game.singleton(valuation_of(state)) &
                                                   game.plays(agent, move));
        }
      },
      [&](const VariableGame& variable_based) {
        const IdVector<MoveId, Action>& actions = variable_based.players[agent].actions;
        for (const MoveId move : actions.ids())
          pairs[actions[move].name].push_back(game.encoding().legal[agent] &
                                              game.plays(agent, move));
      });
  std::map<std::string, Bdd> by_name;
  for (auto& [name, parts] : pairs) by_name[name] = any_of(std::move(parts));
  return by_name;
}

/// The players make moves of the same name, and every other sharer could make one of that name too.
Bdd shared_move(const OneGoal::Quantifier& quantifier, const Model& model,
                const SymbolicGame& game) {
  std::map<std::string, Bdd> common = legal_moves_by_name(quantifier.sharers.front(), model, game);
  for (auto& [name, moves] : common) moves = bddtrue;
  for (const AgentId sharer : quantifier.sharers) {
    std::map<std::string, Bdd> own = legal_moves_by_name(sharer, model, game);
    const bool plays = std::ranges::binary_search(quantifier.players, sharer);
    for (auto& [name, moves] : common)
      moves &= plays ? own[name] : game.where_legal(sharer, own[name]);
  }
  Bdd some = bddfalse;
  for (const auto& [name, moves] : common) some |= moves;
  return some;
}

/// What some quantifiers choose: the values of BDD variables, under constraints.
struct QuantifiedBits {
  bool is_universal;
  Variables bits;
  std::vector<Bdd> constraints;
};

QuantifiedBits moves_for(const OneGoal::Quantifier& quantifier, const Formula& formula,
                         const Model& model, const SymbolicGame& game) {
  QuantifiedBits moves{quantifier.is_universal};
  for (const AgentId player : quantifier.players) {
    std::ranges::copy(game.layout().move[player], std::back_inserter(moves.bits));
    moves.constraints.push_back(game.encoding().legal[player]);
  }
  if (quantifier.sharers.size() < 2) return moves;
  moves.constraints = {shared_move(quantifier, model, game)};
  if (!is_empty(game.universe() - bdd_exist(moves.constraints.front(), cube_of(moves.bits))))
    throw contexts::no_common_move(formula.strategy_variable(quantifier.id));
  return moves;
}

bool is_known_to_be_deterministic(const Model& model, const SymbolicGame& game) {
  return shape_of(model).is_deterministic ||
         std::ranges::all_of(factors_for(first_ids<AgentId>(model.agent_count()), game.encoding(),
                                         game.layout(), game.universe()),
                             &Factor::is_determined);
}

}  // namespace

PrefixPreImage::PrefixPreImage(const OneGoal& sentence, const Formula& formula, const Model& model,
                               const SymbolicGame& game) {
  std::vector<QuantifiedBits> blocks;
  const auto append = [&](const QuantifiedBits& more) {
    if (blocks.empty() || blocks.back().is_universal != more.is_universal)
      blocks.push_back({more.is_universal});
    std::ranges::copy(more.bits, std::back_inserter(blocks.back().bits));
    std::ranges::copy(more.constraints, std::back_inserter(blocks.back().constraints));
  };
  for (const OneGoal::Quantifier& quantifier : sentence.prefix) {
    const QuantifiedBits moves = moves_for(quantifier, formula, model, game);
    if (!moves.bits.empty()) append(moves);
  }
  // If there is only one outcome, either side may pick it, and it is cheaper within the last block.
  QuantifiedBits outcome{
      blocks.empty() || blocks.back().is_universal || !is_known_to_be_deterministic(model, game),
      {},
      game.encoding().steps};
  for (const VariableLayout::Field& field : game.layout().state)
    std::ranges::copy(field.next, std::back_inserter(outcome.bits));
  append(outcome);

  Variables read = outcome.bits;  // by the result of the blocks so far
  for (const VariableLayout::Field& field : game.layout().state)
    std::ranges::copy(field.now, std::back_inserter(read));
  for (const QuantifiedBits& block : std::views::reverse(blocks)) {
    blocks_.push_back({block.is_universal, {block.constraints, block.bits, read}});
    read = support_of(game.variables());
  }
}

Bdd PrefixPreImage::operator()(const Bdd& steps, const Bdd& among) const {
  Bdd forced = steps;
  for (const Block& block : blocks_) {
    forced = block.is_universal ? !block.some_choice.apply(!forced, among)
                                : block.some_choice.apply(forced, among);
  }
  return among & forced;
}

}  // namespace atlbench::symbolic
