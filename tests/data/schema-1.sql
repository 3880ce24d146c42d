PRAGMA application_id = 1096043586;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE experiments (
    id         INTEGER PRIMARY KEY,
    name       TEXT NOT NULL,
    config     TEXT NOT NULL,
    jobs       INTEGER NOT NULL,
    version    TEXT NOT NULL,
    started_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
  );
INSERT INTO experiments VALUES(1,'fixture',replace('name: fixture\nengines: [explicit, "explicit:as-printed"]\ninstances:\n  - {family: chain, parameters: {length: 3}}\n  - {files: pennies.yaml, formulas: ["EX match"]}\n  - {reduction: sat-to-ats, parameters: {variables: 3}}\n','\n',char(10)),2,'0.1.0','2026-12-21T10:04:48Z');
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
  );
INSERT INTO runs VALUES(1,'04a47a98b69222d39798eefd3ff611ba',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',1,'<<walker>> F goal','explicit',1,60.0,4294967296,1,'ok',1,'',0.011922000000000000305,0.012588698000000000595,0.00010147200000000002051,6549504,'{"edges_visited":5,"joint_moves":5,"pre_images":0,"states":3}');
INSERT INTO runs VALUES(2,'defcbc006a096e70bb782462ef5db646',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',1,'<<walker>> F goal','explicit:as-printed',1,60.0,4294967296,1,'unsupported',NULL,'the printed algorithm is for an ats',0.0091570000000000002088,0.015266804000000000138,0.0002340129999999999294,6828032,'{}');
INSERT INTO runs VALUES(3,'3f259cbecb790bc57f6826312ce322f0',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',2,'<<blocker>> G !goal','explicit',1,60.0,4294967296,0,'ok',0,'',0.010080000000000000417,0.010677827000000000845,0.00014969400000000056272,6402048,'{"edges_visited":5,"joint_moves":5,"pre_images":0,"states":3}');
INSERT INTO runs VALUES(4,'b23b480f0dbedc4d12d5c5348c840608',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',2,'<<blocker>> G !goal','explicit:as-printed',1,60.0,4294967296,0,'unsupported',NULL,'the printed algorithm is for an ats',0.011473000000000000558,0.016134880000000000749,0.00027788700000000096657,6746112,'{}');
INSERT INTO runs VALUES(5,'ab6d537ece33baf1ebaf489c62dca42b',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',3,'<<walker>> G !goal','explicit',1,60.0,4294967296,1,'ok',1,'',0.008311999999999999944,0.013878332000000000168,8.8728000000000591118e-05,6512640,'{"edges_visited":2,"joint_moves":5,"pre_images":0,"states":3}');
INSERT INTO runs VALUES(6,'29adf13e5008686bb855f2b492977302',1,'first','chain length=3','chain','{"length":"3"}',1,'','','{}',3,'<<walker>> G !goal','explicit:as-printed',1,60.0,4294967296,1,'unsupported',NULL,'the printed algorithm is for an ats',0.0095219999999999992146,0.010120340999999999712,0.00027097299999999900632,6815744,'{}');
INSERT INTO runs VALUES(7,'596152767d0671f75393d7b4db24af4f',1,'first','pennies.yaml',NULL,NULL,NULL,'c20c5f71f9924696','','{}',1,'EX match','explicit:as-printed',1,60.0,4294967296,NULL,'unsupported',NULL,'the printed algorithm is for an ats',0.0088330000000000005733,0.0094600689999999997698,0.00023191000000000010217,6959104,'{}');
INSERT INTO runs VALUES(8,'7d14f047676408547111d6d6de8c7437',1,'first','pennies.yaml',NULL,NULL,NULL,'c20c5f71f9924696','','{}',1,'EX match','explicit',1,60.0,4294967296,NULL,'ok',1,'',0.013421999999999999902,0.022070328000000000168,0.00014845200000000030593,6598656,'{"edges_visited":2,"joint_moves":5,"pre_images":1,"states":2}');
INSERT INTO runs VALUES(9,'6fe510ddcf995cf9abbdab235d2e4de2',1,'first','sat-to-ats variables=3 clauses=0 seed=1','cnf','{"clauses":"0","variables":"3"}',1,'','sat-to-ats','{"agents":4,"formula":3,"input":63,"model":961,"states":161}',1,'<<x1,x2,x3>> X alpha','explicit',1,60.0,4294967296,0,'ok',0,'',0.011364000000000000836,0.012021113999999999411,0.00011345500000000015294,6578176,'{"edges_visited":221,"joint_moves":320,"pre_images":1,"states":161}');
INSERT INTO runs VALUES(10,'162334da996566500036d0b740b45dc3',1,'first','sat-to-ats variables=3 clauses=0 seed=1','cnf','{"clauses":"0","variables":"3"}',1,'','sat-to-ats','{"agents":4,"formula":3,"input":63,"model":961,"states":161}',1,'<<x1,x2,x3>> X alpha','explicit:as-printed',1,60.0,4294967296,0,'ok',0,'',0.011575999999999999484,0.01429073500000000059,0.00018929899999999867665,6512640,'{"edges_visited":221,"joint_moves":160,"pre_images":1,"states":160}');
COMMIT;
