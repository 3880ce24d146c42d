#include <array>

#include <fmt/core.h>

#include "core/formats/document/json.hpp"
#include "core/formats/native/keywords.hpp"
#include "core/formats/native/native.hpp"
#include "core/formats/native/state_reader.hpp"
#include "core/logic/syntax/parsing/parser.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline formats {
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

/// Finding one name among millions is a wait for memory. So values are read in groups, and the
/// names of a group are asked for together.
constexpr std::size_t group_size = 64;

/// Calls `read` with the place of each of `count` values, and with the value fully parsed.
/// `add_mentions` lists the states that a value will name.
template <class ValueAt, class AddMentions, class Read>
void read_in_groups(const Source& source, const NativeGame& game, std::size_t count,
                    ValueAt value_at, AddMentions add_mentions, Read read) {
  std::vector<LazyValueParser> parsers(std::min(group_size, count), LazyValueParser(source));
  std::vector<Node> group;
  Mentions mentions;
  for (std::size_t first = 0; first < count; first += group.size()) {
    group.clear();
    mentions.clear();
    for (std::size_t place = 0; place < std::min(group_size, count - first); ++place) {
      group.push_back(parsers[place].parse(value_at(first + place)));
      add_mentions(group.back(), mentions);
    }
    for (const std::string_view name : mentions) game.state_names.prefetch(name);
    for (std::size_t place = 0; place < group.size(); ++place) read(first + place, group[place]);
  }
}

void read_states(const Source& source, const Node& map, NativeGame& game, Vocabulary& vocabulary) {
  const std::vector<Entry> states = map.entries();
  game.state_names.reserve(states.size());
  read_in_groups(
      source, game, states.size(), [&](std::size_t place) { return states[place].key; },
      add_names_in,
      [&](std::size_t /*place*/, const Node& name) { game.state_names.intern(name.text()); });
  game.states.reserve(states.size());
  read_in_groups(
      source, game, states.size(), [&](std::size_t place) { return states[place].value; },
      [&](const Node& body, Mentions& names) { add_successors_in(body, game.kind, names); },
      [&](std::size_t place, const Node& body) {
        game.states.add(read_state({states[place].key, body}, game, vocabulary));
      });
}

IdVector<StateId, StateId> read_classes(const Source& source, const Node& list,
                                        const NativeGame& game) {
  IdVector<StateId, StateId> classes;
  for (const StateId state : game.states.ids()) classes.add(state);
  IdVector<StateId, bool> placed(game.states.size());
  const auto read_class = [&](std::size_t /*place*/, const Node& item) {
    const std::vector<StateId> confused = read_state_set(item, game);
    for (const StateId state : confused) {
      if (placed[state]) {
        item.fail(fmt::format("the state '{}' lies in two classes", game.state_names[state]));
      }
      placed[state] = true;
      classes[state] = confused.front();
    }
  };
  const ItemView items = list.item_view();
  read_in_groups(
      source, game, items.size(), [&](std::size_t place) { return items[place]; }, add_names_in,
      read_class);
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
    const StateMoves named(vocabulary.agents, game.move_names, game.states[state].moves);
    for (const Node& move : list.items()) {
      constraint.moves[state].push_back(
          read_move(move, constraint.agent, game.states[state], named, game));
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

Instance read_model(const Source& source, const Node& root, WantedQuery wanted) {
  root.allow_keys({"kind", "agents", "initial", "states", "propositions", "observations",
                   "abilities", "fairness", "formulas", "$schema"});
  Vocabulary vocabulary;
  NativeGame game{id_at<NativeKind>(root.at("kind").one_of("kind", kind_words))};
  read_agents(root.at("agents"), vocabulary);
  for (const Node& name : root.items_at("propositions"))
    vocabulary.propositions.intern(name.text());

  read_states(source, root.at("states"), game, vocabulary);
  game.initial = read_state_set(root.at("initial"), game);
  if (game.initial.empty()) root.at("initial").fail("expected at least one initial state");

  for (const auto& [agent, classes] : root.entries_at("observations")) {
    const AgentId observer = agent.name_in(vocabulary.agents, "agent");
    game.observations[observer] = read_classes(source, classes, game);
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
    queries.push_back(wanted.includes(queries.size()) ? read_formula_entry(query, vocabulary)
                                                      : Query());
  return {{std::move(vocabulary), std::move(game)}, std::move(queries)};
}

}  // namespace

Instance read_yaml_model(const Source& source, WantedQuery wanted) {
  return read_model(source, Document::from_yaml(source).root(), wanted);
}

Instance read_json_model(const Source& source, WantedQuery wanted) {
  constexpr std::array lazy_paths{LazyPath{"states", 1}, LazyPath{"observations", 2}};
  return read_model(source, lazy_json(source, lazy_paths).root(), wanted);
}

}  // namespace atlbench::inline formats
