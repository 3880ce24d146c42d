claim:
  statement: Satisfiability reduces to <<A>> X on an ats, keeping the answer, with an output of polynomial size.
  source: lmo, Proposition 3.8
engines: [qbf, symbolic]
instances:
  - reduction: sat-to-ats
    parameters: {variables: [3, 4, 6, 8, 11, 15]}
    seeds: 1..5
    growth: {engine: qbf, measure: sizes.model, in: sizes.input, expect: polynomial}
