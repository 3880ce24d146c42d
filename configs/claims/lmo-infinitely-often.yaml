claim:
  statement: ATL cannot express <<a>> GF or <<a>> FG. So the equivalences that serve CTL fail for a coalition.
  source: lmo, section 4.2.2
engines: [reference, explicit, parity]
instances:
  - family: random
    parameters: {kind: turn-based, states: 10, moves: 2}
    seeds: 1..30
    formulas:
      - {formula: "AG (A GF p0 <-> AG AF p0)", expect: true}
      - {formula: "AG (E FG p0 <-> EF EG p0)", expect: true}
  - family: random
    parameters: {kind: turn-based, states: 10, moves: 2}
    seeds: 1..60
    formulas:
      - "AG (<<a0>> GF p0 <-> <<a0>> G <<a0>> F p0)"
      - "AG (<<a0>> FG p0 <-> <<a0>> F <<a0>> G p0)"
    probe: {kind: counterexample}
