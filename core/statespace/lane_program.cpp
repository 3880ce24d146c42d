#include "core/statespace/lane_program.hpp"

#include <cstring>
#include <limits>

namespace atlbench::inline statespace {
namespace {

using Word = StateTable::Word;

/// Loops cover whole blocks of lanes, so that the compiler makes vector code with no remainder
/// loop. The spare lanes hold earlier inputs or zeros, which are safe to compute with.
constexpr std::size_t block = 64;

std::size_t in_whole_blocks(std::size_t lanes) { return (lanes + block - 1) / block * block; }

/// `result[lane] = function(operands[lane]...)`.
template <class Result, class Function, class... Operands>
void map_lanes(std::size_t used, Lanes<Result>& result, Function function,
               const Lanes<Operands>&... operands) {
  for (std::size_t start = 0; start < used; start += block) {
#ifndef __clang__
#pragma GCC ivdep  // no lane depends on another
#pragma GCC unroll 4
#endif
    for (std::size_t lane = 0; lane < block; ++lane)
      result[start + lane] = static_cast<Result>(function(operands[start + lane]...));
  }
}

/// `apply` in every lane. The expressions' ranges guarantee that each result fits in a `Value`.
template <class Value>
void apply_in_lanes(Operator op, std::size_t used, Lanes<Value>& result, const Lanes<Value>& first,
                    const Lanes<Value>& second, const Lanes<Value>& third) {
  const auto each = [&](auto function) { map_lanes(used, result, function, first, second); };
  if constexpr (std::is_integral_v<Value>) {
    // These have a cheaper form on integers.
    if (op == Operator::conjunction) return each([](Value a, Value b) { return a & b; });
    if (op == Operator::disjunction) return each([](Value a, Value b) { return a | b; });
    if (op == Operator::subtract) return each([](Value a, Value b) { return a - b; });
    if (op == Operator::multiply) return each([](Value a, Value b) { return a * b; });
  }
  constexpr Value yes = 1;
  constexpr Value no = 0;
  switch (op) {
    case Operator::negation: return each([](Value a, Value /*b*/) { return 1 - a; });
    case Operator::equal: return each([](Value a, Value b) { return a == b ? yes : no; });
    case Operator::less: return each([](Value a, Value b) { return a < b ? yes : no; });
    case Operator::at_most: return each([](Value a, Value b) { return a <= b ? yes : no; });
    case Operator::add: return each([](Value a, Value b) { return a + b; });
    case Operator::conjunction:
    case Operator::minimum: return each([](Value a, Value b) { return b < a ? b : a; });
    case Operator::disjunction:
    case Operator::maximum: return each([](Value a, Value b) { return a < b ? b : a; });
    case Operator::select:
      return map_lanes(
          used, result, [](Value a, Value b, Value c) { return a != 0 ? b : c; }, first, second,
          third);
    case Operator::is_whole:
    case Operator::wrap:
    case Operator::subtract:
    case Operator::multiply:
    case Operator::wrapping_multiply:
    case Operator::divide:
    case Operator::quotient:
    case Operator::constant:
    case Operator::variable:
    case Operator::plays: break;
  }
  for (std::size_t lane = 0; lane < used; ++lane)
    result[lane] = static_cast<Value>(apply(op, first[lane], second[lane], 0));
}

template <class Value>
ATLBENCH_VECTOR_CODE void set_field(std::size_t used, StateTable::Field field,
                                    const Lanes<Value>& values, Lanes<Word>& words) {
  const auto set = [field](Word word, Value value) {
    field.set(word, static_cast<std::int32_t>(value));
    return word;
  };
  map_lanes(used, words, set, words, values);
}

template <class Value>
bool holds_all_values(const Expressions& expressions, std::span<const ExprId> cone) {
  return std::ranges::all_of(cone, [&](ExprId id) {
    return expressions[id].range.within(std::numeric_limits<Value>::min(),
                                        std::numeric_limits<Value>::max());
  });
}

}  // namespace

void LaneInputs::load(StateTable::Packed states) {
  used = states.size() / words.size();
  for (std::size_t word = 0; word < words.size(); ++word) {
    for (std::size_t lane = 0; lane < used; ++lane)
      words[word][lane] = states[lane * words.size() + word];
  }
}

/// Fills in a program's steps and registers. A register is reused after the last reader of its
/// value, to keep the work in the cache. Register 0 stands for the operands that a step lacks.
class LaneProgram::Compiler {
 public:
  Compiler(LaneProgram& program, const Expressions& expressions, const StateTable& table)
      : program_(program), expressions_(expressions), table_(table), plans_(expressions.size()) {}

  /// Returns the number of registers.
  std::size_t compile(std::span<const ExprId> cone, std::span<const ExprId> roots) && {
    const bool uses_bits = plan(cone, roots, true);
    if (!uses_bits) plan(cone, roots, false);
    for (const ExprId id : cone) {
      if (plans_[id].phase == Phase::before) add_step(id);
    }
    if (!uses_bits) return count_;

    std::vector<BitProgram::Literal> outputs;
    for (const ExprId id : cone) {
      if (plans_[id].phase != Phase::as_bits) continue;
      plans_[id].literal = gate_for(expressions_[id]);
      if (plans_[id].readers > 0) outputs.push_back(plans_[id].literal);
    }
    program_.bits_.finish(outputs);
    program_.steps_.push_back({.kind = Step::Kind::run_bits});
    for (const ExprId id : cone) {
      if (plans_[id].phase == Phase::after) add_step(id);
      if (plans_[id].phase == Phase::as_bits && plans_[id].readers > 0) {
        program_.steps_.push_back(
            {.kind = Step::Kind::from_bits, .literal = plans_[id].literal, .result = allocate(id)});
      }
    }
    return count_;
  }

 private:
  /// When an expression is evaluated, relative to the `BitProgram`.
  enum class Phase : std::uint8_t { before, as_bits, after };

  struct Plan {
    Phase phase = Phase::before;
    bool is_input = false;      // of the `BitProgram`
    std::uint32_t readers = 0;  // of its register
    BitProgram::Literal literal{};
  };

  bool is_connective(const Expression& expression) const {
    const Operator op = expression.op;
    return (op == Operator::negation || op == Operator::conjunction ||
            op == Operator::disjunction || op == Operator::select || op == Operator::equal) &&
           std::ranges::all_of(expression.operands(),
                               [&](ExprId id) { return expressions_[id].range.is_boolean(); });
  }

  /// Gives each expression its phase. Returns whether the `BitProgram` pays, which it does with
  /// over three connectives for every two values that are converted to bits or back.
  bool plan(std::span<const ExprId> cone, std::span<const ExprId> roots, bool uses_bits) {
    for (const ExprId id : cone) {
      Phase latest = Phase::before;
      for (const ExprId operand : expressions_[id].operands())
        latest = std::max(latest, plans_[operand].phase);
      const bool as_bits = uses_bits && latest != Phase::after && is_connective(expressions_[id]);
      plans_[id] = {as_bits ? Phase::as_bits : latest == Phase::before ? latest : Phase::after};
      for (const ExprId operand : expressions_[id].operands()) {
        if (!as_bits) ++plans_[operand].readers;
        if (as_bits && plans_[operand].phase == Phase::before) plans_[operand].is_input = true;
      }
    }
    for (const ExprId root : roots) ++plans_[root].readers;
    std::size_t connectives = 0;
    std::size_t conversions = 0;
    for (const ExprId id : cone) {
      const Plan& plan = plans_[id];
      if (plan.phase == Phase::as_bits) ++connectives;
      if (plan.is_input || (plan.phase == Phase::as_bits && plan.readers > 0)) ++conversions;
    }
    return 2 * connectives > 3 * conversions;
  }

  Register allocate(ExprId id) {
    if (expressions_[id].op == Operator::constant || spare_.empty())
      spare_.push_back(id_at<Register>(count_++));
    program_.register_of_[id] = spare_.back();
    spare_.pop_back();
    return program_.register_of_[id];
  }

  void add_step(ExprId id) {
    const Expression& expression = expressions_[id];
    Plan& plan = plans_[id];
    const Register result = allocate(id);
    if (expression.op == Operator::constant) {
      plan.literal =
          expression.range.low == 0 ? BitProgram::Literal::zero : BitProgram::Literal::one;
      return;
    }
    Step step{.op = expression.op,
              .result = result,
              .agent = expression.agent(),
              .move = expression.move};
    if (expression.op == Operator::variable) step.field = table_.field(expression.variable());
    std::size_t index = 0;
    for (const ExprId operand : expression.operands()) {
      step.operands[index++] = program_.register_of_[operand];
      if (--plans_[operand].readers == 0 && expressions_[operand].op != Operator::constant)
        spare_.push_back(program_.register_of_[operand]);
    }
    program_.steps_.push_back(step);
    if (!plan.is_input) return;
    plan.literal = program_.bits_.add_input();
    program_.steps_.push_back(
        {.kind = Step::Kind::to_bits, .literal = plan.literal, .operands = {result}});
    if (plan.readers == 0) spare_.push_back(result);
  }

  BitProgram::Literal gate_for(const Expression& connective) {
    BitProgram& bits = program_.bits_;
    const BitProgram::Literal a = plans_[connective.children[0]].literal;
    const BitProgram::Literal b = plans_[connective.children[1]].literal;
    if (connective.op == Operator::negation) return BitProgram::negation(a);
    if (connective.op == Operator::conjunction) return bits.both(a, b);
    if (connective.op == Operator::disjunction) return bits.either(a, b);
    if (connective.op == Operator::equal) return bits.select(a, b, BitProgram::negation(b));
    return bits.select(a, b, plans_[connective.children[2]].literal);
  }

  LaneProgram& program_;
  const Expressions& expressions_;
  const StateTable& table_;
  IdVector<ExprId, Plan> plans_;
  std::size_t count_ = 1;
  std::vector<Register> spare_;
};

LaneProgram::LaneProgram(const Expressions& expressions, std::span<const ExprId> roots,
                         const StateTable& table)
    : register_of_(expressions.size()) {
  const std::vector<ExprId> cone = expressions.cone(roots);
  const std::size_t count = Compiler(*this, expressions, table).compile(cone, roots);
  const auto set_up = [&]<class Value>(Registers<Value> registers) {
    for (const ExprId id : cone) {
      if (expressions[id].op == Operator::constant)
        registers[register_of_[id]].fill(static_cast<Value>(expressions[id].range.low));
    }
    registers_ = std::move(registers);
  };
  if (holds_all_values<std::int8_t>(expressions, cone)) {
    set_up(Registers<std::int8_t>(count));
  } else if (holds_all_values<std::int16_t>(expressions, cone)) {
    set_up(Registers<std::int16_t>(count));
  } else if (holds_all_values<std::int32_t>(expressions, cone)) {
    set_up(Registers<std::int32_t>(count));
  } else {
    set_up(Registers<double>(count));
  }
}

template <class Value>
ATLBENCH_VECTOR_CODE void LaneProgram::run(const LaneInputs& inputs, Registers<Value>& registers) {
  const std::size_t used = in_whole_blocks(used_);
  for (const Step& step : steps_) {
    Lanes<Value>& result = registers[step.result];
    if (step.kind == Step::Kind::to_bits) {
      bits_.load(step.literal, registers[step.operands.front()], used);
    } else if (step.kind == Step::Kind::run_bits) {
      bits_.run();
    } else if (step.kind == Step::Kind::from_bits) {
      bits_.store(step.literal, result, used);
    } else if (step.op == Operator::variable) {
      const auto get = [field = step.field](Word word) { return field.get(word); };
      map_lanes(used, result, get, inputs.words[step.field.word]);
    } else if (step.op == Operator::plays) {
      const auto is_played = [wanted = step.move](MoveId move) { return move == wanted; };
      map_lanes(used, result, is_played, inputs.moves[step.agent]);
    } else {
      const auto [a, b, c] = step.operands;
      apply_in_lanes(step.op, used, result, registers[a], registers[b], registers[c]);
    }
  }
}

double LaneProgram::work_per_lane() const {
  constexpr double work_per_byte = 0.02;
  const auto width = [](const auto& registers) { return sizeof(registers.front().front()); };
  constexpr double work_per_gate = 2.0 / lane_count;
  return work_per_byte * static_cast<double>(steps_.size() * std::visit(width, registers_)) +
         work_per_gate * static_cast<double>(bits_.gate_count());
}

void LaneProgram::run(const LaneInputs& inputs) {
  used_ = inputs.used;
  const std::size_t computed = in_whole_blocks(used_);
  spend_work(3 * steps_.size() + bits_.gate_count() +
             static_cast<std::size_t>(work_per_lane() * static_cast<double>(computed)));
  std::visit([&](auto& registers) { run(inputs, registers); }, registers_);
}

template <class Read>
auto LaneProgram::read(ExprId root, Read reader) const {
  return std::visit([&](const auto& registers) { return reader(registers[register_of_[root]]); },
                    registers_);
}

double LaneProgram::value(ExprId root, std::size_t lane) const {
  return read(root, [&](const auto& values) { return static_cast<double>(values[lane]); });
}

void LaneProgram::truths(ExprId root, Lanes<std::uint8_t>& into) const {
  read(root, [&](const auto& values) {
    map_lanes(
        used_, into, [](auto value) { return value != 0; }, values);
  });
}

std::optional<std::size_t> LaneProgram::find(ExprId root) const {
  Lanes<std::uint8_t> holding;
  truths(root, holding);
  const auto* found = static_cast<const std::uint8_t*>(std::memchr(holding.data(), 1, used_));
  if (found == nullptr) return std::nullopt;
  return static_cast<std::size_t>(found - holding.data());
}

void LaneProgram::store(ExprId root, const StateTable::Field& field, Lanes<Word>& words) const {
  read(root, [&](const auto& values) { set_field(used_, field, values, words); });
}

}  // namespace atlbench::inline statespace
