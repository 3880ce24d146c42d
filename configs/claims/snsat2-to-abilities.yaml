claim:
  statement: SNSAT2 reduces to ATL with abilities, keeping the answer, with an output of polynomial size.
  source: zhang, Lemma 5, with erratum E5
engines: [parity]
instances:
  - reduction: snsat2-to-abilities
    parameters: {levels: 1..5, variables: 3}
    seeds: 1..2
    growth: {engine: parity, measure: sizes.model, in: sizes.input, at_most: quadratic}
