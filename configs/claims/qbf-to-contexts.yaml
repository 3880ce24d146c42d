claim:
  statement: A QBF with any prefix reduces to memoryless strategy contexts, keeping the answer, with a model that is linear in the prefix.
  source: bdlm, Theorem 7
engines: [explicit, symbolic]
instances:
  - reduction: qbf-to-contexts
    parameters: {blocks: 1..6, variables: 3}
    seeds: 1..2
    growth: {engine: symbolic, measure: sizes.model, at_most: linear}
