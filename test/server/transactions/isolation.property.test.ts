import { createServer, SqlError, type Session } from 'datablade-sdk';
import fc from 'fast-check';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);

type Row = readonly [id: number, k: number, v: number];
type Table = readonly Row[];

/** A statement, and what plain JavaScript says that it returns and leaves. */
interface Statement {
  readonly sql: string;
  readonly isQuery: boolean;
  readonly apply: (rows: Table) => { result: unknown; rows: Table };
}

const START: Table = [
  [1, 1, 2],
  [2, 3, 2],
  [3, 4, 5],
];
const LAYOUTS = {
  'no index': '',
  'an index on each column': 'CREATE INDEX by_k ON t (k); CREATE INDEX by_v ON t (v)',
  'one index on both': 'CREATE INDEX by_both ON t (k, v DESC)',
};

const small = fc.nat(6);
const condition = fc
  .tuple(small, small)
  .chain(([x, y]) =>
    fc.constantFrom<[string, (row: Row) => boolean]>(
      [`k = ${x}`, ([, k]) => k === x],
      [`v = ${x}`, ([, , v]) => v === x],
      [`k = ${x} AND v < ${y}`, ([, k, v]) => k === x && v < y],
      [`k IN (${x}, ${y})`, ([, k]) => k === x || k === y],
      [`v BETWEEN ${x} AND ${x + 1}`, ([, , v]) => v >= x && v <= x + 1],
      [`k > ${x}`, ([, k]) => k > x],
    ),
  );

const sorted = (rows: Table): Table => rows.toSorted((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);

const statement = fc
  .tuple(condition, small, small, fc.integer({ min: 4, max: 99 }))
  .chain(([[where, holds], x, y, id]) => {
    const change = (sql: string, each: (row: Row) => Row[]): Statement => ({
      sql: `${sql} WHERE ${where}`,
      isQuery: false,
      apply: (rows) => ({
        result: rows.filter(holds).length,
        rows: rows.flatMap((row) => (holds(row) ? each(row) : [row])),
      }),
    });
    const query: Statement = {
      sql: `SELECT * FROM t WHERE ${where}`,
      isQuery: true,
      apply: (rows) => ({ result: sorted(rows.filter(holds)), rows }),
    };
    const insert: Statement = {
      sql: `INSERT INTO t VALUES (${id}, ${x}, ${y})`,
      isQuery: false,
      apply: (rows) => ({ result: 1, rows: [...rows, [id, x, y]] }),
    };
    return fc.constantFrom(
      ...[query, query, query, insert, insert],
      change(`UPDATE t SET v = ${x}`, ([i, k]) => [[i, k, x]]),
      change('UPDATE t SET k = k + 1', ([i, k, v]) => [[i, k + 1, v]]),
      change('DELETE FROM t', () => []),
    );
  });

const action = fc.oneof(
  { weight: 4, arbitrary: statement },
  fc.constantFrom<'COMMIT' | 'ROLLBACK'>('COMMIT', 'COMMIT', 'ROLLBACK'),
);
const schedule = fc.array(fc.tuple(fc.nat(2), action), { maxLength: 50, size: 'max' });

/** What a statement gave, or `undefined` if it met a lock. */
function attempt(db: Session, { sql, isQuery }: Statement): unknown {
  try {
    return isQuery ? sorted(db.rows(sql) as never) : db.prepare(sql).run().rowCount;
  } catch (error) {
    if (error instanceof SqlError && [-107, -113].includes(error.isamCode ?? 0)) return undefined;
    throw error;
  }
}

function start(indexes: string, level: string): Session[] {
  const server = createServer();
  const inserts = START.map((row) => `INSERT INTO t VALUES (${row.join()})`).join(';');
  server.connect().exec(`CREATE TABLE t (id INT, k INT, v INT); ${inserts}; ${indexes}`);
  const sessions = [0, 1, 2].map(() => server.connect());
  for (const db of sessions) db.exec(`SET ISOLATION TO ${level}; BEGIN WORK`);
  return sessions;
}

/** Removes one of each of some rows. */
function without(rows: Table, gone: Table): Table {
  return gone.reduce((left, row) => {
    const at = left.findIndex((each) => each.join() === row.join());
    return at < 0 ? left : left.toSpliced(at, 1);
  }, rows);
}

describe.each(Object.entries(LAYOUTS))('with %s', (_, indexes) => {
  test('under REPEATABLE READ, every result is that of running the transactions one by one as they committed', () => {
    let commits = 0;
    const property = fc.property(schedule, (steps) => {
      const sessions = start(indexes, 'REPEATABLE READ');
      const open = sessions.map((): [Statement, unknown][] => []);
      let committed = START;
      for (const [who, step] of [...steps, ...[0, 1, 2].map((each) => [each, 'COMMIT'] as const)]) {
        if (typeof step !== 'string') {
          const result = attempt(sessions[who], step);
          if (result !== undefined) open[who].push([step, result]);
          continue;
        }
        sessions[who].exec(`${step} WORK; BEGIN WORK`);
        let rows = committed;
        for (const [{ sql, apply }, result] of open[who].splice(0)) {
          const serial = apply(rows);
          expect([sql, result]).toEqual([sql, serial.result]);
          rows = serial.rows;
        }
        if (step === 'COMMIT' && rows !== committed) [committed, commits] = [rows, commits + 1];
      }
      expect(sorted(sessions[0].rows('SELECT * FROM t') as never)).toEqual(sorted(committed));
    });
    fc.assert(property, { seed: 1410, numRuns: RUNS });
    expect(commits).toBeGreaterThan(RUNS);
  });

  test.each(['DIRTY READ', 'COMMITTED READ', 'COMMITTED READ LAST COMMITTED', 'CURSOR STABILITY'])(
    'under %s, every statement that is not refused sees what the level promises',
    (level) => {
      const neverWaits = level === 'DIRTY READ' || level.includes('LAST');
      let answers = 0;
      const property = fc.property(schedule, (steps) => {
        const sessions = start(indexes, level);
        let committed = START;
        const work = sessions.map(() => ({ added: [] as Table, removed: [] as Table }));
        const seenWith = (all: typeof work): Table =>
          all.reduce((rows, { added, removed }) => without([...rows, ...added], removed), committed);
        for (const [who, step] of steps) {
          if (typeof step === 'string') {
            sessions[who].exec(`${step} WORK; BEGIN WORK`);
            if (step === 'COMMIT') committed = seenWith([work[who]]);
            work[who] = { added: [], removed: [] };
            continue;
          }
          const result = attempt(sessions[who], step);
          if (result === undefined) {
            const othersHaveWork = work.some(
              (each, i) => i !== who && each.added.length + each.removed.length > 0,
            );
            expect([step.sql, step.isQuery && neverWaits]).toEqual([step.sql, false]);
            expect(othersHaveWork).toBe(true);
            continue;
          }
          const before = seenWith(level === 'DIRTY READ' && step.isQuery ? work : [work[who]]);
          const model = step.apply(before);
          expect([step.sql, result]).toEqual([step.sql, model.result]);
          answers++;
          // A row that an UPDATE leaves as it was is locked too, so it counts as removed and added.
          const { added, removed } = work[who];
          work[who] = {
            added: [...added, ...model.rows.filter((row) => !before.includes(row))],
            removed: [...removed, ...before.filter((row) => !model.rows.includes(row))],
          };
        }
      });
      fc.assert(property, { seed: 1410, numRuns: RUNS });
      expect(answers).toBeGreaterThan(RUNS);
    },
  );
});
