# With strategy-1.json: a strategy file of format version 1, which every release must certify.
kind: cgs
agents: [robot, cat]
initial: [hall]
states:
  hall:
    moves: {robot: [left, right], cat: [sleep, prowl]}
    next: [[left, _, kitchen], [right, sleep, study], [right, prowl, porch]]
  porch:   {next: study}
  kitchen: {labels: [fed], next: hall}
  study:   {labels: [read], next: hall}
