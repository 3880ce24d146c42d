claim:
  statement: With imperfect information and perfect recall, ATL is decidable for single agents, at a cost exponential in the model.
  source: ahk, section 5.2
engines: [reference, parity, symbolic]
instances:
  - family: random-abilities
    parameters: {states: 7, recall: "yes"}
    seeds: 1..15
    formulas: ["<<a0>> F p0", "<<a1>> (p0 W p1)"]
  - family: shells
    parameters: {shells: 3..9}
    growth: {engine: parity, formula: 1, measure: game_vertices, expect: exponential}
