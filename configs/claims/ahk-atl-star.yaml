claim:
  statement: ATL* is doubly exponential in the formula, and polynomial in the model.
  source: ahk, Theorem 4.1
engines: [parity]
instances:
  - family: echo            # the formula's length is logarithmic in the words
    parameters: {words: 4..11}
    growth: {formula: 1, measure: automaton_states, expect: exponential}
  - family: random
    parameters: {states: [50, 100, 200, 400, 800, 1600]}
    seeds: 1..3
    formulas: ["<<>> (GF p0 -> G (p1 -> X (p1 U p2)))"]
    growth: {measure: game_edges, at_most: linear}
