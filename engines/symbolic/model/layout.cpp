#include "engines/symbolic/model/layout.hpp"

#include "core/support/bits.hpp"
#include "engines/symbolic/order/variable_order.hpp"

namespace atlbench::symbolic {
namespace {

/// Allocates BDD variables in order. A bit and its next value are adjacent, and high bits come
/// first.
class Allocator {
 public:
  explicit Allocator(VariableLayout& layout) : layout_(layout) {}

  struct Request {
    std::uint64_t values;
    bool changes;
  };

  /// Allocates one block in which the fields are interleaved: bits of equal weight lie together.
  std::vector<VariableLayout::Field> fields(const std::vector<Request>& requests) {
    std::vector<VariableLayout::Field> fields;
    unsigned widest = 0;
    for (const auto& [values, changes] : requests) {
      const unsigned width = bits_for(values);
      fields.push_back({std::vector<int>(width), std::vector<int>(changes ? width : 0)});
      widest = std::max(widest, width);
    }
    const int first = next_;
    for (std::size_t bit = widest; bit-- > 0;) {
      for (VariableLayout::Field& field : fields) {
        if (bit < field.now.size()) field.now[bit] = next_++;
        if (bit < field.next.size()) field.next[bit] = next_++;
      }
    }
    if (widest > 0) layout_.blocks.push_back(next_ - first);
    return fields;
  }

  VariableLayout::Field field(std::uint64_t values, bool changes) {
    return fields({{values, changes}}).front();
  }

 private:
  VariableLayout& layout_;
  int next_ = 0;
};

VariableLayout native_layout(const NativeGame& game, std::size_t agents) {
  VariableLayout layout;
  Allocator allocate(layout);
  const std::vector<int> number =
      layout.state[layout.state.add(allocate.field(game.states.size(), true))].now;
  for (const AgentId agent : Ids<AgentId>(agents)) {
    const bool has_classes = game.classes_of(agent) != nullptr;
    layout.view.add(allocate.field(has_classes ? game.states.size() : 0, false).now);
    layout.seen.add(has_classes ? layout.view.back() : number);
  }
  for (const AgentId agent : Ids<AgentId>(agents)) {
    spend_work(5 * game.states.size());
    std::uint32_t max_moves = 1;
    for (const NativeState& state : game.states)
      max_moves = std::max(max_moves, state.move_count(agent));
    layout.move.add(allocate.field(max_moves, false).now);
  }
  return layout;
}

VariableLayout variable_based_layout(const VariableGame& game) {
  IdVector<VariableId, bool> changes(game.variables.size());
  for (const Update& update : game.updates) {
    for (const VariableId variable : update.variables) changes[variable] = true;
  }
  VariableLayout layout;
  layout.state.resize(game.variables.size());
  layout.move.resize(game.players.size());
  Allocator allocate(layout);
  for (const Block& block : starting_order(game)) {
    if (const auto* agent = std::get_if<AgentId>(&block.front())) {
      layout.move[*agent] = allocate.field(game.players[*agent].actions.size(), false).now;
      continue;
    }
    std::vector<Allocator::Request> requests;
    for (const Item& item : block) {
      const VariableId id = std::get<VariableId>(item);
      requests.push_back({game.variables[id].value_count(), changes[id]});
    }
    const std::vector<VariableLayout::Field> fields = allocate.fields(requests);
    for (std::size_t index = 0; index < block.size(); ++index) {
      const VariableId id = std::get<VariableId>(block[index]);
      layout.state[id] = fields[index];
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

}  // namespace

VariableLayout layout_of(const Model& model) {
  return model.match(
      [&](const NativeGame& game) { return native_layout(game, model.agent_count()); },
      variable_based_layout);
}

}  // namespace atlbench::symbolic
