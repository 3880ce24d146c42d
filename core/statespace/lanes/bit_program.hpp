#pragma once

// Evaluates Boolean connectives with one bit for each lane ("bit slicing"). A model that was
// compiled from logic rules consists of little else.

#include <cstdint>
#include <span>
#include <vector>

#include "core/statespace/lanes/lanes.hpp"
#include "core/support/ids.hpp"

namespace atlbench::inline statespace {

/// Straight-line code of AND gates whose operands may be negated. It is built, then finished, and
/// then run any number of times.
class BitProgram {
 public:
  /// Twice the number of an input or a gate, plus one if it is negated.
  enum class Literal : std::uint32_t { zero, one };

  static Literal negation(Literal a) { return id_at<Literal>(index_of(a) ^ 1U); }
  /// All inputs must be added before the first gate.
  Literal add_input() { return id_at<Literal>(2 * ++inputs_); }
  Literal both(Literal a, Literal b);
  Literal either(Literal a, Literal b) { return negation(both(negation(a), negation(b))); }
  Literal select(Literal condition, Literal then, Literal otherwise);
  /// Assigns the registers. Only `outputs` can be read afterwards.
  void finish(std::span<const Literal> outputs);

  std::size_t gate_count() const { return gates_.size(); }

  /// Sets an input from the first `used` lanes, which must hold 0 or 1. A run overwrites the
  /// inputs.
  template <class Value>
  void load(Literal input, const Lanes<Value>& values, std::size_t used) {
    Bits bits{};
    for (std::size_t bit = (used + bytes - 1) / bytes; bit-- > 0;) {
      for (std::size_t byte = 0; byte < bytes; ++byte)
        bits[byte] = static_cast<std::uint8_t>(
            2 * bits[byte] + static_cast<std::uint8_t>(values[bit * bytes + byte]));
    }
    registers_[index_of(input) / 2] = bits;
  }

  void run();

  /// Writes an output's value, 0 or 1, to the first `used` lanes and perhaps to some more.
  template <class Value>
  void store(Literal output, Lanes<Value>& values, std::size_t used) const {
    const Bits bits = value_of(in_register(output));
    for (std::size_t bit = 0; bit * bytes < used; ++bit) {
      const auto mask = static_cast<std::uint8_t>(1U << bit);
      for (std::size_t byte = 0; byte < bytes; ++byte)
        values[bit * bytes + byte] = (bits[byte] & mask) == 0 ? 0 : 1;
    }
  }

 private:
  static constexpr std::size_t bytes = lane_count / 8;
  /// Lane `bit * bytes + byte` is in that bit of that byte, so that the loops above are vector
  /// code.
  struct alignas(bytes) Bits : std::array<std::uint8_t, bytes> {};

  /// Once the program is finished, its operands are literals of registers.
  struct Gate {
    Literal left;
    Literal right;
    std::uint32_t result = 0;
  };

  Literal in_register(Literal a) const {
    return id_at<Literal>(2 * std::size_t{register_of_[index_of(a) / 2]} + index_of(a) % 2);
  }
  Bits value_of(Literal of_register) const {
    const std::uint8_t flips = index_of(of_register) % 2 == 0 ? 0 : UINT8_MAX;
    Bits bits = registers_[index_of(of_register) / 2];
    for (std::uint8_t& byte : bits) byte ^= flips;
    return bits;
  }

  std::size_t inputs_ = 0;
  std::vector<Gate> gates_;
  std::vector<std::uint32_t> register_of_;  // the constant zero, each input and each gate
  std::vector<Bits> registers_;
};

}  // namespace atlbench::inline statespace
