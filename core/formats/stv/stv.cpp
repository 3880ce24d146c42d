#include "core/formats/stv/stv.hpp"

#include "core/formats/common/notes.hpp"
#include "core/formats/stv/formulas.hpp"
#include "core/formats/stv/translation.hpp"
#include "core/logic/syntax/parsing/parser.hpp"
#include "core/model/interleaved/choosers.hpp"
#include "core/model/interleaved/interleaved_system.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline formats {
namespace stv {
namespace {

/// Passes over the start of a text, to tell its language.
class Lookahead {
 public:
  explicit Lookahead(std::string_view text) : rest_(text) {}

  bool accept(std::string_view wanted) {
    skip_blanks();
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(wanted.size());
    return true;
  }

  bool accept_name() {
    skip_blanks();
    const char* const start = rest_.data();
    while (!rest_.empty() && is_word_character(rest_.front())) rest_.remove_prefix(1);
    return rest_.data() != start;
  }

 private:
  void skip_blanks() {
    while (!rest_.empty() && (is_blank(rest_.front()) || rest_.starts_with(comment)))
      rest_.remove_prefix(is_blank(rest_.front()) ? 1 : std::min(rest_.find('\n'), rest_.size()));
  }

  std::string_view rest_;
};

bool looks_like_formula(std::string_view text) {
  Lookahead start(text);
  if (start.accept("FORMULA:")) return true;
  if (start.accept("<<")) {
    do start.accept_name();
    while (start.accept(","));
    if (!start.accept(">>")) return false;
  }
  return start.accept("[") ? start.accept("]") : start.accept("<") && start.accept(">");
}

void mark_if_probabilistic(Query& query, const Model& model) {
  if (interleaved_system_of(model)->has_probabilities) query.unsupported = no_probabilities;
}

std::optional<std::string> line_of_only_formula(const Instance& instance) {
  if (instance.queries.size() != 1) return std::nullopt;
  return formula_line_for(instance.queries.front().formula, instance.model.vocabulary);
}

}  // namespace
}  // namespace stv

bool looks_like_stv(std::string_view text) {
  stv::Lookahead start(text);
  return start.accept("FORMULA:") ||
         (start.accept("Agent") && start.accept_name() && start.accept(":"));
}

Instance read_stv(const Source& source) {
  const stv::FileSyntax file = stv::parse_file(source);
  Instance instance = stv::instance_of(file, source);
  instance.written = {Language::stv, std::string(source.text())};
  Model& model = instance.model;
  const std::unique_ptr<TestDefiner> tests = stv_test_definer(model);
  for (const stv::FormulaSyntax& formula : file.formulas)
    instance.queries.push_back(stv::query_of(formula, source, model.vocabulary, *tests));
  adopt_noted_formulas(source, stv::comment, instance, *tests);
  for (Query& query : instance.queries) stv::mark_if_probabilistic(query, model);
  try {
    give_choices_to(
        instance.queries.empty() ? Coalition() : choosers_in(instance.queries.front().formula),
        std::get<VariableGame>(model.game));
  } catch (const InputError& error) {
    throw InputError({source.name()}, error.cause());
  }
  return instance;
}

Query read_own_or_stv_query(const Source& source, Model& model) {
  const std::unique_ptr<TestDefiner> tests = stv_test_definer(model);
  Query query =
      stv::looks_like_formula(source.text())
          ? stv::query_of(stv::parse_lone_formula(source), source, model.vocabulary, *tests)
          : Query{std::string(trimmed(source.text())),
                  parse_formula(source, model.vocabulary, tests.get())};
  stv::mark_if_probabilistic(query, model);
  return query;
}

std::string stv_model_text(const Instance& instance) {
  if (!is_stv(instance))
    throw Unsupported("only a model that was read from STV's language can be written in it");
  if (interleaved_system_of(instance.model)->has_probabilities)
    throw Unsupported(std::string(stv::no_probabilities));
  for (const auto& [agent, ability] : instance.model.abilities()) {
    if (ability != Ability::uniform) throw Unsupported("in STV's language every agent is ir");
  }
  for (const Query& query : instance.queries) {
    if (!query.unsupported.empty()) throw Unsupported(query.unsupported);
  }
  const Source source("", instance.written->text);
  const std::string agents = stv::agents_text(stv::parse_file(source).agents);
  if (const std::optional<std::string> line = stv::line_of_only_formula(instance))
    return agents + '\n' + *line;
  // STV crashes on a file with no formula.
  return instance.queries.empty()
             ? agents
             : with_noted_formulas(agents + "\nFORMULA: [](1 == 1)", stv::comment, instance);
}

void require_question_for_stv(const Instance& instance) {
  if (!is_stv(instance))
    throw Unsupported("this tool takes only models that are written in STV's language");
  if (stv::line_of_only_formula(instance)) return;
  throw Unsupported(
      "STV's language has only <<A>> G and <<A>> F, over tests of variables and knowledge");
}

}  // namespace atlbench::inline formats
