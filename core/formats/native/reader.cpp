#include <fmt/core.h>

#include "core/formats/native/keywords.hpp"
#include "core/formats/native/native.hpp"
#include "core/formats/native/state_reader.hpp"
#include "core/logic/parser.hpp"
#include "core/support/text.hpp"

namespace atlbench {
namespace {

void read_agents(const Node& list, Vocabulary& vocabulary) {
  for (const Node& name : list.items()) {
    if (vocabulary.agents.find(name.text())) {
      name.fail(fmt::format("the agent '{}' is repeated", name.text()));
    }
    vocabulary.agents.intern(name.text());
  }
  if (vocabulary.agents.size() == 0) list.fail("expected at least one agent");
}

IdVector<StateId, StateId> read_classes(const Node& list, const NativeGame& game) {
  IdVector<StateId, StateId> classes;
  for (const StateId state : game.states.ids()) classes.add(state);
  IdVector<StateId, bool> placed(game.states.size());
  for (const Node& item : list.items()) {
    const std::vector<StateId> confused = read_state_set(item, game);
    for (const StateId state : confused) {
      if (placed[state]) {
        item.fail(fmt::format("the state '{}' lies in two classes", game.state_names[state]));
      }
      placed[state] = true;
      classes[state] = confused.front();
    }
  }
  return classes;
}

FairnessConstraint read_fairness(const Node& node, const NativeGame& game,
                                 const Vocabulary& vocabulary) {
  node.allow_keys({"kind", "agent", "moves"});
  FairnessConstraint constraint{
      id_at<FairnessConstraint::Kind>(node.at("kind").one_of("kind of fairness", fairness_words)),
      node.at("agent").name_in(vocabulary.agents, "agent")};
  for (const auto& [name, list] : node.at("moves").entries()) {
    const StateId state = name.name_in(game.state_names, "state");
    for (const Node& move : list.items()) {
      constraint.moves[state].push_back(
          read_move(move, constraint.agent, game.states[state], game, vocabulary));
    }
  }
  return constraint;
}

Query read_formula_entry(const Node& node, const Vocabulary& vocabulary) {
  if (node.is_list()) node.fail("expected a formula; one that starts with '[' needs quotes");
  if (node.is_map()) node.allow_keys({"formula", "name", "expect"});
  const Node text = node.is_map() ? node.at("formula") : node;
  Query query{std::string(trimmed(text.text())), parse_formula(text.as_source(), vocabulary)};
  if (!node.is_map()) return query;
  if (const auto name = node.find("name")) query.name = name->text();
  if (const auto expect = node.find("expect")) query.expected = expect->boolean();
  return query;
}

Instance read_model(const Node& root) {
  root.allow_keys({"kind", "agents", "initial", "states", "propositions", "observations",
                   "abilities", "fairness", "formulas"});
  Vocabulary vocabulary;
  NativeGame game{id_at<NativeKind>(root.at("kind").one_of("kind", kind_words))};
  read_agents(root.at("agents"), vocabulary);
  for (const Node& name : root.items_at("propositions"))
    vocabulary.propositions.intern(name.text());

  const std::vector<Entry> states = root.at("states").entries();
  for (const Entry& state : states) game.state_names.intern(state.key.text());
  game.states.reserve(states.size());
  for (const Entry& state : states) game.states.add(read_state(state, game, vocabulary));
  game.initial = read_state_set(root.at("initial"), game);
  if (game.initial.empty()) root.at("initial").fail("expected at least one initial state");

  for (const auto& [agent, classes] : root.entries_at("observations")) {
    const AgentId observer = agent.name_in(vocabulary.agents, "agent");
    game.observations[observer] = read_classes(classes, game);
    game.observation_places[observer] = agent.location();
  }
  for (const auto& [agent, ability] : root.entries_at("abilities")) {
    game.abilities[agent.name_in(vocabulary.agents, "agent")] =
        id_at<Ability>(ability.one_of("ability", ability_words));
  }
  for (const Node& constraint : root.items_at("fairness")) {
    game.fairness.push_back(read_fairness(constraint, game, vocabulary));
  }
  std::vector<Query> queries;
  for (const Node& query : root.items_at("formulas"))
    queries.push_back(read_formula_entry(query, vocabulary));
  return {{std::move(vocabulary), std::move(game)}, std::move(queries)};
}

}  // namespace

Instance read_yaml_model(const Source& source) {
  return read_model(Document::from_yaml(source).root());
}

Instance read_json_model(const Source& source) {
  return read_model(Document::from_json(source).root());
}

}  // namespace atlbench
