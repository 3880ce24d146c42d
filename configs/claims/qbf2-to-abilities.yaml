claim:
  statement: Exists-forall QBF over a DNF reduces to simple ATL with abilities, keeping the answer, with an output of polynomial size.
  source: zhang, Lemma 3, with erratum E5
engines: [parity]
instances:
  - reduction: qbf2-to-abilities
    parameters: {variables: [3, 4, 5, 7, 9, 12], prefix: ea}
    seeds: 1..3
    growth: {engine: parity, measure: sizes.model, in: sizes.input, at_most: quadratic}
