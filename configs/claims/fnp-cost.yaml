claim:
  statement: >
    Off-line grading takes linear time and on-line grading at most quadratic time, whatever the grade.
    Memoryless grading takes time linear in the grade.
  source: fnp, Theorems 5.1, 5.2 and 7.1
engines: [explicit]
instances:
  - family: ladder          # formulas 1 and 2 are off-line, and 3 is on-line
    parameters: {rungs: [50, 100, 200, 400, 800, 1600, 3200], digits: 31}
    growth:
      - {formula: 1, measure: edges_visited, expect: linear}
      - {formula: 2, measure: edges_visited, expect: linear}
      - {formula: 3, measure: edges_visited, at_most: quadratic}
  - family: ladder          # grades from 2 to past 10^30
    parameters: {rungs: 80, digits: [1, 2, 4, 8, 16, 31]}
    growth:
      - {formula: 1, measure: edges_visited, expect: constant, tolerance: 0.01}
      - {formula: 2, measure: edges_visited, expect: constant, tolerance: 0.01}
      - {formula: 3, measure: edges_visited, expect: constant, tolerance: 0.01}
  - family: maze
    parameters: {rooms: 12, grade: [100, 300, 1000, 3000, 10000, 30000]}
    growth: {formula: 1, measure: edges_visited, expect: linear}
