# Each file in this folder is a small sample for one reader, and is named after it.
kind: cgs
agents: [robot, cat]
initial: [hall]
propositions: [never]
states:
  hall:
    moves: &moves {robot: [left, right], cat: [sleep, prowl]}
    next:
      - [left, _, café]
      - [right, sleep, "study 📚"]
      - [_, _, hall]
  café: {labels: [fed], moves: *moves, next: hall}
  'study 📚': {labels: [read], next: hall}
observations: {cat: [[hall, café]]}
formulas:
  - "<<robot>> GF fed"
  - name: both
    formula: >
      <<robot, cat>> (F fed
      & F read)
    expect: true
