import { createServer, SqlError, type Session, type Snapshot } from 'datablade-sdk';
import fc from 'fast-check';

/** The table `t (k PRIMARY KEY, v)`, or `undefined` while it is dropped. */
type Rows = ReadonlyMap<number, number> | undefined;

const CREATE = 'CREATE TABLE t (k INT PRIMARY KEY, v INT); CREATE INDEX by_v ON t (v)';
const small = fc.nat(5);

/** A statement, and the rows that it should leave; `'fails'` if it should be refused. */
interface Change {
  readonly sql: string;
  readonly apply: (rows: Rows) => Rows | 'fails';
}

function rewrite(sql: string, entries: (rows: [number, number][]) => [number, number][]): Change {
  const apply = (rows: Rows): Rows | 'fails' => {
    const next = rows && entries([...rows]);
    return next && new Map(next).size === next.length ? new Map(next) : 'fails';
  };
  return { sql, apply };
}

const change = fc.tuple(small, small).chain(([x, y]) => {
  const insert = rewrite(`INSERT INTO t VALUES (${x}, ${y})`, (rows) => [...rows, [x, y]]);
  return fc.constantFrom<Change>(
    insert,
    insert,
    insert,
    rewrite(`UPDATE t SET v = ${x} WHERE k >= ${y}`, (rows) => rows.map(([k, v]) => [k, k >= y ? x : v])),
    rewrite(`UPDATE t SET k = k + 1 WHERE v <= ${x}`, (rows) =>
      rows.map(([k, v]) => [v <= x ? k + 1 : k, v]),
    ),
    rewrite(`DELETE FROM t WHERE v = ${x}`, (rows) => rows.filter(([, v]) => v !== x)),
    rewrite(`ALTER TABLE t MODIFY v ${x % 2 ? 'SMALLINT' : 'INT'}`, (rows) => rows),
    x === 0
      ? { sql: 'DROP TABLE t', apply: (rows) => (rows ? undefined : 'fails') }
      : { sql: CREATE, apply: (rows) => (rows ? 'fails' : new Map()) },
  );
});

const control = fc.record({
  verb: fc.constantFrom(
    'begin',
    'begin',
    'commit',
    'rollback',
    'set',
    'set',
    'return',
    'return',
    'release',
    'snapshot',
    'restore',
  ),
  which: fc.nat(1),
});

function succeeds(db: Session, sql: string): boolean {
  try {
    db.exec(sql);
    return true;
  } catch (error) {
    if (error instanceof SqlError) return false;
    throw error;
  }
}

/** A server, and what plain JavaScript says that it should hold. */
class Pair {
  private readonly server = createServer();
  private readonly db = this.server.connect();
  private rows: Rows = new Map();
  private transaction: { start: Rows; savepoints: { name: string; rows: Rows }[] } | undefined;
  private readonly snapshots: { snapshot: Snapshot; rows: Rows }[] = [];

  constructor() {
    this.db.exec(CREATE);
  }

  change({ sql, apply }: Change): void {
    const next = apply(this.rows);
    this.run(sql, next !== 'fails');
    if (next !== 'fails') this.rows = next;
  }

  control(verb: string, which: number): void {
    const { transaction, rows } = this;
    if (verb === 'snapshot') {
      if (!transaction) this.snapshots[which] = { snapshot: this.server.snapshot(), rows };
    } else if (verb === 'restore') {
      const saved = this.snapshots.at(which);
      if (!saved) return;
      this.server.restore(saved.snapshot);
      [this.rows, this.transaction] = [saved.rows, undefined];
    } else if (verb === 'begin') {
      this.run(verb, !transaction);
      this.transaction ??= { start: rows, savepoints: [] };
    } else if (verb === 'commit' || verb === 'rollback') {
      this.run(verb, transaction !== undefined);
      if (transaction && verb === 'rollback') this.rows = transaction.start;
      this.transaction = undefined;
    } else {
      this.savepoint(verb, `s${which}`);
    }
  }

  expectAgreement(): void {
    const { db, rows } = this;
    expect(db.value("SELECT COUNT(*) FROM systables WHERE tabname = 't'")).toBe(rows ? 1 : 0);
    if (!rows) return;
    const expected = [...rows].sort(([a], [b]) => a - b);
    const ways = ['', 'WHERE k >= 0', 'WHERE v >= 0'];
    expect(ways.map((where) => db.rows(`SELECT k, v FROM t ${where} ORDER BY k`))).toEqual(
      ways.map(() => expected),
    );
  }

  private savepoint(verb: string, name: string): void {
    const all = this.transaction?.savepoints ?? [];
    const at = all.findIndex((each) => each.name === name);
    if (verb === 'set') {
      this.run(`SAVEPOINT ${name}`, this.transaction !== undefined);
      if (at >= 0) all.splice(at, 1);
      all.push({ name, rows: this.rows });
      return;
    }
    this.run(`${verb === 'return' ? 'ROLLBACK TO' : 'RELEASE'} SAVEPOINT ${name}`, at >= 0);
    if (at < 0) return;
    if (verb === 'return') this.rows = all[at].rows;
    all.length = verb === 'return' ? at + 1 : at;
  }

  private run(sql: string, isValid: boolean): void {
    expect([sql, succeeds(this.db, sql)]).toEqual([sql, isValid]);
  }
}

test('transactions, savepoints and snapshots agree with a plain model', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(change, control), { maxLength: 80, size: 'max' }), (steps) => {
      const pair = new Pair();
      for (const step of steps) {
        if ('sql' in step) pair.change(step);
        else pair.control(step.verb, step.which);
        pair.expectAgreement();
      }
    }),
    { seed: 1410, numRuns: Number(process.env.PROPERTY_RUNS ?? 50) },
  );
});
