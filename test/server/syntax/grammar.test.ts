import { parseTypeReference } from '../../../server/syntax/parse';
import { expression, inProcedure, parse, shape } from './reading';

test.each([
  ['a OR b AND NOT c = d', 'a OR (b AND (NOT (c = d)))'],
  ['a || b + c * d - e', 'a || ((b + (c * d)) - e)'],
  ['-a::INT * b UNITS DAY', 'CAST(-a AS INT) * (b UNITS DAY)'],
  ['a BETWEEN b AND c AND d', '(a BETWEEN b AND c) AND d'],
  ['a != b OR a ^= b OR a == b', 'a <> b OR a <> b OR a = b'],
  ["a NOT LIKE b ESCAPE '!'", "NOT (a LIKE b ESCAPE '!')"],
  ['a IN (SELECT b FROM t)', 'a = SOME (SELECT b FROM t)'],
  ['COUNT(UNIQUE a)', 'COUNT(DISTINCT a)'],
  ['SUBSTRING(a FROM 1 FOR 2)', 'substring(a, 1, 2)'],
  ["TRIM(LEADING 'x' FROM a)", "trim(a, 'leading', 'x')"],
  ["TRIM('x' FROM a)", "trim(a, 'both', 'x')"],
  ['SYSDATE HOUR TO SECOND', 'CURRENT HOUR TO SECOND'],
])('%s means %s', (text, explicit) => {
  expect(expression(text)).toEqual(expression(explicit));
});

test('an argument is named only when a bare name and = are all that precede its value', () => {
  const { args } = expression('f(a = 1, (a = 1), t.a = 1, a = 1 OR b, a == 1)') as {
    args: { name?: string }[];
  };
  expect(args.map(({ name }) => name)).toEqual(['a', undefined, undefined, undefined, undefined]);
});

test('the text of a DATETIME or INTERVAL literal is kept as written', () => {
  expect(expression('INTERVAL( -100 04:05.5 ) DAY(3) TO FRACTION')).toEqual({
    kind: 'interval',
    text: '-100 04:05.5',
    qualifier: { first: 'day', last: 'fraction', precision: 3, scale: 3 },
  });
});

test.each(
  `when int month temp value sequence current first skip limit units end order group user left outer table
  list case check unique constraint primary interval all with for`.split(/\s+/),
)('%s can name a column, a table and an alias', (word) => {
  expect(parse(`CREATE TABLE ${word} (${word} INT)`)).toMatchObject({ columns: [{ name: word }] });
  const column = { kind: 'name', path: [word] };
  const sql = `SELECT ${word}, 1 ${word}, 2 AS ${word}, ${word} FROM ${word} WHERE ${word} = 1 ORDER BY ${word}`;
  expect(parse(sql)).toMatchObject({
    query: {
      body: {
        items: [{ expression: column }, { alias: word }, { alias: word }, { expression: column }],
        from: [{ name: { name: word } }],
        where: { left: column },
      },
    },
  });
  expect(parse(`UPDATE ${word} SET ${word} = ${word} * 2`).kind).toBe('update');
});

test.each<[string, object]>([
  ['DOUBLE PRECISION', { kind: 'float' }],
  ['REAL', { kind: 'smallfloat' }],
  ['MONEY(8)', { kind: 'money', precision: 8, scale: 2 }],
  ['NUMERIC(8)', { kind: 'decimal', precision: 8, scale: null }],
  ['CHARACTER VARYING(9, 2)', { kind: 'varchar', length: 9, reserve: 2 }],
  ['VARCHAR', { kind: 'varchar', length: 1 }],
  ['LVARCHAR', { kind: 'lvarchar', length: 2048 }],
])('the type %s has its defaults filled in', (text, type) => {
  expect(parseTypeReference(text)).toEqual({ kind: 'scalar', type });
});

test('parameters may be unnamed, and an omitted length means any length', () => {
  const sql = `CREATE FUNCTION f(CHAR, OUT INT, double precision, INOUT date DATE, x LIKE t.c DEFAULT NULL, DECIMAL,
    DATETIME YEAR TO DAY) RETURNS LVARCHAR AS text, CHAR WITH (HANDLESNULLS) EXTERNAL NAME 'a.so(f)'
    LANGUAGE C NOT VARIANT END FUNCTION`;
  expect(parse(sql)).toMatchObject({
    params: [
      { name: undefined, type: { type: { length: null } } },
      { name: undefined, mode: 'out' },
      { name: undefined, type: { type: { kind: 'float' } } },
      { name: 'date', mode: 'inout' },
      { name: 'x', type: { kind: 'like', table: { name: 't' }, column: 'c' }, default: { kind: 'null' } },
      { type: { type: { precision: 32 } } },
      { name: undefined, type: { type: { kind: 'datetime' } } },
    ],
    returns: [{ name: 'text', type: { type: { length: null } } }, { type: { type: { length: 1 } } }],
    modifiers: [{ name: 'handlesnulls' }, { name: 'variant', value: false }],
  });
});

test.each([
  ['SELECT a FROM t LIMIT 2 OFFSET 1', 'SELECT SKIP 1 FIRST 2 a FROM t'],
  ['SELECT a FROM t SKIP 1 LIMIT 2', 'SELECT SKIP 1 LIMIT 2 a FROM t'],
  ['SELECT UNIQUE a FROM t MINUS SELECT b FROM u', 'SELECT DISTINCT a FROM t EXCEPT SELECT b FROM u'],
  ['DELETE t WHERE a', 'DELETE FROM t WHERE a'],
  ['CREATE TABLE t (a INT CONSTRAINT k PRIMARY KEY)', 'CREATE TABLE t (a INT PRIMARY KEY CONSTRAINT k)'],
  [
    'ALTER TABLE t ADD CONSTRAINT k UNIQUE (a)',
    'ALTER TABLE t ADD CONSTRAINT (UNIQUE (a) CONSTRAINT "me".k)',
  ],
  [
    `CREATE TABLE t (a TEXT IN TABLE) WITH ROWIDS FRAGMENT BY EXPRESSION a IN (1, 2) IN s1, REMAINDER IN s2
      EXTENT SIZE 16 NEXT SIZE 8 LOCK MODE ROW STATCHANGE 5`,
    'CREATE TABLE t (a TEXT)',
  ],
  ['CREATE INDEX i ON t (a btree_ops) USING btree IN s ONLINE', 'CREATE INDEX i ON t (a)'],
  ['CREATE SEQUENCE s CACHE 5 START 3 ORDER', 'CREATE SEQUENCE s START WITH 3'],
  [`${inProcedure('')} DOCUMENT 'a', 'b' WITH LISTING IN 'c'`, inProcedure('')],
])('%s has the tree of its plainer spelling', (sql, plain) => {
  expect(shape(parse(sql))).toEqual(shape(parse(plain)));
});

test('a comma in a trigger separates statements when one follows it', () => {
  const sql = `CREATE TRIGGER g UPDATE OF a, b ON t REFERENCING OLD o NEW AS n FOR EACH ROW
    WHEN (o.a < n.a) (UPDATE u SET a = 1, b = 2, EXECUTE FUNCTION f() INTO c, d, DELETE FROM u), (DELETE v)`;
  expect(parse(sql)).toMatchObject({
    forEachRow: [{ statements: [{ assignments: [{}, {}] }, { into: [{}, {}] }, { kind: 'delete' }] }, {}],
  });
});

test.each([
  'SELECT ((SELECT 1) + 2), ((SELECT 1) UNION (SELECT 2)) FROM ((SELECT 1) UNION (SELECT 2)) x(a)',
  'SELECT * FROM ((SELECT 1) x LEFT OUTER JOIN u ON a = b) CROSS JOIN v, OUTER (w, OUTER y), ONLY(z)',
  'SELECT t.*, db:t.a, db:f(x # INT), a[1, 2], f(a).b FROM TABLE(FUNCTION f(1)) t(a), TABLE(SET{1})',
  'SELECT * FROM TABLE(MULTISET(SELECT ITEM a FROM t)), LATERAL (SELECT 1) x INTO TEMP u WITH NO LOG',
  'SELECT LAG(a) IGNORE NULLS OVER (PARTITION BY b ORDER BY c DESC NULLS LAST ROWS 2 PRECEDING) FROM t',
  'SELECT EXTEND(CURRENT, YEAR TO DAY) FROM t WHERE a IN b FOR UPDATE OF a',
  'WITH c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n FROM c',
  'INSERT INTO t (SELECT * FROM u)',
  'INSERT INTO t (a) EXECUTE FUNCTION f()',
  'UPDATE statistics SET (a, b) = ((SELECT 1, 2 FROM u)) WHERE CURRENT OF c',
  'MERGE INTO t x USING u ON x.a = u.a WHEN NOT MATCHED THEN INSERT (x.a) VALUES (1) WHEN MATCHED THEN DELETE',
  'CREATE TABLE t OF TYPE r (CHECK (a > 0)) UNDER u',
  'CREATE TABLE t (a, b) AS SELECT 1, 2 FROM u',
  'ALTER TABLE t ADD (a INT BEFORE b, c INT), DROP (d), MODIFY e INT NOT NULL, DROP CONSTRAINT (k), LOCK MODE (ROW)',
  'ALTER TABLE t ADD CONSTRAINT FOREIGN KEY (a) REFERENCES u ON DELETE CASCADE CONSTRAINT k NOVALIDATE',
  "ALTER FUNCTION f(INT) WITH (ADD NOT VARIANT, DROP CLASS, MODIFY EXTERNAL NAME = 'x')",
  'CREATE DISTINCT TYPE d AS INT',
  'CREATE DISTINCT INDEX i ON t (f(a) DESC)',
  'GRANT SELECT (a), UPDATE ON t TO PUBLIC, "Ann" WITH GRANT OPTION AS bob',
  'REVOKE EXECUTE ON SPECIFIC FUNCTION f1 FROM ann',
  'RENAME COLUMN me.t.a TO b',
  'SET CONSTRAINTS, TRIGGERS FOR t DISABLED',
  'SET CONSTRAINTS ALL DEFERRED',
  'UPDATE STATISTICS MEDIUM FOR TABLE t (a) RESOLUTION 1 0.9 DISTRIBUTIONS ONLY',
])('%s is accepted', (sql) => {
  expect(() => parse(sql)).not.toThrow();
});

describe('SPL', () => {
  const statements = (body: string): unknown => {
    const routine = parse(inProcedure(body));
    return (
      routine.kind === 'create-routine' && routine.body.language === 'spl' && routine.body.block.statements
    );
  };

  test('the word after a FOREACH query begins the body and is no alias', () => {
    expect(
      statements('FOREACH c WITH HOLD FOR SELECT FIRST n a INTO temp FROM t RETURN; END FOREACH'),
    ).toMatchObject([
      {
        cursor: 'c',
        hold: true,
        source: { into: [{ path: ['temp'] }], query: { first: { path: ['n'] } } },
        body: { statements: [{ kind: 'return', values: [] }] },
      },
    ]);
  });

  test('BEGIN WORK is a statement and BEGIN alone opens a block', () => {
    expect(statements('BEGIN WORK; BEGIN END COMMIT;')).toMatchObject([
      { statement: { kind: 'begin' } },
      { kind: 'block' },
      { statement: { kind: 'commit' } },
    ]);
  });

  test('a label also belongs to the loop after it', () => {
    expect(
      statements('<<top>> FOR i IN (1 TO 9 STEP 2, 20) LOOP EXIT top WHEN i > 3; END LOOP top;'),
    ).toMatchObject([
      { kind: 'label' },
      { label: 'top', ranges: [{}, {}], body: { statements: [{ kind: 'exit', label: 'top' }] } },
    ]);
  });

  test('a handler that comes after statements covers only the rest of its block', () => {
    expect(
      statements('LET a = 1; ON EXCEPTION IN (-206) SET e END EXCEPTION WITH RESUME RETURN;'),
    ).toMatchObject([
      { kind: 'let' },
      {
        block: {
          handlers: [{ codes: [-206], variables: [{}], resume: true }],
          statements: [{ kind: 'return' }],
        },
      },
    ]);
  });

  test.each([
    'DEFINE GLOBAL a, b INT DEFAULT 0; DEFINE c COLLECTION; DEFINE d REFERENCES TEXT; DEFINE e LIKE t.c;',
    "ON EXCEPTION SET DEBUG FILE TO 'f'; END EXCEPTION",
    'IF a THEN ELIF b THEN LET a, b = 1, 2; ELSE CALL f() RETURNING a; END IF;',
    "CASE a WHEN 1 THEN RETURN 1 WITH RESUME; ELSE RAISE EXCEPTION -746, 0, 'x'; END CASE",
    'WHILE a < 1 CONTINUE WHILE; END WHILE FOR i = 1 TO n GOTO out; END FOR <<out>> TRACE OFF;',
    'PREPARE s FROM q; DECLARE c CURSOR FOR s; OPEN c USING a; FETCH c INTO a; CLOSE c; FREE s;',
    'INSERT AT 1 INTO TABLE(l) VALUES (1); UPDATE TABLE(l) (x) SET x = 1 WHERE CURRENT OF c; EXECUTE IMMEDIATE q;',
  ])('%s is accepted', (body) => {
    expect(() => statements(body)).not.toThrow();
  });
});
