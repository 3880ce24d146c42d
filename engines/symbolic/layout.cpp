#include "engines/symbolic/layout.hpp"

#include "engines/symbolic/order.hpp"

namespace atlbench::symbolic {
namespace {

/// Hands out variables. A bit and its next value are neighbours, and high bits come first.
class Allocator {
 public:
  explicit Allocator(Layout& layout) : layout_(layout) {}

  Layout::Field field(std::uint64_t values, bool changes) {
    const unsigned width = bits_for(values);
    Layout::Field field{std::vector<int>(width), std::vector<int>(changes ? width : 0)};
    const int first = next_;
    for (std::size_t bit = width; bit-- > 0;) {
      field.now[bit] = next_++;
      if (changes) field.next[bit] = next_++;
    }
    if (width > 0) layout_.blocks.push_back(next_ - first);
    return field;
  }

 private:
  Layout& layout_;
  int next_ = 0;
};

}  // namespace

Layout layout_of(const NativeGame& game, std::size_t agents) {
  Layout layout;
  Allocator allocate(layout);
  const std::vector<int> number =
      layout.state[layout.state.add(allocate.field(game.states.size(), true))].now;
  for (const AgentId agent : Ids<AgentId>(agents)) {
    const bool confuses = game.classes_of(agent) != nullptr;
    layout.view.add(allocate.field(confuses ? game.states.size() : 0, false).now);
    layout.seen.add(confuses ? layout.view.back() : number);
  }
  for (const AgentId agent : Ids<AgentId>(agents)) {
    std::uint32_t most = 1;
    for (const NativeState& state : game.states) most = std::max(most, state.move_count(agent));
    layout.move.add(allocate.field(most, false).now);
  }
  return layout;
}

Layout layout_of(const VariableGame& game) {
  IdVector<VariableId, bool> changes(game.variables.size());
  for (const Update& update : game.updates) {
    for (const VariableId variable : update.variables) changes[variable] = true;
  }
  Layout layout;
  layout.state.resize(game.variables.size());
  layout.move.resize(game.players.size());
  Allocator allocate(layout);
  for (const Item& item : starting_order(game)) {
    if (const auto* agent = std::get_if<AgentId>(&item)) {
      layout.move[*agent] = allocate.field(game.players[*agent].actions.size(), false).now;
    } else {
      const VariableId id = std::get<VariableId>(item);
      layout.state[id] = allocate.field(game.variables[id].value_count(), changes[id]);
      layout.state[id].low = game.variables[id].low;
    }
  }
  for (const AgentId agent : game.players.ids()) {
    std::vector<int>& seen = layout.seen.emplace_back();
    for (const VariableId variable : game.seen_by(agent)) {
      seen.insert(seen.end(), layout.state[variable].now.begin(), layout.state[variable].now.end());
    }
  }
  return layout;
}

}  // namespace atlbench::symbolic
