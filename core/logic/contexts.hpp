#pragma once

#include "core/logic/formula.hpp"

namespace atlbench {

// The syntax of strategy contexts (bdlm) and of game logic (ahk 5.3).

constexpr bool is_context_operator(Op op) {
  return op >= Op::can_enforce_in_context && op <= Op::drop;
}

/// Whether it has an operator on contexts, or one of game logic.
bool has_contexts(const Formula& formula);

/// Which subformulas read the strategy context, and which set one up.
class ContextScopes {
 public:
  explicit ContextScopes(const Formula& formula);

  /// Whether its meaning may depend on the context. A, E, K and `<<a>>` empty it, so theirs does
  /// not.
  bool reads_context(FormulaId id) const { return reads_[id]; }
  /// Whether it is an operator on contexts, or a `<<a>>` whose goal reads a's strategy.
  bool builds_context(FormulaId id) const;

 private:
  const Formula& formula_;
  IdVector<FormulaId, bool> reads_;
};

/// The root, less its outer negations.
FormulaId under_negations(const Formula& formula);

/// The largest state formulas in a path formula, less their outer negations and the constants.
std::vector<FormulaId> atoms_of(const Formula& formula, FormulaId path);

/// Game logic as contexts (bdlm, Theorem 5): `exists(a)` becomes `<<a>>`, and the A and E that it
/// binds range over the outcomes of the context. Nothing if an operator on contexts takes away a
/// strategy that an A or E below it is bound to.
std::optional<Formula> without_game_logic(const Formula& formula);

/// ATL* and game logic as contexts alone: `<<a>>` drops every strategy and then adds a's. Throws
/// `OutOfRange` where `without_game_logic` gives nothing.
Formula in_contexts(const Formula& formula, std::size_t agents);

enum class Printing : std::uint8_t { repaired, as_printed };

/// bdlm's Proposition 3: a dropped agent's strategy is replaced by an arbitrary one at each
/// quantifier. As printed (erratum E8), the goal then need only hold on some outcome.
Formula without_drop(const Formula& formula, Printing printing);

}  // namespace atlbench
