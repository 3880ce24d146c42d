claim:
  statement: For a goal of ATL, an IR member of the coalition may be treated as Ir.
  source: zhang, Proposition 6 and Algorithm 1
  expect: refuted   # with recall it can learn a memoryless opponent's strategy
engines: [reference, parity, symbolic, "parity:as-printed"]
instances:
  - family: random
    parameters: {states: [3, 4], moves: 2, propositions: 1}
    seeds: 1..20
    abilities: {a0: IR, a1: Ir}
    formulas: ["<<a0>> F p0"]
