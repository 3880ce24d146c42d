claim:
  statement: AND-OR reachability reduces to ATL on a turn-based game, keeping the answer, with an output of polynomial size.
  source: ahk, section 3.1
engines: [explicit, parity]
instances:
  - reduction: andor-to-turn-based
    parameters: {nodes: [16, 32, 64, 128, 256, 512]}
    seeds: 1..8
    growth: {engine: explicit, measure: sizes.model, in: sizes.input, expect: polynomial}
