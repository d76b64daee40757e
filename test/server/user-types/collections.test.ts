import { codeOf, connect } from '../../support';

const SCHEMA = `CREATE TABLE t (id INT, s SET(INT NOT NULL), m MULTISET(INT NOT NULL), l LIST(LIST(VARCHAR(5) NOT NULL) NOT NULL));
  INSERT INTO t VALUES (1, SET{1, 2, 2}, MULTISET{1, 2, 2}, LIST{LIST{'a', 'b'}, LIST{'c'}});
  INSERT INTO t VALUES (2, 'SET{}', "MULTISET{3}", "LIST{LIST{'it''s'}}");
  INSERT INTO t (id) VALUES (3)`;

test.each([
  [
    'a SET drops repeats and a MULTISET keeps them',
    'SELECT s, m FROM t WHERE id = 1',
    [
      [1, 2],
      [1, 2, 2],
    ],
  ],
  [
    'collections nest, and can be written as text',
    'SELECT l FROM t',
    [[['a', 'b'], ['c']], [["it's"]], null],
  ],
  ['CARDINALITY is 0 when empty and NULL for NULL', 'SELECT CARDINALITY(s) FROM t', [2, 0, null]],
  ['IN looks among the elements', 'SELECT id FROM t WHERE 2 IN s', [1]],
  ['NOT IN holds for an empty one, and not for NULL', 'SELECT id FROM t WHERE 2 NOT IN s', [2]],
  ['order does not matter to a MULTISET', 'SELECT id FROM t WHERE m = MULTISET{2, 1, 2}', [1]],
  ['repeats matter to a MULTISET', 'SELECT id FROM t WHERE m = MULTISET{1, 1, 2}', []],
  [
    'order matters to a LIST',
    'SELECT id FROM t WHERE LIST{1, id} = LIST{2, 1} OR LIST{1, id} = LIST{1, 3}',
    [3],
  ],
  ['a cast to a SET drops repeats', 'SELECT m::SET(FLOAT NOT NULL) FROM t WHERE id = 1', [[1, 2]]],
  ['TABLE() gives the elements', 'SELECT n FROM TABLE((SELECT m FROM t WHERE id = 1)) e(n)', [1, 2, 2]],
  ['SELECT ITEM collects values', 'SELECT MULTISET(SELECT ITEM id FROM t) FROM t WHERE id = 1', [[1, 2, 3]]],
  [
    'without ITEM the elements are rows',
    'SELECT MULTISET(SELECT id FROM t WHERE id > 2) FROM t WHERE id = 1',
    [[{ id: 3 }]],
  ],
])('%s', (_, query, expected) => {
  expect(connect(SCHEMA).rows(query).flat()).toEqual(expected);
});

test('an array is a parameter for any kind of collection', () => {
  const db = connect(SCHEMA);
  db.exec('INSERT INTO t VALUES (4, ?, ?, ?)', [[5, 5], [], [['x']]]);
  expect(db.rows('SELECT s, m, l FROM t WHERE id = 4')).toEqual([[[5], [], [['x']]]]);
});

test.each([
  [-201, 'CREATE TABLE u (s SET(INT))'],
  [-9606, 'SELECT COUNT(*) FROM t GROUP BY s'],
  [-9607, 'SELECT DISTINCT s FROM t'],
  [-9608, 'SELECT id FROM t ORDER BY s'],
  [-9650, 'SELECT id FROM t WHERE 1 IN id'],
  [-9654, 'SELECT SET{1, ROW(1)} FROM t'],
  [-9930, 'CREATE TABLE u (s SET(SERIAL NOT NULL))'],
  [-9930, 'CREATE TABLE u (s LIST(ROW(b BYTE) NOT NULL))'],
  [-9978, 'SELECT MULTISET(SELECT ITEM CARDINALITY(s) FROM t) FROM t'],
])('%i for %s', (code, statement) => {
  expect(codeOf(connect(SCHEMA), statement)).toBe(code);
});
