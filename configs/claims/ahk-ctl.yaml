claim:
  statement: CTL is ATL with one agent. A is the empty coalition, and E is that agent.
  source: ahk, section 2.2
engines: [reference, explicit, parity]
instances:
  - family: random
    parameters: {kind: [cgs, turn-based], agents: 1, states: [3, 12]}
    seeds: 1..10
    formulas:
      - {formula: "AG ((AX p0 <-> <<>> X p0) & (EX p0 <-> <<a0>> X p0))", expect: true}
      - {formula: "AG ((AG p0 <-> <<>> G p0) & (EG p0 <-> <<a0>> G p0))", expect: true}
      - {formula: "AG ((A (p0 U p1) <-> <<>> (p0 U p1)) & (E (p0 U p1) <-> <<a0>> (p0 U p1)))", expect: true}
      - {formula: "AG (p0 -> EF AG p1) <-> <<>> G (p0 -> <<a0>> F <<>> G p1)", expect: true}
