claim:
  statement: Strategy contexts tell apart models that are alternating-bisimilar, and that satisfy the same formulas of game logic.
  source: bdlm, section 3.3, Theorem 5 and Figure 2
engines: [explicit, parity, symbolic]
instances:
  - family: third-move
    probe: {kind: beyond-game-logic, states: [s0, t0], formulas: 300}
