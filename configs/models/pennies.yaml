# Matching pennies, played until the coins match. Neither player can force a match, or prevent one.
kind: cgs
agents: [a, b]
initial: [toss]
states:
  toss:
    moves: {a: [heads, tails], b: [heads, tails]}
    next: [[heads, heads, same], [tails, tails, same], [_, _, toss]]
  same: {labels: [match], next: same}
formulas:
  - {formula: "<<a>> F match", expect: false}
  - {formula: "<<b>> G !match", expect: false}
  - {formula: "<<a,b>> X match", expect: true}
