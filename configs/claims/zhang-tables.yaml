claim:
  statement: The castles, the dining cryptographers and the book store have the published verdicts, but for the four of E9.
  source: zhang, Tables 1 to 3
engines: [auto]
instances:
  - family: zhang-castles
    abilities: {Worker1: IR, Worker2: IR, Worker3: [IR, ir]}
    expect: [true, true]
  - family: zhang-castles
    abilities: {Worker1: ir, Worker2: ir, Worker3: [IR, ir]}
    expect: [true, false]
  - family: zhang-castles
    abilities:
      - {Worker1: IR, Worker2: ir, Worker3: [IR, ir]}
      - {Worker1: ir, Worker2: IR, Worker3: [IR, ir]}
    formulas: [{formula: "<<allies>> F defeated3", expect: true}]
  - family: zhang-dining
    parameters: {cryptographers: 3..10}
    abilities: {Crypt1: ir, Crypt2: ir, Crypt3: IR}
    expect: [true, true, false]
  - family: book-store
    abilities: {Supplier1: [IR, Ir], Purchaser1: [IR, Ir, ir]}
    expect: [true, true]
  - family: book-store
    abilities: {Supplier1: ir, Purchaser1: [IR, Ir, ir]}
    expect: [false, true]
