claim:
  statement: The parity game over what the coalition has learnt of its opponents' strategies decides ATL* with abilities.
  source: zhang, Lemma 6
engines: [reference, "parity:learning", symbolic]
instances:
  - family: random-abilities
    parameters: {states: 4, moves: 2}
    seeds: 1..5
    abilities: {a0: [IR, Ir, ir], a1: [Ir, ir]}
    formulas: ["<<a0>> F (p0 & p1)", "<<a0>> (GF p0 -> GF p1)"]
