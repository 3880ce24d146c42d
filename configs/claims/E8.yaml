claim:
  statement: A quantifier [.C.] over the dropped agents does the work of drop.
  source: bdlm, Proposition 3
  expect: refuted   # it asks for the goal on some outcome, where the proof needs every outcome
engines: [reference, explicit, parity, "parity:as-printed"]
instances:
  - family: random
    parameters: {agents: 3, states: 4, moves: 3}
    seeds: 1..30
    formulas: ["<.a0:0.> drop(a0) <.a2:0.> X p0", "<.a0:0.> drop(a0) <.a2:0.> X !p0"]
