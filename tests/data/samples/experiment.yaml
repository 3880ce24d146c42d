name: étude
limits: {time: 20s, memory: 1GB, threads: 1}
repeats: 1
engines: [explicit, mine]
tools:
  mine: {command: [echo, holds], format: json, true_if: "^holds", false_if: '^fails'}
instances:
  - family: chain
    parameters: {length: 2..3}
    formulas: [{formula: EF goal, expect: true}]
    abilities: {walker: [IR]}
  - files: model.y*ml
    formulas: EF fed
    expected: expected.tsv
