#include "core/formats/ispl/reader/formulas.hpp"

#include "core/formats/ispl/ispl.hpp"
#include "core/formats/ispl/operators.hpp"
#include "core/formats/ispl/reader/formula_names.hpp"
#include "core/logic/syntax/parsing/parser.hpp"
#include "core/logic/syntax/parsing/strategy_scope.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline formats::ispl {
namespace {

/// MCMAS has a separate grammar for each kind of formula.
enum class Dialect : std::uint8_t {
  fairness,  ///< CTL with knowledge
  atlk,      ///< CTL and ATL with knowledge
  ltl,
  ctl_star,
  atl_star,   ///< of MCMAS-ACGS
  slk,        ///< of MCMAS-SLK: `atlk`, and Strategy Logic with memoryless uniform strategies
  sl_recall,  ///< of MCMAS-SL[1G]: the same, but the strategies have recall
};

bool at_strategy_quantifier(const Tokens& tokens, std::size_t ahead) {
  return tokens.at("[", ahead) || (tokens.at("<", ahead) && tokens.at("<", ahead + 1));
}

// Each of these returns the operator of its kind that `text` spells, or null.

const OperatorSpelling* infix_operator(std::string_view text) {
  return find_spelling(
      [&](const auto& entry) { return entry.precedence > 0 && entry.symbol == text; });
}

const OperatorSpelling* temporal_prefix(std::string_view text) {
  return find_spelling([&](const auto& entry) {
    return is_temporal(entry.op) && arity(entry.op) == 1 && entry.symbol == text;
  });
}

const OperatorSpelling* epistemic_operator(std::string_view text) {
  return find_spelling(
      [&](const auto& entry) { return is_epistemic(entry.op) && entry.symbol == text; });
}

/// Parses one formula by precedence climbing. The rarer forms are not inlined, to keep the stack
/// frames of deep formulas small.
class FormulaReader {
 public:
  /// With `atoms` it also takes tests of variables, which an ISPL file cannot have.
  FormulaReader(Tokens& tokens, const Vocabulary& vocabulary, Dialect dialect,
                AtomReader* atoms = nullptr)
      : tokens_(tokens),
        vocabulary_(vocabulary),
        dialect_(dialect),
        names_(tokens, vocabulary, atoms),
        strategies_(vocabulary) {}

  Formula read() && {
    formula_.set_root(state_formula());
    return std::move(formula_);
  }

 private:
  bool has_strategies() const { return dialect_ == Dialect::slk || dialect_ == Dialect::sl_recall; }
  /// Whether path operators may nest freely under a quantifier over paths or a coalition.
  bool is_linear() const {
    return dialect_ == Dialect::ltl || dialect_ == Dialect::ctl_star ||
           dialect_ == Dialect::atl_star;
  }

  /// A whole formula, or the operand of a knowledge operator. In LTL, each gets an implicit A.
  FormulaId state_formula() {
    const Token& start = tokens_.peek();
    const FormulaId id = under_bindings(infix_formula(0), start);
    if (dialect_ == Dialect::ltl) return formula_.apply(Op::all_infinite_paths, id);
    if (formula_[id].is_path)
      tokens_.fail(start, dialect_ == Dialect::atl_star
                              ? "a path operator here stands outside every coalition"
                              : "a path operator here stands outside every A and E");
    return id;
  }

  FormulaId infix_formula(int min_precedence) { return extend(prefix_formula(), min_precedence); }

  /// Reads the infix operators that follow `left` and have at least that precedence.
  FormulaId extend(FormulaId left, int min_precedence) {
    const NestingGuard level = tokens_.descend();
    while (const OperatorSpelling* infix = infix_operator(tokens_.peek().text)) {
      if (infix->op == Op::until && has_strategies() && min_precedence == 0) {
        require_all_bound();  // here U binds loosest, and groups to the right
        tokens_.take();
        return formula_.apply(Op::until, left, infix_formula(0));
      }
      if (infix->precedence < min_precedence || (infix->op == Op::until && !is_linear()) ||
          (infix->op == Op::release && dialect_ != Dialect::atl_star))
        break;
      tokens_.take();
      const int right_precedence = infix->precedence + (infix->op == Op::implication ? 0 : 1);
      const FormulaId right =
          is_temporal(infix->op) ? path_operand() : infix_formula(right_precedence);
      left = formula_.apply(infix->op, left, right);
    }
    return left;
  }

  FormulaId prefix_formula() {
    const NestingGuard level = tokens_.descend();
    if (has_strategies() && at_binding()) return binding();
    if (names_.at_comparison()) return formula_.proposition(names_.comparison());
    if (tokens_.accept("(")) {
      const FormulaId inner = infix_formula(0);
      tokens_.expect(")");
      return inner;
    }
    if (tokens_.accept("!"))
      return formula_.apply(Op::negation, dialect_ == Dialect::atl_star
                                              ? prefix_formula()
                                              : infix_formula(until_precedence));
    if (tokens_.at_name() || tokens_.at(environment_name))
      return formula_.proposition(names_.proposition());
    if (const OperatorSpelling* modality = epistemic_operator(tokens_.peek().text))
      return epistemic(*modality);
    if (has_strategies()) return strategy_operator();
    return is_linear() ? linear_operator() : branching_operator();
  }

  /// A quantifier or a path operator on its own.
  FormulaId linear_operator() {
    if (dialect_ == Dialect::atl_star && tokens_.accept("<")) {
      const Team team = names_.group();
      tokens_.expect(">");
      return formula_.apply(Op::can_enforce, team, prefix_formula());
    }
    const OperatorSpelling* path = temporal_prefix(tokens_.peek().text);
    const bool quantifies = dialect_ == Dialect::ctl_star && (tokens_.at("A") || tokens_.at("E"));
    if (path == nullptr && !quantifies) tokens_.fail_expecting("a formula");
    const Op op = path != nullptr   ? path->op
                  : tokens_.at("A") ? Op::all_infinite_paths
                                    : Op::some_infinite_path;
    tokens_.take();
    return formula_.apply(op, path_operand());
  }

  /// The operand of a path operator or quantifier. In CTL*, an operand that is a state formula also
  /// takes in the connectives after it, unless it starts with a negation: `F p and q` is `F (p and
  /// q)`.
  FormulaId path_operand() {
    std::size_t brackets = 0;
    while (tokens_.at("(", brackets)) ++brackets;
    const bool may_extend = dialect_ == Dialect::ctl_star && !tokens_.at("!", brackets);
    const FormulaId operand = prefix_formula();
    const bool extends = may_extend && !formula_[operand].is_path && !tokens_.at("U");
    return extends ? extend(operand, 0) : operand;
  }

  /// A quantifier together with its path operator: `<g>F p`, `AX p` or `E(p U q)`.
  FormulaId branching_operator() {
    if (dialect_ != Dialect::fairness && tokens_.accept("<")) {
      const Team team = names_.group();
      tokens_.expect(">");
      const OperatorSpelling* path = temporal_prefix(tokens_.peek().text);
      if (path != nullptr) tokens_.take();
      return formula_.apply(Op::can_enforce, team, goal(path));
    }
    const Token& word = tokens_.peek();
    const OperatorSpelling* path =
        word.text.size() == 2 ? temporal_prefix(word.text.substr(1)) : nullptr;
    const bool quantifies = word.text.starts_with('A') || word.text.starts_with('E');
    if (!quantifies || (path == nullptr && word.text.size() != 1))
      tokens_.fail_expecting("a formula");
    tokens_.take();
    return formula_.apply(word.text.front() == 'A' ? Op::all_paths : Op::some_path, goal(path));
  }

  /// Reads the operand of `path` and applies it. If `path` is null, reads `(p U q)`.
  FormulaId goal(const OperatorSpelling* path) {
    const Token& start = tokens_.peek();
    if (path != nullptr) return formula_.apply(path->op, under_bindings(prefix_formula(), start));
    tokens_.expect("(");
    const FormulaId hold = under_bindings(until_operand(1), start);
    tokens_.expect("U");
    const FormulaId target = under_bindings(until_operand(0), start);
    tokens_.expect(")");
    return formula_.apply(Op::until, hold, target);
  }

  /// Here U binds loosest, so atlbench's syntax needs brackets around an operand with connectives.
  FormulaId until_operand(int min_precedence) {
    const std::size_t start = tokens_.position();
    const FormulaId first = prefix_formula();
    const FormulaId operand = extend(first, min_precedence);
    if (operand != first) tokens_.note_brackets_since(start);
    return operand;
  }

  [[gnu::noinline]] FormulaId epistemic(const OperatorSpelling& modality) {
    if (modality.op == Op::obliged && is_linear()) tokens_.fail_expecting("a formula");
    tokens_.take();
    tokens_.expect("(");
    const Team team =
        modality.takes_one_agent ? Team{{take_agent(tokens_, vocabulary_)}} : names_.group();
    tokens_.expect(",");
    const FormulaId operand = state_formula();
    tokens_.expect(")");
    if (modality.op != Op::obliged) return formula_.apply(modality.op, team, operand);
    const std::string green = green_states_of(vocabulary_.agents[team.agents.front()]);
    return formula_.apply(Op::obliged, operand,
                          formula_.proposition(names_.proposition(green, tokens_.peek())));
  }

  bool at_binding() const { return tokens_.at("(") && tokens_.at(",", 2); }

  /// An operator of MCMAS-SLK. A path operator on its own is about the play of the bound
  /// strategies.
  [[gnu::noinline]] FormulaId strategy_operator() {
    if (at_strategy_quantifier(tokens_, 0)) return strategy_quantifier();
    const OperatorSpelling* path = temporal_prefix(tokens_.peek().text);
    if (path == nullptr) return branching_operator();
    require_all_bound();
    tokens_.take();
    return formula_.apply(path->op, prefix_formula());
  }

  /// A quantifier whose variable no agent plays says nothing, and is left out.
  [[gnu::noinline]] FormulaId strategy_quantifier() {
    const bool is_existential = tokens_.at("<");
    for (int bracket = 0; bracket < 2; ++bracket) tokens_.expect(is_existential ? "<" : "[");
    const std::string variable(tokens_.take_name("a strategy variable").text);
    for (int bracket = 0; bracket < 2; ++bracket) tokens_.expect(is_existential ? ">" : "]");
    strategies_.enter_quantifier(variable);
    const FormulaId body = prefix_formula();
    if (!strategies_.leave_quantifier(variable)) return body;
    return formula_.quantify(
        is_existential ? Op::some_strategy : Op::every_strategy, variable,
        dialect_ == Dialect::slk ? StrategyKind::memoryless : StrategyKind::recall, body);
  }

  [[gnu::noinline]] FormulaId binding() {
    tokens_.take();
    const Coalition agents = names_.agent_or_group();
    tokens_.expect(",");
    const Token& name = tokens_.take_name("a strategy variable");
    const std::string variable(name.text);
    if (const auto objection = strategies_.objection_to_binding(variable))
      tokens_.fail(name, *objection);
    tokens_.expect(")");
    strategies_.enter_binding(agents, variable);
    const FormulaId operand = prefix_formula();
    return strategies_.leave_binding(agents, formula_, operand);
  }

  [[gnu::noinline]] void require_all_bound() const {
    if (const auto objection = strategies_.objection_to_goal())
      tokens_.fail(tokens_.peek(), *objection);
  }

  /// In Strategy Logic, `AG X p` and `K(a, X p)` still mean the next state of the bound strategies.
  [[gnu::noinline]] FormulaId under_bindings(FormulaId id, const Token& start) {
    if (!has_strategies() || !formula_[id].is_path) return id;
    if (const auto bound = strategies_.as_state_formula(formula_, id)) return *bound;
    tokens_.fail(start, "inner quantifiers hide all the agents' strategies here; rename one");
  }

  Tokens& tokens_;
  const Vocabulary& vocabulary_;
  Dialect dialect_;
  FormulaNames names_;
  StrategyScope strategies_;
  Formula formula_;
};

/// Reads the word that may start a formula of the Formulae section. One without such a word is of
/// MCMAS-SLK if it has a strategy quantifier.
Dialect take_dialect(Tokens& tokens) {
  if (tokens.accept("LTL")) return Dialect::ltl;
  if (tokens.accept("CTL*")) return Dialect::ctl_star;
  if (tokens.accept(ispl_recall_tag)) return Dialect::sl_recall;
  for (std::size_t ahead = 0; !tokens.at(";", ahead) && tokens.peek(ahead).kind != Token::Kind::end;
       ++ahead) {
    if (at_strategy_quantifier(tokens, ahead)) return Dialect::slk;
  }
  return Dialect::atlk;
}

bool names_its_dialect(std::string_view text) {
  const std::string_view start = trimmed(text).substr(0, 4);
  return start == "CTL*" || start.starts_with(ispl_recall_tag) ||
         (start.starts_with("LTL") && !is_word_character(start.back()));
}

/// Reads a text that is one formula of the Formulae section or, if `is_star`, of Formulae_ast.
Formula whole_formula(const Source& source, const Vocabulary& vocabulary, TestDefiner* tests,
                      bool is_star) {
  // To ISPL, `--` starts a comment. The rest of `x--1 < 3` would be lost without a word.
  if (const std::size_t place = source.text().find(ispl_comment); place != std::string_view::npos)
    source.fail(place, "a formula has no comments; write '- -' for two minus signs");
  Tokens tokens = tokenize_ispl(source);
  AtomReader atoms(source, vocabulary, tests);
  const Dialect dialect = is_star ? Dialect::atl_star : take_dialect(tokens);
  // To atlbench `<<x>>` has recall, which must not depend on how the rest is spelled.
  if (dialect == Dialect::slk) source.fail(0, "a memoryless strategy is written <<x:0>>");
  Formula formula = FormulaReader(tokens, vocabulary, dialect, &atoms).read();
  tokens.accept(";");
  if (!tokens.at_end()) tokens.fail_expecting("'and', 'or', '->' or the end");
  return formula;
}

}  // namespace

Formula read_formula(Tokens& tokens, const Vocabulary& vocabulary) {
  return FormulaReader(tokens, vocabulary, take_dialect(tokens)).read();
}

Formula read_star_formula(Tokens& tokens, const Vocabulary& vocabulary) {
  return FormulaReader(tokens, vocabulary, Dialect::atl_star).read();
}

Formula read_fairness_formula(Tokens& tokens, const Vocabulary& vocabulary) {
  return FormulaReader(tokens, vocabulary, Dialect::fairness).read();
}

}  // namespace atlbench::inline formats::ispl

namespace atlbench::inline formats {

Formula parse_own_or_ispl_formula(const Source& source, const Vocabulary& vocabulary,
                                  TestDefiner* tests) {
  if (ispl::names_its_dialect(source.text()))
    return ispl::whole_formula(source, vocabulary, tests, false);
  try {
    return parse_formula(source, vocabulary, tests);
  } catch (const InputError&) {
    for (const bool is_star : {false, true}) {
      try {
        return ispl::whole_formula(source, vocabulary, tests, is_star);
      } catch (const InputError&) {
        // The error to report is the one in atlbench's syntax.
      }
    }
    throw;
  }
}

}  // namespace atlbench::inline formats
