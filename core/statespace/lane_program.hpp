#pragma once

// Compiles a model's expressions to straight-line code that evaluates them on 256 inputs at once,
// in the manner of SIMD. State enumeration uses it for guards, updates and labels.

#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "core/statespace/lanes/bit_program.hpp"
#include "core/statespace/state_table.hpp"

namespace atlbench::inline statespace {

/// The states and joint moves that a `LaneProgram` reads, stored as a structure of arrays.
struct LaneInputs {
  LaneInputs(std::size_t stride, std::size_t agents) : words(stride), moves(agents) {}

  /// Puts these packed states in the first lanes, and sets `used` to their number.
  void load(StateTable::Packed states);

  std::size_t used = 0;                        ///< how many lanes hold an input
  std::vector<Lanes<StateTable::Word>> words;  ///< for each word of a packed state
  IdVector<AgentId, Lanes<MoveId>> moves;
};

/// Expressions compiled to straight-line code in which each step works on all lanes. A step is thus
/// decoded once for hundreds of values, and becomes a few vector instructions. Values have the
/// narrowest type that the expressions' ranges allow, which is usually a byte. Where that pays, the
/// connectives go to a `BitProgram`, which runs between the steps that it reads and those that read
/// it.
class LaneProgram {
 public:
  /// Only the values of `roots` can be read. States are packed as in `table`.
  LaneProgram(const Expressions& expressions, std::span<const ExprId> roots,
              const StateTable& table);

  /// Evaluates the roots in all used lanes. The functions below read the results.
  void run(const LaneInputs& inputs);
  /// The work of a run, for each lane.
  double work_per_lane() const;

  double value(ExprId root, std::size_t lane) const;
  bool holds(ExprId root, std::size_t lane) const { return value(root, lane) != 0; }
  /// The first lane in which `root` holds.
  std::optional<std::size_t> find(ExprId root) const;
  /// Writes 1 for each lane in which `root` holds, and 0 for the others.
  void truths(ExprId root, Lanes<std::uint8_t>& into) const;
  /// Sets the variable at `field` in each lane of `words` to the root's value, which must be in the
  /// variable's range.
  void store(ExprId root, const StateTable::Field& field, Lanes<StateTable::Word>& words) const;

 private:
  enum class Register : std::uint32_t {};

  /// One instruction.
  struct Step {
    enum class Kind : std::uint8_t { compute, to_bits, run_bits, from_bits };

    Kind kind = Kind::compute;
    BitProgram::Literal literal;  // that gets the first operand, or that gives the result
    Operator op;
    Register result;
    std::array<Register, 3> operands;
    StateTable::Field field;  // of a variable
    AgentId agent;
    MoveId move;
  };

  template <class Value>
  using Registers = IdVector<Register, Lanes<Value>>;

  class Compiler;

  template <class Value>
  void run(const LaneInputs& inputs, Registers<Value>& registers);
  template <class Read>
  auto read(ExprId root, Read reader) const;

  std::vector<Step> steps_;
  BitProgram bits_;
  IdVector<ExprId, Register> register_of_;
  std::variant<Registers<std::int8_t>, Registers<std::int16_t>, Registers<std::int32_t>,
               Registers<double>>
      registers_;
  std::size_t used_ = 0;
};

}  // namespace atlbench::inline statespace
