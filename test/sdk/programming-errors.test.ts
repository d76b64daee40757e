import { runInNewContext } from 'node:vm';
import { createServer, defineBlade, iterator, opaqueType, RoutineFault } from 'datablade-sdk';
import { assertOpaqueContract, assertSqlError } from 'datablade-sdk/testing';

function connectWith(parse: (text: string) => number) {
  const level = opaqueType('level', {
    parse,
    format: String,
    encode: (n) => Uint8Array.of(n),
    decode: ([n]) => n,
  });
  const db = createServer({ blades: [defineBlade({ name: 'b', types: [level], routines: [] })] }).connect();
  db.exec(`CREATE FUNCTION guarded(s LVARCHAR) RETURNS LVARCHAR;
    ON EXCEPTION RETURN 'handled'; END EXCEPTION; RETURN s::level::LVARCHAR; END FUNCTION`);
  return db;
}

function throwing(thrown: unknown) {
  return (): never => {
    throw thrown;
  };
}

const endless = (text: string): number => endless(text) + 1;

test.each<[string, (text: string) => number]>([
  ['TypeError', (text) => /\d/.exec(text)![0].length],
  ['ReferenceError', () => runInNewContext('misspelt')],
  ['RangeError', endless],
])('a %s from a bug in parse is a fault with its cause, which nothing handles', (name, parse) => {
  const db = connectWith(parse);
  const error = assertSqlError(() => db.call('guarded', 'x'));
  expect(error).toBeInstanceOf(RoutineFault);
  expect(error).toMatchObject({ kind: 'exception', cause: { name } });
  expect(() => assertOpaqueContract(db, 'level', ['x'])).toThrow(name);
});

test.each<[string, (text: string) => number]>([
  ['an Error', throwing(new Error('x is no level'))],
  ['a RangeError', throwing(new RangeError('x is too high'))],
  ['a string', throwing('x is no level')],
  ["JSON.parse's SyntaxError", JSON.parse],
])('%s from parse refuses the text', (_, parse) => {
  const db = connectWith(parse);
  assertSqlError(() => db.value("SELECT 'x'::level FROM sysmaster:sysdual"), 'U0001');
  expect(db.call('guarded', 'x')).toBe('handled');
});

test("a bug in encode is a fault, also for a parameter's object", () => {
  const point = opaqueType<object>('point', {
    parse: JSON.parse,
    format: String,
    encode: () => runInNewContext('misspelt'),
    decode: () => ({}),
  });
  const db = createServer({ blades: [defineBlade({ name: 'b', types: [point], routines: [] })] }).connect();
  db.exec('CREATE TABLE t (p point)');
  expect(assertSqlError(() => db.exec('INSERT INTO t VALUES (?)', [{ x: 1 }]))).toMatchObject({
    kind: 'exception',
    cause: { name: 'ReferenceError' },
  });
});

test.each<[string, (db: ReturnType<typeof connectWith>) => unknown]>([
  ['its statement fails', (db) => assertSqlError(() => db.rows('SELECT 1 / n FROM TABLE(f()) t(n)'), -1202)],
  ['its session closes', (db) => (db.prepare('EXECUTE FUNCTION f()').iterate().next(), db.close())],
])("a bug in a generator's finally is a finding when %s", (_, work) => {
  const f = iterator('f', { params: [], returns: 'integer' }, function* () {
    try {
      yield* [0, 1, 2];
    } finally {
      runInNewContext('misspelt');
    }
  });
  const server = createServer({ blades: [defineBlade({ name: 'b', routines: [f] })] });
  work(server.connect());
  expect(server.findings()).toMatchObject([
    { kind: 'exception', routine: 'f', message: expect.stringContaining('misspelt') },
  ]);
});
