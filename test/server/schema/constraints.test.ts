import { codeOf, connect, failure } from '../../support';

const FAMILY = `CREATE TABLE p (id INT PRIMARY KEY CONSTRAINT pk);
  CREATE TABLE c (id INT, p INT REFERENCES p CONSTRAINT fk);
  INSERT INTO p VALUES (1); INSERT INTO p VALUES (2); INSERT INTO c VALUES (10, 1)`;

describe('a row that breaks a constraint', () => {
  const TABLE = `CREATE TABLE t (a INT, b INT, n INT NOT NULL, u INT UNIQUE CONSTRAINT one_u,
    PRIMARY KEY (a, b) CONSTRAINT pair, CHECK (n < u) CONSTRAINT ordered); INSERT INTO t VALUES (1, 1, 0, NULL)`;

  test.each([
    ['INSERT INTO t VALUES (1, 1, 0, 5)', -268, 'informix.pair'],
    ['INSERT INTO t VALUES (1, 2, 0, NULL)', -268, 'informix.one_u'],
    ['INSERT INTO t VALUES (1, NULL, 0, 5)', -703, '(t)'],
    ['INSERT INTO t VALUES (1, 2, NULL, 5)', -391, 't.n'],
    ['INSERT INTO t (a, b, u) VALUES (1, 2, 5)', -292, '(n)'],
    ['UPDATE t SET n = NULL', -391, 't.n'],
    ['UPDATE t SET u = 0', -530, 'informix.ordered'],
  ])('%s fails with %i', (sql, code, name) => {
    const error = failure(() => connect(TABLE).exec(sql));

    expect(error).toMatchObject({ sqlcode: code, sqlstate: '23000' });
    expect(error.message).toContain(name);
  });

  test('a key on several columns is broken only by all of them together', () => {
    expect(connect(TABLE).exec('INSERT INTO t VALUES (1, 2, 0, 5)').rowCount).toBe(1);
  });

  test('trailing blanks do not make a key different', () => {
    const db = connect("CREATE TABLE t (s VARCHAR(5) UNIQUE); INSERT INTO t VALUES ('a')");

    expect(codeOf(db, "INSERT INTO t VALUES ('a ')")).toBe(-268);
  });
});

describe('foreign keys', () => {
  test.each([
    ['INSERT INTO c VALUES (11, 3)', -691],
    ['UPDATE c SET p = 3', -691],
    ['DELETE FROM p', -692],
    ['UPDATE p SET id = 3 WHERE id = 1', -692],
  ])('%s fails with %i', (sql, code) => {
    expect(codeOf(connect(FAMILY), sql)).toBe(code);
  });

  test('columns pair up as they are listed, and a NULL in any excuses the row', () => {
    const db = connect(`CREATE TABLE p (a INT, b CHAR(2), UNIQUE (a, b)); INSERT INTO p VALUES (1, 'x');
      CREATE TABLE c (b CHAR(2), a INT, FOREIGN KEY (b, a) REFERENCES p (b, a));
      INSERT INTO c VALUES ('x', 1); INSERT INTO c VALUES ('y', NULL)`);

    expect(codeOf(db, "INSERT INTO c VALUES ('y', 1)")).toBe(-691);
  });

  test("ON DELETE CASCADE reaches grandchildren, and counts only the parent's rows", () => {
    const db = connect(`CREATE TABLE a (id INT PRIMARY KEY);
      CREATE TABLE b (id INT PRIMARY KEY, a INT REFERENCES a ON DELETE CASCADE);
      CREATE TABLE c (b INT REFERENCES b ON DELETE CASCADE); CREATE TABLE keeper (b INT REFERENCES b);
      INSERT INTO a VALUES (1); INSERT INTO b VALUES (5, 1); INSERT INTO c VALUES (5); INSERT INTO keeper VALUES (5)`);
    expect(codeOf(db, 'DELETE FROM a')).toBe(-692);
    expect(db.rows('SELECT * FROM c')).toEqual([[5]]);
    db.exec('DELETE FROM keeper');

    expect(db.exec('DELETE FROM a').rowCount).toBe(1);
    expect(db.rows('SELECT id FROM b UNION ALL SELECT b FROM c')).toEqual([]);
  });

  test('a cascade follows a table that refers to itself, however long the chain', () => {
    const db = connect('CREATE TABLE t (id INT PRIMARY KEY, up INT REFERENCES t ON DELETE CASCADE)');
    const insert = db.prepare('INSERT INTO t VALUES (?, ?)');
    for (let id = 0; id < 5000; id++) insert.run([id, Math.max(id - 1, 0)]);
    db.exec('DELETE FROM t WHERE id = 2');

    expect(db.rows('SELECT id FROM t').flat()).toEqual([0, 1]);
  });

  test('dropping the parent, or its key, drops the foreign key', () => {
    for (const drop of ['DROP TABLE p', 'ALTER TABLE p DROP CONSTRAINT pk']) {
      expect(connect(`${FAMILY}; ${drop}`).rows('SELECT * FROM sysconstraints')).toEqual([]);
    }
  });
});

describe('when constraints are checked', () => {
  test('a statement is judged by its end result', () => {
    const db = connect(`CREATE TABLE t (id INT PRIMARY KEY, up INT REFERENCES t);
      INSERT INTO t SELECT tabid, 3 - tabid FROM systables WHERE tabid < 3; UPDATE t SET id = id + 1, up = up + 1`);

    expect(db.rows('SELECT * FROM t ORDER BY id')).toEqual([
      [2, 3],
      [3, 2],
    ]);
    expect(codeOf(db, 'UPDATE t SET id = 2, up = 2')).toBe(-268);
    expect(db.exec('DELETE FROM t').rowCount).toBe(2);
  });

  test('a trigger may mend what its statement broke', () => {
    const db = connect(`${FAMILY}; CREATE TRIGGER adopt INSERT ON c REFERENCING NEW AS r
      FOR EACH ROW WHEN (r.p < 9) (INSERT INTO p VALUES (r.p))`);

    expect(db.exec('INSERT INTO c VALUES (11, 3)').rowCount).toBe(1);
    expect(codeOf(db, 'INSERT INTO c VALUES (12, 9)')).toBe(-691);
  });

  test('without logging, a key is checked row by row and nothing cascades', () => {
    const db = connect(`CREATE DATABASE plain; ${FAMILY.replace('CONSTRAINT fk', 'ON DELETE CASCADE')}`);

    expect(codeOf(db, 'DELETE FROM p')).toBe(-690);
    expect(codeOf(db, 'DELETE FROM c; UPDATE p SET id = id + 1')).toBe(-268);
  });

  test('a deferred constraint may be broken until COMMIT, and is immediate again after it', () => {
    const db = connect(`${FAMILY}; BEGIN; SET CONSTRAINTS fk DEFERRED;
      INSERT INTO c VALUES (11, 3); INSERT INTO p VALUES (3); COMMIT`);

    expect(codeOf(db, 'BEGIN; INSERT INTO c VALUES (12, 4)')).toBe(-691);
  });

  test('one that is still broken at COMMIT rolls the transaction back', () => {
    const db = connect(
      `${FAMILY}; BEGIN; SET CONSTRAINTS ALL DEFERRED; INSERT INTO p VALUES (3); INSERT INTO p VALUES (3)`,
    );

    expect(codeOf(db, 'COMMIT')).toBe(-268);
    expect(codeOf(db, 'ROLLBACK')).toBe(-255);
    expect(db.value('SELECT COUNT(*) FROM p')).toBe(2);
  });

  test('IMMEDIATE checks the constraints that it names, and no others', () => {
    const db = connect(`${FAMILY}; BEGIN; SET CONSTRAINTS ALL DEFERRED; INSERT INTO c VALUES (11, 3);
      SET CONSTRAINTS pk IMMEDIATE`);

    expect(codeOf(db, 'SET CONSTRAINTS fk IMMEDIATE')).toBe(-691);
    expect(codeOf(db, 'COMMIT')).toBe(-691);
  });

  test('a disabled constraint is not checked, and cannot be enabled over rows that break it', () => {
    const db = connect(`${FAMILY}; SET CONSTRAINTS fk DISABLED; INSERT INTO c VALUES (11, 3)`);

    expect(codeOf(db, 'SET CONSTRAINTS fk ENABLED')).toBe(-525);
    db.exec('INSERT INTO p VALUES (3); SET CONSTRAINTS FOR c ENABLED');
    expect(codeOf(db, 'INSERT INTO c VALUES (12, 4)')).toBe(-691);
  });
});

test.each([
  ['ALTER TABLE c ADD CONSTRAINT CHECK (id < 10)', -530],
  ['INSERT INTO c VALUES (10, 2); ALTER TABLE c ADD CONSTRAINT UNIQUE (id)', -371],
  ['INSERT INTO c VALUES (NULL, 2); ALTER TABLE c ADD CONSTRAINT PRIMARY KEY (id)', -703],
  ['ALTER TABLE c ADD CONSTRAINT FOREIGN KEY (id) REFERENCES p', -525],
  ['ALTER TABLE c ADD CONSTRAINT FOREIGN KEY (p) REFERENCES p', -577],
  ['ALTER TABLE p ADD CONSTRAINT UNIQUE (id)', -577],
  ['ALTER TABLE c ADD CONSTRAINT UNIQUE (id) CONSTRAINT pk', -625],
  ['ALTER TABLE c DROP CONSTRAINT pk', -623],
  ['CREATE TABLE x (a INT PRIMARY KEY, b INT PRIMARY KEY)', -704],
  ['CREATE TABLE x (a INT, UNIQUE (a, a))', -542],
  ['CREATE TABLE x (a INT, UNIQUE (b))', -537],
  ['CREATE TABLE x (a TEXT UNIQUE)', -610],
  ['CREATE TABLE x (a INT REFERENCES c)', -297],
  ['CREATE TABLE x (a DATE REFERENCES p)', -356],
  ['CREATE TABLE x (a INT, b INT, FOREIGN KEY (a, b) REFERENCES p)', -536],
  ['CREATE TABLE x (a INT CHECK (b > 0), b INT)', -676],
  ['CREATE TABLE x (a INT CHECK (a IN (SELECT id FROM p)))', -677],
  ["CREATE TABLE x (a INT DEFAULT 'one')", -591],
  ["CREATE TABLE x (a CHAR(2) DEFAULT 'one')", -591],
  ['CREATE TABLE x (a INT DEFAULT NULL NOT NULL)', -592],
  [
    `CREATE TABLE x (${[...'abcdefghijklmnopq'].map((c) => `${c} INT`).join()}, UNIQUE (${[...'abcdefghijklmnopq'].join()}))`,
    -551,
  ],
  ['CREATE TEMP TABLE x (a INT REFERENCES p)', -548],
  ['CREATE TEMP TABLE x (a INT UNIQUE DISABLED)', -891],
  ['SET CONSTRAINTS pk DISABLED', -892],
  ['SET CONSTRAINTS pk, fk DISABLED; SET CONSTRAINTS fk ENABLED', -893],
  ['SET CONSTRAINTS pk, fk DISABLED; CREATE TABLE x (a INT REFERENCES p)', -893],
  ['SET CONSTRAINTS nothing DISABLED', -894],
  ['SET CONSTRAINTS ALL DEFERRED', -255],
])('%s fails with %i', (sql, code) => {
  expect(codeOf(connect(FAMILY), sql)).toBe(code);
});
