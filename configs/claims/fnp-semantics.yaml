claim:
  statement: >
    On turn-based games the two semantics agree at grade 1, and without negation on-line implies off-line,
    though not the other way. On concurrent games the first two fail.
  source: fnp, Theorems 4.1 and 4.2, and section 6
engines: [reference, explicit, qbf]
instances:
  - family: random
    parameters: {kind: turn-based, agents: 3, states: 10}
    seeds: 1..15
    formulas:
      - {formula: "AG (<<a0>>^1:online (p0 U !<<a1>>^1:online X p1) <-> <<a0>>^1 (p0 U !<<a1>>^1 X p1))", expect: true}
      - {formula: "AG (<<a0,a1>>^1:online G p0 <-> <<a0,a1>>^1 G p0)", expect: true}
      - {formula: "AG (<<a0,a1>>^3:online (p0 U p1) -> <<a0,a1>>^3 (p0 U p1))", expect: true}
      - {formula: "AG (<<a0>>^2:online G (p0 | <<a1>>^2:online F p1) -> <<a0>>^2 G (p0 | <<a1>>^2 F p1))", expect: true}
  - family: random
    parameters: {kind: turn-based, states: 6}
    seeds: 1..15
    formulas: ["<<a0>>^2 F p0 -> <<a0>>^2:online F p0"]
    probe: {kind: counterexample}
  - family: random
    parameters: {kind: cgs, states: 6}
    seeds: 1..25
    formulas: ["AG (<<a0>>^1:online F p0 -> <<a0>>^1 F p0)"]
    probe: {kind: counterexample}
