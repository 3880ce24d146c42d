// Reads source problems from YAML and JSON files.

#include <array>

#include <fmt/core.h>

#include "core/formats/document/document.hpp"
#include "core/io/files.hpp"
#include "core/logic/syntax/parsing/parser.hpp"
#include "core/support/sorted.hpp"
#include "generators/problems/files.hpp"

namespace atlbench::problems {
namespace {

enum class Kind : std::uint8_t { and_or, cnf, qbf, snsat, snsat2, realizability };
constexpr auto kind_words =
    std::to_array<std::string_view>({"and-or", "cnf", "qbf", "snsat", "snsat2", "realizability"});

AndOrGraph read_graph(const Node& root) {
  root.allow_keys({"kind", "start", "targets", "nodes"});
  AndOrGraph graph;
  const std::vector<Entry> entries = root.at("nodes").entries();
  for (const Entry& entry : entries) graph.names.intern(entry.key.text());
  for (const auto& [name, body] : entries) {
    body.allow_keys({"and", "or"});
    if (body.entries().size() > 1) body.fail("a node has 'and' or 'or', not both");
    AndOrGraph::Node& node = graph.nodes.emplace_back();
    node.is_and = body.find("and").has_value();
    for (const Node& successor : body.items_at(node.is_and ? "and" : "or"))
      node.successors.push_back(successor.name_in(graph.names, "node"));
    sort_unique(node.successors);
  }
  for (const Node& target : root.at("targets").items())
    graph.nodes[target.name_in(graph.names, "node")].is_target = true;
  graph.start = root.at("start").name_in(graph.names, "node");
  return graph;
}

bool starts_with_sign(std::string_view text) {
  return text.starts_with('-') || text.starts_with('!');
}

/// The variables that a formula may name.
class Scope {
 public:
  explicit Scope(BoolNames& names) : names_(names) {}

  BoolId bind(const Node& name) {
    if (name.text().empty() || starts_with_sign(name.text()))
      name.fail("expected a variable's name, without a sign");
    if (visible_.contains(name.text()))
      name.fail(fmt::format("the variable '{}' is bound twice", name.text()));
    return declare(name.text());
  }

  Block bind(Quantifier quantifier, const std::vector<Node>& names) {
    Block block{quantifier};
    for (const Node& name : names) block.variables.push_back(bind(name));
    return block;
  }

  void unbind(const Block& block) {
    for (const BoolId variable : block.variables) visible_.erase(names_[variable]);
  }

  /// Reads the `cnf` or `dnf` of `owner`. An undeclared variable is added to `implicit`, or is an
  /// error if that is null.
  void read_matrix(const Node& owner, Qbf& qbf, Block* implicit = nullptr) {
    if (owner.find("cnf").has_value() == owner.find("dnf").has_value())
      owner.fail("expected either 'cnf' or 'dnf'");
    qbf.form = owner.find("cnf") ? NormalForm::cnf : NormalForm::dnf;
    for (const Node& list : owner.items_at(qbf.form == NormalForm::cnf ? "cnf" : "dnf")) {
      Clause& clause = qbf.matrix.emplace_back();
      for (const Node& item : list.items()) clause.push_back(literal(item, implicit));
    }
  }

 private:
  BoolId declare(std::string_view name) {
    return visible_[std::string(name)] = names_.add(std::string(name));
  }

  Literal literal(const Node& item, Block* implicit) {
    const bool is_negative = starts_with_sign(item.text());
    const std::string_view name = item.text().substr(is_negative ? 1 : 0);
    if (name.empty() || starts_with_sign(name)) item.fail("expected a literal such as x or -x");
    if (const auto found = visible_.find(name); found != visible_.end())
      return {found->second, !is_negative};
    if (implicit != nullptr) return {implicit->variables.emplace_back(declare(name)), !is_negative};
    Lines known;
    for (const auto& entry : visible_) known.push_back(entry.first);
    item.fail(unknown_name("variable", name, known));
  }

  BoolNames& names_;
  std::map<std::string, BoolId, std::less<>> visible_;
};

Sentence read_cnf(const Node& root) {
  root.allow_keys({"kind", "cnf"});
  Sentence sentence;
  Scope(sentence.names)
      .read_matrix(root, sentence.qbf,
                   &sentence.qbf.prefix.emplace_back(Block{Quantifier::exists}));
  return sentence;
}

Sentence read_qbf(const Node& root) {
  root.allow_keys({"kind", "prefix", "cnf", "dnf"});
  Sentence sentence;
  Scope scope(sentence.names);
  for (const Node& block : root.at("prefix").items()) {
    block.allow_keys({"exists", "forall"});
    for (const auto& [word, names] : block.entries())
      sentence.qbf.prefix.push_back(scope.bind(
          word.text() == "exists" ? Quantifier::exists : Quantifier::forall, names.items()));
  }
  scope.read_matrix(root, sentence.qbf);
  return sentence;
}

Tower read_tower(const Node& root, Kind kind) {
  root.allow_keys({"kind", "levels"});
  Tower tower;
  Scope scope(tower.names);
  for (const Node& level : root.at("levels").items()) {
    Qbf definition;
    if (kind == Kind::snsat) {
      level.allow_keys({"name", "exists", "cnf"});
    } else {
      level.allow_keys({"name", "exists", "forall", "cnf", "dnf"});
    }
    definition.prefix.push_back(scope.bind(Quantifier::exists, level.items_at("exists")));
    if (kind == Kind::snsat2)
      definition.prefix.push_back(scope.bind(Quantifier::forall, level.items_at("forall")));
    scope.read_matrix(level, definition);
    for (const Block& block : definition.prefix) scope.unbind(block);
    tower.levels.push_back({scope.bind(level.at("name")), std::move(definition)});
  }
  if (tower.levels.empty()) root.at("levels").fail("expected at least one level");
  return tower;
}

LtlSpecification read_specification(const Node& root) {
  root.allow_keys(
      {"kind", "name", "inputs", "outputs", "formula", "machine", "realizable", "expect"});
  Vocabulary vocabulary;
  for (const std::string_view key : {"inputs", "outputs"}) {
    for (const Node& name : root.at(key).items()) {
      if (vocabulary.propositions.find(name.text()))
        name.fail(fmt::format("the signal '{}' is repeated", name.text()));
      vocabulary.propositions.intern(name.text());
    }
  }
  const Node text = root.at("formula");
  LtlSpecification specification{vocabulary.propositions, root.at("inputs").items().size(),
                                 parse_path_formula(text.as_source(), vocabulary)};
  for (const FormulaId id : specification.formula.subformulas()) {
    const Op op = specification.formula[id].op;
    if (!is_constant(op) && op != Op::proposition && !is_connective(op) && !is_temporal(op))
      text.fail("expected a formula of LTL, with no quantifier");
  }
  constexpr auto machine_words = std::to_array<std::string_view>({"mealy", "moore"});
  if (const std::optional<Node> machine = root.find("machine"))
    specification.machine = id_at<MachineKind>(machine->one_of("machine", machine_words));
  if (root.find("realizable") && root.find("expect"))
    root.fail("give 'realizable' or 'expect', not both");
  if (const std::optional<Node> answer = root.find(root.find("expect") ? "expect" : "realizable"))
    specification.is_realizable = answer->boolean();
  return specification;
}

}  // namespace

Problem read_yaml_problem(const Source& source) {
  const Document document = extension_of(source.name()) == ".json"
                                ? Document::from_json(source)
                                : Document::from_yaml_or_json(source);
  const Node root = document.root();
  if (!root.find("kind") && root.find("formula")) return read_specification(root);
  switch (const auto kind = id_at<Kind>(root.at("kind").one_of("kind of problem", kind_words))) {
    case Kind::and_or: return read_graph(root);
    case Kind::cnf: return read_cnf(root);
    case Kind::qbf: return read_qbf(root);
    case Kind::realizability: return read_specification(root);
    case Kind::snsat:
    case Kind::snsat2: return read_tower(root, kind);
  }
  __builtin_unreachable();
}

}  // namespace atlbench::problems
