import { createServer, currentSession, defineBlade, SqlError, udr, type Session } from 'datablade-sdk';

const DEEP = `SELECT ${'ABS('.repeat(20)}1 / n${')'.repeat(20)} FROM t`;

function connect(...routines: ReturnType<typeof udr>[]): Session {
  const db = createServer({ blades: [defineBlade({ name: 'b', routines })] }).connect();
  db.exec(`CREATE TABLE t (n INT); INSERT INTO t VALUES (0);
    CREATE FUNCTION down(n INT) RETURNS INT; IF n = 0 THEN RETURN 1 / n; END IF; RETURN down(n - 1); END FUNCTION`);
  return db;
}

function errorOf(work: () => unknown): SqlError {
  function theCallersFunction(): void {
    work();
  }
  try {
    theCallersFunction();
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown.');
}

test.each<[string, (db: Session) => unknown]>([
  ['exec', (db) => db.exec(DEEP)],
  ['query', (db) => db.query(DEEP)],
  ['rows', (db) => db.rows(DEEP)],
  ['value', (db) => db.value(DEEP)],
  ['call', (db) => db.call('down', 30)],
  ['prepare', (db) => db.prepare(DEEP.replace('/ n', '/ /'))],
  ['run', (db) => db.prepare(DEEP).run()],
  ['iterate', (db) => [...db.prepare(DEEP).iterate()]],
  [
    'connect',
    () => createServer({ blades: [defineBlade({ name: 'b', sql: DEEP.replace('/ n', '/ /') })] }).connect(),
  ],
])('the stack of an error from %s starts with the message and shows the caller', (_, work) => {
  const db = connect();
  const { stack, message } = errorOf(() => work(db));
  expect(stack?.startsWith(`SqlError: ${message}\n    at `)).toBe(true);
  expect(stack).toMatch(/at theCallersFunction \(.*stacks\.test\.ts:\d+/);
});

test("the stack shows both a routine's own statement and the client's", () => {
  function theRoutine(): number {
    return currentSession().value<number>(DEEP);
  }
  const db = connect(udr('nested', { params: [], returns: 'integer' }, theRoutine) as ReturnType<typeof udr>);
  expect(errorOf(() => db.call('nested')).stack).toMatch(/theRoutine .*\n[^]*at theCallersFunction /);
});

test('the stack can be replaced, as test runners do', () => {
  const error = errorOf(() => connect().exec(DEEP));
  error.stack = 'mine';
  expect(error.stack).toBe('mine');
  expect(Object.keys(error)).not.toContain('stack');
});
