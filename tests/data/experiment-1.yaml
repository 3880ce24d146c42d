# An experiment as release 0.1.0 takes it. It made schema-3.sql, and every release must find those
# runs to be this experiment's.
name: released
limits: {time: 30s, memory: 2GB, threads: 2}
repeats: 1
warmup: 1
seed: 7
skip_after_timeout: true
certify: true
engines: ["explicit:naive", yes-man]
tools:
  yes-man: {command: [echo, holds, "{formula}"], format: yaml, true_if: "^holds", false_if: "^fails"}
slurm: {runs_per_task: 5, options: [--partition=short]}
instances:
  - family: chain
    parameters: {length: 3..4}
    size: length
    formulas: [{formula: "<<walker>> F goal", expect: true}]
  - files: strategy-1.y*ml
    formulas: EF fed
    abilities: {cat: [Ir]}
  - reduction: sat-to-ats
    parameters: {variables: 3, clauses: 2}
    seeds: 2
