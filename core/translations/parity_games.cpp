#include "core/translations/parity_games.hpp"

#include <charconv>

#include "core/logic/syntax/printer.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline translations {
namespace {

/// One priority of a parity condition that is written in LTL: `GF p` favours Even, and `FG !p` Odd.
struct ParityLevel {
  Side favours;
  PropositionId proposition;
};

[[gnu::always_inline]] inline std::optional<ParityLevel> level_in(const Formula& formula,
                                                                  FormulaId id) {
  const auto [bare, is_negated] = under_negations(formula, id);
  const FormulaNode& outer = formula[bare];
  const FormulaNode& inner = formula[outer.left()];
  const FormulaNode& operand = formula[inner.left()];
  if (is_negated) return std::nullopt;
  if (outer.op == Op::always && inner.op == Op::eventually && operand.op == Op::proposition)
    return ParityLevel{Side::even, operand.proposition()};
  const FormulaNode& denied = formula[operand.left()];
  if (outer.op == Op::eventually && inner.op == Op::always && operand.op == Op::negation &&
      denied.op == Op::proposition)
    return ParityLevel{Side::odd, denied.proposition()};
  return std::nullopt;
}

/// Whether the goal is a parity condition, and `accepts` holds for its levels, highest first.
template <class Accepts>
bool all_levels(const Formula& formula, FormulaId goal, Accepts accepts) {
  for (;; goal = formula[goal].right()) {
    const Op op = formula[goal].op;
    const bool is_lowest = op != Op::conjunction && op != Op::disjunction;
    const std::optional<ParityLevel> level =
        level_in(formula, is_lowest ? goal : formula[goal].left());
    if (!level || !accepts(*level)) return false;
    if (is_lowest) return true;
    if ((level->favours == Side::even) != (op == Op::disjunction)) return false;
  }
}

/// The levels of the goal, lowest first. Empty if the goal is not a parity condition.
std::vector<ParityLevel> levels_in(const Formula& formula, FormulaId goal) {
  std::vector<ParityLevel> levels;
  const auto keep = [&](ParityLevel level) {
    levels.push_back(level);
    return true;
  };
  if (!all_levels(formula, goal, keep)) return {};
  std::ranges::reverse(levels);
  return levels;
}

/// Gives each state the priority of its highest level. A proposition such as `p7` keeps its number
/// as its priority, unless some state has no level and so needs a priority below them all.
IdVector<Vertex, Priority> priorities_by(const std::vector<ParityLevel>& levels,
                                         const Model& model) {
  constexpr Priority highest_kept = 1U << 31U;
  IdVector<PropositionId, std::optional<Priority>> of_label(model.vocabulary.propositions.size());
  for (const ParityLevel& level : levels) of_label[level.proposition] = 0;
  const auto has_level = [&](const NativeState& state) {
    return std::ranges::any_of(state.labels,
                               [&](PropositionId label) { return of_label[label].has_value(); });
  };
  const bool needs_floor = !std::ranges::all_of(model.native_game().states, has_level);
  const Priority floor = needs_floor && levels.front().favours == Side::even ? 1 : 0;
  Priority priority = floor;
  for (const auto [favours, proposition] : levels) {
    const std::string_view name = model.vocabulary.propositions[proposition];
    const std::int64_t own = name.starts_with('p') ? parse_integer(name.substr(1)).value_or(0) : 0;
    if (own > priority && own < highest_kept) priority = static_cast<Priority>(own);
    if (favoured_by(priority) != favours) ++priority;
    of_label[proposition] = priority;
  }
  IdVector<Vertex, Priority> priorities;
  for (const NativeState& state : model.native_game().states) {
    Priority& highest = priorities.emplace_back(floor);
    for (const PropositionId label : state.labels)
      highest = std::max(highest, of_label[label].value_or(0));
  }
  return priorities;
}

Names<PropositionId> names_for(const std::vector<Priority>& rising) {
  std::vector<std::string> names;
  names.reserve(rising.size());
  std::array<char, 11> name{'p'};
  for (const Priority priority : rising)
    names.emplace_back(name.data(),
                       std::to_chars(&name[1], name.data() + name.size(), priority).ptr);
  return Names<PropositionId>::from_sorted(std::move(names));
}

Formula even_wins_formula(const std::vector<Priority>& rising) {
  Formula f;
  f.reserve(5 * rising.size());
  std::optional<FormulaId> goal;
  std::size_t index = 0;
  for (const Priority priority : rising) {
    const FormulaId seen = f.proposition(id_at<PropositionId>(index++));
    const bool is_even = favoured_by(priority) == Side::even;
    const FormulaId level =
        is_even ? f.apply(Op::always, f.apply(Op::eventually, seen))
                : f.apply(Op::eventually, f.apply(Op::always, f.apply(Op::negation, seen)));
    goal = goal ? f.apply(is_even ? Op::disjunction : Op::conjunction, level, *goal) : level;
  }
  f.set_root(f.apply(Op::can_enforce, Team{{AgentId{0}}}, *goal));
  return f;
}

/// What `formula_text` makes of that formula. The printer would take longer than solving an easy
/// game does, and would nest a call for each priority.
std::string even_wins_text(const std::vector<Priority>& rising,
                           const std::vector<std::string>& names) {
  using namespace std::string_view_literals;
  constexpr std::string_view quantifier = "<<Even>> ";
  const std::size_t longest_level = "(F G ! & )"sv.size() + names.back().size();
  std::string text(quantifier.size() + rising.size() * longest_level, ')');
  auto end = text.begin();
  const auto put = [&](std::string_view part) { end = std::ranges::copy(part, end).out; };
  put(quantifier);
  for (std::size_t index = rising.size(); index-- > 0;) {
    const bool is_even = favoured_by(rising[index]) == Side::even;
    if (index > 0) put("(");
    is_even ? put("G F ") : put("F G !");
    put(names[index]);
    if (index > 0) put(is_even ? " | "sv : " & "sv);
  }
  text.erase(end + std::ssize(rising) - 1, text.end());  // which leaves the closing brackets
  limit_formula_text(text);
  return text;
}

}  // namespace

Model model_of(ParityQuestion question) {
  ParityModel game(std::move(question));
  Vocabulary vocabulary{.propositions = names_for(game.priorities())};
  for (const char* const name : {"Even", "Odd"}) vocabulary.agents.intern(name);
  return {std::move(vocabulary), std::move(game)};
}

Instance instance_of(ParityQuestion question) {
  Instance instance{model_of(std::move(question))};
  const std::vector<Priority>& priorities = instance.model.parity_game()->priorities();
  instance.queries.push_back(
      {.text = even_wins_text(priorities, instance.model.vocabulary.propositions.all()),
       .formula = even_wins_formula(priorities),
       .name = "Even wins"});
  return instance;
}

bool says_even_wins(const Model& model, const Formula& formula) {
  const ParityModel* game = model.parity_game();
  const FormulaId root = formula.root();
  if (game == nullptr || formula[root].op != Op::can_enforce ||
      formula.team(root) != Team{{AgentId{0}}})
    return false;
  const std::vector<Priority>& priorities = game->priorities();
  std::size_t left = priorities.size();
  const auto is_next = [&](ParityLevel level) {
    return left > 0 && index_of(level.proposition) == --left &&
           level.favours == favoured_by(priorities[left]);
  };
  return all_levels(formula, formula[root].left(), is_next) && left == 0;
}

std::optional<ParityGame> parity_game_in(const Model& model, const Formula& formula) {
  const FormulaId root = formula.root();
  if (!model.has_kind(NativeKind::turn_based) || model.has_fairness() ||
      model.abilities().restrict_some_agent() || formula[root].op != Op::can_enforce)
    return std::nullopt;
  const Team& team = formula.team(root);
  const std::vector<ParityLevel> levels = levels_in(formula, formula[root].left());
  if (levels.empty() || team != Team{team.agents}) return std::nullopt;

  ParityGame game{.priority = priorities_by(levels, model)};
  for (const NativeState& state : model.native_game().states) {
    const auto* turn = std::get_if<Turn>(&state.next);
    const bool is_even = turn == nullptr || std::ranges::binary_search(team.agents, turn->owner);
    game.owner.add(is_even ? Side::even : Side::odd);
    for (const StateId next :
         turn != nullptr ? turn->targets : std::span(&std::get<Jump>(state.next).target, 1))
      game.successors.push(static_cast<Vertex>(next));
    game.successors.close_row();
  }
  return game;
}

ParityQuestion question_for(ParityGame game, const std::vector<Vertex>& starts) {
  if (starts.empty()) throw Unsupported("a parity game needs an initial state");
  if (starts.size() == 1) return {std::move(game), starts.front()};
  game.owner.add(Side::odd);
  game.priority.add(0);
  const Vertex start = game.successors.add_row(starts);
  return {std::move(game), start};
}

ParityQuestion with_start_first(const ParityQuestion& question) {
  const auto swapped = [&](Vertex vertex) {
    return vertex == question.start ? Vertex{} : vertex == Vertex{} ? question.start : vertex;
  };
  const ParityGame& old = question.game;
  ParityGame game;
  for (const Vertex vertex : old.owner.ids()) {
    game.owner.add(old.owner[swapped(vertex)]);
    game.priority.add(old.priority[swapped(vertex)]);
    for (const Vertex next : old.successors[swapped(vertex)]) game.successors.push(swapped(next));
    game.successors.close_row();
  }
  return {std::move(game)};
}

}  // namespace atlbench::inline translations
