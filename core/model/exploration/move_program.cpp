#include "core/model/exploration/move_program.hpp"

namespace atlbench {

MoveProgram::MoveProgram(const Expressions& expressions, std::span<const ExprId> roots)
    : expressions_(expressions),
      values_(expressions),
      stages_(expressions.size()),
      needed_(expressions.size()) {
  for (const ExprId id : expressions.cone(roots)) {
    (expressions[id].reads_move ? of_moves_ : of_state_).push_back(id);
  }
}

void MoveProgram::enter(const Valuation& state) { values_.run(of_state_, state, {}); }

void MoveProgram::settle(const EnabledMoves& enabled) {
  for (const ExprId id : of_moves_) {
    const Expression& step = expressions_[id];
    if (step.op != Operator::plays) {
      settle_operator(id);
      continue;
    }
    const std::vector<MoveId>& moves = enabled[step.agent()];
    const bool possible = std::ranges::binary_search(moves, step.move);
    stages_[id] = possible && moves.size() > 1 ? step.subject + 1 : 0;
    values_.assume(id, possible ? 1 : 0);
  }
}

void MoveProgram::settle_operator(ExprId id) {
  const Expression& step = expressions_[id];
  const auto [a, b, c] = step.children;
  const bool zero_decides = step.op == Operator::conjunction || step.op == Operator::multiply;
  const double decisive = zero_decides ? 0 : 1;
  if ((zero_decides || step.op == Operator::disjunction) &&
      (is_settled_as(a, decisive) || is_settled_as(b, decisive))) {
    stages_[id] = 0;
    values_.assume(id, decisive);
    return;
  }
  Stage stage = 0;
  for (const ExprId operand : live_operands(step)) stage = std::max(stage, stages_[operand]);
  stages_[id] = stage;
  if (stage == 0) values_.assume(id, apply(step.op, values_[a], values_[b], values_[c]));
}

std::span<const ExprId> MoveProgram::live_operands(const Expression& step) const {
  const std::span<const ExprId> operands(step.children);
  if (step.op != Operator::select || stages_[operands[0]] != 0) return operands;
  return operands.subspan(values_.holds(operands[0]) ? 1 : 2, 1);
}

void MoveProgram::schedule(std::size_t agents) {
  steps_by_agent_.resize(agents);
  for (auto& steps : steps_by_agent_) steps.clear();
  for (auto id = of_moves_.rbegin(); id != of_moves_.rend(); ++id) {
    if (std::exchange(needed_[*id], 0) == 0) continue;
    steps_by_agent_[stages_[*id] - 1].push_back(*id);
    for (const ExprId operand : live_operands(expressions_[*id])) need(operand);
  }
  for (auto& steps : steps_by_agent_) std::ranges::reverse(steps);
}

void MoveProgram::play(const JointMove& moves, std::size_t first_changed) {
  for (std::size_t agent = first_changed; agent < steps_by_agent_.size(); ++agent) {
    values_.run(steps_by_agent_[agent], {}, moves);
  }
}

}  // namespace atlbench
