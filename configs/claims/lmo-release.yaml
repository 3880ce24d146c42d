claim:
  statement: The original ATL, with X, G and U, cannot express release. No formula of it of size at most i tells s_i from s'_i.
  source: lmo, Theorem 4.3 and Lemma 4.5
engines: [reference, explicit, parity]
instances:
  - family: release
    parameters: {levels: 1..8}
    probe: {kind: inseparable, states: ["s{n}", "t{n}"]}
