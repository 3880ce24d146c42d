claim:
  statement: Two-block QBF reduces to <<A>> X or its dual on an implicit cgs, keeping the answer, with an output of polynomial size.
  source: lmo, Proposition 3.3
engines: [qbf, symbolic]
instances:
  - reduction: qbf2-to-implicit-cgs
    parameters: {variables: [3, 4, 5, 7, 9, 12]}
    seeds: 1..8
    growth: {engine: qbf, measure: sizes.model, in: sizes.input, expect: polynomial}
