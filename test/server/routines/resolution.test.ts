import { NotEmulatedError, udr, type Session } from 'datablade-sdk';
import { codeOf, connect, connectWith, failure } from '../../support';

/** Overloads of `f` that each return their own parameter list. */
function overloads(lists: readonly string[], setUp = ''): Session {
  const create = (list: string): string => {
    const params = list.split(/, /).map((type, i) => `p${i} ${type}`);
    return `CREATE FUNCTION f(${params.join(', ')}) RETURNING LVARCHAR; RETURN '${list}'; END FUNCTION;`;
  };
  return connect(`${setUp}; ${lists.map(create).join('')}`);
}

const value = (db: Session, expression: string): unknown =>
  db.value(`SELECT ${expression} FROM TABLE(SET{1})`);

describe('precedence', () => {
  test.each([
    ['SMALLINT', 'SMALLINT INT BIGINT INT8 DECIMAL SMALLFLOAT FLOAT'],
    ['INT', 'INT BIGINT INT8 DECIMAL SMALLFLOAT FLOAT SMALLINT'],
    ['INT8', 'INT8 BIGINT DECIMAL SMALLFLOAT FLOAT INT SMALLINT'],
    ['BIGINT', 'BIGINT INT8 DECIMAL SMALLFLOAT FLOAT INT SMALLINT'],
    ['DECIMAL', 'DECIMAL SMALLFLOAT FLOAT BIGINT INT8 INT SMALLINT'],
    ['SMALLFLOAT', 'SMALLFLOAT FLOAT DECIMAL BIGINT INT8 INT SMALLINT'],
    ['FLOAT', 'FLOAT SMALLFLOAT DECIMAL BIGINT INT8 INT SMALLINT'],
    ['MONEY', 'MONEY DECIMAL SMALLFLOAT FLOAT BIGINT INT8'],
    ['CHAR', 'CHAR VARCHAR LVARCHAR'],
    ['NCHAR', 'NCHAR NVARCHAR'],
  ])('%s tries %s', (type, list) => {
    const order = list.split(' ');
    const db = overloads(order.toSorted());
    const chosen = order.map(() => {
      const winner = value(db, `f(1::${type})`) as string;
      db.exec(`DROP FUNCTION f(${winner})`);
      return winner;
    });
    expect(chosen).toEqual(order);
  });

  test('the leftmost argument decides', () => {
    expect(value(overloads(['FLOAT, INT', 'INT, FLOAT']), 'f(1, 1)')).toBe('INT, FLOAT');
  });

  test('a row goes to its nearest supertype, and a distinct type to its nearest source', () => {
    const db = overloads(
      ['a', 'b', 'INT', 'd1'],
      `CREATE ROW TYPE a (n INT); CREATE ROW TYPE b UNDER a; CREATE ROW TYPE c UNDER b;
      CREATE DISTINCT TYPE d1 AS INT; CREATE DISTINCT TYPE d2 AS d1; CREATE DISTINCT TYPE other AS INT`,
    );
    expect(['ROW(1)::c', '1::d1::d2', '1::other'].map((arg) => value(db, `f(${arg})`))).toEqual([
      'b',
      'd1',
      'INT',
    ]);
  });

  test.each([
    [-9700, 'f(NULL)'],
    [-9700, `f('1')`],
    [-674, 'f()'],
    [-674, 'f(1, 2)'],
    [-674, 'f(SET{1})'],
    [-674, 'g(1)'],
  ])('%i for %s', (code, call) => {
    expect(codeOf(overloads(['INT', 'DATE']), `EXECUTE FUNCTION ${call}`)).toBe(code);
  });

  test('a procedure cannot stand in an expression', () => {
    expect(codeOf(connect('CREATE PROCEDURE p(); END PROCEDURE'), 'SELECT p() FROM TABLE(SET{1})')).toBe(
      -674,
    );
  });
});

describe('defaults and named arguments', () => {
  const db =
    connect(`CREATE FUNCTION f(a INT, b VARCHAR(9) DEFAULT 'x', c INT DEFAULT NULL) RETURNING LVARCHAR;
      RETURN a || b || NVL(c, 0); END FUNCTION;
    CREATE FUNCTION truth(flag BOOLEAN) RETURNING BOOLEAN; RETURN flag; END FUNCTION`);

  test.each([
    ['f(1)', '1x0'],
    [`f(1, 'y')`, '1y0'],
    ['f(c = 3, a = 1)', '1x3'],
    ['f(1, NULL)', null],
  ])('%s', (call, expected) => {
    expect(value(db, call)).toBe(expected);
  });

  test.each([
    [-663, 'f(1, c = 2)'],
    [-671, 'f(a = 1, a = 2)'],
    [-674, 'f(c = 1)'],
    [-695, 'f(a = 1, z = 2)'],
  ])('%i for %s', (code, call) => {
    expect(codeOf(db, `EXECUTE FUNCTION ${call}`)).toBe(code);
  });

  test('name = value is a comparison when no parameter has the name', () => {
    expect(db.rows('SELECT truth(n = 2) FROM TABLE(LIST{1, 2}) t(n)')).toEqual([[false], [true]]);
  });
});

describe('built-in names', () => {
  test('a user’s routine wins for the types that it takes, and the built-in one keeps the rest', () => {
    const db = connect(`CREATE FUNCTION abs(n INT) RETURNING INT; RETURN 42; END FUNCTION`);
    expect([value(db, 'abs(-1)'), value(db, 'abs(-1.5e0)')]).toEqual([42, 1.5]);
  });

  test('a routine named after an aggregate is reached by its owner’s name or its number of arguments', () => {
    const db = connect(`CREATE FUNCTION max(a INT, b INT) RETURNING INT; RETURN GREATEST(a, b); END FUNCTION;
      CREATE FUNCTION range(a INT) RETURNING INT; RETURN -a; END FUNCTION`);
    expect(db.rows('SELECT max(MAX(n), 2), informix.range(RANGE(n)) FROM TABLE(LIST{1, 5}) t(n)')).toEqual([
      [5, -4],
    ]);
  });

  test.each(['abs()', 'abs(1, 2)', 'nvl(1)', 'mod(1)'])('%s is -664', (call) => {
    expect(codeOf(connect(), `EXECUTE FUNCTION ${call}`)).toBe(-664);
  });
});

describe('operators', () => {
  test.each([
    ['a + a', 'plus', 2],
    ['a - a', 'minus', 2],
    ['a * a', 'times', 2],
    ['a / a', 'divide', 2],
    ['a || a', 'concat', 2],
    ['-a', 'negate', 1],
    ['+a', 'positive', 1],
  ])('%s calls %s', (expression, name, count) => {
    const db = connect(`CREATE ROW TYPE r (n INT); CREATE TABLE t (a r); INSERT INTO t VALUES (ROW(1)::r)`);
    expect(codeOf(db, `SELECT ${expression} FROM t`)).toBe(-674);
    db.exec(
      `CREATE FUNCTION ${name}(${['x r', 'y r'].slice(0, count).join()}) RETURNING LVARCHAR; RETURN '${name}'; END FUNCTION`,
    );
    expect(db.value(`SELECT ${expression} FROM t`)).toBe(name);
  });

  test.each([
    ['=', 'equal'],
    ['<>', 'notequal'],
    ['!=', 'notequal'],
    ['<', 'lessthan'],
    ['<=', 'lessthanorequal'],
    ['>', 'greaterthan'],
    ['>=', 'greaterthanorequal'],
    ['LIKE', 'like'],
    ['MATCHES', 'matches'],
  ])('%s calls %s', (operator, name) => {
    const db = connect(`CREATE DISTINCT TYPE d AS INT; CREATE TABLE t (a d);
      INSERT INTO t VALUES (1); INSERT INTO t VALUES (2); INSERT INTO t VALUES (3);
      CREATE FUNCTION ${name}(x d, y d) RETURNING BOOLEAN; RETURN x::INT + y::INT = 5; END FUNCTION`);
    expect(db.rows(`SELECT a FROM t WHERE a ${operator} 2::d`)).toEqual([[3]]);
    expect(db.rows(`SELECT a FROM t WHERE a ${operator} 2`)).toEqual([[3]]);
  });
});

describe('generic types', () => {
  test('a bare ROW takes any row, with its own fields', () => {
    const db = connectWith(
      udr('as_json', { params: ['row'], returns: 'lvarchar' }, (row) => JSON.stringify(row)),
    );
    db.exec(`CREATE TABLE t (n INT, s CHAR(1)); INSERT INTO t VALUES (1, 'a'); CREATE ROW TYPE r (x FLOAT)`);
    expect(db.rows('SELECT as_json(t), as_json(ROW(2.5)::r), as_json(NULL) FROM t')).toEqual([
      ['{"n":1,"s":"a"}', '{"x":2.5}', null],
    ]);
    expect(db.rows('SELECT as_json(t), COUNT(*) FROM t GROUP BY 1')).toEqual([['{"n":1,"s":"a"}', 1]]);
    expect(codeOf(db, 'EXECUTE FUNCTION as_json(1)')).toBe(-674);
  });

  test('an exact type comes before its kind, and its kind before COLLECTION', () => {
    const db = overloads(['COLLECTION', 'SET', 'SET(INT NOT NULL)']);
    expect(['SET{1}', `SET{'a'}`, 'LIST{1}'].map((arg) => value(db, `f(${arg})`))).toEqual([
      'SET(INT NOT NULL)',
      'SET',
      'COLLECTION',
    ]);
    db.exec('DROP FUNCTION f(SET)');
    expect(value(db, `f(SET{'a'})`)).toBe('COLLECTION');
  });

  test('one SPL routine reads collections of several types', () => {
    const db =
      connect(`CREATE FUNCTION joined(c COLLECTION) RETURNING LVARCHAR; DEFINE s, whole LVARCHAR; LET whole = '>';
      IF c IS NULL THEN RETURN 'none'; END IF
      FOREACH SELECT * INTO s FROM TABLE(c) LET whole = whole || s; END FOREACH RETURN whole; END FUNCTION`);
    expect(['LIST{1, 2}', `SET{'a'}`, 'NULL'].map((arg) => value(db, `joined(${arg})`))).toEqual([
      '>12',
      '>a',
      'none',
    ]);
  });

  test('a function that returns one can be registered, but calling it is not emulated', () => {
    const db = connect(`CREATE FUNCTION f() RETURNS ROW EXTERNAL NAME 'x.bld' LANGUAGE C`);
    expect(failure(() => db.call('f'))).toBeInstanceOf(NotEmulatedError);
  });
});

test('a quoted number goes to a built-in type before a type that is distinct from it', () => {
  const db = overloads(['metres', 'INT'], 'CREATE DISTINCT TYPE metres AS INT');
  expect([value(db, `f('1')`), db.call('f', '1'), value(db, 'f(1::metres)')]).toEqual([
    'INT',
    'INT',
    'metres',
  ]);
});
