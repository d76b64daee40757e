import { runInNewContext } from 'node:vm';
import { createServer, defineBlade, opaqueType, RoutineFault } from 'datablade-sdk';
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
