claim:
  statement: SNSAT2 reduces to ATL on an implicit cgs, keeping the answer, with an output of polynomial size.
  source: lmo, Proposition 3.5
engines: [qbf, symbolic]
instances:
  - reduction: snsat2-to-implicit-cgs
    parameters: {levels: [1, 2, 3, 5, 8, 12]}
    seeds: 1..6
    growth: {engine: qbf, measure: sizes.model, in: sizes.input, expect: polynomial}
