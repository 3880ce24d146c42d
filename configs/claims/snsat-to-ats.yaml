claim:
  statement: With erratum E1 repaired, SNSAT reduces to ATL on an ats, keeping the answer, with an output of polynomial size.
  source: lmo, Proposition 3.10
engines: [qbf, symbolic]
instances:
  - reduction: snsat-to-ats
    parameters: {levels: [1, 2, 3, 4, 6, 8], variables: 3}
    seeds: 1..5
    growth: {engine: qbf, measure: sizes.model, in: sizes.input, expect: polynomial}
