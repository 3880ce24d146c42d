claim:
  statement: The cost of weak fairness is polynomial in the number of constraints, and that of strong fairness is not.
  source: ahk, the abstract of the JACM version
engines: [parity]
instances:
  - family: requests
    parameters: {clients: [4, 6, 8, 12, 16, 24], fairness: weak}
    growth: {formula: 1, measure: game_vertices, expect: polynomial}
  - family: requests
    parameters: {clients: 2..7, fairness: strong}
    growth: {formula: 1, measure: game_vertices, expect: exponential}
