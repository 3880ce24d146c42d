#include <fmt/core.h>

#include "core/formats/common/query_text.hpp"
#include "core/formats/lcgs/lcgs.hpp"
#include "core/logic/syntax/parsing/parser.hpp"
#include "core/support/sorted.hpp"

namespace atlbench::inline formats {
namespace {

class QueryReader {
 public:
  QueryReader(const Source& source, const Vocabulary& vocabulary, TestDefiner* tests)
      : tokens_(tokenize_lcgs(source)),
        vocabulary_(vocabulary),
        tests_(tests),
        atoms_(source, vocabulary, tests) {}

  Formula read() {
    formula_.set_root(disjunction());
    if (!tokens_.at_end()) tokens_.fail_expecting("'&&', '||' or the end of the query");
    return std::move(formula_);
  }

  Query read_with_text() {
    Query query = query_from_tokens(
        read(), Language::lcgs, tokens_, 0, vocabulary_,
        [&](const Source& text) { return parse_own_or_lcgs_formula(text, vocabulary_); });
    query.language = has_tests_ ? Language::atlbench : Language::lcgs;
    return query;
  }

 private:
  FormulaId disjunction() { return disjunction_from(term()); }

  FormulaId disjunction_from(FormulaId first) {
    FormulaId result = conjunction_from(first);
    while (tokens_.accept("||"))
      result = formula_.apply(Op::disjunction, result, conjunction_from(term()));
    return result;
  }

  /// An operand of X, F, G or U. If it has connectives, atlbench's syntax needs it in brackets.
  FormulaId path_operand() {
    const std::size_t start = tokens_.position();
    const FormulaId first = term();
    const FormulaId operand = disjunction_from(first);
    if (operand != first) tokens_.note_brackets_since(start);
    return operand;
  }

  FormulaId conjunction_from(FormulaId result) {
    while (tokens_.accept("&&")) result = formula_.apply(Op::conjunction, result, term());
    return result;
  }

  FormulaId term() {
    const NestingGuard level = tokens_.descend();
    if (atoms_.has_comparison_at(tokens_.peek().offset)) return comparison();
    if (tokens_.accept("!")) return formula_.apply(Op::negation, term());
    if (tokens_.accept("<<")) return quantified(Op::can_enforce, ">>");
    if (tokens_.accept("[[")) return quantified(Op::cannot_avoid, "]]");
    if (!tokens_.accept("(")) return atom();
    const FormulaId inner = disjunction();
    tokens_.expect(")");
    return inner;
  }

  [[gnu::noinline]] FormulaId quantified(Op op, std::string_view closing) {
    const Team team = players_until(closing);
    return formula_.apply(op, team, goal());
  }

  /// X, F and G take everything to their right.
  FormulaId goal() {
    if (tokens_.accept("X")) return formula_.apply(Op::next, path_operand());
    if (tokens_.accept("F")) return formula_.apply(Op::eventually, path_operand());
    if (tokens_.accept("G")) return formula_.apply(Op::always, path_operand());
    if (!tokens_.accept("(")) tokens_.fail_expecting("X, F, G or (p U q)");
    const FormulaId hold = path_operand();
    tokens_.expect("U");
    const FormulaId target = path_operand();
    tokens_.expect(")");
    return formula_.apply(Op::until, hold, target);
  }

  [[gnu::noinline]] Team players_until(std::string_view closing) {
    Team team;
    while (!tokens_.at(closing)) {
      const Token& name = tokens_.take_name("a player");
      const std::optional<AgentId> agent = vocabulary_.agents.find(name.text);
      if (!agent) tokens_.fail(name, unknown_name("player", name.text, vocabulary_.agents.all()));
      team.agents.push_back(*agent);
      if (!tokens_.accept(",")) break;
    }
    tokens_.expect(closing);
    sort_unique(team.agents);
    return team;
  }

  [[gnu::noinline]] FormulaId comparison() {
    const auto [proposition, end] = atoms_.comparison_at(tokens_.peek().offset);
    tokens_.skip_to(end);
    has_tests_ = true;
    return formula_.proposition(proposition);
  }

  [[gnu::noinline]] FormulaId atom() {
    if (tokens_.accept("true")) return formula_.constant(true);
    if (tokens_.accept("false")) return formula_.constant(false);
    const Token& start = tokens_.take_name("a formula");
    std::string name(start.text);
    if (tokens_.accept(".")) name += fmt::format(".{}", tokens_.take_name("a label").text);
    has_tests_ = has_tests_ || (tests_ != nullptr && tests_->variables().find(name));
    return formula_.proposition(atoms_.named(name, start.offset, "label"));
  }

  Tokens tokens_;
  const Vocabulary& vocabulary_;
  TestDefiner* tests_;
  AtomReader atoms_;
  Formula formula_;
  bool has_tests_ = false;
};

}  // namespace

Query read_lcgs_query(const Source& source, const Vocabulary& vocabulary, TestDefiner* tests) {
  return QueryReader(source, vocabulary, tests).read_with_text();
}

Formula parse_own_or_lcgs_formula(const Source& source, const Vocabulary& vocabulary,
                                  TestDefiner* tests) {
  try {
    return parse_formula(source, vocabulary, tests);
  } catch (const InputError&) {
    try {
      // To CGAAL, `//` starts a comment. The rest of `x < y//2` would be lost without a word.
      if (source.text().find(lcgs_comment) == std::string_view::npos)
        return QueryReader(source, vocabulary, tests).read();
    } catch (const InputError&) {
      // The error to report is the one in atlbench's syntax.
    }
    throw;
  }
}

}  // namespace atlbench::inline formats
