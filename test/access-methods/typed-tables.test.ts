import {
  accessMethod,
  createServer,
  defineBlade,
  type AccessMethodDefinition,
  type Condition,
  type Session,
  type SqlValue,
} from 'datablade-sdk';

type Stored = Record<string, SqlValue>;

/** A table `t` whose rows are in an array. */
function withArray(columns: string, rows: Stored[] = [], recheck = true) {
  const requests: { where: Condition | null; columns: readonly string[] }[] = [];
  const method = accessMethod('in_array', {
    kind: 'primary',
    recheck,
    scan: ({ where, columns: wanted }) => (requests.push({ where, columns: wanted }), rows),
    insert: ({ row }) => rows.push(row),
    update: ({ old, row }) => Object.assign(old, row),
    delete: ({ old }) => rows.splice(rows.indexOf(old), 1),
    truncate: () => rows.splice(0),
  });
  const db = connectTo(method);
  db.exec(`CREATE TABLE t (${columns}) USING in_array`);
  return { db, rows, requests };
}

function connectTo(method: AccessMethodDefinition): Session {
  return createServer({ blades: [defineBlade({ name: 'methods', routines: [method] })] }).connect();
}

const numbered = (...values: (number | null)[]): Stored[] => values.map((n) => ({ n }));

test('a scan that ignores the conditions gives correct results', () => {
  const db = connectTo(
    accessMethod('squares', {
      kind: 'primary',
      *scan({ table }) {
        for (let n = 1; n <= Number(table.parameters.last); n++) yield { n, square: n * n };
      },
    }),
  );
  db.exec('CREATE TABLE s (n INT, square INT, other DATE) USING squares (LAST = 5)');

  expect(db.rows('SELECT * FROM s WHERE n > 3 OR NOT square <> 1')).toEqual([
    [1, 1, null],
    [4, 16, null],
    [5, 25, null],
  ]);
});

test('the scan is told of the conditions and the columns that the statement reads', () => {
  const { db, requests } = withArray('a INT, b VARCHAR(9), c INT, d INT');
  db.query("SELECT c FROM t WHERE 3 < a AND NOT (b LIKE 'x%' AND a = ?)", [7]);

  const test = { kind: 'test', commuted: false };
  const either = [
    { ...test, column: 'b', function: 'like', value: 'x%', negated: true },
    { ...test, column: 'a', function: 'equal', value: 7, negated: true },
  ];
  const greater = { ...test, column: 'a', function: 'greaterthan', value: 3, negated: false };
  expect(requests).toEqual([
    {
      columns: ['a', 'b', 'c'],
      where: { kind: 'and', conditions: [greater, { kind: 'or', conditions: either }] },
    },
  ]);
});

test('without recheck, only the conditions that were not handed over are tested', () => {
  const { db } = withArray('n INT', numbered(1, 2, 3), false);

  expect(db.rows('SELECT n FROM t WHERE n = 1 AND MOD(n, 2) = 1').flat()).toEqual([1, 3]);
});

test('the inner table of a join is scanned for each outer value', () => {
  const { db, requests } = withArray('n INT', numbered(1, 2, 3));
  db.exec('CREATE TABLE o (m INT); INSERT INTO o VALUES (3); INSERT INTO o VALUES (4)');

  expect(db.rows('SELECT m, n FROM o LEFT JOIN t ON n = m')).toEqual([
    [3, 3],
    [4, null],
  ]);
  expect(requests.map(({ where }) => where?.kind === 'test' && where.value)).toEqual([3, 4]);
});

test("a string is cast to its column's type", () => {
  const { db } = withArray('d DATE, m MONEY(6,2), s SET(INT NOT NULL)', [
    { d: '02/29/2024', m: '1.5', s: 'SET{1,2}' },
  ]);

  expect(db.rows('SELECT YEAR(d), (m * 2)::INT, CARDINALITY(s) FROM t')).toEqual([[2024, 3, 2]]);
});

test('a value of the wrong kind is a fault that names its column', () => {
  const { db } = withArray('n INT', [{ n: [1] }]);

  expect(() => db.query('SELECT * FROM t')).toThrow(/in_array_am_getnext\(\) threw .*In the column n:/);
});

test('rows are computed as they are fetched, and a generator is closed when its query stops', () => {
  const events: string[] = [];
  const db = connectTo(
    accessMethod('endless', {
      kind: 'primary',
      *scan() {
        try {
          for (let n = 1; events.push(`row ${n}`); n++) yield { n };
        } finally {
          events.push('closed');
        }
      },
    }),
  );
  db.exec('CREATE TABLE e (n INT) USING endless');

  expect(db.rows('SELECT FIRST 2 n FROM e').flat()).toEqual([1, 2]);
  expect(() => db.rows('SELECT 1 / (n - 1) FROM e')).toThrow(expect.objectContaining({ sqlcode: -1202 }));
  expect(events).toEqual(['row 1', 'row 2', 'closed', 'row 1', 'closed']);
});

test('inserts get defaults and serials, and have to meet NOT NULL and checks', () => {
  const { db, rows } = withArray('id SERIAL, n INT NOT NULL CHECK (n > 0), note VARCHAR(9) DEFAULT "none"');
  db.exec('INSERT INTO t (n) VALUES (5); INSERT INTO t (n) SELECT n + 1 FROM t');

  expect(() => db.exec('INSERT INTO t (n) VALUES (NULL)')).toThrow(
    expect.objectContaining({ sqlcode: -391 }),
  );
  expect(() => db.exec('UPDATE t SET n = 0')).toThrow(expect.objectContaining({ sqlcode: -530 }));
  expect(rows).toEqual([
    { id: 1, n: 5, note: 'none' },
    { id: 2, n: 6, note: 'none' },
  ]);
});

test('update and delete get the object that the scan yielded, and fire triggers', () => {
  const { db, rows } = withArray('n INT', numbered(1, 2, 3, 4));
  db.exec(`CREATE TABLE gone (n INT);
    CREATE TRIGGER note DELETE ON t REFERENCING OLD AS o FOR EACH ROW (INSERT INTO gone VALUES (o.n))`);

  expect(db.exec('DELETE FROM t WHERE n IN (2, 3)').rowCount).toBe(2);
  expect(db.exec('UPDATE t SET n = n * 10 WHERE n > (SELECT MIN(n) FROM t)').rowCount).toBe(1);
  expect(rows).toEqual(numbered(1, 40));
  expect(db.rows('SELECT n FROM gone').flat()).toEqual([2, 3]);
});

test('MERGE and WHERE CURRENT OF change the right rows', () => {
  const { db, rows } = withArray('n INT', numbered(1, 2, 3));
  db.exec(`MERGE INTO t USING TABLE(LIST{2, 9}) s (m) ON n = m
      WHEN MATCHED THEN UPDATE SET n = 20 WHEN NOT MATCHED THEN INSERT VALUES (m);
    CREATE PROCEDURE bump() DEFINE v INT;
      FOREACH c FOR SELECT n INTO v FROM t WHERE n > 5 UPDATE t SET n = v + 1 WHERE CURRENT OF c; END FOREACH
    END PROCEDURE;
    EXECUTE PROCEDURE bump()`);

  expect(rows).toEqual(numbered(1, 21, 3, 10));
});

test('TRUNCATE is for the method to do', () => {
  const { db, rows } = withArray('n INT', numbered(1, 2));
  db.exec('TRUNCATE t');

  expect(rows).toEqual([]);
});

test.each([
  ['INSERT INTO r VALUES (1)', -12801, 'lacks am_insert'],
  ['UPDATE r SET n = 1', -12801, 'lacks am_update'],
  ['DELETE FROM r', -12801, 'lacks am_delete'],
  ['TRUNCATE r', -26019, 'empty has none'],
  ['SELECT rowid FROM r', -217, 'rowid'],
])('a method that only scans refuses %s', (sql, sqlcode, text) => {
  const db = connectTo(accessMethod('empty', { kind: 'primary', scan: () => [] }));
  db.exec('CREATE TABLE r (n INT) USING empty');

  expect(() => db.exec(sql)).toThrow(
    expect.objectContaining({ sqlcode, message: expect.stringContaining(text) }),
  );
});

test('create and drop are told of the table, and an error of create leaves none', () => {
  const told: unknown[] = [];
  const db = connectTo(
    accessMethod('fussy', {
      kind: 'primary',
      scan: () => [],
      create({ table }) {
        if (table.parameters.path === undefined) throw new Error('It needs a path.');
        told.push(table);
      },
      drop: ({ table }) => told.push(`drop ${table.name}`),
    }),
  );

  expect(() => db.exec('CREATE TABLE f (n INT) USING fussy')).toThrow('It needs a path.');
  db.exec("CREATE TABLE f (n DECIMAL(5,2)) USING fussy (path = 'a,b', Header); DROP TABLE f");
  const columns = [{ name: 'n', type: 'decimal(5,2)' }];
  expect(told).toEqual([
    { name: 'f', owner: 'informix', database: 'test', parameters: { path: 'a,b', header: '' }, columns },
    'drop f',
  ]);
});

test.each([
  [{}, /needs a kind/],
  [{ kind: 'primary' }, /needs a function as its scan/],
  [{ kind: 'primary', scan: () => [], search: () => [] }, /no option named search/],
  [{ kind: 'primary', scan: async function* () {} }, /is async/],
  [{ kind: 'secondary', create() {}, insert() {}, delete() {}, search() {} }, /needs operatorClasses/],
])('accessMethod refuses the options %j', (options, message) => {
  expect(() => accessMethod('m', options as never)).toThrow(message);
});

test("a row's keys may be in any letter case, as the columns' names may", () => {
  const people = accessMethod('people', {
    kind: 'primary',
    scan: () => [{ firstName: 'Ann', AGE: 1, age: 2 }],
  });
  const db = createServer({ blades: [defineBlade({ name: 'b', routines: [people] })] }).connect();
  db.exec('CREATE TABLE t (firstName VARCHAR(9), age INT, other INT) USING people');
  expect(db.rows('SELECT * FROM t')).toEqual([['Ann', 2, null]]);
});
