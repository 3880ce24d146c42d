PRAGMA application_id = 1096043586;
PRAGMA user_version = 3;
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
INSERT INTO experiments VALUES(1,'released',replace('# An experiment as release 0.1.0 takes it. It made schema-3.sql, and every release must find those\n# runs to be this experiment''s.\nname: released\nlimits: {time: 30s, memory: 2GB, threads: 2}\nrepeats: 1\nwarmup: 1\nseed: 7\nskip_after_timeout: true\ncertify: true\nengines: ["explicit:naive", yes-man]\ntools:\n  yes-man: {command: [echo, holds, "{formula}"], format: yaml, true_if: "^holds", false_if: "^fails"}\nslurm: {runs_per_task: 5, options: [--partition=short]}\ninstances:\n  - family: chain\n    parameters: {length: 3..4}\n    size: length\n    formulas: [{formula: "<<walker>> F goal", expect: true}]\n  - files: strategy-1.y*ml\n    formulas: EF fed\n    abilities: {cat: [Ir]}\n  - reduction: sat-to-ats\n    parameters: {variables: 3, clauses: 2}\n    seeds: 2\n','\n',char(10)),1,'0.1.0','2026-12-24T09:21:37Z',replace('{\n  "name": "released",\n  "folder": "./",\n  "limits": {\n    "time": "30s",\n    "memory": "2GB",\n    "threads": 2\n  },\n  "repeats": 1,\n  "warmup": 1,\n  "seed": 7,\n  "skip_after_timeout": true,\n  "engines": [\n    "explicit:naive",\n    "yes-man",\n    "parity:certified"\n  ],\n  "tools": {\n    "yes-man": {\n      "command": [\n        "echo",\n        "holds",\n        "{formula}"\n      ],\n      "format": "yaml",\n      "true_if": "^holds",\n      "false_if": "^fails"\n    }\n  },\n  "instances": [\n    {\n      "family": "chain",\n      "parameters": {\n        "length": "3..4"\n      },\n      "size": "length",\n      "formulas": [\n        {\n          "formula": "<<walker>> F goal",\n          "expect": "true"\n        }\n      ],\n      "seeds": 1\n    },\n    {\n      "files": "strategy-1.y*ml",\n      "formulas": "EF fed",\n      "abilities": {\n        "cat": [\n          "Ir"\n        ]\n      }\n    },\n    {\n      "reduction": "sat-to-ats",\n      "parameters": {\n        "variables": "3",\n        "clauses": "2"\n      },\n      "seeds": "2"\n    }\n  ]\n}\n','\n',char(10)),'{"compiler":"GNU 12.2.0 Release","digest":"3b1503db563fde2a","tool yes-man":"a4def1fbd4a301ab"}','{"cores":"2","memory":"24 GB","name":"vm","processor":"AMD EPYC","system":"Linux 6.18.44-fc-v5701 x86_64"}');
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
  , tool TEXT NOT NULL DEFAULT '', iterations INTEGER NOT NULL DEFAULT 1, concurrent_runs INTEGER, load_average REAL, threads INTEGER NOT NULL DEFAULT 1);
INSERT INTO runs VALUES(1,'2348755354b2cb9cca15531558b87d93',1,'first','sat-to-ats variables=3 clauses=2 seed=2','cnf','{"clauses":"2","variables":"3"}',2,'','sat-to-ats','{"agents":4,"formula":3,"input":9,"model":97,"states":17}',1,'<<x1,x2,x3>> X alpha','yes-man',1,30.0,2147483648,1,'ok',1,'',0.00085899999999999995456,0.00098413499999999991436,0.00085899999999999995456,8212480,'{}','{"command":["echo","holds","{formula}"],"format":"yaml","true_if":"^holds","false_if":"^fails"}',1,1,1.84521484375,2);
INSERT INTO runs VALUES(2,'f714a845299bbc6032debbe9b7af6ca5',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',1,'<<walker>> F goal','explicit:naive',1,30.0,2147483648,1,'ok',1,'',0.0009950000000000000077,0.0012264290000000000174,8.1842999999999954847e-05,8429568,'{"edges_visited":20,"joint_moves":5,"pre_images":4,"states":3}','',1,1,1.84521484375,2);
INSERT INTO runs VALUES(3,'17c58cefe3bb6fb1b231bfd553e068a2',1,'first','strategy-1.yaml abilities=cat=Ir',NULL,NULL,NULL,'a5d5772fe49dd6cc','','{}',1,'EF fed','yes-man',1,30.0,2147483648,NULL,'ok',1,'',0.00085499999999999996575,0.00092862100000000002541,0.00085499999999999996575,8151040,'{}','{"command":["echo","holds","{formula}"],"format":"yaml","true_if":"^holds","false_if":"^fails"}',1,1,1.84521484375,2);
INSERT INTO runs VALUES(4,'cfcb92e8ee0352f83694795820e38a22',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',1,'<<walker>> F goal','yes-man',1,30.0,2147483648,1,'ok',1,'',0.00084699999999999998814,0.00099718000000000007153,0.00084699999999999998814,8212480,'{}','{"command":["echo","holds","{formula}"],"format":"yaml","true_if":"^holds","false_if":"^fails"}',1,1,1.84521484375,2);
INSERT INTO runs VALUES(5,'401401255dad51334ac224e42e3ff5a9',1,'first','strategy-1.yaml abilities=cat=Ir',NULL,NULL,NULL,'a5d5772fe49dd6cc','','{}',1,'EF fed','parity:certified',1,30.0,2147483648,NULL,'ok',1,'',0.0011830000000000000237,0.0012859320000000000472,0.00018204099999999997366,8716288,'{"attractors":4,"automaton_states":3,"edges_visited":88,"game_edges":36,"game_vertices":28,"joint_moves":6,"states":3,"subgames":2}','',1,1,1.84521484375,2);
INSERT INTO runs VALUES(6,'62debed20f56a6424b8c220c7de3ec27',1,'first','sat-to-ats variables=3 clauses=2 seed=2','cnf','{"clauses":"2","variables":"3"}',2,'','sat-to-ats','{"agents":4,"formula":3,"input":9,"model":97,"states":17}',1,'<<x1,x2,x3>> X alpha','explicit:naive',1,30.0,2147483648,1,'ok',1,'',0.0010499999999999999351,0.0011540140000000000813,7.0622000000000002481e-05,8364032,'{"edges_visited":32,"joint_moves":32,"pre_images":1,"states":17}','',1,1,1.84521484375,2);
INSERT INTO runs VALUES(7,'d5585688e14299ae86ebfd98c30acc6a',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',1,'<<walker>> F goal','parity:certified',1,30.0,2147483648,1,'ok',1,'',0.0010009999999999999367,0.0010981190000000000481,0.0001753189999999999523,8966144,'{"attractors":4,"automaton_states":3,"edges_visited":68,"game_edges":28,"game_vertices":22,"joint_moves":4,"states":2,"subgames":2}','',1,1,1.84521484375,2);
INSERT INTO runs VALUES(8,'2d4a387e7c8fbd06155f7207f5e63b3b',1,'first','strategy-1.yaml abilities=cat=Ir',NULL,NULL,NULL,'a5d5772fe49dd6cc','','{}',1,'EF fed','explicit:naive',1,30.0,2147483648,NULL,'ok',1,'',0.0010089999999999999143,0.0011089800000000000785,4.8491000000000007187e-05,8249344,'{"edges_visited":30,"joint_moves":7,"pre_images":5,"states":4}','',1,1,1.84521484375,2);
INSERT INTO runs VALUES(9,'0eb2152fd452de8caee7b6155ea2dcbe',1,'first','sat-to-ats variables=3 clauses=2 seed=2','cnf','{"clauses":"2","variables":"3"}',2,'','sat-to-ats','{"agents":4,"formula":3,"input":9,"model":97,"states":17}',1,'<<x1,x2,x3>> X alpha','parity:certified',1,30.0,2147483648,1,'ok',1,'',0.0010939999999999999204,0.0012294050000000000377,0.00017532900000000000133,8704000,'{"attractors":6,"automaton_states":4,"edges_visited":140,"game_edges":54,"game_vertices":24,"joint_moves":16,"states":1,"subgames":2}','',1,1,1.84521484375,2);
INSERT INTO runs VALUES(10,'51012f4135c2607c401ca646fbf11f9a',1,'first','chain length=4','chain','{"length":"4"}',1,'','','{}',1,'<<walker>> F goal','yes-man',1,30.0,2147483648,1,'ok',1,'',0.00084699999999999998814,0.0009656899999999999512,0.00084699999999999998814,8212480,'{}','{"command":["echo","holds","{formula}"],"format":"yaml","true_if":"^holds","false_if":"^fails"}',1,1,1.84521484375,2);
INSERT INTO runs VALUES(11,'abf5fe90ee9e07b3b6563eda5ea3a9e2',1,'first','chain length=4','chain','{"length":"4"}',1,'','','{}',1,'<<walker>> F goal','explicit:naive',1,30.0,2147483648,1,'ok',1,'',0.0011880000000000000368,0.0013158880000000000836,7.4851000000000019081e-05,8425472,'{"edges_visited":35,"joint_moves":7,"pre_images":5,"states":4}','',1,1,1.84521484375,2);
INSERT INTO runs VALUES(12,'01bf343fa3552c1d7f1d91ff82a6d7c3',1,'first','chain length=4','chain','{"length":"4"}',1,'','','{}',1,'<<walker>> F goal','parity:certified',1,30.0,2147483648,1,'ok',1,'',0.0011859999999999999882,0.001287925000000000094,0.00018451500000000000453,8974336,'{"attractors":4,"automaton_states":3,"edges_visited":88,"game_edges":34,"game_vertices":26,"joint_moves":6,"states":3,"subgames":2}','',1,1,1.84521484375,2);
COMMIT;
