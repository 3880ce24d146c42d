claim:
  statement: ATL and EATL need only polynomially many pre-images, though the joint moves grow exponentially with the agents.
  source: lmo, Propositions 3.4 and 3.9, and Theorem 3.18
engines: [qbf, explicit]
instances:
  - family: vote            # an implicit cgs; formula 2 is in ATL, and formula 3 in EATL
    parameters: {agents: [5, 7, 9, 11, 13, 15, 17]}
    growth:
      - {engine: qbf, formula: 2, measure: queries, expect: polynomial}
      - {engine: qbf, formula: 3, measure: queries, expect: polynomial}
      - {engine: explicit, formula: 2, measure: joint_moves, expect: exponential}
  - reduction: sat-to-ats   # an ats with an agent for each variable
    parameters: {variables: [4, 6, 8, 10, 12, 14], clauses: 12}
    seeds: 1..3
    growth:
      - {engine: qbf, measure: queries, expect: polynomial}
