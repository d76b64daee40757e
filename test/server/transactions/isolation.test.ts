import { createServer, defineBlade, exploreSchedules, SqlError, udr, type Session } from 'datablade-sdk';
import { bts } from 'datablade-sdk/extensions';
import { MI_LO_RDWR, mi_lo_open, mi_lo_truncate } from 'datablade-sdk/mi';
import { failure } from '../../support';

const erase = udr('erase', { params: ['clob'], returns: 'integer' }, (handle) =>
  mi_lo_truncate(null, mi_lo_open(null, handle, MI_LO_RDWR), 0n),
);

const ROWS = 'INSERT INTO t VALUES (1, 10); INSERT INTO t VALUES (2, 20); INSERT INTO t VALUES (3, 30)';
const INDEXES = 'CREATE UNIQUE INDEX by_k ON t (k); CREATE INDEX by_v ON t (v)';

function sessions(script: string, options: Parameters<typeof createServer>[0] = {}): [Session, Session] {
  const server = createServer(options);
  const first = server.connect('test', { user: 'ann' });
  first.exec(script);
  return [first, server.connect()];
}

const table = (indexes = ''): [Session, Session] =>
  sessions(`CREATE TABLE t (k INT, v INT); ${ROWS}; ${indexes}`);

function isLocked(db: Session, sql: string): boolean {
  try {
    db.exec(sql);
    return false;
  } catch (error) {
    if (error instanceof SqlError && [-106, -107, -113].includes(error.isamCode ?? 0)) return true;
    throw error;
  }
}

describe.each(['SET ISOLATION TO REPEATABLE READ', 'SET TRANSACTION ISOLATION LEVEL SERIALIZABLE'])(
  '%s',
  (level) => {
    test.each([
      ['v = 25', 'INSERT INTO t VALUES (4, 25)'],
      ['v BETWEEN 15 AND 25', 'INSERT INTO t VALUES (4, 15)'],
      ['v > 30', 'UPDATE t SET v = 31 WHERE k = 1'],
      ['v IN (5, 6)', 'INSERT INTO t VALUES (4, 6)'],
      ['k = 9', 'UPDATE t SET k = 9 WHERE k = 3'],
      ['rowid = 4', 'INSERT INTO t VALUES (4, 40)'],
      ['EXISTS (SELECT 1 FROM t u WHERE u.k = t.k + 6) AND k = 1', 'INSERT INTO t VALUES (7, 0)'],
    ])('allows no phantom for %s through an index, until it ends', (where, change) => {
      const [reader, writer] = table(INDEXES);
      reader.exec(`BEGIN WORK; ${level}; SELECT * FROM t WHERE ${where}`);

      expect(isLocked(writer, change)).toBe(true);
      reader.exec('COMMIT WORK');
      expect(isLocked(writer, change)).toBe(false);
    });

    test('leaves the rest of an index free', () => {
      const [reader, writer] = table(INDEXES);
      reader.exec(`BEGIN WORK; ${level}; SELECT * FROM t WHERE v > 10 AND v <= 20`);

      expect(isLocked(writer, 'INSERT INTO t VALUES (4, 10); UPDATE t SET v = 35 WHERE k = 3')).toBe(false);
    });
  },
);

test('REPEATABLE READ allows no phantom through an index on a function, or a virtual index', () => {
  const [reader, writer] = sessions(
    `CREATE FUNCTION half(n INT) RETURNS INT WITH (NOT VARIANT); RETURN n / 2; END FUNCTION;
     CREATE TABLE t (v INT); CREATE INDEX i ON t (half(v));
     CREATE TABLE d (s LVARCHAR); CREATE INDEX words ON d (s bts_lvarchar_ops) USING bts`,
    { blades: [bts] },
  );
  reader.exec(`BEGIN WORK; SET ISOLATION TO REPEATABLE READ;
    SELECT * FROM t WHERE half(v) = 2; SELECT * FROM d WHERE bts_contains(s, 'oak')`);

  const changes = ['t VALUES (5)', 't VALUES (6)', "d VALUES ('oak')"];
  expect(changes.map((each) => isLocked(writer, `INSERT INTO ${each}`))).toEqual([true, false, true]);
});

test('a search of a virtual index does not see that a row has gone before that is committed', () => {
  const [writer, reader] = sessions(
    "CREATE TABLE d (s LVARCHAR); CREATE INDEX words ON d (s bts_lvarchar_ops) USING bts; INSERT INTO d VALUES ('oak')",
    { blades: [bts] },
  );
  writer.exec('BEGIN WORK; DELETE FROM d');

  expect(isLocked(reader, "SELECT * FROM d WHERE bts_contains(s, 'oak')")).toBe(true);
});

test('a cursor on a virtual index gives a row whose key has changed only if it still matches', () => {
  const [reader, writer] = sessions(
    `CREATE TABLE d (n INT, s LVARCHAR); CREATE INDEX words ON d (s bts_lvarchar_ops) USING bts;
     INSERT INTO d SELECT n, 'oak' FROM TABLE(LIST{1, 2, 3}) l(n)`,
    { blades: [bts] },
  );
  const cursor = reader.prepare("SELECT s FROM d WHERE bts_contains(s, 'oak')").iterate();
  cursor.next();
  writer.exec("UPDATE d SET s = DECODE(n, 2, 'elm', 'old oak') WHERE n > 1");

  expect([...cursor]).toEqual([{ s: 'old oak' }]);
});

describe.each([
  ['a scan', ''],
  ['an index', INDEXES],
])('through %s', (_, indexes) => {
  const lockedRows = (db: Session): number[] =>
    [1, 2, 3].filter((k) => isLocked(db, `UPDATE t SET v = v WHERE rowid = ${k}`));

  test.each([
    ['CURSOR STABILITY', ''],
    ['COMMITTED READ', 'FOR UPDATE'],
  ])('%s %s locks the current row of a cursor, and no other', (level, clause) => {
    const [reader, writer] = table(indexes);
    reader.exec(`BEGIN WORK; SET ISOLATION TO ${level}`);
    const cursor = reader.prepare(`SELECT k FROM t WHERE v > 0 AND k <> 2 ${clause}`).iterate();
    const seen = [1, 2, 3].map(() => (cursor.next(), lockedRows(writer)));

    expect(seen).toEqual([[1], [3], []]);
  });

  test.each([
    'SELECT k FROM t WHERE k <> 2 ORDER BY v DESC',
    'SELECT t.k FROM TABLE(LIST{30, 10}) l(v), t WHERE t.v = l.v ORDER BY l.v DESC',
    'SELECT t.k FROM TABLE(LIST{30, 10}) l(v) LEFT JOIN t ON t.v = l.v',
  ])('CURSOR STABILITY locks the row that is fetched, though it was read earlier: %s', (sql) => {
    const [reader, writer] = table(indexes);
    reader.exec('BEGIN WORK; SET ISOLATION TO CURSOR STABILITY');
    const cursor = reader.prepare(sql).iterate();

    expect([1, 2, 3].map(() => (cursor.next(), lockedRows(writer)))).toEqual([[3], [1], []]);
  });

  test('closing the cursor, or ending the transaction, gives up its lock', () => {
    const [reader, writer] = table(indexes);
    reader.exec('BEGIN WORK; SET ISOLATION TO CURSOR STABILITY');
    for (const end of ['close', 'COMMIT WORK']) {
      const cursor = reader.prepare('SELECT k FROM t WHERE v > 0').iterate();
      cursor.next();
      if (end === 'close') cursor.return();
      else reader.exec(end);
      expect(lockedRows(writer)).toEqual([]);
    }
  });

  test('outside a transaction, CURSOR STABILITY locks nothing', () => {
    const [reader, writer] = table(indexes);
    reader.exec('SET ISOLATION TO CURSOR STABILITY');
    reader.prepare('SELECT k FROM t WHERE v > 0').iterate().next();

    expect(lockedRows(writer)).toEqual([]);
  });

  test('two update cursors cannot have one row, but a reader can share it', () => {
    const [first, second] = table(indexes);
    first.exec('BEGIN WORK');
    first.prepare('SELECT v FROM t WHERE k = 1 FOR UPDATE').iterate().next();
    second.exec('BEGIN WORK; SET ISOLATION TO CURSOR STABILITY');

    expect(second.value('SELECT v FROM t WHERE k = 1')).toBe(10);
    expect(failure(() => second.exec('SELECT v FROM t WHERE k = 1 FOR UPDATE')).sqlcode).toBe(-263);
  });

  test('an UPDATE whose routine yields loses no update of another session', () => {
    const server = createServer();
    server.connect().exec(`CREATE TABLE t (k INT, v INT); ${ROWS}; ${indexes};
      CREATE FUNCTION one() RETURNS INT; DEFINE n INT; SELECT 1 INTO n FROM sysmaster:sysdual; RETURN n; END FUNCTION`);
    const [a, b] = [server.connect(), server.connect()];
    const { schedules } = exploreSchedules(server, {
      first: () => a.exec('UPDATE t SET v = v + one() WHERE k > 0'),
      second: () => b.exec('UPDATE t SET v = v + 100 WHERE rowid = 1'),
      check: () => expect(a.value('SELECT v FROM t WHERE k = 1')).toBe(111),
    });

    expect(schedules.map(({ outcome }) => outcome)).toEqual(['blocked', 'blocked', 'blocked']);
  });
});

test('REPEATABLE READ keeps others from changing a large object that has been read', () => {
  const [reader, writer] = sessions('CREATE TABLE t (c CLOB)', {
    blades: [defineBlade({ name: 'b', routines: [erase] })],
  });
  const handle = reader.createLargeObject('oak');
  reader.exec('INSERT INTO t VALUES (?)', [handle]);
  reader.exec('BEGIN WORK; SET ISOLATION TO REPEATABLE READ');
  reader.readLargeObject(handle);

  expect(failure(() => writer.call('erase', handle)).isamCode).toBe(-107);
});

test("the catalog shows another session's uncommitted DDL only to DIRTY READ", () => {
  const [writer, reader] = table();
  const names = (db: Session): unknown[] => db.rows('SELECT tabname FROM systables WHERE tabid > 99').flat();
  writer.exec('BEGIN WORK; DROP TABLE t; CREATE TABLE u (n INT)');

  expect([names(writer), names(reader)]).toEqual([['u'], ['t']]);
  reader.exec('SET ISOLATION TO DIRTY READ');
  expect(names(reader)).toEqual(['u']);
});

test('without logging, LOCK TABLE lasts until UNLOCK TABLE or the end of the session', () => {
  const [owner, other] = sessions(
    'CREATE DATABASE plain; CREATE TABLE t (k INT); LOCK TABLE t IN SHARE MODE',
  );
  const insert = (): boolean => isLocked(other, 'INSERT INTO t VALUES (1)');
  other.exec('DATABASE plain');
  const steps = ['ALTER TABLE t MODIFY k SMALLINT', 'UNLOCK TABLE t', 'LOCK TABLE t IN EXCLUSIVE MODE'];

  expect(steps.map((sql) => (owner.exec(sql), insert()))).toEqual([true, false, true]);
  owner.close();
  expect(insert()).toBe(false);
  expect(failure(() => other.exec('UNLOCK TABLE t')).sqlcode).toBe(-288);
});

test.each([
  ['UPDATE t SET v = 0 WHERE k = 1', 'SELECT * FROM t'],
  ['INSERT INTO t VALUES (4, 0)', 'INSERT INTO t VALUES (4, 0)'],
  ['LOCK TABLE t IN EXCLUSIVE MODE', 'SELECT * FROM t'],
  ['SET ISOLATION TO REPEATABLE READ; SELECT * FROM t WHERE k = 7', 'INSERT INTO t VALUES (7, 0)'],
  ['DELETE FROM t', 'DROP TABLE t'],
  ['CREATE TABLE u (n INT)', 'SELECT * FROM u'],
])('after %s, the error of %s names the holder', (work, sql) => {
  const [holder, other] = table(INDEXES);
  const id = holder.value("SELECT DBINFO('sessionid') FROM sysmaster:sysdual");
  holder.exec(`BEGIN WORK; ${work}`);

  expect(failure(() => other.exec(sql)).message).toContain(`Session ${id} (ann) has `);
});
