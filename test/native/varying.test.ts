import { describeC, faultOf, fixture, register, start } from './support';

const library = fixture('varying.c');
const TABLE = ['a', 'bb', 'ccc'].reduce(
  (script, text) => `${script} INSERT INTO t VALUES ('${text}');`,
  'CREATE TABLE t (s LVARCHAR);',
);
const using = (name: string) => start(library(), TABLE + register(`${name}(LVARCHAR) RETURNS INT`)).db;

describeC('the length and data that C asks for', () => {
  test.each([
    ['first_byte', [97, 98, 99]],
    ['shortened', [100, 201, 302]],
    ['repointed', [122, 122, 122]],
  ])('are up to date in %s, row after row', (name, expected) => {
    expect(using(name).rows(`SELECT ${name}(s) FROM t`).flat()).toEqual(expected);
  });

  test('count bytes, and there may be none', () => {
    const db = using('first_byte');
    db.exec("INSERT INTO t VALUES ('é'); INSERT INTO t VALUES ('')");
    const firsts = db.rows('SELECT first_byte(s) FROM t').flat() as number[];
    expect([firsts[3] & 0xff, firsts[4]]).toEqual([0xc3, -1]);
  });

  test('belong to the right one of many arguments', () => {
    const { db } = start(
      library(),
      TABLE + register(`joined(${Array(5).fill('LVARCHAR')}) RETURNS LVARCHAR`),
    );
    expect(db.rows("SELECT joined(s, '-', s || s, 'é', UPPER(s)) FROM t").flat()).toEqual([
      'a-aaéA',
      'bb-bbbbéBB',
      'ccc-ccccccéCCC',
    ]);
  });

  test.each([
    ['after_free', 'stale-handle'],
    ['after_data_free', 'expired-memory'],
    ['after_call', 'stale-handle'],
    ['spills', 'overrun'],
  ])('do not hide the bug in %s', (name, kind) => {
    expect(faultOf(() => using(name).rows(`SELECT ${name}(s) FROM t`)).kind).toBe(kind);
  });
});
