claim:
  statement: Parity games reduce to the mu-calculus, keeping the answer, with an output of linear size.
  source: ahk, section 5.4
engines: [explicit, symbolic, parity]
instances:
  - reduction: parity-to-amc
    parameters: {vertices: [16, 32, 64, 128, 256, 512], priorities: 6}
    seeds: 1..6
    growth: {engine: explicit, measure: sizes.model, in: sizes.input, at_most: linear}
  - family: alternation
    parameters: {depth: 2..9}
