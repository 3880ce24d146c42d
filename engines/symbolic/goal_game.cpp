#include "engines/symbolic/goal_game.hpp"

#include <set>

namespace atlbench::symbolic {
namespace {

using automata::LtlId;
using Edge = StepAutomaton::Edge;
/// A set of the model's states for each node of an automaton.
using Region = IdVector<NodeId, bdd>;
/// The states of the second argument where a player can force a step in the first.
using Force = std::function<bdd(const bdd&, const bdd&)>;

/// Solves the product of the model and an automaton, for a player who also picks the automaton's
/// edges.
class BuchiGame {
 public:
  BuchiGame(const StepAutomaton& automaton, const Game& game, Force force)
      : edges_(automaton.edges), game_(game), force_(std::move(force)), sources_(edges_.size()) {
    for (const NodeId node : edges_.ids()) {
      for (const Edge& edge : edges_[node]) {
        sources_[edge.target].insert(node);
        duties_.insert(edge.postponed.begin(), edge.postponed.end());
      }
    }
  }

  /// The greatest region from which each duty can be done within the region: Emerson and Lei.
  bdd won_from_start(const bdd& within) {
    Region won(edges_.size(), within);
    for (Region before; won != before;) {
      won = safe_part(std::move(won));
      before = won;
      for (const LtlId duty : duties_) won = able_to_do(duty, won);
    }
    return won[NodeId{0}];
  }

 private:
  /// Applies `update` to the nodes' sets until none changes.
  template <class Update>
  Region stabilised(Region region, Update update) {
    std::set<NodeId> waiting;
    for (const NodeId node : edges_.ids()) waiting.insert(node);
    while (!waiting.empty()) {
      const NodeId node = waiting.extract(std::prev(waiting.end())).value();
      const bdd updated = update(node, region);
      if (std::exchange(region[node], updated) != updated)
        waiting.insert(sources_[node].begin(), sources_[node].end());
    }
    return region;
  }

  /// Where in `among` a step along some edge of the node can be forced into that edge's `target`.
  template <class Target>
  bdd force_from(NodeId node, const bdd& among, Target target) {
    if (is_empty(among)) return among;
    bdd steps = bddfalse;
    for (const Edge& edge : edges_[node]) steps |= edge.guard & game_.as_next(target(edge));
    return force_(steps, among);
  }

  Region safe_part(Region start) {
    return stabilised(std::move(start), [&](NodeId node, const Region& safe) {
      return force_from(node, safe[node], [&](const Edge& edge) { return safe[edge.target]; });
    });
  }

  Region able_to_do(LtlId duty, const Region& won) {
    return stabilised(Region(edges_.size(), bddfalse), [&](NodeId node, const Region& able) {
      return able[node] | force_from(node, won[node] - able[node], [&](const Edge& edge) {
               return (std::ranges::binary_search(edge.postponed, duty) ? able : won)[edge.target];
             });
    });
  }

  const IdVector<NodeId, std::vector<Edge>>& edges_;
  const Game& game_;
  Force force_;
  IdVector<NodeId, std::set<NodeId>> sources_;
  std::set<LtlId> duties_;
};

}  // namespace

bdd winning_states(const GoalGame& goal_game, const bdd& within, const bdd& asked,
                   const Discipline* discipline) {
  automata::Goal& goal = goal_game.goal;
  Game& game = goal_game.game;
  Counters& counters = goal_game.counters;
  const Prover& prover = goal.prover;
  const auto tableau = [&](LtlId formula) {
    StepAutomaton automaton = tableau_of(goal.ltl, formula, goal_game.atoms, within);
    counters["automaton_states"] += automaton.edges.size();
    return automaton;
  };
  const bdd leaves = goal.within ? game.as_next(game.universe() - within) : bddfalse;
  const Force prove = [&](const bdd& steps, const bdd& among) {
    return game.pre_of_steps(prover, prover.picks_path ? steps : steps | leaves, among);
  };
  const Force refute = [&](const bdd& steps, const bdd& among) {
    return among - prove(!steps, among);
  };
  if (prover.picks_path)
    return BuchiGame(tableau(goal.formula), game, prove).won_from_start(within);

  std::array<std::optional<StepAutomaton>, 2> forbidden;  // to the coalition, and to its opponents
  std::array<bdd, 2> won;
  for (std::size_t bound = 0;; bound = std::max<std::size_t>(1, 2 * bound)) {
    for (const std::size_t side : {0U, 1U}) {
      if (!forbidden[side])
        forbidden[side] = tableau(side == 0 ? goal.ltl.negation(goal.formula) : goal.formula);
      auto [automaton, is_exact] = avoidance_of(*forbidden[side], bound, within, !goal.within);
      if (discipline != nullptr) automaton = disciplined(automaton, *discipline, side == 0);
      counters["automaton_states"] += automaton.edges.size();
      ++counters["bounded_games"];
      won[side] = BuchiGame(automaton, game, side == 0 ? prove : refute).won_from_start(within);
      if (is_exact) return side == 0 ? won[side] : within - won[side];
      if (is_empty((asked & within) - (won[0] | won[1]))) return won[0];
    }
  }
}

}  // namespace atlbench::symbolic
