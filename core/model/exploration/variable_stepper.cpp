#include "core/model/exploration/move_program.hpp"
#include "core/model/exploration/state_table.hpp"
#include "core/model/exploration/stepper.hpp"
#include "core/support/odometer.hpp"

namespace atlbench {
namespace {

std::vector<ExprId> transition_roots(const VariableGame& game) {
  std::vector<ExprId> roots;
  for (const Player& player : game.players) {
    for (const Action& action : player.actions) roots.push_back(action.enabled);
  }
  for (const Update& update : game.updates) {
    for (const Rule& rule : update.rules) {
      roots.insert(roots.end(), {rule.guard, rule.fits});
      for (const Assignment& assignment : rule.assignments) roots.push_back(assignment.value);
    }
  }
  for (const Hazard& hazard : game.hazards) roots.push_back(hazard.condition);
  return roots;
}

class VariableStepper final : public Stepper {
 public:
  VariableStepper(const VariableGame& game, HazardLog& log, ListingLimits limits)
      : game_(game),
        log_(log),
        most_joint_moves_(limits.joint_moves),
        table_(game),
        program_(game.expressions, transition_roots(game)),
        label_values_(game.expressions),
        label_cones_(game.labels.size()),
        enabled_(game.players.size()) {
    for (const Valuation& state : initial_states(game, limits.initial_states)) {
      initial_.push_back(table_.intern(state));
    }
    for (const Update& update : game.updates) updates_.push_back({&update});
  }

  std::size_t size() const override { return table_.size(); }
  const std::vector<StateId>& initial() const override { return initial_; }
  Valuation valuation(StateId state) const override { return table_.unpack(state); }

  bool holds(PropositionId proposition, StateId state) override {
    const ExprId label = game_.labels[proposition];
    std::vector<ExprId>& cone = label_cones_[proposition];
    if (cone.empty()) cone = game_.expressions.cone(label);
    label_values_.run(cone, table_.unpack(state), {});
    return label_values_.holds(label);
  }

  void expand(StateId id, Expansion& expansion) override {
    state_ = table_.unpack(id);
    next_ = table_.pack(state_);
    program_.enter(state_);
    find_enabled_moves(expansion);
    if (expansion.joint_moves(most_joint_moves_) == 0) return report_deadlocks();
    specialise();

    std::vector<std::uint32_t> digits(enabled_.size());
    JointMove moves(enabled_.size());
    bool deterministic = true;
    for (std::optional<std::size_t> changed = 0; changed;
         changed = next_tuple(digits, expansion.move_counts)) {
      for (std::size_t agent = *changed; agent < digits.size(); ++agent) {
        moves[id_at<AgentId>(agent)] = enabled_[id_at<AgentId>(agent)][digits[agent]];
      }
      program_.play(moves, *changed);
      std::erase_if(watched_, [&](HazardId hazard) { return report_if_met(hazard); });
      add_outcomes(expansion.ends.empty() ? 0 : *changed + 1, expansion.targets);
      expansion.ends.push_back(static_cast<std::uint32_t>(expansion.targets.size()));
      deterministic = deterministic && expansion.targets.size() == expansion.ends.size();
    }
    if (deterministic) expansion.ends.clear();
  }

 private:
  /// An update as it stands at the current state.
  struct LiveUpdate {
    const Update* update;
    MoveProgram::Stage stage = 0;
    std::vector<const Rule*> possible;  // whose guards some joint move may meet
    std::vector<const Rule*> firing;    // under the current joint move
  };

  void find_enabled_moves(Expansion& expansion) {
    for (const AgentId agent : enabled_.ids()) {
      const auto& actions = game_.players[agent].actions;
      enabled_[agent].clear();
      for (const MoveId move : actions.ids()) {
        if (program_.values().holds(actions[move].enabled)) enabled_[agent].push_back(move);
      }
      expansion.move_counts.add(static_cast<std::uint32_t>(enabled_[agent].size()));
    }
  }

  void report_deadlocks() {
    for (const HazardId hazard : game_.hazards.ids()) {
      if (game_.hazards[hazard].kind == Hazard::Kind::deadlock) report_if_met(hazard);
    }
  }

  bool report_if_met(HazardId hazard) {
    const bool met = program_.values().holds(game_.hazards[hazard].condition);
    if (met) log_.report(hazard, state_);
    return met;
  }

  /// Keeps the rules and hazards that the state leaves open.
  void specialise() {
    program_.settle(enabled_);
    for (LiveUpdate& live : updates_) {
      live.stage = 0;
      live.possible.clear();
      const auto need = [&](ExprId id) {
        program_.need(id);
        live.stage = std::max(live.stage, program_.stage(id));
      };
      for (const Rule& rule : live.update->rules) {
        if (program_.is_settled_as(rule.guard, 0)) continue;
        live.possible.push_back(&rule);
        need(rule.guard);
        need(rule.fits);
        for (const Assignment& assignment : rule.assignments) need(assignment.value);
      }
    }
    watched_.clear();
    for (const HazardId hazard : game_.hazards.ids()) {
      const ExprId condition = game_.hazards[hazard].condition;
      if (program_.is_settled_as(condition, 0) || log_.has(hazard)) continue;
      watched_.push_back(hazard);
      program_.need(condition);
    }
    program_.schedule(enabled_.size());
  }

  /// An outcome fires one rule of each update. Updates below `stage` fire as they did last time.
  void add_outcomes(std::size_t stage, std::vector<StateId>& targets) {
    undecided_.clear();
    option_counts_.clear();
    for (LiveUpdate& live : updates_) {
      if (live.stage >= stage) find_firing(live);
      if (live.firing.size() == 1) continue;
      undecided_.push_back(&live);
      option_counts_.push_back(static_cast<std::uint32_t>(live.firing.size()));
    }
    const double outcomes = tuple_count(option_counts_);
    if (outcomes == 0) return;
    if (static_cast<double>(targets.size()) + outcomes > static_cast<double>(most_joint_moves_)) {
      throw OutOfRange("a state has too many successors to list");
    }
    picks_.assign(option_counts_.size(), 0);
    do {
      for (std::size_t place = 0; place < picks_.size(); ++place) {
        fire(*undecided_[place]->update, *undecided_[place]->firing[picks_[place]]);
      }
      targets.push_back(table_.intern(next_));
    } while (next_tuple(picks_, option_counts_));
  }

  void find_firing(LiveUpdate& live) {
    const Evaluator& values = program_.values();
    bool any_enabled = false;
    live.firing.clear();
    for (const Rule* rule : live.possible) {
      if (!values.holds(rule->guard)) continue;
      any_enabled = true;
      const auto same_effect = [&](const Rule* other) {
        return std::ranges::equal(rule->assignments, other->assignments, [&](auto a, auto b) {
          return a.variable == b.variable && values[a.value] == values[b.value];
        });
      };
      if (values.holds(rule->fits) && std::ranges::none_of(live.firing, same_effect)) {
        live.firing.push_back(rule);
      }
    }
    if (!any_enabled) live.firing.push_back(&stay_);
    if (live.firing.size() == 1) fire(*live.update, *live.firing.front());
  }

  void fire(const Update& update, const Rule& rule) {
    if (rule.assignments.size() < update.variables.size()) {
      for (const VariableId variable : update.variables)
        table_.set(next_, variable, state_[variable]);
    }
    for (const auto& [variable, value] : rule.assignments) {
      table_.set(next_, variable, static_cast<std::int64_t>(program_.values()[value]));
    }
  }

  const VariableGame& game_;
  HazardLog& log_;
  std::size_t most_joint_moves_;
  StateTable table_;
  std::vector<StateId> initial_;
  MoveProgram program_;
  Evaluator label_values_;
  IdVector<PropositionId, std::vector<ExprId>> label_cones_;
  const Rule stay_{};

  // Of the state being expanded.
  Valuation state_;
  StateTable::Packed next_;
  MoveProgram::EnabledMoves enabled_;
  std::vector<LiveUpdate> updates_;
  std::vector<HazardId> watched_;
  std::vector<const LiveUpdate*> undecided_;
  std::vector<std::uint32_t> option_counts_;
  std::vector<std::uint32_t> picks_;
};

}  // namespace

std::unique_ptr<Stepper> make_stepper(const VariableGame& game, HazardLog& log,
                                      ListingLimits limits) {
  return std::make_unique<VariableStepper>(game, log, limits);
}

}  // namespace atlbench
