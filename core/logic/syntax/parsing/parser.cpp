#include "core/logic/syntax/parsing/parser.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "core/io/nesting.hpp"
#include "core/logic/syntax/equilibria.hpp"
#include "core/logic/syntax/fixpoints.hpp"
#include "core/logic/syntax/irrevocable.hpp"
#include "core/logic/syntax/parsing/strategy_scope.hpp"
#include "core/logic/syntax/parsing/team_reader.hpp"
#include "core/logic/syntax/scanner.hpp"
#include "core/support/lookup.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline logic {
namespace {

using Token = Scanner::Token;

bool can_start_formula(const Token& token) {
  if (operator_spelled(token, OpSyntax::infix)) return false;
  return token.is_name() || token.is("(") || token.is("<") || token.is("-") ||
         operator_spelled(token, OpSyntax::prefix) ||
         operator_spelled(token, OpSyntax::bracketed_team) ||
         (token.kind == Token::Kind::symbol && is_letter(token.text.front()));
}

/// Whether `(name, name)` starts so many tokens ahead.
bool has_pair_of_names(const Scanner& scanner, std::size_t ahead) {
  return scanner.peek(ahead).is("(") && scanner.peek(ahead + 1).is_name() &&
         scanner.peek(ahead + 2).is(",") && scanner.peek(ahead + 3).is_name() &&
         scanner.peek(ahead + 4).is(")");
}

/// The names that the text's bindings give as variables. This is how `<<x>>` is told from a
/// coalition, so that a misspelt agent is still reported as one.
std::set<std::string> variables_of_bindings(const Scanner& scanner) {
  const auto takes_arguments = [](const Token& token) {
    return operator_spelled(token, OpSyntax::call) ||
           operator_spelled(token, OpSyntax::team_prefix) || token.is("min") || token.is("max");
  };
  std::set<std::string> variables;
  for (std::size_t place = 1; scanner.peek(place).kind != Token::Kind::end; ++place) {
    if (has_pair_of_names(scanner, place) && !takes_arguments(scanner.peek(place - 1)))
      variables.insert(scanner.peek(place + 3).text);
  }
  return variables;
}

/// Parses by precedence climbing, with one rule for each `OpSyntax`. `infix_formula` and
/// `prefix_formula` recurse once for each level of nesting. To keep their stack frames small enough
/// for very deep formulas, they leave the rarer forms to functions that are not inlined.
class Parser {
 public:
  Parser(const Source& source, const Vocabulary& vocabulary, TestDefiner* tests)
      : source_(source),
        vocabulary_(vocabulary),
        scanner_(source),
        teams_(source, vocabulary, scanner_),
        atoms_(source, vocabulary, tests),
        strategy_variables_(variables_of_bindings(scanner_)),
        strategies_(vocabulary) {}

  Formula parse(bool may_be_path) && {
    const FormulaId root = infix_formula(0);
    scanner_.expect_end();
    formula_.set_root(may_be_path ? root : state_formula(root, 0));
    return std::move(formula_);
  }

 private:
  /// The infix operators that stand directly within one pair of brackets.
  struct Infixes {
    bool are_goal_of_group = false;
    bool has_any = false;
    bool has_temporal = false;
  };

  FormulaId infix_formula(int min_precedence) {
    const NestingGuard level(depth_, source_, offset());
    const bool bracketed = scanner_.peek().is("(") && !at_binding();
    FormulaId left = prefix_formula();
    while (const std::optional<Op> op = next_operator(OpSyntax::infix)) {
      const OpTraits& infix = traits_of(*op);
      if (infix.precedence < min_precedence) break;
      if (is_temporal(*op) && !bracketed) reject_unbracketed_goal(left);
      if (infixes_.back().are_goal_of_group) reject_mixed_infixes(*op);
      scanner_.take();
      const FormulaId right = infix_formula(infix.precedence + (infix.groups_right ? 0 : 1));
      left = formula_.apply(*op, left, right);
    }
    return left;
  }

  FormulaId prefix_formula() {
    const NestingGuard level(depth_, source_, offset());
    if (at_binding()) return binding();
    if (at_equilibrium_quantifier(scanner_)) return equilibrium();
    if (at_comparison()) return comparison();
    if (scanner_.accept("(")) return until_closing_bracket();
    if (at_prefix_word()) return prefix_word();
    if (scanner_.peek().is("<") && !vocabulary_.groups.empty()) return group_quantifier();
    if (const auto op = next_operator(OpSyntax::binder); op && at_bound_name())
      return fixpoint(*op);
    // Unlike X or A, a prefix such as `!` is an operator whatever follows it.
    if (const auto op = next_operator(OpSyntax::prefix);
        op && !is_letter(traits_of(*op).symbol.front())) {
      scanner_.take();
      return formula_.apply(*op, prefix_formula());
    }
    if (const auto op = next_operator(OpSyntax::bracketed_team))
      return at_strategy_quantifier(*op) ? strategy_quantifier(*op) : bracketed_team(*op);
    if (scanner_.peek(1).is("(")) {
      if (const auto op = next_operator(OpSyntax::team_prefix)) return team_prefix(*op);
      if (const auto op = next_operator(OpSyntax::call)) return call(*op);
      if (const auto logic = next_irrevocable_logic()) return irrevocable(*logic);
    }
    return atom();
  }

  FormulaId until_closing_bracket(bool is_goal_of_group = false) {
    infixes_.push_back({is_goal_of_group});
    const FormulaId inner = infix_formula(0);
    infixes_.pop_back();
    scanner_.expect(")");
    return inner;
  }

  /// `≤` may be part of a name, so a name that has it is looked up first.
  [[gnu::noinline]] bool at_comparison() {
    if (!atoms_.has_comparison_at(offset())) return false;
    const std::string& word = scanner_.peek().text;
    return std::ranges::all_of(word, is_ascii) || !vocabulary_.propositions.find(word);
  }

  [[gnu::noinline]] FormulaId comparison() {
    const auto [proposition, end] = atoms_.comparison_at(offset());
    scanner_.skip_to(end);
    return formula_.proposition(proposition);
  }

  /// ISPL's `<group> goal`.
  [[gnu::noinline]] FormulaId group_quantifier() {
    if (!scanner_.peek(2).is(">")) scanner_.fail_expecting("a formula");
    scanner_.take();
    const auto group = vocabulary_.groups.find(scanner_.peek().text);
    const Team team{teams_.agents_named()};
    scanner_.take();
    const bool is_bracketed = !at_binding() && !at_comparison() && scanner_.accept("(");
    return formula_.apply(Op::can_enforce,
                          group == vocabulary_.groups.end() ? team : Team{group->second},
                          is_bracketed ? until_closing_bracket(true) : prefix_formula());
  }

  /// In ISPL's `<g>(p and q U r)` the U binds loosest, and here it would bind tightest.
  [[gnu::noinline]] void reject_mixed_infixes(Op op) {
    Infixes& seen = infixes_.back();
    seen.has_temporal = seen.has_temporal || is_temporal(op);
    if (std::exchange(seen.has_any, true) && seen.has_temporal)
      source_.fail(offset(), "after <group>, put the operands of an until in parentheses");
  }

  /// The operator of that syntax which the next token spells.
  std::optional<Op> next_operator(OpSyntax syntax) const {
    return operator_spelled(scanner_.peek(), syntax);
  }

  /// Whether the next token is prefix operators, such as `A`, `GF` or `AGEF`. If a proposition or a
  /// variable has the same name, they are operators only when a formula follows.
  [[gnu::noinline]] bool at_prefix_word() const {
    const Token& token = scanner_.peek();
    if (token.kind == Token::Kind::quoted_name || prefix_operators_spelled(token.text).empty())
      return false;
    const bool is_atom = atoms_.knows(token.text) || is_bound(token.text);
    return !is_atom || scanner_.peek(1).is("*") || can_start_formula(scanner_.peek(1));
  }

  [[gnu::noinline]] FormulaId prefix_word() {
    std::vector<Op> ops = prefix_operators_spelled(scanner_.take().text);
    if (is_path_quantifier(ops.back()) && scanner_.accept("*"))
      ops.back() = is_universal(ops.back()) ? Op::all_infinite_paths : Op::some_infinite_path;
    FormulaId result = prefix_formula();
    for (const Op op : std::views::reverse(ops)) result = formula_.apply(op, result);
    return result;
  }

  /// Whether a variable's name follows the next token. If not, `mu` or `nu` is a proposition.
  bool at_bound_name() const {
    return scanner_.peek(1).is_name() && !operator_spelled(scanner_.peek(1), OpSyntax::infix);
  }

  bool is_bound(const std::string& name) const {
    return std::ranges::find(bound_, name) != bound_.end();
  }

  [[gnu::noinline]] FormulaId fixpoint(Op op) {
    scanner_.take();
    scanner_.split_at_dot();
    bound_.push_back(scanner_.take().text);
    scanner_.expect(".");
    const std::size_t start = offset();
    const FormulaId body = state_formula(infix_formula(0), start);
    if (occurs_negatively(formula_, body, bound_.back()))
      source_.fail(
          start, "'" + bound_.back() +
                     "' stands under an odd number of negations here, so there may be no fixpoint");
    const FormulaId result = formula_.bind(op, bound_.back(), body);
    bound_.pop_back();
    return result;
  }

  [[gnu::noinline]] FormulaId bracketed_team(Op op) {
    scanner_.take();
    Team team = teams_.team_until(traits_of(op).closing_bracket, true);
    if (is_coalition_quantifier(op) && scanner_.accept("^")) team.grade = teams_.grade();
    return formula_.apply(op, team, prefix_formula());
  }

  [[gnu::noinline]] bool at_binding() const { return has_pair_of_names(scanner_, 0); }

  /// Whether the brackets of `op`, which come next, hold a strategy variable and not a coalition.
  [[gnu::noinline]] bool at_strategy_quantifier(Op op) const {
    const Token& name = scanner_.peek(1);
    if (!is_coalition_quantifier(op) || !name.is_name() || !strategy_variables_.contains(name.text))
      return false;
    const bool is_list = scanner_.peek(scanner_.peek(2).is(":") ? 4 : 2).is(",");
    return !is_list || !vocabulary_.agents.find(name.text);
  }

  [[gnu::noinline]] FormulaId strategy_quantifier(Op brackets) {
    scanner_.take();
    const std::string variable = scanner_.take().text;
    const bool is_memoryless = scanner_.accept(":");
    if (is_memoryless && !scanner_.accept("0"))
      source_.fail(offset(), "a strategy variable has recall, or with the bound 0 no memory");
    scanner_.expect(traits_of(brackets).closing_bracket);
    strategies_.enter_quantifier(variable);
    const FormulaId body = operand_under_strategies();
    strategies_.leave_quantifier(variable);
    return formula_.quantify(is_universal(brackets) ? Op::every_strategy : Op::some_strategy,
                             variable,
                             is_memoryless ? StrategyKind::memoryless : StrategyKind::recall, body);
  }

  /// `(a, x) f`. A group stands for a binding of each of its members.
  [[gnu::noinline]] FormulaId binding() {
    scanner_.take();
    const Coalition agents = teams_.agents_named();
    scanner_.take();
    const std::string variable = scanner_.peek().text;
    if (const auto objection = strategies_.objection_to_binding(variable))
      source_.fail(offset(), *objection);
    scanner_.take();
    scanner_.take();
    strategies_.enter_binding(agents, variable);
    const FormulaId operand = operand_under_strategies();
    return strategies_.leave_binding(agents, formula_, operand);
  }

  FormulaId operand_under_strategies() {
    const std::size_t start = offset();
    const FormulaId operand = prefix_formula();
    if (formula_[operand].is_path) require_all_bound(start);
    return operand;
  }

  [[gnu::noinline]] void require_all_bound(std::size_t start) const {
    if (const auto objection = strategies_.objection_to_goal()) source_.fail(start, *objection);
  }

  /// Where every agent is bound, a knowledge operator may have a goal for its operand.
  [[gnu::noinline]] FormulaId known_formula(FormulaId id, std::size_t start) {
    if (!formula_[id].is_path || !strategies_.is_inside_quantifier())
      return state_formula(id, start);
    require_all_bound(start);
    return state_formula(strategies_.as_state_formula(formula_, id).value_or(id), start);
  }

  [[gnu::noinline]] FormulaId team_prefix(Op op) {
    scanner_.take();
    scanner_.expect("(");
    const Team team = teams_.team_until(")", false);
    const std::size_t start = offset();
    return formula_.apply(op, team, state_formula(prefix_formula(), start));
  }

  [[gnu::noinline]] FormulaId call(Op op) {
    const bool takes_one_agent = scanner_.take().is(traits_of(op).single_agent_symbol);
    scanner_.expect("(");
    const std::size_t agents_start = offset();
    const Team team = teams_.call_agents(takes_one_agent);
    scanner_.expect(",");
    const std::size_t start = offset();
    const FormulaId operand = known_formula(until_closing_bracket(), start);
    if (op != Op::obliged) return formula_.apply(op, team, operand);
    return formula_.apply(op, operand, green_states(team.agents.front(), agents_start));
  }

  [[gnu::noinline]] FormulaId equilibrium() {
    const NestingGuard level(depth_, source_, offset());
    const auto goal = [&] {
      infixes_.emplace_back();
      const FormulaId inner = infix_formula(0);
      infixes_.pop_back();
      return inner;
    };
    return parse_equilibrium_quantifier(
        source_, scanner_, formula_,
        {[&] { return teams_.agents_named(); }, goal, [&] { return prefix_formula(); }});
  }

  [[gnu::noinline]] std::optional<IrrevocableLogic> next_irrevocable_logic() const {
    if (scanner_.peek().kind != Token::Kind::word) return std::nullopt;
    return find_word<IrrevocableLogic>(irrevocable_logic_words, scanner_.peek().text);
  }

  /// `iatl(f)` or `miatl(f)`, which stands for the embedding of `f` into strategy contexts.
  [[gnu::noinline]] FormulaId irrevocable(IrrevocableLogic logic) {
    if (std::exchange(is_irrevocable_, true))
      source_.fail(offset(), "the strategies here are irrevocable already");
    scanner_.take();
    scanner_.expect("(");
    const std::size_t start = offset();
    formula_.set_root(state_formula(until_closing_bracket(), start));
    is_irrevocable_ = false;
    try {
      embed_irrevocable(formula_, logic);
    } catch (const Unsupported& reason) {
      source_.fail(start, reason.what());
    }
    return formula_.root();
  }

  [[gnu::noinline]] FormulaId atom() {
    if (const auto op = next_operator(OpSyntax::keyword)) {
      scanner_.take();
      return formula_.apply(*op, FormulaId{});
    }
    const Token& token = scanner_.peek();
    if (is_bound(token.text)) return formula_.variable(scanner_.take().text);
    const auto proposition = vocabulary_.propositions.find(token.text);
    if (!token.is_name() || (!proposition && !can_start_formula(token))) {
      scanner_.fail_expecting("a formula");
    }
    scanner_.take();
    if (proposition) return formula_.proposition(*proposition);
    if (scanner_.peek().kind == Token::Kind::stray) scanner_.expect_end();
    return formula_.proposition(atoms_.named(token.text, token.offset, "proposition"));
  }

  [[gnu::noinline]] FormulaId green_states(AgentId agent, std::size_t where) {
    const auto green = vocabulary_.propositions.find(green_states_of(vocabulary_.agents[agent]));
    if (!green) source_.fail(where, "O needs an agent's green states, which only ISPL defines");
    return formula_.proposition(*green);
  }

  /// `<<a>> p U q` would read as `(<<a>> p) U q`, which nobody means.
  [[gnu::noinline]] void reject_unbracketed_goal(FormulaId left) const {
    const FormulaNode& node = formula_[left];
    if (!is_strategy_logic(node.op) && (!is_quantifier(node.op) || formula_[node.left()].is_path))
      return;
    const std::string& op = scanner_.peek().text;
    source_.fail(offset(), "a quantifier binds tighter than " + op +
                               "; put its goal in parentheses, as in <<a>> (p " + op + " q)");
  }

  /// Returns `id`, or fails at the offset `start` if it is a path formula.
  [[gnu::noinline]] FormulaId state_formula(FormulaId id, std::size_t start) const {
    if (formula_[id].is_path) {
      source_.fail(start,
                   "a path operator here stands outside every quantifier; put A, E or a coalition "
                   "before it, with the goal in parentheses, as in <<a>> (p U q)");
    }
    return id;
  }

  std::size_t offset() const { return scanner_.peek().offset; }

  const Source& source_;
  const Vocabulary& vocabulary_;
  Scanner scanner_;
  TeamReader teams_;
  AtomReader atoms_;
  std::set<std::string> strategy_variables_;
  StrategyScope strategies_;
  Formula formula_;
  std::vector<Infixes> infixes_{Infixes{}};  // for each open bracket, and for the outside
  std::vector<std::string> bound_;           // the fixpoint variables in scope
  bool is_irrevocable_ = false;              // whether the parser is inside `iatl` or `miatl`
  std::size_t depth_ = 0;
};

}  // namespace

Formula parse_formula(const Source& source, const Vocabulary& vocabulary, TestDefiner* tests) {
  return Parser(source, vocabulary, tests).parse(false);
}

Formula parse_path_formula(const Source& source, const Vocabulary& vocabulary) {
  return Parser(source, vocabulary, nullptr).parse(true);
}

}  // namespace atlbench::inline logic
