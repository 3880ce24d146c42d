claim:
  statement: Each of cgs, implicit cgs and ats translates into the others up to alternating bisimilarity, at linear, quadratic, cubic or exponential cost.
  source: lmo, Theorem 4.2
# The cost is the size of the output.
engines: [reference, explicit]
instances:
  - family: random
    parameters: {kind: cgs, states: [4, 8, 16, 32, 64, 128]}
    seeds: 1..5
    formulas: ["<<a0>> F p0"]
    probe: {kind: translation, to: implicit-cgs, in: sizes.input, at_most: linear}
  - family: random
    parameters: {kind: cgs, states: [32, 64, 128, 256, 512, 1024], moves: 2}
    seeds: 1..5
    formulas: ["<<a0>> F p0"]
    probe: {kind: translation, to: ats, in: sizes.input, at_most: cubic}
  - family: random
    parameters: {kind: ats, states: [8, 16, 32, 64, 128, 256]}
    seeds: 1..5
    formulas: ["<<a0>> F p0"]
    probe: {kind: translation, to: implicit-cgs, in: sizes.input, at_most: quadratic}
  - family: vote
    parameters: {agents: 3..10}
    formulas: ["<<v0>> F passed"]
    probe: {kind: translation, to: cgs, expect: exponential}
  - family: vote
    parameters: {agents: 3..8}
    formulas: ["<<v0>> F passed"]
    probe: {kind: translation, to: ats, expect: exponential}
  - reduction: sat-to-ats
    parameters: {variables: 4..10, clauses: 20}
    probe: {kind: translation, to: cgs, expect: exponential}
