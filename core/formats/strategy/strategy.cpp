#include "core/formats/strategy/strategy.hpp"

#include <fmt/format.h>

#include "core/formats/document/document.hpp"
#include "core/fragments/formula_features.hpp"
#include "core/logic/syntax/parsing/parser.hpp"
#include "core/strategies/strategic_question.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline formats {
namespace {

constexpr std::string_view format_name = "atlbench-strategy";
constexpr int newest_version = 2;
constexpr auto evaluation_side_words = std::to_array<std::string_view>({"verifier", "falsifier"});
constexpr auto choice_words = std::to_array<std::string_view>({"moves", "observations"});

/// The oldest version of the format that can hold the certificate.
int version_for(const Certificate& certificate) {
  const Formula& formula = certificate.query.formula;
  const std::vector<FormulaId> quantifiers = quantifiers_of(formula);
  for (const Strategy& strategy : certificate.strategies) {
    if (strategy.kind != Strategy::Kind::moves) return 2;
    if (!is_path_quantifier(formula[quantifiers.at(strategy.quantifier)].op)) continue;
    for (const auto& [key, rule] : strategy.rules) {
      if (!rule.plays.empty() && !rule.plays.front().moves.empty()) return 2;
    }
  }
  return features_of(formula).contains(Feature::infinite_path_quantifiers) ? 2 : 1;
}

class JsonWriter {
 public:
  explicit JsonWriter(const Model& model) : agents_(players_of(model)) {}

  std::string text_of(const Strategy& strategy) const {
    Lines rules;
    for (const auto& [key, rule] : strategy.rules) rules.push_back(text_of(key, rule, strategy));
    const bool evaluates = strategy.kind == Strategy::Kind::evaluation;
    return fmt::format(
        "\n  {{\"{}\": {}, \"side\": \"{}\",{}\n   \"start\": {},\n   \"rules\": [{}]}}",
        evaluates ? "fixpoint" : "quantifier", strategy.quantifier + 1,
        (evaluates ? evaluation_side_words : side_words)[index_of(strategy.side)],
        strategy.kind == Strategy::Kind::observations ? R"( "chooses": "observations",)" : "",
        text_of(strategy.start), joined(rules, ","));
  }

 private:
  std::string text_of(const std::pair<std::string, Strategy::Memory>& key,
                      const Strategy::Rule& rule, const Strategy& strategy) const {
    Lines parts{fmt::format(R"("state": {}, "memory": {})", json_string(key.first), key.second)};
    if (!rule.cells.empty())
      parts.push_back("\"cells\": " + by_agent(rule.cells, [](auto cell) { return cell; }));
    if (!rule.operands.empty())
      parts.push_back(fmt::format("\"operands\": [{}]", fmt::join(rule.operands, ", ")));
    const bool has_replies = strategy.kind == Strategy::Kind::evaluation
                                 ? !rule.plays.empty() && !rule.plays.front().against.empty()
                                 : strategy.side == Strategy::Side::opponents;
    Lines replies;
    for (const Strategy::Play& play : rule.plays) {
      const std::string own = fmt::format(R"("moves": {}, "next": {})",
                                          by_agent(play.moves, json_string), text_of(play.next));
      if (!has_replies) parts.push_back(own);
      replies.push_back(
          fmt::format("\n      {{\"against\": {}, {}}}", by_agent(play.against, json_string), own));
    }
    if (has_replies) parts.push_back(fmt::format("\"replies\": [{}]", joined(replies, ",")));
    return fmt::format("\n    {{{}}}", joined(parts, ", "));
  }

  static std::string text_of(const Strategy::Arrivals& arrivals) {
    Lines parts;
    for (const auto& [state, memory] : arrivals)
      parts.push_back(json_string(state) + ": " + (memory ? std::to_string(*memory) : "\"done\""));
    return fmt::format("{{{}}}", joined(parts, ", "));
  }

  template <class Value, class Show>
  std::string by_agent(const std::map<AgentId, Value>& values, Show show) const {
    Lines parts;
    for (const auto& [agent, value] : values)
      parts.push_back(fmt::format("{}: {}", json_string(agents_[agent]), show(value)));
    return fmt::format("{{{}}}", joined(parts, ", "));
  }

  Names<AgentId> agents_;
};

class StrategyReader {
 public:
  StrategyReader(const Model& model, const Formula& formula)
      : agents_(players_of(model)),
        quantifiers_(quantifiers_of(formula).size()),
        fixpoints_(closed_fixpoints_of(formula).size()) {}

  Strategy read(const Node& node) const {
    Strategy strategy;
    if (const std::optional<Node> fixpoint = node.find("fixpoint")) {
      node.allow_keys({"fixpoint", "side", "start", "rules"});
      strategy.kind = Strategy::Kind::evaluation;
      strategy.quantifier = index_among(*fixpoint, fixpoints_, "fixpoint");
      strategy.side = id_at<Strategy::Side>(node.at("side").one_of("side", evaluation_side_words));
    } else {
      node.allow_keys({"quantifier", "side", "chooses", "start", "rules"});
      strategy.quantifier = index_among(node.at("quantifier"), quantifiers_, "quantifier");
      strategy.side = id_at<Strategy::Side>(node.at("side").one_of("side", side_words));
      if (const std::optional<Node> chooses = node.find("chooses"))
        strategy.kind = id_at<Strategy::Kind>(chooses->one_of("choice", choice_words));
    }
    strategy.start = arrivals(node.at("start"));
    for (const Node& item : node.at("rules").items()) {
      const std::pair key(std::string(item.at("state").text()), number(item.at("memory")));
      if (!strategy.rules.try_emplace(key, rule(item, strategy)).second)
        item.fail("there is an earlier rule for this state and memory");
    }
    return strategy;
  }

 private:
  static std::size_t index_among(const Node& node, std::size_t count, const std::string& what) {
    if (count == 0) node.fail("the formula has no " + what);
    return static_cast<std::size_t>(node.integer(1, static_cast<std::int64_t>(count)) - 1);
  }

  Strategy::Rule rule(const Node& node, const Strategy& strategy) const {
    Strategy::Rule result;
    const bool evaluates = strategy.kind == Strategy::Kind::evaluation;
    if (evaluates ? node.find("replies").has_value() : strategy.side == Strategy::Side::opponents) {
      node.allow_keys({"state", "memory", "operands", "replies"});
      for (const Node& reply : node.at("replies").items()) {
        reply.allow_keys({"against", "moves", "next"});
        result.plays.push_back(play(reply));
      }
    } else {
      node.allow_keys({"state", "memory", "cells", "operands", "moves", "next"});
      if (!evaluates || node.find("moves") || node.find("next")) result.plays = {play(node)};
    }
    for (const auto& [agent, cell] : node.entries_at("cells"))
      result.cells[agent.name_in(agents_, "agent")] = number(cell);
    for (const Node& operand : node.items_at("operands")) {
      if (!evaluates) operand.fail("only the rules for a fixpoint have operands");
      result.operands.push_back(number(operand));
    }
    return result;
  }

  Strategy::Play play(const Node& node) const {
    return {moves(node, "against"), moves(node, "moves"), arrivals(node.at("next"))};
  }

  Strategy::Moves moves(const Node& node, std::string_view key) const {
    Strategy::Moves result;
    for (const auto& [agent, move] : node.entries_at(key))
      result[agent.name_in(agents_, "agent")] = move.text();
    return result;
  }

  static Strategy::Arrivals arrivals(const Node& node) {
    Strategy::Arrivals result;
    for (const auto& [state, memory] : node.entries()) {
      result[std::string(state.text())] =
          memory.text() == "done" ? std::nullopt : std::optional(number(memory));
    }
    return result;
  }

  static std::uint32_t number(const Node& node) {
    return static_cast<std::uint32_t>(node.integer(0, UINT32_MAX));
  }

  Names<AgentId> agents_;
  std::size_t quantifiers_;
  std::size_t fixpoints_;
};

}  // namespace

std::string certificate_as_json(const Certificate& certificate, const Model& model) {
  const JsonWriter writer(model);
  Lines strategies;
  for (const Strategy& strategy : certificate.strategies)
    strategies.push_back(writer.text_of(strategy));
  return fmt::format(
      "{{\"format\": \"{}\", \"version\": {},\n \"formula\": {},\n \"verdict\": {},\n "
      "\"strategies\": [{}]}}\n",
      format_name, version_for(certificate), json_string(certificate.query.text),
      certificate.verdict, joined(strategies, ","));
}

Certificate read_certificate(const Source& source, const Model& model, TestDefiner* tests) {
  const Document document = Document::from_json(source);
  const Node root = document.root();
  if (const std::optional<Node> name = root.find("format"); !name || name->text() != format_name)
    root.fail("this is no strategy file; 'check --strategy' writes one");
  if (root.at("version").integer(1, INT32_MAX) > newest_version)
    root.at("version").fail("a newer atlbench wrote this file");
  root.allow_keys({"format", "version", "formula", "verdict", "strategies"});
  const Source formula = root.at("formula").as_source();
  Certificate certificate{
      {std::string(trimmed(formula.text())), parse_formula(formula, model.vocabulary, tests)},
      root.at("verdict").boolean()};
  const StrategyReader reader(model, certificate.query.formula);
  for (const Node& item : root.at("strategies").items())
    certificate.strategies.push_back(reader.read(item));
  return certificate;
}

}  // namespace atlbench::inline formats
