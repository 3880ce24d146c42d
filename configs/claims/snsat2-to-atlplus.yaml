claim:
  statement: SNSAT2 reduces to ATL+ on a two-player turn-based game, keeping the answer.
  source: lmo, Proposition 3.15
engines: [parity, symbolic]
instances:
  - reduction: snsat2-to-atlplus
    parameters: {levels: 1, variables: 3}
    seeds: 1..10
  - reduction: snsat2-to-atlplus
    parameters: {levels: 2, variables: 3}
    seeds: 1..2
