#include "core/statespace/lanes/bit_program.hpp"

#include <cstring>
#include <numeric>

namespace atlbench::inline statespace {

BitProgram::Literal BitProgram::both(Literal a, Literal b) {
  if (b < a) std::swap(a, b);
  if (a == Literal::zero) return a;
  if (a == Literal::one) return b;
  gates_.push_back({a, b});
  return id_at<Literal>(2 * (inputs_ + gates_.size()));
}

BitProgram::Literal BitProgram::select(Literal condition, Literal then, Literal otherwise) {
  if (then == Literal::one) return either(condition, otherwise);
  const Literal if_true = both(condition, then);
  return either(if_true, both(negation(condition), otherwise));
}

/// A register is reused after the last reader of its value, to keep the work in the cache.
void BitProgram::finish(std::span<const Literal> outputs) {
  std::vector<std::uint32_t> readers(1 + inputs_ + gates_.size());
  for (const Literal output : outputs) ++readers[index_of(output) / 2];
  for (const Gate& gate : gates_) {
    for (const Literal operand : {gate.left, gate.right}) ++readers[index_of(operand) / 2];
  }
  register_of_.resize(1 + inputs_);
  std::iota(register_of_.begin(), register_of_.end(), 0);
  auto count = static_cast<std::uint32_t>(register_of_.size());
  std::vector<std::uint32_t> spare;
  for (Gate& gate : gates_) {
    for (Literal* operand : {&gate.left, &gate.right}) {
      const std::size_t source = index_of(*operand) / 2;
      *operand = in_register(*operand);
      if (--readers[source] == 0) spare.push_back(register_of_[source]);
    }
    if (spare.empty()) spare.push_back(count++);
    register_of_.push_back(gate.result = spare.back());
    spare.pop_back();
  }
  registers_.resize(count);
}

ATLBENCH_VECTOR_CODE void BitProgram::run() {
  using Vector [[gnu::vector_size(bytes)]] = std::uint32_t;
  Bits* const registers = registers_.data();
  const auto flips = [](Literal a) { return -(static_cast<std::uint32_t>(a) % 2); };
  for (const Gate gate : gates_) {
    Vector left;
    Vector right;
    std::memcpy(&left, &registers[index_of(gate.left) / 2], bytes);
    std::memcpy(&right, &registers[index_of(gate.right) / 2], bytes);
    const Vector result = (left ^ flips(gate.left)) & (right ^ flips(gate.right));
    std::memcpy(&registers[gate.result], &result, bytes);
  }
}

}  // namespace atlbench::inline statespace
