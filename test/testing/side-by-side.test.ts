import type { Library } from 'datablade-sdk';
import 'datablade-sdk/jest';
import * as mi from 'datablade-sdk/mi';
import { sideBySide, type SideBySide } from 'datablade-sdk/testing';
import fc from 'fast-check';
import { describeC, register } from '../native/support';
import { inC, inTypeScript } from './routines';
import { lines, messageOf } from './support';

const setup = `CREATE TABLE t (n INT); ${register('total(INT) RETURNS INT', 'shout(LVARCHAR) RETURNS LVARCHAR')}`;
let blades: SideBySide;
afterEach(() => blades.close());

function compare(original: Library, changes: object = {}): SideBySide {
  const port = { ...inTypeScript, ...changes };
  return (blades = sideBySide({ setup, original: { 'test.bld': original }, port: { 'test.bld': port } }));
}

describeC('against C', () => {
  test('a true port agrees in values, errors and warnings', () => {
    compare(inC());
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: -200, max: 200 }), (text, n) => {
        expect(blades.firstDifference(['total', n], ['shout', text])).toBeUndefined();
      }),
    );
  });

  test('a property shrinks to the simplest difference', () => {
    // Unlike C's toupper(), this changes letters beyond ASCII.
    const shout = (text: mi.mi_lvarchar) =>
      mi.mi_string_to_lvarchar(mi.mi_lvarchar_to_string(text).toUpperCase());
    compare(inC(), { shout });
    const texts = fc.string({ unit: fc.constantFrom('a', 'b', 'é') });
    const { counterexample, errorInstance } = fc.check(
      fc.property(texts, (text) => blades.assertSame(['shout', text])),
    );
    expect(counterexample).toEqual(['é']);
    expect((errorInstance as Error).message).toBe(
      lines("shout('é')", 'The values differ.', "Original: 'é'", "Port:     'É'"),
    );
  });
});

test('an error on one side is a difference', () => {
  const difference = compare(inTypeScript, { total: (n: number) => n }).firstDifference(
    ['total', 1],
    ['total', -1],
  );
  expect(difference).toMatchObject({ step: 1, kind: 'error', original: { sqlcode: -937 }, port: -1 });
  expect(difference?.message).toBe(
    lines(
      'Step 2 of 2: total(-1)',
      'They do not fail alike.',
      'Original: SqlError -937 (U0001): Negative.',
      'Port:     -1',
    ),
  );
});

test('errors with different texts differ', () => {
  compare(inTypeScript, { total: () => mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'Below zero.') });
  expect(blades.firstDifference(['total', -1])).toMatchObject({
    kind: 'error',
    port: { text: 'Below zero.' },
  });
});

test('a missing warning is a difference', () => {
  compare(inTypeScript, { total: (n: number) => n });
  expect(messageOf(() => blades.assertSame(['total', 101]))).toBe(
    lines('total(101)', 'The warnings differ.', "Original: 01U01 'Large.'", 'Port:     none'),
  );
});

test('statements build on each other, and the first row that differs is shown', () => {
  compare(inTypeScript, { total: (n: number) => n });
  const steps = ['INSERT INTO t VALUES (1)', 'INSERT INTO t VALUES (2)', 'SELECT n, total(n)\n  FROM t'];
  expect(blades.firstDifference(...steps)?.message).toBe(
    lines(
      'Step 3 of 3: SELECT n, total(n) FROM t',
      'The values differ at row 2.',
      'Original: (2, 3)',
      'Port:     (2, 2)',
    ),
  );
  expect(blades.firstDifference(steps[0], steps[2])).toBeUndefined();
});

test('a function is a step too, and both sides have one time', () => {
  compare(inTypeScript, { total: () => 0 });
  const now = 'SELECT CURRENT YEAR TO FRACTION(5) FROM sysmaster:sysdual';
  const difference = blades.firstDifference(now, (db) => db.value('EXECUTE FUNCTION total(?)', [4]));
  expect(difference).toMatchObject({ step: 1, kind: 'value', original: 4, port: 0 });
});

test('a fault that both sides have is still a difference', () => {
  const total = () => mi.mi_alloc(1).getInt32(0);
  expect(compare({ total }, { total }).firstDifference(['total', 1])).toMatchObject({
    port: { kind: 'overrun' },
  });
});

test('a step that neither side can run is an error, and not an agreement', () => {
  expect(() => compare(inTypeScript).assertSame(['totl', 1])).toThrowSqlError(-674);
  expect(() => blades.assertSame('SELEC 1')).toThrowSqlError(-201);
  expect(() => blades.assertSame(7 as never)).toThrow("A step is ['routine', ...args]");
});

test('a routine that the port lacks is a difference', () => {
  compare(inTypeScript, { total: undefined });
  expect(blades.firstDifference(['total', 1])).toMatchObject({ port: { sqlcode: -9794 } });
});

test('the two sides cannot have a data directory', () => {
  const options = { setup: '', original: {}, port: {}, dataDir: 'data' };
  expect(() => sideBySide(options)).toThrow('takes no dataDir');
});
