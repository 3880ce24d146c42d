claim:
  statement: Off-line and on-line grades are least fixpoints, once the subgame is repaired (erratum E6).
  source: fnp, Lemmas 3.1 and 3.2, and Proposition 6.3
engines: [reference, explicit, qbf]
instances:
  - family: random
    parameters: {kind: [turn-based, cgs], states: 6, logic: graded, depth: 1}
    seeds: 1..15
  - family: random          # one step of the operator, at the grades where it can be written down
    parameters: {kind: turn-based, states: 8}
    seeds: 1..10
    formulas:
      - {formula: "AG (<<a0>>^2 G p0 <-> <<a0>> G p0 & (<<a0>>^2 X <<a0>> G p0 | EX <<a0>>^2 G p0))", expect: true}
      - {formula: "AG (<<a0>>^2:online G p0 <-> p0 & (<<a0>>^2:online X <<a0>> G p0 | <<a0>> X <<a0>>^2:online G p0))", expect: true}
  - family: ladder
    parameters: {rungs: [1, 4, 5], digits: 1..3}
