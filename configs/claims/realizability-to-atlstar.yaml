claim:
  statement: LTL realizability reduces to ATL*, keeping the answer.
  source: ahk, Theorem 4.1
engines: [parity, symbolic]
instances:
  - reduction: realizability-to-atlstar
    parameters: {clients: 2..4}
    seeds: 1..4
