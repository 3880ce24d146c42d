#pragma once

#include <span>
#include <vector>

#include "core/model/expression.hpp"

namespace atlbench {

/// Evaluates a game's expressions for all joint moves at a state, repeating as little as it can.
///
/// An expression's *stage* is 0 if the state and the enabled moves settle it. Otherwise it is 1
/// plus the last agent whose move it still depends on. When the odometer of joint moves turns an
/// agent, only that agent's stage and the later ones are computed again.
class MoveProgram {
 public:
  using Stage = std::uint32_t;
  using EnabledMoves = IdVector<AgentId, std::vector<MoveId>>;

  MoveProgram(const Expressions& expressions, std::span<const ExprId> roots);

  /// First, computes all that reads no move.
  void enter(const Valuation& state);
  /// Second, finds the stages. Every agent must have a move.
  void settle(const EnabledMoves& enabled);
  /// Third, names the expressions whose values will be read.
  void need(ExprId id) { needed_[id] = stages_[id] != 0 ? 1 : 0; }
  /// Fourth, orders them and their operands by stage.
  void schedule(std::size_t agents);
  /// Then, for each joint move, computes the stages from that of the first agent that changed.
  void play(const JointMove& moves, std::size_t first_changed);

  Stage stage(ExprId id) const { return stages_[id]; }
  bool is_settled_as(ExprId id, double value) const {
    return stages_[id] == 0 && values_[id] == value;
  }
  const Evaluator& values() const { return values_; }

 private:
  void settle_operator(ExprId id);
  std::span<const ExprId> live_operands(const Expression& step) const;

  const Expressions& expressions_;
  Evaluator values_;
  std::vector<ExprId> of_state_;
  std::vector<ExprId> of_moves_;
  IdVector<ExprId, Stage> stages_;
  IdVector<ExprId, std::uint8_t> needed_;
  std::vector<std::vector<ExprId>> steps_by_agent_;
};

}  // namespace atlbench
