claim:
  statement: Two workers of whom one is IR and one ir cannot have all three castles defeated.
  source: zhang, Table 1
  expect: refuted   # the certifier accepts a strategy for each of the four rows
engines: [parity]
certify: true
instances:
  - family: zhang-castles
    abilities:
      - {Worker1: IR, Worker2: ir, Worker3: [IR, ir]}
      - {Worker1: ir, Worker2: IR, Worker3: [IR, ir]}
    expect: [true, false]
