claim:
  statement: Guessing a memoryless strategy for each coalition decides ATL+.
  source: lmo, Proposition 3.14
  expect: refuted   # a goal such as F p & F q can take memory
engines: [reference, parity, symbolic, "parity:as-printed"]
instances:
  - family: errands
    parameters: {rooms: 2..3}
  - family: random
    parameters: {kind: turn-based, states: 5}
    seeds: 1..10
    formulas: ["<<a0>> (F p0 & F p1)"]
