#include "core/model/exploration/state_table.hpp"

#include "core/support/hash.hpp"

namespace atlbench {
namespace {

constexpr std::uint32_t vacant = UINT32_MAX;

}  // namespace

StateTable::StateTable(const VariableGame& game) : slots_(64, vacant) {
  unsigned used = 0;
  for (const Variable& variable : game.variables) {
    const unsigned width = bits_for(variable.value_count());
    if (used + width > 64) {
      ++stride_;
      used = 0;
    }
    fields_.add({stride_ - 1, used % 64, (std::uint64_t{1} << width) - 1, variable.low});
    used += width;
  }
}

std::uint32_t& StateTable::slot_for(std::span<const std::uint64_t> state) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = SequenceHash{}(state)&mask;
  while (slots_[place] != vacant &&
         !std::ranges::equal(stored(slots_[place]), state, [](auto a, auto b) { return a == b; })) {
    place = (place + 1) & mask;
  }
  return slots_[place];
}

StateId StateTable::intern(const Packed& state) {
  std::uint32_t& slot = slot_for(state);
  if (slot != vacant) return id_at<StateId>(slot);
  const std::size_t id = size();
  if (id == INT32_MAX) throw OutOfRange("the model has over 2^31 states, too many to list");
  slot = static_cast<std::uint32_t>(id);
  words_.insert(words_.end(), state.begin(), state.end());
  if (2 * id > slots_.size()) {
    slots_.assign(2 * slots_.size(), vacant);
    for (std::uint32_t old = 0; old <= id; ++old) slot_for(stored(old)) = old;
  }
  return id_at<StateId>(id);
}

StateTable::Packed StateTable::pack(const Valuation& state) const {
  Packed packed(stride_);
  for (const VariableId variable : fields_.ids()) set(packed, variable, state[variable]);
  return packed;
}

Valuation StateTable::unpack(StateId state) const {
  const auto packed = stored(index_of(state));
  Valuation valuation(fields_.size());
  for (const VariableId variable : fields_.ids()) {
    const Field& field = fields_[variable];
    const auto code = static_cast<std::int64_t>((packed[field.word] >> field.shift) & field.mask);
    valuation[variable] = static_cast<std::int32_t>(code + field.low);
  }
  return valuation;
}

}  // namespace atlbench
