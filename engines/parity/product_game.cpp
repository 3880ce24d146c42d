#include "engines/parity/product_game.hpp"

#include <set>

#include <boost/unordered/unordered_flat_map.hpp>

#include "core/support/components.hpp"
#include "engines/parity/goal_automaton.hpp"

namespace atlbench::parity {
namespace {

using automata::Atom;
using ColourId = GoalAutomaton::ColourId;

enum class SpotId : std::uint32_t {};

/// The product of the model and the automaton, still under the automaton's own condition.
struct ColouredGame {
  static constexpr SpotId even_has_won{0};
  static constexpr SpotId odd_has_won{1};

  IdVector<SpotId, Side> owner;
  IdVector<SpotId, std::optional<ColourId>> colour;  // of the step that has just been made
  Adjacency<SpotId, SpotId> successors;
  std::vector<SpotId> claims;
};

class Multiplier {
 public:
  Multiplier(const automata::Goal& goal, GoalAutomaton& automaton, const Model& model,
             StateSpace& space, Labels& labels)
      : goal_(goal),
        automaton_(automaton),
        native_(model.native()),
        space_(space),
        labels_(labels) {}

  ColouredGame multiply(const std::vector<StateId>& states) && {
    for (const SpotId sink : {ColouredGame::even_has_won, ColouredGame::odd_has_won})
      spots_.add({.owner = Side::even, .moves = {sink}});
    for (const StateId state : states)
      game_.claims.push_back(counts(state) ? position(state, {}, {}) : ColouredGame::odd_has_won);
    for (std::size_t next = 0; next < spots_.size(); ++next) {
      Spot spot = std::move(spots_[id_at<SpotId>(next)]);
      if (spot.state) expand(spot);
      if (spot.moves.empty())  // and so its owner has lost
        spot.moves = {spot.owner == Side::even ? ColouredGame::odd_has_won
                                               : ColouredGame::even_has_won};
      sort_unique(spot.moves);
      game_.owner.add(spot.owner);
      game_.colour.add(spot.colour);
      game_.successors.add_row(spot.moves);
    }
    return std::move(game_);
  }

 private:
  struct Spot {
    Side owner = Side::even;
    std::optional<StateId> state;  // unless it lies in the middle of a step
    MemoryId memory{};
    std::optional<ColourId> colour;
    std::vector<SpotId> moves;
  };

  bool counts(StateId state) { return !goal_.within || labels_[*goal_.within].contains(state); }

  SpotId position(StateId state, MemoryId memory, std::optional<ColourId> colour) {
    if (const std::optional<bool> accepts = automaton_.settled(memory))
      return *accepts ? ColouredGame::even_has_won : ColouredGame::odd_has_won;
    const auto [entry, is_new] = positions_.try_emplace(
        {index_of(state), index_of(memory), colour ? index_of(*colour) : SIZE_MAX});
    if (is_new) entry->second = spots_.add({Side::even, state, memory, colour});
    return entry->second;
  }

  /// The vertex at which `owner` picks among the steps to `targets` that count.
  SpotId pick(Side owner, const Spot& from, std::span<const StateId> targets,
              std::optional<AgentId> mover) {
    std::vector<SpotId> moves;
    for (const StateId target : targets) {
      if (!counts(target)) continue;
      const auto [next, colour] = automaton_.step(from.memory, letter(*from.state, target, mover));
      moves.push_back(position(target, next, colour));
    }
    return moves.size() == 1 ? moves.front()
                             : spots_.add({.owner = owner, .moves = std::move(moves)});
  }

  void expand(Spot& spot) {
    const Prover& prover = goal_.prover;
    if (native_ != nullptr && native_->kind == NativeKind::async && !prover.picks_path)
      return schedule(spot);
    ChoiceOutcomes choices;
    space_.add_choices(*spot.state, prover, choices);
    for (const ChoiceId choice : choices.ids())
      spot.moves.push_back(
          pick(prover.picks_path ? Side::even : Side::odd, spot, choices[choice], {}));
  }

  /// Odd picks an agent, who picks the successor.
  void schedule(Spot& spot) {
    spot.owner = Side::odd;
    const auto& next = native_->states[*spot.state].next;
    if (const auto* jump = std::get_if<Jump>(&next)) {
      spot.moves = {pick(Side::odd, spot, {&jump->target, 1}, {})};
      return;
    }
    const auto& targets = std::get<Interleaving>(next).targets;
    for (const AgentId agent : targets.ids()) {
      const bool is_member = std::ranges::binary_search(goal_.prover.coalition, agent);
      if (!targets[agent].empty())
        spot.moves.push_back(pick(is_member ? Side::even : Side::odd, spot, targets[agent], agent));
    }
  }

  LetterId letter(StateId state, StateId target, std::optional<AgentId> mover) {
    const auto [entry, is_new] =
        letters_.try_emplace({index_of(state), reads_steps_ ? index_of(target) : 0,
                              mover ? index_of(*mover) : SIZE_MAX});
    if (!is_new) return entry->second;
    Letter values;
    for (const Atom& atom : goal_.atoms) values.push_back(is_true(atom, state, target, mover));
    return entry->second = automaton_.add_letter(std::move(values));
  }

  bool is_true(const Atom& atom, StateId state, StateId target, std::optional<AgentId> mover) {
    if (atom.kind == Atom::Kind::holds)
      return labels_[id_at<PropositionId>(atom.subject)].contains(state);
    if (atom.kind == Atom::Kind::scheduled) {
      const auto agent = id_at<AgentId>(atom.subject);
      return !mover || mover == agent ||
             std::get<Interleaving>(native_->states[state].next).targets[agent].empty();
    }
    const FairnessConstraint& constraint = native_->fairness[atom.subject];
    const auto listed = constraint.moves.find(state);
    const bool is_enabled = listed != constraint.moves.end() && !listed->second.empty();
    if (atom.kind == Atom::Kind::enabled || !is_enabled)
      return is_enabled == (atom.kind == Atom::Kind::enabled);
    ChoiceOutcomes by_move;  // at a jump, one row may stand for all moves
    space_.add_choices(state, {.coalition = {constraint.agent}}, by_move);
    return std::ranges::any_of(listed->second, [&](MoveId move) {
      return std::ranges::count(by_move[id_at<ChoiceId>(index_of(move) % by_move.size())], target) >
             0;
    });
  }

  using Triple = std::array<std::size_t, 3>;

  const automata::Goal& goal_;
  GoalAutomaton& automaton_;
  const NativeGame* native_;
  StateSpace& space_;
  Labels& labels_;
  bool reads_steps_ = std::ranges::count(goal_.atoms, Atom::Kind::taken, &Atom::kind) > 0;
  IdVector<SpotId, Spot> spots_;
  boost::unordered_flat_map<Triple, SpotId> positions_;
  boost::unordered_flat_map<Triple, LetterId> letters_;
  ColouredGame game_;
};

/// Multiplies a coloured game with Zielonka trees. A play ends up in one strongly connected
/// component, so each has a tree for just its own colours, and those with the same colours share
/// it.
class Ranker {
 public:
  Ranker(const ColouredGame& coloured, const GoalAutomaton& automaton)
      : coloured_(coloured), automaton_(automaton), component_(components_of(coloured.successors)) {
    std::map<ComponentId, std::set<ColourId>> colours;
    for (const SpotId spot : component_.ids()) {
      if (coloured.colour[spot]) colours[component_[spot]].insert(*coloured.colour[spot]);
    }
    for (const auto& [component, own] : colours) tree_of_[component] = &tree_for(own);
  }

  EvaluationGame rank() && {
    EvaluationGame ranked;
    for (const SpotId claim : coloured_.claims) ranked.claims.push_back(vertex(claim, {}));
    for (std::size_t next = 0; next < vertices_.size(); ++next) {
      const auto [spot, branch] = vertices_[id_at<Vertex>(next)];
      ZielonkaTree::Step step{branch, spot == ColouredGame::odd_has_won ? 1U : 0U};
      if (const std::optional<ColourId> colour = coloured_.colour[spot])
        step = tree_of_[component_[spot]]->step(branch, automaton_.priorities(*colour));
      ranked.game.owner.add(coloured_.owner[spot]);
      ranked.game.priority.add(step.priority);
      for (const SpotId target : coloured_.successors[spot]) {
        ranked.game.successors.push(vertex(target, component_[target] == component_[spot]
                                                       ? std::optional(step.next)
                                                       : std::nullopt));
      }
      ranked.game.successors.close_row();
    }
    return ranked;
  }

 private:
  using BranchId = ZielonkaTree::BranchId;

  ZielonkaTree& tree_for(const std::set<ColourId>& colours) {
    std::vector<Priorities> occurring(automaton_.priorities(*colours.begin()).size());
    for (std::size_t leaf = 0; leaf < occurring.size(); ++leaf) {
      for (const ColourId colour : colours)
        occurring[leaf].push_back(automaton_.priorities(colour)[leaf]);
      sort_unique(occurring[leaf]);
    }
    return trees_.try_emplace(occurring, automaton_.condition(), occurring).first->second;
  }

  /// With no branch given, the spot's component is being entered.
  Vertex vertex(SpotId spot, std::optional<BranchId> branch) {
    const auto tree = branch ? tree_of_.end() : tree_of_.find(component_[spot]);
    const std::pair key(
        spot, tree == tree_of_.end() ? branch.value_or(BranchId{}) : tree->second->first_branch());
    const auto [entry, is_new] = known_.try_emplace(key);
    if (is_new) entry->second = vertices_.add(key);
    return entry->second;
  }

  const ColouredGame& coloured_;
  const GoalAutomaton& automaton_;
  IdVector<SpotId, ComponentId> component_;
  std::map<std::vector<Priorities>, ZielonkaTree> trees_;
  boost::unordered_flat_map<ComponentId, ZielonkaTree*> tree_of_;
  IdVector<Vertex, std::pair<SpotId, BranchId>> vertices_;
  boost::unordered_flat_map<std::pair<SpotId, BranchId>, Vertex> known_;
};

}  // namespace

EvaluationGame product_game(automata::Goal goal, const std::vector<StateId>& states,
                            const Model& model, StateSpace& space, Labels& labels,
                            std::uint64_t& automaton_states) {
  GoalAutomaton automaton(goal.ltl, goal.formula);
  const ColouredGame coloured = Multiplier(goal, automaton, model, space, labels).multiply(states);
  automaton_states += automaton.size();
  return Ranker(coloured, automaton).rank();
}

}  // namespace atlbench::parity
