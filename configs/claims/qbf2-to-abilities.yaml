claim:
  statement: Exists-forall QBF over a DNF reduces to simple ATL with abilities, keeping the answer, with an output of polynomial size.
  source: zhang, Lemma 3, with erratum E5
engines: [parity, symbolic]
instances:
  - reduction: qbf2-to-abilities
    parameters: {variables: 3..8, prefix: ea}
    seeds: 1..4
    growth: {engine: parity, measure: sizes.model, in: sizes.input, expect: polynomial}
