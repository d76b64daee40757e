import {
  createServer,
  defineBlade,
  SqlError,
  udr,
  type Server,
  type ServerOptions,
  type Session,
} from 'datablade-sdk';
import {
  MI_LO_LOCKRANGE,
  MI_LO_RDWR,
  MI_LO_SEEK_SET,
  mi_lo_close,
  mi_lo_open,
  mi_lo_truncate,
  mi_lo_writewithseek,
} from 'datablade-sdk/mi';
import fc from 'fast-check';
import { copyOf, describeObject, newFolder, run } from './support';

const RUNS = Number(process.env.DATABLADE_FUZZ_RUNS ?? 25);

/** Writes two bytes at an offset, or with a negative one, truncates. */
const edit = udr('edit', { params: ['blob', 'integer'], returns: 'integer' }, (handle, at) => {
  const fd = mi_lo_open(null, handle, MI_LO_RDWR | MI_LO_LOCKRANGE);
  if (at < 0) mi_lo_truncate(null, fd, BigInt(-at));
  else mi_lo_writewithseek(null, fd, Uint8Array.of(at, at % 2), 2, BigInt(at), MI_LO_SEEK_SET);
  return mi_lo_close(null, fd);
});
const OPTIONS: ServerOptions = {
  blades: [defineBlade({ name: 'objects', routines: [describeObject, edit] })],
  clock: () => new Date(1000),
};

const START = `CREATE TABLE t1 (k INT PRIMARY KEY, v INT, b BLOB); CREATE TABLE t2 (k INT, v INT, b BLOB);
  CREATE RAW TABLE r (k INT, v INT); CREATE TEMP TABLE x (b BLOB)`;

/** `$t` and `$u` are tables, and `$n` and `$m` numbers. Many fail, on locks or otherwise. */
const STATEMENTS = [
  ...Array<string>(4).fill('BEGIN WORK'),
  ...Array<string>(3).fill('COMMIT WORK'),
  'ROLLBACK WORK',
  'SAVEPOINT p',
  'ROLLBACK TO SAVEPOINT p',
  ...Array<string>(3).fill('INSERT INTO $t (k, v, b) VALUES ($n, $m, ?)'),
  'INSERT INTO $t (k, v, b) SELECT k + $m, v, b FROM $u WHERE k = $n',
  'INSERT INTO x SELECT b FROM t1 WHERE k = $n',
  'UPDATE $t SET v = v + $m WHERE k = $n',
  'UPDATE $t SET k = $m',
  'DELETE FROM $t WHERE k = $n',
  ...Array<string>(2).fill('SELECT edit(b, $m * 3) FROM t1 WHERE k = $n'),
  'SELECT edit(b, -$m * 2) FROM t1 WHERE k = $n',
  'TRUNCATE $t',
  'DROP TABLE t2',
  'CREATE TABLE $t (k INT, v INT, b BLOB)',
  'ALTER TABLE $t ADD c$n INT DEFAULT $m',
  'RENAME TABLE $t TO $u',
  'CREATE OR REPLACE FUNCTION f$n() RETURNS INT; RETURN $m; END FUNCTION',
  'INSERT INTO r VALUES ($n, $m)',
  'save',
];

const table = fc.constantFrom('t1', 't1', 't2', 't3');
const small = fc.integer({ min: 1, max: 3 });
const step = fc.record({
  session: fc.nat(1),
  sql: fc
    .tuple(fc.constantFrom(...STATEMENTS), fc.record({ t: table, u: table, n: small, m: small }))
    .map(([template, words]) =>
      template.replace(/\$(\w)/g, (_, letter: keyof typeof words) => `${words[letter]}`),
    ),
});

function attempt(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    if (error instanceof SqlError) return error.sqlcode;
    throw error;
  }
}

function play(server: Server, steps: readonly { session: number; sql: string }[], saves: boolean): Session[] {
  const sessions = [server.connect(), server.connect()];
  sessions[0].exec(START);
  for (const { session, sql } of steps) {
    const db = sessions[session];
    if (sql !== 'save') attempt(() => db.exec(sql, sql.includes('?') ? [db.createLargeObject('abcde')] : []));
    else if (saves) server.save();
  }
  return sessions;
}

function contents(db: Session): unknown {
  const objects = (name: string): unknown =>
    db
      .rows<[Uint8Array, string]>(`SELECT b, describe_lo(b) FROM ${name} WHERE b IS NOT NULL`)
      .map(([handle, status]) => [[...db.readLargeObject(handle)], status]);
  return [
    ['t1', 't2', 't3'].map((name) => [
      attempt(() => db.rows(`SELECT rowid, * FROM ${name}`)),
      attempt(() => objects(name)),
    ]),
    [1, 2, 3].map((n) => attempt(() => db.call(`f${n}`))),
  ];
}

test('what a kill leaves of two sessions is what a server in memory has once both have ended', () => {
  const property = fc.property(fc.noBias(fc.array(step, { maxLength: 60, size: 'max' })), (steps) => {
    const model = createServer(OPTIONS);
    for (const session of play(model, steps, false)) session.close();
    const dataDir = newFolder();
    const server = createServer({ ...OPTIONS, dataDir });
    play(server, steps, true);
    const killed = copyOf(dataDir);
    server.close();
    const wanted = contents(model.connect());
    expect(run(killed, contents, OPTIONS)).toEqual(wanted);
    expect(run(dataDir, contents, OPTIONS)).toEqual(wanted);
    const raw = (db: Session): unknown => db.rows('SELECT * FROM r');
    expect(run(dataDir, raw)).toEqual(raw(model.connect()));
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
});
