claim:
  statement: The algorithm, as printed, computes the controllable predecessors in an alternating transition system.
  source: lmo, Algorithm 2
  expect: refuted   # it counts states that the opponents never allow
engines: [reference, explicit, "explicit:as-printed"]
instances:
  - family: random
    parameters: {kind: ats, states: 8}
    seeds: 1..40
    formulas: ["<<a0>> X p0", "<<a1>> X p0"]
