import { readFileSync } from 'node:fs';
import { accessMethod, defineBlade, udr, type BladeOptions, type ServerOptions } from 'datablade-sdk';
import { codeOf, failure } from '../support';
import { folderWith, run, storeIn } from './support';

function blade(options: Omit<BladeOptions, 'name'>): ServerOptions {
  return { blades: [defineBlade({ name: 'b', ...options })] };
}

const twice = udr('twice', { params: ['integer'], returns: 'integer', variant: false }, (n) => 2 * n);
const half = udr('half', { params: ['integer'], returns: 'float' }, (n) => n / 2);
const TABLE = 'CREATE TABLE notes (n INT); INSERT INTO notes VALUES (1);';

test('a new blade is registered in every stored database', () => {
  const folder = folderWith('CREATE DATABASE other');
  const calls = run(
    folder,
    (db, server) => [db, server.connect('other')].map((each) => each.call('twice', 2)),
    blade({ routines: [twice] }),
  );
  expect(calls).toEqual([4, 4]);
});

test('an unchanged blade is left alone', () => {
  const options = blade({ sql: TABLE, routines: [twice] });
  const folder = folderWith('', options);
  const before = readFileSync(storeIn(folder));
  expect(run(folder, (db) => db.rows('SELECT * FROM notes'), options)).toEqual([[1]]);
  expect(readFileSync(storeIn(folder))).toEqual(before);
});

test("an absent blade's routines fail when they are called, and work again when it is back", () => {
  const options = blade({ routines: [twice] });
  const folder = folderWith('', options);
  expect(run(folder, (db) => failure(() => db.call('twice', 1)))).toMatchObject({
    sqlcode: -9793,
    message: expect.stringContaining('blade:b, which this server was not given.'),
  });
  expect(run(folder, (db) => db.call('twice', 1), options)).toBe(2);
});

test('a changed blade gains and loses routines and statements, and rows stay', () => {
  const folder = folderWith('INSERT INTO notes VALUES (2)', blade({ sql: TABLE, routines: [twice] }));
  const sql = `-- Reworded.\n${TABLE.toLowerCase()} ALTER TABLE notes ADD m INT DEFAULT 7`;
  for (let again = 0; again < 2; again++) {
    const found = run(
      folder,
      (db) => [db.rows('SELECT half(n), m FROM notes').flat(), codeOf(db, 'EXECUTE FUNCTION twice(1)')],
      blade({ sql, routines: [half] }),
    );
    expect(found).toEqual([[0.5, 7, 1, 7], -674]);
  }
});

test("a routine that keeps its signature keeps users' indexes and privileges", () => {
  const folder = folderWith(
    `${TABLE} CREATE UNIQUE INDEX i ON notes (twice(n)); REVOKE EXECUTE ON twice FROM PUBLIC`,
    blade({ routines: [twice] }),
  );
  const changed = udr(
    'twice',
    { params: ['integer'], returns: 'integer', variant: false, handlesNulls: true },
    (n) => 2 * (n ?? 1),
  );
  run(
    folder,
    (db, server) => {
      expect(codeOf(db, 'INSERT INTO notes VALUES (NULL)')).toBe(-239);
      expect(codeOf(server.connect('test', { user: 'ann' }), 'EXECUTE FUNCTION twice(1)')).toBe(-674);
    },
    blade({ routines: [changed] }),
  );
});

test("a strategy function whose parameter grows keeps users' indexes", () => {
  const withLength = (length: number): ServerOptions => {
    const is = udr(
      'is_word',
      { params: ['lvarchar', `varchar(${length})`], returns: 'boolean' },
      () => false,
    );
    const words = accessMethod('words', {
      kind: 'secondary',
      operatorClasses: { word_ops: { strategies: [is] } },
      create: () => new Map<unknown, number>(),
      insert: (index, rowid, [word]) => void index.set(word, rowid),
      delete: (index, _, [word]) => void index.delete(word),
      search: (index, { value }) => [index.get(value) ?? []].flat(),
    });
    return blade({ routines: [words] });
  };
  const script =
    "CREATE TABLE t (w LVARCHAR); INSERT INTO t VALUES ('birch'); CREATE INDEX i ON t (w) USING words";
  const find = "SELECT w FROM t WHERE is_word(w, 'birch')";
  expect(run(folderWith(script, withLength(3)), (db) => db.rows(find), withLength(9))).toEqual([['birch']]);
});

test('a changed message replaces the old one', () => {
  const saying = (text: string): ServerOptions =>
    blade({ sql: `INSERT INTO syserrors VALUES ('UB001', 'en_us.utf8', 0, 1, '${text}')` });
  const folder = folderWith(
    "INSERT INTO syserrors VALUES ('UB002', 'en_us.utf8', 0, 1, 'Mine')",
    saying('Old'),
  );
  expect(run(folder, (db) => db.rows('SELECT message FROM syserrors'), saying('New'))).toEqual([
    ['Mine'],
    ['New'],
  ]);
});

describe('a changed type', () => {
  const withType = (source: string): ServerOptions =>
    blade({
      sql: `CREATE DISTINCT TYPE code AS ${source};
        CREATE FUNCTION zero() RETURNING code; RETURN '0'::CHAR(1)::code; END FUNCTION;
        GRANT EXECUTE ON zero TO ann`,
    });

  test("is made afresh if only the blade's routines use it", () => {
    expect(run(folderWith('', withType('CHAR(1)')), (db) => db.call('zero'), withType('CHAR(3)'))).toBe(
      '0  ',
    );
  });

  test("is refused if a user's table has it", () => {
    const folder = folderWith('CREATE TABLE mine (c code)', withType('CHAR(1)'));
    expect(() => run(folder, () => 0, withType('CHAR(3)'))).toThrow(
      /blade b has changed.* in test[^]*used by table mine/,
    );
    expect(run(folder, (db) => db.call('zero'), withType('CHAR(1)'))).toBe('0');
  });
});

test.each([
  ['CREATE TABLE notes (n INT, m INT); INSERT INTO notes VALUES (1)', 'already exists'],
  [
    'CREATE TABLE notes (n INT); INSERT INTO notes VALUES (5)',
    'cannot be taken back: INSERT INTO notes VALUES (1)',
  ],
  [`${TABLE} DELETE FROM notes; CREATE NONSENSE`, 'syntax error'],
])('a change that cannot be made is refused, and the store is untouched: %s', (sql, why) => {
  const folder = folderWith('', blade({ sql: TABLE, routines: [twice] }));
  const before = readFileSync(storeIn(folder));
  expect(() => run(folder, () => 0, blade({ sql }))).toThrow(why);
  expect(readFileSync(storeIn(folder))).toEqual(before);
});
