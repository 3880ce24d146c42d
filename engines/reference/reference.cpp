#include "engines/reference/reference.hpp"

#include "engines/reference/monitor.hpp"
#include "engines/reference/structure.hpp"

namespace atlbench {
namespace reference {
namespace {

using Options = std::vector<std::set<StateId>>;

/// Each operator by its definition, on the formula as it was written. It shares neither the
/// rewriting nor the fixpoint characterisations that the other engines rest on.
class ReferenceEngine final : public Engine {
 public:
  explicit ReferenceEngine(const Setting& setting)
      : model_(setting.model),
        structure_(setting.model, setting.hazards),
        positions_(setting.counters["game_positions"]) {
    setting.counters["states"] += structure_.states().size();
  }

  Decided decide(const Formula& formula, Extent extent) override {
    IdVector<FormulaId, StateSet> where(formula.size());
    for (const FormulaId id : formula.subformulas()) {
      if (!formula[id].is_path) where[id] = meaning(formula, id, where);
    }
    return decided_by(where[formula.root()], structure_, extent);
  }

  std::string count_reachable() override {
    std::set<StateId> reached(structure_.initial().begin(), structure_.initial().end());
    for (std::size_t before = 0; before != reached.size();) {
      before = reached.size();
      for (const StateId state : std::set(reached)) reached.merge(structure_.successors(state));
    }
    return std::to_string(reached.size());
  }

 private:
  StateSet meaning(const Formula& formula, FormulaId id,
                   const IdVector<FormulaId, StateSet>& where) {
    const FormulaNode& node = formula[id];
    const StateSet& p = where[node.left()];
    const StateSet& q = where[node.right()];
    const auto enforceable = [&](bool by_coalition, bool opposite) {
      const SimpleGoal goal = simple_goal(formula, node.left()).value_or(SimpleGoal{});
      return can_enforce(Monitor(goal.pattern, where[goal.left], where[goal.right]),
                         goal.negated != opposite,
                         by_coalition ? &formula.team(id).agents : nullptr);
    };
    switch (node.op) {
      case Op::truth: return ~nowhere();
      case Op::falsity: return nowhere();
      case Op::proposition:
        return states_where([&](StateId state) {
          return structure_.states()[state].labels.contains(node.proposition());
        });
      case Op::negation: return ~p;
      case Op::conjunction: return p & q;
      case Op::disjunction: return p | q;
      case Op::implication: return ~p | q;
      case Op::equivalence: return (p & q) | (~p & ~q);
      case Op::can_enforce: return enforceable(true, false);
      case Op::cannot_avoid: return ~enforceable(true, true);
      case Op::some_path: return enforceable(false, false);
      case Op::all_paths: return ~enforceable(false, true);
      case Op::everybody_knows: return everybody_knows(formula.team(id).agents, p);
      case Op::distributed_knowledge: return knows(formula.team(id).agents, p);
      case Op::common_knowledge: return commonly_knows(formula.team(id).agents, p);
      case Op::obliged: return (q & ~p) == nowhere() ? ~nowhere() : nowhere();
      default: throw std::logic_error("the reference was given a formula outside its range");
    }
  }

  /// Next(state, A, m) for each move m of the coalition A. With no coalition, the prover builds a
  /// path, and so picks any one successor.
  Options options(StateId state, const Coalition* coalition) const {
    Options options;
    if (coalition == nullptr) {
      for (const StateId next : structure_.successors(state)) options.push_back({next});
      return options;
    }
    std::map<std::vector<MoveId>, std::set<StateId>> by_move;
    for (const auto& [joint, outcomes] : structure_.states()[state].transitions) {
      std::vector<MoveId> own;
      for (const AgentId agent : *coalition) own.push_back(joint[agent]);
      by_move[own].insert(outcomes.begin(), outcomes.end());
    }
    for (const auto& [move, outcomes] : by_move) options.push_back(outcomes);
    return options;
  }

  /// Solves the product of the structure and the monitor, for the goal or its opposite. The prover
  /// picks an option and the refuter an outcome; whoever cannot move loses.
  StateSet can_enforce(const Monitor& monitor, bool opposite, const Coalition* coalition) {
    MullerGame game;
    game.prover_wins = [&](const std::set<Colour>& recurring) {
      if (recurring.contains(Colour::failed)) return opposite;
      return (recurring.contains(Colour::met) || monitor.accepts(recurring)) != opposite;
    };
    const std::size_t size = structure_.states().size();
    const auto position = [&](StateId state, bool is_first) {
      return id_at<PositionId>(index_of(state) + (is_first ? 0 : size));
    };
    game.positions.resize(2 * size);
    const auto sink = [&](Colour colour) {
      return game.positions.add({true, colour, {id_at<PositionId>(game.positions.size())}});
    };
    const PositionId prover_has_won = sink(opposite ? Colour::failed : Colour::met);
    const PositionId prover_has_lost = sink(opposite ? Colour::met : Colour::failed);

    for (const bool is_first : {true, false}) {
      for (const StateId state : structure_.states().ids()) {
        const Colour colour = monitor.observe(state, is_first);
        const bool is_final = colour == Colour::met || colour == Colour::failed;
        std::vector<PositionId> moves{is_final ? position(state, is_first) : prover_has_lost};
        for (const std::set<StateId>& option : is_final ? Options() : options(state, coalition)) {
          std::vector<PositionId> replies{prover_has_won};
          for (const StateId next : option) replies.push_back(position(next, false));
          moves.push_back(game.positions.add({false, colour, replies}));
        }
        game.positions[position(state, is_first)] = {true, colour, moves};
      }
    }
    positions_ += game.positions.size();
    const Positions won = winning_region(game);
    return states_where([&](StateId state) { return won.contains(position(state, true)); });
  }

  /// The fact holds in every state that all of the group confuse with this one.
  StateSet knows(const Coalition& group, const StateSet& fact) const {
    const auto view = [&](StateId state) {
      return view_of(model_, group, structure_.valuation(state));
    };
    std::set<std::vector<std::int32_t>> views_where_it_fails;
    for (const StateId state : (~fact).members()) views_where_it_fails.insert(view(state));
    return states_where([&](StateId state) { return !views_where_it_fails.contains(view(state)); });
  }

  StateSet everybody_knows(const Coalition& group, const StateSet& fact) const {
    StateSet known = ~nowhere();
    for (const AgentId agent : group) known = known & knows({agent}, fact);
    return known;
  }

  /// Everybody knows it, everybody knows that, and so on.
  StateSet commonly_knows(const Coalition& group, const StateSet& fact) const {
    StateSet known = everybody_knows(group, fact);
    while (everybody_knows(group, known) != known) known = everybody_knows(group, known);
    return known;
  }

  StateSet nowhere() const { return StateSet(structure_.states().size()); }
  StateSet states_where(const std::function<bool(StateId)>& holds) const {
    return StateSet::where(structure_.states().size(), holds);
  }

  const Model& model_;
  Structure structure_;
  std::uint64_t& positions_;
};

}  // namespace
}  // namespace reference

std::unique_ptr<Engine> make_reference_engine(const Setting& setting) {
  return std::make_unique<reference::ReferenceEngine>(setting);
}

}  // namespace atlbench
