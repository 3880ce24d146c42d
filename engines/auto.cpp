#include "engines/auto.hpp"

#include <optional>

#include "core/model/exploration/probe.hpp"
#include "core/model/translations/parity_games.hpp"
#include "engines/explicit/explicit.hpp"
#include "engines/parity/parity.hpp"
#include "engines/qbf/qbf.hpp"
#include "engines/symbolic/symbolic.hpp"

namespace atlbench {
namespace {

/// Listing is cheap if it is not much more than reading the model was.
bool is_cheap_to_list(const NativeGame& game, std::size_t agents) {
  double joint_moves = 0;
  double written = 0;
  for (const NativeState& state : game.states) {
    double here = 1;
    for (const AgentId agent : Ids<AgentId>(agents)) here *= state.move_count(agent);
    const auto* table = std::get_if<Table>(&state.next);
    written += table == nullptr ? 1 : static_cast<double>(table->targets.size());
    joint_moves += here;
  }
  return joint_moves <= 200 * written + 10'000;
}

/// How many valuations are left by the conjuncts of the initial condition that fix a variable.
double initial_candidates(const VariableGame& game) {
  const Expressions& e = game.expressions;
  IdVector<VariableId, bool> is_fixed(game.variables.size());
  IdVector<ExprId, bool> is_required(e.size());
  is_required[game.initial] = true;
  const std::vector<ExprId> cone = e.cone(game.initial);
  for (auto id = cone.rbegin(); id != cone.rend(); ++id) {
    if (!is_required[*id]) continue;
    const Expression& part = e[*id];
    const auto [left, right, unused] = part.children;
    if (part.op == Operator::conjunction) is_required[left] = is_required[right] = true;
    const bool fixes_left =
        part.op == Operator::negation || (part.op == Operator::equal && e[right].range.is_single());
    const Expression& subject = fixes_left ? e[left] : part;
    if (subject.op == Operator::variable) is_fixed[subject.variable()] = true;
  }
  double candidates = 1;
  for (const VariableId variable : game.variables.ids()) {
    if (!is_fixed[variable])
      candidates *= static_cast<double>(game.variables[variable].value_count());
  }
  return candidates;
}

/// Otherwise the search for them alone may take far longer than a probe should.
bool has_few_initial_states(const VariableGame& game) {
  constexpr double most_candidates = 1 << 16;
  return initial_candidates(game) <= most_candidates;
}

/// Only exploring tells, so this explores for a few milliseconds' worth of steps.
bool is_cheap_to_list(const VariableGame& game, HazardLog& hazards) {
  constexpr std::size_t most_states = 2'000;
  constexpr std::size_t most_steps = 20'000;
  return has_few_initial_states(game) && is_within(game, hazards, most_states, most_steps);
}

bool is_cheap_to_list(const Setting& setting) {
  const Model& model = setting.model;
  if (model.parity_game() != nullptr) return true;
  return model.native() != nullptr ? is_cheap_to_list(*model.native(), model.agent_count())
                                   : is_cheap_to_list(*model.variable_based(), setting.hazards);
}

/// Searching for tables pays for much more listing.
bool is_worth_listing_for_tables(const Setting& setting) {
  constexpr std::size_t most_states = 20'000;
  constexpr std::size_t most_steps = 400'000;
  const VariableGame* game = setting.model.variable_based();
  return game != nullptr && is_within(*game, setting.hazards, most_states, most_steps);
}

/// So does a long model, whose transition relation will be large.
bool is_worth_listing_for_its_length(const Setting& setting) {
  constexpr std::size_t many_expressions = 1'000;
  const VariableGame& game = *setting.model.variable_based();
  return game.expressions.size() >= many_expressions && has_few_initial_states(game) &&
         is_worth_listing_for_tables(setting);
}

bool is_searchable(const Features& features) {
  return std::ranges::includes(
      Features{Feature::fixpoints, Feature::memory_bounds, Feature::strategy_contexts}, features);
}

/// How deep the quantifiers that choose strategies are nested.
std::size_t choice_depth(const Formula& formula) {
  IdVector<FormulaId, std::size_t> depth(formula.size());
  for (const FormulaId id : formula.subformulas()) {
    for (const FormulaId operand : formula[id].operands())
      depth[id] = std::max(depth[id], depth[operand]);
    if (is_quantifier(formula[id].op) && !formula.team(id).memory_bounds.empty()) ++depth[id];
  }
  return depth[formula.root()];
}

/// Tree automata list bounded strategies, so they come last. A search repeats its inner quantifiers
/// for each choice of the outer ones, which diagrams do not.
EngineFactory engine_for_contexts(const Formula& formula, const Features& features) {
  if (features.contains(Feature::unbounded_contexts) || features.contains(Feature::game_logic))
    return make_tangle_engine;
  return is_searchable(features) && choice_depth(formula) <= 2 ? make_linear_engine
                                                               : make_symbolic_engine;
}

/// Picks an engine for each formula, and keeps each that it has used.
class AutoEngine final : public Engine {
 public:
  explicit AutoEngine(const Setting& setting)
      : setting_(setting), lists_(is_cheap_to_list(setting)) {}

  Decided decide(const Formula& formula, Extent extent) override {
    if (says_even_wins(setting_.model, formula))
      return engine(make_portfolio_engine).decide(formula, extent);
    const Features features = features_of(setting_.model, formula);
    if (features.empty()) return engine(for_atl()).decide(formula, extent);
    if (features.contains(Feature::grades)) {
      return engine(setting_.model.native() != nullptr ? for_atl() : make_linear_engine)
          .decide(formula, extent);
    }
    if (has_contexts(formula))
      return engine(engine_for_contexts(formula, features)).decide(formula, extent);
    const bool has_tables =
        features.contains(Feature::abilities) || features.contains(Feature::memory_bounds);
    const bool lists = lists_ || (has_tables && is_worth_listing_for_tables(setting_));
    return engine(lists ? make_tangle_engine : make_symbolic_engine).decide(formula, extent);
  }

  std::string count_reachable() override { return engine(for_atl()).count_reachable(); }

 private:
  EngineFactory for_atl() {
    if (lists_) return make_linear_engine;
    if (setting_.model.native() != nullptr) return make_cegar_engine;
    if (!lists_for_atl_) lists_for_atl_ = is_worth_listing_for_its_length(setting_);
    return *lists_for_atl_ ? make_linear_engine : make_symbolic_engine;
  }

  Engine& engine(EngineFactory make) {
    std::unique_ptr<Engine>& made = engines_[make];
    if (!made) made = make(setting_);
    return *made;
  }

  Setting setting_;
  bool lists_;
  std::optional<bool> lists_for_atl_;
  std::map<EngineFactory, std::unique_ptr<Engine>> engines_;
};

}  // namespace

Witnessed witnessed(const Setting& setting, const Formula& formula, Extent extent) {
  const bool is_bounded = ContextScopes(formula).builds_context(under_negations(formula)) &&
                          is_searchable(features_of(setting.model, formula));
  return is_bounded ? witnessed_by_search(setting, formula, extent)
                    : witnessed_by_tree_automata(setting, formula, extent);
}

std::unique_ptr<Engine> make_auto_engine(const Setting& setting) {
  return std::make_unique<AutoEngine>(setting);
}

}  // namespace atlbench
