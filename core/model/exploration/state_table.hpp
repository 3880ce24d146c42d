#pragma once

#include <cstdint>
#include <vector>

#include "core/model/variable_game.hpp"

namespace atlbench {

/// Numbers the valuations of a game in the order they are met, and stores them packed into words.
class StateTable {
 public:
  using Packed = std::vector<std::uint64_t>;

  explicit StateTable(const VariableGame& game);

  StateId intern(const Packed& state);
  StateId intern(const Valuation& state) { return intern(pack(state)); }

  Packed pack(const Valuation& state) const;
  Valuation unpack(StateId state) const;

  void set(Packed& state, VariableId variable, std::int64_t value) const {
    const Field& field = fields_[variable];
    std::uint64_t& word = state[field.word];
    word = (word & ~(field.mask << field.shift)) |
           (static_cast<std::uint64_t>(value - field.low) << field.shift);
  }

  std::size_t size() const { return words_.size() / stride_; }

 private:
  struct Field {
    std::size_t word;
    unsigned shift;
    std::uint64_t mask;
    std::int64_t low;
  };

  std::span<const std::uint64_t> stored(std::size_t state) const {
    return {words_.data() + state * stride_, stride_};
  }
  std::uint32_t& slot_for(std::span<const std::uint64_t> state);

  IdVector<VariableId, Field> fields_;
  std::size_t stride_ = 1;
  std::vector<std::uint64_t> words_;
  std::vector<std::uint32_t> slots_;  // open addressing, at most half full
};

}  // namespace atlbench
