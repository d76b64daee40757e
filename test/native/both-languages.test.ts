import {
  currentSession,
  defineBlade,
  NotEmulatedError,
  SqlError,
  udr,
  type Library,
  type Server,
  type ServerOptions,
  type Session,
} from 'datablade-sdk';
import { failure } from '../support';
import { describeC, faultOf, fixture, register, start } from './support';
import * as twins from './twins';

const SCRIPT = `CREATE TABLE log (n INT); CREATE TABLE t (n INT, word VARCHAR(9));
  INSERT INTO t VALUES (1, 'one'); INSERT INTO t VALUES (2, 'two'); INSERT INTO t VALUES (NULL, NULL);
  ${register(
    'first_value(LVARCHAR) RETURNS LVARCHAR',
    'doubled(LVARCHAR) RETURNS LVARCHAR',
    'scribble(LVARCHAR) RETURNS LVARCHAR',
    'refuse(INT) RETURNS INT',
    'descend(INT) RETURNS INT',
    'flip_null(INT) RETURNS INT WITH (HANDLESNULLS)',
    'countdown(INT) RETURNS INT WITH (ITERATOR)',
    'split(INT, OUT INT, OUT FLOAT, OUT LVARCHAR) RETURNS BOOLEAN',
    'negate_in_place(INOUT SMALLINT) RETURNS BOOLEAN',
    ...['binary_sum', 'caution', 'counter', 'forgetful', 'overrun', 'free_twice', 'use_freed'].map(
      (name) => `${name}() RETURNS INT`,
    ),
  )}`;

const TEXT = { params: ['lvarchar'], returns: 'lvarchar' } as const;
const typed = defineBlade({
  name: 'typed',
  routines: [
    udr('relay', TEXT, (sql) => String(currentSession().value(sql))),
    udr('attempt', TEXT, (sql) => {
      try {
        return String(currentSession().value(sql));
      } catch (error) {
        return `caught ${(error as SqlError).sqlcode}`;
      }
    }),
  ],
});

/** A query that reaches `innermost` through each of the routines, outermost first. */
function through(routines: string[], innermost: string): string {
  return routines.reduceRight(
    (sql, name) => `EXECUTE FUNCTION ${name}('${sql.replaceAll("'", "''")}')`,
    innermost,
  );
}

function suite(library: () => Library): void {
  let server: Server, db: Session;
  const begin = (options: ServerOptions = {}) =>
    ({ server, db } = start(library(), SCRIPT, { blades: [typed], ...options }));
  beforeEach(() => void begin());
  afterEach(() => server.close());

  test('a routine in a SELECT runs its own query, which calls another routine', () => {
    const sql = `SELECT first_value('SELECT doubled(word) FROM t WHERE n = ' || n) FROM t WHERE n > 0 ORDER BY n`;
    expect(db.rows(sql)).toEqual([['oneone'], ['twotwo']]);
  });

  test('mi_value tells a NULL', () => {
    expect(db.call('first_value', 'SELECT word FROM t WHERE n IS NULL')).toBe('nothing');
  });

  test('a binary query gives datums', () => {
    expect(db.call('binary_sum')).toBe(303);
  });

  test.each(['', 'añ€😀', 'x'.repeat(1000)])('varying-length data keeps its bytes (%#)', (text) => {
    expect(db.call('doubled', text)).toBe(text + text);
  });

  test('an argument is a copy that the routine may change', () => {
    expect(db.rows('SELECT scribble(word), word FROM t WHERE n = 1')).toEqual([['#ne', 'one']]);
  });

  test('the NULL flags are set afresh for each call', () => {
    expect(db.rows('SELECT flip_null(n) FROM t').flat()).toEqual([null, null, 7]);
  });

  test('each call site has its own state, for one command', () => {
    const sql = 'SELECT counter() * 10 + counter() FROM t';
    expect([...db.rows(sql), ...db.rows(sql)].flat()).toEqual([11, 22, 33, 11, 22, 33]);
  });

  test('MI_EXCEPTION does not return, and what the statement did is undone', () => {
    const error = failure(() => db.exec('UPDATE t SET n = refuse(n) + 10'));
    expect(error).toMatchObject({
      sqlcode: -937,
      sqlstate: 'U0001',
      message: 'Too many: 100%s.',
      routines: ['refuse'],
    });
    expect(db.rows('SELECT n FROM t').flat()).toEqual([1, 2, null]);
    expect(db.rows('SELECT n FROM log')).toEqual([]);
    expect(db.call('refuse', 1)).toBe(1);
    expect(db.rows('SELECT n FROM log').flat()).toEqual([1, 2]);
  });

  test('MI_MESSAGE returns, and leaves a warning', () => {
    expect(db.call('caution')).toBe(1);
    expect(db.warnings).toEqual([{ sqlstate: '01U01', message: 'Careful.' }]);
  });

  test('a value comes back through routines of both kinds', () => {
    expect(db.value(through(['first_value', 'relay', 'first_value'], 'SELECT MAX(word) FROM t'))).toBe('two');
  });

  test('an error crosses routines of both kinds, and names them', () => {
    expect(
      failure(() => db.value(through(['first_value', 'relay'], 'EXECUTE FUNCTION refuse(2)'))),
    ).toMatchObject({
      sqlcode: -937,
      routines: ['refuse', 'relay', 'first_value'],
    });
  });

  test('a routine goes on after one that it called has caught an error', () => {
    expect(db.value(through(['first_value', 'attempt', 'first_value'], 'SELECT n FROM absent'))).toBe(
      'caught -206',
    );
  });

  test('no routine on the way can swallow a fault', () => {
    expect(
      faultOf(() => db.value(through(['first_value', 'attempt'], 'EXECUTE FUNCTION free_twice()'))).kind,
    ).toBe('double-free');
  });

  test('no routine on the way can swallow what is not emulated', () => {
    const sql = through(['attempt', 'first_value'], 'SELECT n FROM test@elsewhere:t');
    expect(() => db.value(sql)).toThrow(NotEmulatedError);
  });

  test('routines nest a hundred deep, and endless recursion fails only its statement', () => {
    expect(failure(() => db.call('descend', -1)).sqlcode).toBe(-722);
    expect(db.call('descend', 100)).toBe(100);
  });

  test('an iterator gets SET_END whether it finishes or is stopped', () => {
    const ended = [{ sqlstate: '01U01', message: 'Ended.' }];
    expect(db.call('countdown', 3)).toEqual([3, 2, 1]);
    expect(db.warnings).toEqual(ended);
    expect(db.value('SELECT FIRST 1 n FROM TABLE(countdown(1000000000)) c(n)')).toBe(1000000000);
    expect(db.warnings).toEqual(ended);
  });

  test('OUT parameters reach statement-local variables', () => {
    expect(db.rows('SELECT h, q, w FROM t WHERE split(n * 3, h # INT, q # FLOAT, w # LVARCHAR)')).toEqual([
      [1, 1, null],
      [3, 2, 'even'],
    ]);
  });

  test('an INOUT parameter goes both ways', () => {
    db.exec(
      'CREATE FUNCTION f(n SMALLINT) RETURNING INT; IF negate_in_place(n) THEN RETURN n; END IF END FUNCTION',
    );
    expect(db.call('f', 300)).toBe(-300);
  });

  describe.each([
    ['overrun', 'overrun'],
    ['double-free', 'free_twice'],
    ['stale-handle', 'use_freed'],
    ['expired-memory', 'forgetful'],
  ])('%s', (kind, routine) => {
    const sql = `INSERT INTO log SELECT ${routine}() FROM t`;

    test('fails the statement, and names the routine', () => {
      expect(faultOf(() => db.exec(sql))).toMatchObject({
        kind,
        sqlcode: -9791,
        message: expect.stringContaining(`${routine}()`),
      });
      expect(db.value('SELECT COUNT(*) FROM log')).toBe(0);
    });

    test('is a finding when it is tolerated', () => {
      server.close();
      begin({ faults: { [kind]: 'finding' } });
      expect(db.exec(sql).rowCount).toBe(3);
      expect(new Set(server.findings().map((each) => `${each.kind} ${each.routine}`))).toEqual(
        new Set([`${kind} ${routine}`]),
      );
    });
  });
}

describe('in TypeScript', () => suite(() => twins));
describeC('in C', () => suite(fixture('twins.c')));
