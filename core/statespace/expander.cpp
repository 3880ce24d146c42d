#include "core/statespace/expander.hpp"

#include <cstring>

#include "core/support/odometer.hpp"

namespace atlbench::inline statespace {
namespace {

bool is_deadlock(const ModelFault& fault) { return fault.kind == ModelFault::Kind::deadlock; }

/// The expressions that are evaluated once for each state: action guards and deadlock conditions.
std::vector<ExprId> state_roots(const VariableGame& game) {
  std::vector<ExprId> roots;
  for (const Player& player : game.players) {
    for (const Action& action : player.actions) roots.push_back(action.enabled);
  }
  for (const ModelFault& fault : game.faults) {
    if (is_deadlock(fault)) roots.push_back(fault.condition);
  }
  return roots;
}

/// Records the faults that hold in some lane of `program`'s last run: the deadlocks if `deadlocks`
/// is set, and otherwise the rest. `state_index_of` maps a lane to its state's index in the batch.
template <class PlaceOf>
void record_faults(const VariableGame& game, bool deadlocks, const LaneProgram& program,
                   PlaceOf state_index_of, StateBatch& batch) {
  for (const ModelFaultId id : game.faults.ids()) {
    if (is_deadlock(game.faults[id]) != deadlocks) continue;
    if (const auto lane = program.find(game.faults[id].condition))
      batch.faults.try_emplace(id, state_index_of(*lane));
  }
}

/// Fills `moves` with one agent's column of the table of joint moves, from row `skipped` on. The
/// column has each of the agent's `count` moves `period` times in a row, and then repeats.
template <class MoveAt>
void fill_cyclically(std::span<MoveId> moves, std::size_t skipped, std::size_t period,
                     std::size_t count, MoveAt move_at) {
  if (count == 1) return static_cast<void>(std::ranges::fill(moves, move_at(0)));
  const std::size_t cycle = std::min(period * count, moves.size());
  std::size_t digit = skipped == 0 ? 0 : skipped / period % count;
  std::size_t stays = skipped == 0 ? period : period - skipped % period;
  for (std::size_t filled = 0; filled < cycle; filled += std::exchange(stays, period)) {
    std::ranges::fill(moves.subspan(filled, std::min(stays, cycle - filled)), move_at(digit));
    digit = digit + 1 == count ? 0 : digit + 1;
  }
  for (std::size_t filled = cycle; filled < moves.size(); filled *= 2)
    std::copy_n(moves.data(), std::min(filled, moves.size() - filled), moves.data() + filled);
}

}  // namespace

ExpansionView StateBatch::expansion(std::size_t index) const {
  const Bounds from = index == 0 ? Bounds{} : bounds[index - 1];
  const Bounds to = bounds[index];
  return {std::span(move_counts).subspan(index * agents, agents),
          std::span(targets).subspan(from.targets, to.targets - from.targets),
          std::span(ends).subspan(from.ends, to.ends - from.ends)};
}

Expander::Effects::Effects(const VariableGame& game) : expressions(game.expressions) {
  for (const Update& update : game.updates) add(game, update);
  any_irregular = expressions.any_of(irregular);
}

void Expander::Effects::add(const VariableGame& game, const Update& update) {
  Expressions& e = expressions;
  std::map<VariableId, ExprId> values;
  for (const VariableId id : update.variables)
    values[id] = e.variable(id, game.variables[id].low, game.variables[id].high);
  ExprId some_enabled = Expressions::never;
  ExprId some_fires = Expressions::never;
  ExprId several_fire = Expressions::never;
  for (const Rule& rule : update.rules) {
    const ExprId fires = e.both(rule.guard, rule.fits);
    several_fire = e.either(several_fire, e.both(some_fires, fires));
    some_fires = e.either(some_fires, fires);
    some_enabled = e.either(some_enabled, rule.guard);
    for (const auto& [variable, value] : rule.assignments)
      values[variable] = e.make(Operator::select, fires, value, values[variable]);
  }
  for (const auto& [variable, value] : values) next.push_back({variable, value});
  const ExprId blocked = some_enabled == some_fires ? Expressions::never
                                                    : e.both(some_enabled, e.negation(some_fires));
  irregular.push_back(e.either(several_fire, blocked));
}

std::vector<ExprId> Expander::Effects::roots(const VariableGame& game) const {
  std::vector<ExprId> all = irregular;
  all.push_back(any_irregular);
  for (const Assignment& assignment : next) all.push_back(assignment.value);
  for (std::size_t update = 0; update < irregular.size(); ++update) {
    if (irregular[update] == Expressions::never) continue;
    for (const Rule& rule : game.updates[update].rules) {
      all.insert(all.end(), {rule.guard, rule.fits});
      for (const Assignment& assignment : rule.assignments) all.push_back(assignment.value);
    }
  }
  for (const ModelFault& fault : game.faults) {
    if (!is_deadlock(fault)) all.push_back(fault.condition);
  }
  return all;
}

Expander::Expander(const VariableGame& game, const StateTable& table, std::size_t max_joint_moves)
    : game_(game),
      layout_(table),
      max_joint_moves_(max_joint_moves),
      effects_(game),
      state_program_(game.expressions, state_roots(game), table),
      move_program_(effects_.expressions, effects_.roots(game), table),
      states_(table.stride(), 0),
      enabled_counts_(game.players.size()),
      moves_(table.stride(), game.players.size()) {
  for (const Player& player : game.players) enabled_.emplace_back(player.actions.size());
}

void Expander::expand(StateBatch& batch) {
  const std::size_t stride = layout_.stride();
  batch.agents = game_.players.size();
  batch.move_counts.resize(batch.size() * batch.agents);
  batch.successors.clear();
  batch.targets.clear();
  batch.faults.clear();
  joint_move_counts_.clear();
  irregular_outcomes_.assign(batch.size(), 0);
  irregular_.clear();
  evaluated_ = moves_.used = 0;
  for (std::size_t first = 0, size = batch.size(); first < size; first += lane_count) {
    const std::size_t count = std::min(lane_count, size - first);
    states_.load(std::span(batch.states).subspan(first * stride, count * stride));
    state_program_.run(states_);
    record_faults(
        game_, true, state_program_, [&](std::size_t lane) { return first + lane; }, batch);
    find_enabled_moves();
    for (std::size_t lane = 0; lane < count; ++lane) add_joint_moves(lane, first + lane, batch);
  }
  evaluate_queued_moves(batch);
  find_bounds(batch);
}

double Expander::work_for(std::size_t states, std::size_t joint_moves) const {
  return static_cast<double>(states) * (state_program_.work_per_lane() + 60) +
         static_cast<double>(joint_moves) * (move_program_.work_per_lane() + 30);
}

void Expander::find_enabled_moves() {
  const std::size_t used = states_.used;
  Lanes<std::uint8_t> is_enabled;
  for (const AgentId agent : game_.players.ids()) {
    const auto& actions = game_.players[agent].actions;
    Lanes<MoveId>* const enabled = enabled_[agent].data();
    Lanes<std::uint32_t>& counts = enabled_counts_[agent];
    spend_work((used + 8) * (10 + actions.size()));
    std::fill_n(counts.begin(), used, 0);
    for (const MoveId move : actions.ids()) {
      state_program_.truths(actions[move].enabled, is_enabled);
      if (std::memchr(is_enabled.data(), 1, used) == nullptr) continue;
      for (std::size_t lane = 0; lane < used; ++lane) {
        // Overwritten by the next move unless this one is enabled.
        enabled[counts[lane]][lane] = move;
        counts[lane] += is_enabled[lane];
      }
    }
  }
}

/// Queues the joint moves of the state in `lane`, and evaluates them whenever the lanes are full.
/// The lanes are filled an agent at a time: each of its moves repeats once for every joint move of
/// the later agents.
void Expander::add_joint_moves(std::size_t lane, std::size_t index, StateBatch& batch) {
  const auto counts = std::span(batch.move_counts).subspan(index * batch.agents, batch.agents);
  for (const AgentId agent : enabled_.ids()) counts[index_of(agent)] = enabled_counts_[agent][lane];
  const std::size_t total = count_joint_moves(counts, max_joint_moves_);
  joint_move_counts_.push_back(total);
  const auto foreseen_before = static_cast<double>(work_meter.foreseen);
  for (std::size_t done = 0; done < total;) {
    const std::size_t start = moves_.used;
    const std::size_t end = std::min(lane_count, start + total - done);
    std::fill(state_indices_.begin() + start, state_indices_.begin() + end, index);
    for (std::size_t word = 0; word < moves_.words.size(); ++word)
      std::fill_n(moves_.words[word].begin() + start, end - start, states_.words[word][lane]);
    std::size_t period = 1;
    for (std::size_t agent = counts.size(); agent-- > 0; period *= counts[agent]) {
      const Lanes<MoveId>* const enabled = enabled_[id_at<AgentId>(agent)].data();
      fill_cyclically(std::span(moves_.moves[id_at<AgentId>(agent)]).subspan(start, end - start),
                      done, period, counts[agent],
                      [&](std::size_t digit) { return enabled[digit][lane]; });
    }
    done += end - start;
    moves_.used = end;
    if (total > lane_count) foresee_work(std::max(foreseen_before, work_for(0, total - done)));
    if (end == lane_count) evaluate_queued_moves(batch);
  }
}

/// Evaluates the queued joint moves, and adds their successors to the batch.
void Expander::evaluate_queued_moves(StateBatch& batch) {
  const std::size_t used = moves_.used;
  if (used == 0) return;
  move_program_.run(moves_);
  spend_work((used + 32) * (4 + effects_.next.size() + game_.faults.size() / 4) / 2);
  record_faults(
      game_, false, move_program_, [&](std::size_t lane) { return state_indices_[lane]; }, batch);
  next_ = moves_.words;
  for (const auto& [variable, value] : effects_.next) {
    const StateTable::Field& field = layout_.field(variable);
    move_program_.store(value, field, next_[field.word]);
  }

  Lanes<std::uint8_t> is_irregular;
  move_program_.truths(effects_.any_irregular, is_irregular);
  const std::size_t stride = next_.size();
  outcomes_.resize(used * stride);
  for (std::size_t word = 0; word < stride; ++word) {
    for (std::size_t lane = 0; lane < used; ++lane)
      outcomes_[lane * stride + word] = next_[word][lane];
  }
  for (std::size_t start = 0; start < used;) {
    const auto end = static_cast<std::size_t>(
        std::find(is_irregular.begin() + start, is_irregular.begin() + used, 1) -
        is_irregular.begin());
    batch.successors.intern_all(
        std::span(outcomes_).subspan(start * stride, (end - start) * stride), batch.targets);
    if (end < used) add_irregular_outcomes(end, batch);
    start = end + 1;
  }
  evaluated_ += used;
  moves_.used = 0;
}

/// Adds an outcome for each way to pick one of the rules that can fire in every update.
void Expander::add_irregular_outcomes(std::size_t lane, StateBatch& batch) {
  spend_work(5 * game_.updates.size());
  std::vector<Firing> firings;
  std::vector<std::uint32_t> options;
  for (std::size_t update = 0; update < game_.updates.size(); ++update) {
    const ExprId is_irregular = effects_.irregular[update];
    if (is_irregular == Expressions::never || !move_program_.holds(is_irregular, lane)) continue;
    firings.push_back(firing(game_.updates[update], lane));
    options.push_back(static_cast<std::uint32_t>(firings.back().rules.size()));
  }
  const double count = tuple_count(options);
  std::size_t& at_state = irregular_outcomes_[state_indices_[lane]];
  if (static_cast<double>(at_state) + count > static_cast<double>(max_joint_moves_))
    throw Unsupported("a state has too many successors to list");
  const auto outcomes = static_cast<std::size_t>(count);
  at_state += outcomes;
  if (outcomes != 1) irregular_.push_back({evaluated_ + lane, outcomes});
  if (outcomes == 0) return;

  const auto next = std::span(outcomes_).subspan(lane * next_.size(), next_.size());
  std::vector<std::uint32_t> picks(options.size());
  for (std::optional<std::size_t> changed = 0; changed; changed = next_tuple(picks, options)) {
    for (std::size_t index = *changed; index < picks.size(); ++index)
      fire(*firings[index].update, *firings[index].rules[picks[index]], lane, next);
    batch.successors.intern_all(next, batch.targets);
  }
}

Expander::Firing Expander::firing(const Update& update, std::size_t lane) const {
  spend_work(5 * update.rules.size());
  Firing found{&update};
  for (const Rule& rule : update.rules) {
    if (!move_program_.holds(rule.guard, lane) || !move_program_.holds(rule.fits, lane)) continue;
    const auto same_effect = [&](const Rule* other) {
      return std::ranges::equal(rule.assignments, other->assignments, [&](auto a, auto b) {
        return a.variable == b.variable &&
               move_program_.value(a.value, lane) == move_program_.value(b.value, lane);
      });
    };
    if (std::ranges::none_of(found.rules, same_effect)) found.rules.push_back(&rule);
  }
  return found;
}

void Expander::fire(const Update& update, const Rule& rule, std::size_t lane,
                    std::span<StateTable::Word> next) const {
  for (const VariableId variable : update.variables) {
    const StateTable::Field& field = layout_.field(variable);
    field.set(next[field.word], field.get(moves_.words[field.word][lane]));
  }
  for (const auto& [variable, value] : rule.assignments) {
    const StateTable::Field& field = layout_.field(variable);
    field.set(next[field.word], static_cast<std::int32_t>(move_program_.value(value, lane)));
  }
}

void Expander::find_bounds(StateBatch& batch) const {
  batch.bounds.clear();
  batch.ends.clear();
  auto irregular = irregular_.begin();
  std::size_t first = 0;
  std::size_t targets = 0;
  for (const std::size_t count : joint_move_counts_) {
    const auto has_irregular_below = [&](std::size_t joint_move) {
      return irregular != irregular_.end() && irregular->joint_move < joint_move;
    };
    std::size_t outcomes = count;
    if (has_irregular_below(first + count)) {
      outcomes = 0;
      for (std::size_t joint_move = first; joint_move < first + count; ++joint_move) {
        outcomes += has_irregular_below(joint_move + 1) ? irregular++->outcomes : 1;
        batch.ends.push_back(static_cast<std::uint32_t>(outcomes));
      }
    }
    first += count;
    targets += outcomes;
    batch.bounds.push_back({targets, batch.ends.size()});
  }
}

}  // namespace atlbench::inline statespace
