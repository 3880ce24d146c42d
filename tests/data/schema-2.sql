PRAGMA application_id = 1096043586;
PRAGMA user_version = 2;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE experiments (
    id         INTEGER PRIMARY KEY,
    name       TEXT NOT NULL,
    config     TEXT NOT NULL,
    jobs       INTEGER NOT NULL,
    version    TEXT NOT NULL,
    started_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
  , resolved TEXT NOT NULL DEFAULT '', build TEXT NOT NULL DEFAULT '{}', host TEXT NOT NULL DEFAULT '{}');
INSERT INTO experiments VALUES(1,'e',replace('engines: [explicit]\ninstances: [{family: chain, parameters: {length: 3}}]\n','\n',char(10)),2,'0.1.0','2026-12-24T09:21:37Z',replace('{\n  "name": "e",\n  "folder": "./",\n  "limits": {\n    "time": "60s",\n    "memory": "4GB"\n  },\n  "repeats": 1,\n  "warmup": 0,\n  "seed": 1,\n  "skip_after_timeout": false,\n  "engines": [\n    "explicit"\n  ],\n  "instances": [\n    {\n      "family": "chain",\n      "parameters": {\n        "length": "3"\n      },\n      "seeds": 1\n    }\n  ]\n}\n','\n',char(10)),'{"compiler":"GNU 12.2.0 Release","digest":"3b1503db563fde2a"}','{"cores":"2","memory":"24 GB","name":"vm","processor":"AMD EPYC","system":"Linux 6.18.44-fc-v5701 x86_64"}');
CREATE TABLE runs (
    id             INTEGER PRIMARY KEY,
    key            TEXT NOT NULL UNIQUE,
    experiment_id  INTEGER NOT NULL REFERENCES experiments,
    label          TEXT NOT NULL,
    instance       TEXT NOT NULL,
    family         TEXT,
    parameters     TEXT,
    seed           INTEGER,
    digest         TEXT NOT NULL,
    reduction      TEXT NOT NULL,
    sizes          TEXT NOT NULL,
    formula_number INTEGER NOT NULL,
    formula        TEXT NOT NULL,
    engine         TEXT NOT NULL,
    repeat         INTEGER NOT NULL,
    time_limit     REAL,
    memory_limit   INTEGER,
    expected       INTEGER,
    status         TEXT NOT NULL,
    verdict        INTEGER,
    message        TEXT NOT NULL,
    cpu_seconds    REAL NOT NULL,
    wall_seconds   REAL NOT NULL,
    engine_seconds REAL NOT NULL,
    peak_bytes     INTEGER NOT NULL,
    counters       TEXT NOT NULL
  , tool TEXT NOT NULL DEFAULT '', iterations INTEGER NOT NULL DEFAULT 1, concurrent_runs INTEGER, load_average REAL);
INSERT INTO runs VALUES(1,'3f259cbecb790bc57f6826312ce322f0',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',2,'<<blocker>> G !goal','explicit',1,60.0,4294967296,0,'ok',0,'',0.0010289999999999999667,0.0020324209999999999672,5.3008000000000004767e-05,8425472,'{"edges_visited":4,"joint_moves":5,"pre_images":0,"states":3}','',1,2,1.84521484375);
INSERT INTO runs VALUES(2,'ab6d537ece33baf1ebaf489c62dca42b',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',3,'<<walker>> G !goal','explicit',1,60.0,4294967296,1,'ok',1,'',0.00099599999999999992358,0.0032379520000000001044,6.5571999999999961046e-05,8429568,'{"edges_visited":4,"joint_moves":5,"pre_images":0,"states":3}','',1,2,1.84521484375);
INSERT INTO runs VALUES(3,'04a47a98b69222d39798eefd3ff611ba',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',1,'<<walker>> F goal','explicit',1,60.0,4294967296,1,'ok',1,'',0.00093099999999999996994,0.0011447670000000000935,5.1356000000000014485e-05,8429568,'{"edges_visited":4,"joint_moves":5,"pre_images":0,"states":3}','',1,2,1.84521484375);
COMMIT;
