import type { Session } from 'datablade-sdk';
import { codeOf, connect } from '../../support';

const TABLES = `CREATE TABLE t (a INT, b INT, c INT); INSERT INTO t VALUES (1, 10, 0); INSERT INTO t VALUES (2, 20, 0);
  CREATE TABLE log (id SERIAL, note LVARCHAR);
  CREATE FUNCTION twice(n INT) RETURNING INT; RETURN n * 2; END FUNCTION`;

function note(expression: string): string {
  return `(INSERT INTO log (note) VALUES (${expression}))`;
}

function notes(db: Session): unknown[] {
  return db.rows('SELECT note FROM log ORDER BY id').flat();
}

test('BEFORE and AFTER run once, around FOR EACH ROW, even when no row changes', () => {
  const db = connect(`${TABLES}; CREATE TRIGGER tr UPDATE ON t REFERENCING OLD AS was NEW AS now
    BEFORE ${note("'before ' || (SELECT MAX(b) FROM t)")} FOR EACH ROW ${note("was.b || '>' || now.b")}
    AFTER ${note("'after ' || (SELECT MAX(b) FROM t)")}`);

  expect(db.exec('UPDATE t SET b = b + 1').rowCount).toBe(2);
  db.exec('UPDATE t SET b = 0 WHERE a = 9');
  expect(notes(db)).toEqual(['before 20', '10>11', '20>21', 'after 21', 'before 21', 'after 21']);
});

test('an insert trigger sees serials and defaults, and a delete trigger the old row', () => {
  const db = connect(`${TABLES}; CREATE TABLE s (id SERIAL(5), n INT DEFAULT 6, m INT);
    CREATE TRIGGER ins INSERT ON s REFERENCING NEW AS new FOR EACH ROW ${note('new.id || new.n')};
    CREATE TRIGGER del DELETE ON s REFERENCING OLD AS old FOR EACH ROW ${note('old.m')};
    INSERT INTO s (m) VALUES (7); DELETE FROM s`);

  expect(notes(db)).toEqual(['56', '7']);
});

test('a column may have the same name as the new row', () => {
  const db = connect(`${TABLES}; CREATE TABLE tally (n INT); INSERT INTO tally VALUES (1);
    CREATE TRIGGER tr INSERT ON t REFERENCING NEW AS n FOR EACH ROW (UPDATE tally SET n = n + n.a);
    INSERT INTO t (a) VALUES (5)`);

  expect(db.value('SELECT n FROM tally')).toBe(6);
});

test('each WHEN guards its own actions, and NULL does not pass', () => {
  const db = connect(`${TABLES}; CREATE TRIGGER tr INSERT ON t REFERENCING NEW AS r
    FOR EACH ROW WHEN (r.a > 5) ${note("'big'")}, WHEN (r.a <= 5) ${note("'small'")};
    INSERT INTO t (a) VALUES (9); INSERT INTO t (a) VALUES (NULL); INSERT INTO t (a) VALUES (1)`);

  expect(notes(db)).toEqual(['big', 'small']);
});

test('UPDATE OF fires when its column is assigned, and such triggers go in column order', () => {
  const db = connect(`${TABLES}; CREATE TRIGGER on_b UPDATE OF b ON t AFTER ${note("'b'")};
    CREATE TRIGGER on_a UPDATE OF a ON t AFTER ${note("'a'")};
    UPDATE t SET c = 1; UPDATE t SET b = b; UPDATE t SET b = 1, a = 1`);

  expect(notes(db)).toEqual(['b', 'a', 'b']);
});

test('EXECUTE ... INTO sets a column of the row, and its index follows', () => {
  const db =
    connect(`${TABLES}; CREATE INDEX ix ON t (c); CREATE TRIGGER tr UPDATE OF b ON t REFERENCING NEW AS r
    FOR EACH ROW (EXECUTE FUNCTION twice(r.b) INTO c); UPDATE t SET b = 4 WHERE a = 1`);

  expect(db.rows('SELECT * FROM t WHERE c = 8')).toEqual([[1, 4, 8]]);
});

test('a trigger routine reads and changes the rows, and knows its event', () => {
  const db = connect(`${TABLES}; CREATE PROCEDURE stamp() REFERENCING OLD AS o NEW AS n FOR t;
      IF INSERTING THEN LET n.c = -1; ELIF UPDATING THEN LET n.c = n.b - o.b; END IF
    END PROCEDURE;
    CREATE TRIGGER ins INSERT ON t FOR EACH ROW (EXECUTE PROCEDURE stamp() WITH TRIGGER REFERENCES);
    CREATE TRIGGER upd UPDATE ON t FOR EACH ROW (EXECUTE PROCEDURE stamp() WITH TRIGGER REFERENCES);
    UPDATE t SET b = 25; INSERT INTO t (a) VALUES (3)`);

  expect(db.rows('SELECT c FROM t ORDER BY a').flat()).toEqual([15, 5, -1]);
});

test('MERGE fires the triggers of each thing that it does', () => {
  const db = connect(`${TABLES}; CREATE TRIGGER ins INSERT ON t FOR EACH ROW ${note("'insert'")};
    CREATE TRIGGER upd UPDATE ON t FOR EACH ROW ${note("'update'")};
    MERGE INTO t USING (SELECT tabid + 1 AS k FROM systables WHERE tabid < 3) s ON a = k
    WHEN MATCHED THEN UPDATE SET b = 0 WHEN NOT MATCHED THEN INSERT (a) VALUES (k)`);

  expect(notes(db)).toEqual(['update', 'insert']);
});

test('an inherited trigger runs its AFTER once for a statement on the whole hierarchy', () => {
  const db = connect(`${TABLES}; CREATE ROW TYPE base_t (a INT); CREATE ROW TYPE sub_t (b INT) UNDER base_t;
    CREATE TABLE base OF TYPE base_t; CREATE TRIGGER tr DELETE ON base FOR EACH ROW ${note("'row'")} AFTER ${note("'end'")};
    CREATE TABLE sub OF TYPE sub_t UNDER base;
    INSERT INTO base VALUES (1); INSERT INTO sub VALUES (2, 3); DELETE FROM base`);

  expect(notes(db)).toEqual(['row', 'row', 'end']);
});

test('a disabled, dropped or replaced trigger does not fire', () => {
  const db = connect(`${TABLES}; CREATE TRIGGER tr DELETE ON t AFTER ${note('1')} DISABLED; DELETE FROM t;
    SET TRIGGERS tr ENABLED; DELETE FROM t; CREATE OR REPLACE TRIGGER tr DELETE ON t AFTER ${note('2')}; DELETE FROM t;
    DROP TRIGGER tr; DELETE FROM t`);

  expect(notes(db)).toEqual(['1', '2']);
});

test('a trigger follows its table and columns through RENAME', () => {
  const db =
    connect(`${TABLES}; CREATE TRIGGER tr UPDATE OF b ON t REFERENCING NEW AS r FOR EACH ROW ${note('r.b')};
    RENAME COLUMN t.b TO z; RENAME TABLE t TO u; UPDATE u SET z = 5 WHERE a = 1`);

  expect(notes(db)).toEqual(['5']);
});

describe('cascades', () => {
  function chain(length: number): Session {
    const db = connect();
    for (let i = 0; i <= length; i++) db.exec(`CREATE TABLE t${i} (n INT)`);
    for (let i = 0; i < length; i++)
      db.exec(`CREATE TRIGGER tr${i} INSERT ON t${i} AFTER (INSERT INTO t${i + 1} VALUES (1))`);
    return db;
  }

  test('61 triggers may fire one another, and no more', () => {
    const db = chain(62);

    expect(codeOf(db, 'INSERT INTO t0 VALUES (1)')).toBe(-748);
    db.exec('INSERT INTO t1 VALUES (1)');
    expect(db.value('SELECT COUNT(*) FROM t62')).toBe(1);
  });

  test('an action may update a column that the triggering statement did not set', () => {
    const db = connect(`${TABLES}; CREATE TRIGGER tr UPDATE OF b ON t REFERENCING NEW AS r
      FOR EACH ROW (UPDATE t SET c = r.b WHERE a = r.a); UPDATE t SET b = b + 1`);

    expect(db.rows('SELECT c FROM t').flat()).toEqual([11, 21]);
  });

  test.each(['UPDATE t SET b = 0', 'DELETE FROM t', 'INSERT INTO t (a) VALUES (1)'])(
    'a cascade that comes back to %s fails with -747',
    (action) => {
      const db = connect(`${TABLES}; CREATE TRIGGER out UPDATE OF b ON t AFTER ${note('1')};
        CREATE TRIGGER back INSERT ON log AFTER (${action})`);

      expect(codeOf(db, 'UPDATE t SET b = 1')).toBe(-747);
    },
  );
});

test('an action cannot end the transaction', () => {
  const db = connect(`${TABLES}; CREATE PROCEDURE finish(); COMMIT WORK; END PROCEDURE;
    CREATE TRIGGER tr DELETE ON t AFTER (EXECUTE PROCEDURE finish())`);

  expect(codeOf(db, 'BEGIN; DELETE FROM t')).toBe(-744);
});

test('a routine that an action calls is looked for when the trigger fires', () => {
  const db = connect(`${TABLES}; CREATE TRIGGER tr DELETE ON t AFTER (EXECUTE PROCEDURE later())`);

  expect(codeOf(db, 'DELETE FROM t')).toBe(-674);
  expect(db.exec('CREATE PROCEDURE later(); END PROCEDURE; DELETE FROM t').rowCount).toBe(2);
});

test.each([
  ['DELETE ON nowhere AFTER (DELETE FROM log)', -206],
  ['DELETE ON t AFTER (DELETE FROM nowhere)', -206],
  ['DELETE ON t AFTER (DELETE FROM log WHERE missing = 1)', -217],
  ['DELETE ON t AFTER (INSERT INTO log VALUES (1))', -236],
  ['UPDATE OF missing ON t AFTER (DELETE FROM log)', -217],
  ['INSERT ON t REFERENCING NEW AS r FOR EACH ROW WHEN (r.missing = 1) (DELETE FROM log)', -217],
  ['UPDATE ON t FOR EACH ROW (EXECUTE FUNCTION twice(1) INTO missing)', -217],
  ['DELETE ON t FOR EACH ROW (EXECUTE FUNCTION twice(1) INTO c)', -731],
  ['INSERT ON t REFERENCING OLD AS r FOR EACH ROW (DELETE FROM log)', -732],
  ['DELETE ON t REFERENCING NEW AS r FOR EACH ROW (DELETE FROM log)', -732],
  [
    'DELETE ON t REFERENCING OLD AS r FOR EACH ROW (DELETE FROM log) AFTER (DELETE FROM log WHERE id = r.a)',
    -732,
  ],
  ['UPDATE ON t REFERENCING OLD AS r NEW AS r FOR EACH ROW (DELETE FROM log)', -734],
  ['UPDATE ON t REFERENCING OLD AS log FOR EACH ROW (DELETE FROM log)', -734],
])('CREATE TRIGGER tr %s fails with %i', (rest, code) => {
  const db = connect(TABLES);

  expect(codeOf(db, `CREATE TRIGGER tr ${rest}`)).toBe(code);
  expect(db.rows('SELECT * FROM systriggers')).toEqual([]);
});
