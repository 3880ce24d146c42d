claim:
  statement: The construction, as printed, turns an SNSAT instance into an alternating transition system.
  source: lmo, Proposition 3.10
  expect: refuted   # the choices of C test the clause's signs, where they must test the state's
engines: [explicit, qbf]
instances:
  - reduction: snsat-to-ats:as-printed
    parameters: {levels: 2, variables: 3}
    seeds: 1..20
