claim:
  statement: A QBF with any prefix reduces to memoryless strategy contexts, keeping the answer, with an output of linear size.
  source: bdlm, Theorem 7
engines: [explicit, symbolic]
instances:
  - reduction: qbf-to-contexts
    parameters: {blocks: 1..6, variables: 3}
    seeds: 1..2
    size: blocks
    growth: {engine: explicit, measure: sizes.model, in: sizes.input, at_most: linear}
