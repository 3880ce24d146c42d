claim:
  statement: The algorithm, as printed, computes off-line grades from the strongly connected components.
  source: fnp, Algorithm 1
  expect: refuted   # it overlooks the loop of a single state
engines: [reference, explicit, "explicit:as-printed"]
instances:
  - family: random
    parameters: {kind: turn-based, states: 3}
    seeds: 1..60
    # Erratum E6 concerns until only, so it plays no part here.
    formulas: ["<<a0>>^3 G true", "<<a0>>^3 G p0"]
