import { createServer, NotEmulatedError, type Session } from 'datablade-sdk';
import { codeOf, connect, failure } from '../../support';

const EXTERNAL = `EXTERNAL NAME 'x.bld(one)' LANGUAGE C`;
const libraries = { 'x.bld': { one: (): number => 1, two: (): number => 2 } };
const giving = (value: number): string => `RETURNING INT; RETURN ${value}; END FUNCTION`;

describe('CREATE', () => {
  test.each([
    'HANDLESNULLS',
    'VARIANT',
    'NOT VARIANT',
    'PARALLELIZABLE',
    `CLASS = 'noyield'`,
    'STACK = 64000',
    'PERCALL_COST = 10',
    'COSTFUNC = cost',
    'SELCONST = 0.5',
    'SELFUNC = sel',
    'NEGATOR = not_f',
    'COMMUTATOR = g',
  ])('an external function WITH (%s) can be called', (modifier) => {
    expect(
      connect(`CREATE FUNCTION f(INT) RETURNS INT WITH (${modifier}) ${EXTERNAL}`, { libraries }).call(
        'f',
        0,
      ),
    ).toBe(1);
  });

  test('an INTERNAL function cannot be called from SQL', () => {
    const db = connect(`CREATE FUNCTION f(INT) RETURNS INT WITH (INTERNAL) ${EXTERNAL}`, { libraries });
    expect(codeOf(db, 'EXECUTE FUNCTION f(1)')).toBe(-674);
  });

  test('with no symbol, the external name means the function of the routine’s own name', () => {
    expect(
      connect(`CREATE FUNCTION two() RETURNS INT EXTERNAL NAME 'x.bld' LANGUAGE C`, { libraries }).call(
        'two',
      ),
    ).toBe(2);
  });

  test.each([
    [-673, `CREATE FUNCTION f(a CHAR(1)) ${giving(1)}; CREATE FUNCTION f(b CHAR(9)) ${giving(2)}`],
    [-591, `CREATE FUNCTION f(a SET(INT NOT NULL) DEFAULT 1) ${giving(1)}`],
    [-9628, `CREATE FUNCTION f(a absent) ${giving(1)}`],
    [-9701, `CREATE PROCEDURE p() RETURNS INT ${EXTERNAL}`],
    [-9702, `CREATE FUNCTION f() ${EXTERNAL}`],
    [-9703, `CREATE FUNCTION f() RETURNS INT WITH (VARIANT) ${EXTERNAL} NOT VARIANT`],
    [-9704, `CREATE FUNCTION f(INT) ${giving(1)}`],
    [-9705, 'CREATE FUNCTION f() RETURNING INT WITH (ITERATOR); RETURN 1; END FUNCTION'],
    [-9706, 'CREATE FUNCTION f() RETURNING INT; RETURN 1; END PROCEDURE'],
    [-9707, `CREATE PROCEDURE p() WITH (NEGATOR = q) ${EXTERNAL}`],
    [-9708, `CREATE PROCEDURE p() WITH (SELFUNC = q) ${EXTERNAL}`],
    [
      -9716,
      `CREATE FUNCTION f() RETURNS INT SPECIFIC s ${EXTERNAL}; CREATE FUNCTION g() RETURNS INT SPECIFIC s ${EXTERNAL}`,
    ],
    [-9717, `CREATE FUNCTION ann.f() RETURNS INT SPECIFIC bob.s ${EXTERNAL}`],
    [-9720, `CREATE FUNCTION f() RETURNS INT EXTERNAL NAME '' LANGUAGE C`],
  ])('%i for %s', (code, script) => {
    expect(codeOf(connect(), script)).toBe(code);
  });

  test('a Java routine is not emulated', () => {
    const create = `CREATE FUNCTION f() RETURNS INT EXTERNAL NAME 'jar:A.f()' LANGUAGE JAVA`;
    expect(failure(() => connect(create))).toBeInstanceOf(NotEmulatedError);
  });

  test('OR REPLACE reaches prepared statements and callers, and IF NOT EXISTS keeps the first', () => {
    const db = connect(
      `CREATE FUNCTION f() ${giving(1)}; CREATE FUNCTION g() RETURNING INT; RETURN f(); END FUNCTION`,
    );
    const statement = db.prepare('SELECT g() AS n FROM TABLE(SET{1})');
    db.exec(`CREATE FUNCTION IF NOT EXISTS f() ${giving(2)}`);
    expect(statement.query()).toEqual([{ n: 1 }]);
    db.exec(`CREATE OR REPLACE FUNCTION f() ${giving(3)}`);
    expect(statement.query()).toEqual([{ n: 3 }]);
  });

  test('a function and a procedure may share a signature', () => {
    const db = connect(`CREATE TABLE t (n INT); CREATE FUNCTION r() ${giving(1)};
      CREATE PROCEDURE r(); INSERT INTO t VALUES (5); END PROCEDURE; EXECUTE PROCEDURE r()`);
    expect(db.rows('SELECT n, r() FROM t')).toEqual([[5, 1]]);
  });

  test('an owner’s name in a call has to be the routine’s', () => {
    const db = connect(`CREATE FUNCTION 'ann'.f() ${giving(1)}`);
    expect([db.call('f'), db.call('ann.f')]).toEqual([1, 1]);
    expect(codeOf(db, 'EXECUTE FUNCTION bob.f()')).toBe(-674);
  });
});

describe('ALTER', () => {
  test.each(['FUNCTION f(INT)', 'ROUTINE f(INT)', 'SPECIFIC FUNCTION s'])(
    '%s adds, modifies and drops',
    (target) => {
      const db = connect(`CREATE FUNCTION f(INT) RETURNS INT SPECIFIC s ${EXTERNAL}`, { libraries });
      db.exec(`ALTER ${target} WITH (ADD HANDLESNULLS, MODIFY EXTERNAL NAME = 'x.bld(two)')`);
      expect(db.call('f', null)).toBe(2);
      db.exec(`ALTER ${target} WITH (DROP HANDLESNULLS)`);
      expect(db.call('f', null)).toBeNull();
    },
  );

  test('NOT VARIANT lets an index be built on a function', () => {
    const db = connect(`CREATE TABLE t (n INT); CREATE FUNCTION f(INT) RETURNS INT ${EXTERNAL}`, {
      libraries,
    });
    expect(codeOf(db, 'CREATE INDEX i ON t (f(n))')).toBe(-9848);
    db.exec(
      'ALTER FUNCTION f(INT) WITH (ADD NOT VARIANT); CREATE UNIQUE INDEX i ON t (f(n)); INSERT INTO t VALUES (1)',
    );
    expect(codeOf(db, 'INSERT INTO t VALUES (2)')).toBe(-239);
    expect(codeOf(db, 'ALTER FUNCTION f(INT) WITH (ADD VARIANT)')).toBe(-9848);
  });
});

describe('DROP', () => {
  const overloaded = (): Session =>
    connect(
      `CREATE FUNCTION f(a INT) RETURNING INT SPECIFIC f_int; RETURN 1; END FUNCTION; CREATE FUNCTION f(a FLOAT) ${giving(2)}`,
    );

  test.each([
    'FUNCTION f(INT)',
    'ROUTINE f(INTEGER)',
    'PROCEDURE f(INT)',
    'SPECIFIC FUNCTION f_int',
    'SPECIFIC ROUTINE f_int',
    'FUNCTION IF EXISTS f(INT)',
  ])('%s drops one overload, and a rollback brings it back', (target) => {
    const db = overloaded();
    db.exec(`BEGIN; DROP ${target}`);
    expect(db.call('f', 1)).toBe(2);
    db.exec('ROLLBACK');
    expect(db.call('f', 1)).toBe(1);
  });

  test.each([
    [-9700, 'FUNCTION f'],
    [-674, 'FUNCTION f(DATE)'],
    [-674, 'SPECIFIC FUNCTION f'],
    [-674, 'ROUTINE g'],
  ])('%i for DROP %s', (code, target) => {
    expect(codeOf(overloaded(), `DROP ${target}`)).toBe(code);
  });
});

describe('privileges', () => {
  function users(script: string): Record<'admin' | 'ann' | 'bob', Session> {
    const server = createServer();
    const admin = server.connect();
    admin.exec(script);
    return {
      admin,
      ann: server.connect('test', { user: 'ann' }),
      bob: server.connect('test', { user: 'bob' }),
    };
  }
  const PRIVATE = `CREATE FUNCTION f() ${giving(1)}; REVOKE EXECUTE ON f FROM PUBLIC`;
  const CALL = 'EXECUTE FUNCTION f()';

  test('everyone may execute until that is revoked, even through a prepared statement', () => {
    const { admin, ann } = users(`CREATE FUNCTION f() ${giving(1)}`);
    const statement = ann.prepare(CALL);
    expect(statement.run().rowCount).toBe(1);
    admin.exec('REVOKE EXECUTE ON FUNCTION f() FROM PUBLIC');
    expect(failure(() => statement.run()).sqlcode).toBe(-674);
  });

  test('only a grant WITH GRANT OPTION can be passed on, and revoking it takes both', () => {
    const { admin, ann, bob } = users(`${PRIVATE}; GRANT EXECUTE ON f TO ann`);
    expect(codeOf(ann, 'GRANT EXECUTE ON f TO bob')).toBe(-302);
    admin.exec('GRANT EXECUTE ON f TO ann WITH GRANT OPTION');
    ann.exec('GRANT EXECUTE ON f TO bob');
    expect(bob.call('f')).toBe(1);
    admin.exec('REVOKE EXECUTE ON f FROM ann');
    expect([codeOf(ann, CALL), codeOf(bob, CALL)]).toEqual([-674, -674]);
  });

  test('a role gives its privileges only while it is set', () => {
    const { ann, bob } = users(
      `${PRIVATE}; CREATE ROLE staff; GRANT EXECUTE ON f TO staff; GRANT staff TO ann`,
    );
    const statement = ann.prepare(CALL);
    expect(codeOf(ann, CALL)).toBe(-674);
    ann.exec('SET ROLE staff');
    expect(statement.run().rowCount).toBe(1);
    ann.exec('SET ROLE NONE');
    expect(failure(() => statement.run()).sqlcode).toBe(-674);
    expect(codeOf(bob, 'SET ROLE staff')).toBe(-19805);
  });

  test('a default role is set on connecting', () => {
    const { ann } = users(
      `${PRIVATE}; CREATE ROLE staff; GRANT EXECUTE ON f TO staff; GRANT DEFAULT ROLE staff TO ann`,
    );
    expect(ann.call('f')).toBe(1);
  });

  test('a routine runs with its owner’s privileges too', () => {
    const { ann } = users(`${PRIVATE}; CREATE FUNCTION g() RETURNING INT; RETURN f(); END FUNCTION`);
    expect(ann.call('g')).toBe(1);
  });

  test('a DBA routine is not public', () => {
    const { ann, bob } = users(`CREATE DBA FUNCTION f() ${giving(1)}; GRANT EXECUTE ON f TO ann`);
    expect([ann.call('f'), codeOf(bob, CALL)]).toEqual([1, -674]);
  });

  test.each([
    [-635, 'DROP FUNCTION f'],
    [-635, `CREATE OR REPLACE FUNCTION f() ${giving(2)}`],
    [-389, `CREATE DBA FUNCTION g() ${giving(2)}`],
    [-514, `CREATE FUNCTION informix.g() ${giving(2)}`],
    [-9653, 'CREATE ROW TYPE sub (m INT) UNDER base'],
    [-9993, 'DROP ROW TYPE base RESTRICT'],
    [-9754, 'CREATE TABLE t (s secret)'],
  ])('another user gets %i for %s', (code, statement) => {
    const { ann } = users(
      `${PRIVATE}; CREATE ROW TYPE base (n INT); CREATE DISTINCT TYPE secret AS INT; REVOKE USAGE ON TYPE secret FROM PUBLIC`,
    );
    expect(codeOf(ann, statement)).toBe(code);
  });
});
