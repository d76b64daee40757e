import { createServer, defineBlade } from 'datablade-sdk';
import * as locator from 'datablade-sdk/lld';
import type { Ref } from 'datablade-sdk/mi';
import { compileBlade } from 'datablade-sdk/native';
import { failure } from '../support';
import { describeC, faultOf, file, fixture, register, start, STRICT } from './support';

describeC('the parameters of API functions', () => {
  const library = fixture('marshalling.c');
  const open = () =>
    start(
      library(),
      `CREATE ROW TYPE reading (id INT, level FLOAT, site LVARCHAR, note LVARCHAR);
       CREATE TABLE counts (n INT DEFAULT 42);
       INSERT INTO syserrors VALUES ('U1001', 'en_us.8859-1', 0, 1, '%N% %S%, %F% %T%, %P%');
       ${register(
         'numbers() RETURNS INT',
         'times() RETURNS INT',
         'outputs() RETURNS INT',
         'new_reading(INT) RETURNS reading',
         'complain() RETURNS INT',
       )}`,
    ).db;

  test.each(['numbers', 'times', 'outputs'])('every check of %s() holds', (name) => {
    expect(open().value(`EXECUTE FUNCTION ${name}()`)).toBe(0);
  });

  test('a row is made from datums, and that of a NULL is not followed', () => {
    const expected = { id: -7, level: 1.5, site: 'north', note: null };
    expect(open().value('EXECUTE FUNCTION new_reading(-7)')).toEqual(expected);
  });

  test("a custom message's markers are filled from variadic arguments", () => {
    expect(failure(() => open().value('EXECUTE FUNCTION complain()'))).toMatchObject({
      sqlstate: 'U1001',
      message: expect.stringContaining('-3 rows, 0.25 left, ab'),
    });
  });
});

describeC("a blade's cFunctions", () => {
  const library = fixture('provided.c');
  const script = register('count_up(INT) RETURNS LVARCHAR', 'wrong_handle() RETURNS INT');
  const tallies = (step: number) =>
    defineBlade({
      name: 'tallies',
      cFunctions: {
        'object TALLY *tally_new(const char *name)': (name: string) => ({ name, total: 0 }),
        'mi_string* tally_add(object TALLY* tally,mi_integer amount, out mi_integer *total);': (
          tally: { name: string; total: number },
          amount: number,
          total: Ref<number> | null,
        ) => {
          tally.total += step * amount;
          if (total) total.value = tally.total;
          return tally.name;
        },
      },
    });

  test("are called from C, and each server's are its own", () => {
    const [first, second] = [1, 10].map((step) => start(library(), script, { blades: [tallies(step)] }).db);
    const counts = [first, second, first].map((db) => db.value('EXECUTE FUNCTION count_up(2)'));
    expect(counts).toEqual(['4 sheep', '40 sheep', '4 sheep']);
  });

  test('are missing from a server without the blade', () => {
    const error = failure(() => start(library(), script).db.value('EXECUTE FUNCTION count_up(2)'));
    expect(error).toMatchObject({ sqlcode: -9793, message: expect.stringMatching(/tally_(new|add)/) });
  });

  test('refuse a handle of another kind for an object', () => {
    const { db } = start(library(), script, { blades: [tallies(1)] });
    expect(faultOf(() => db.value('EXECUTE FUNCTION wrong_handle()')).kind).toBe('bad-pointer');
  });

  test.each([
    ['mi_integer odd(struct thing *it)', 'has the type struct thing *'],
    ['mi_integer odd(double it)', 'has the type double'],
    ['void *mi_alloc(mi_integer size)', 'clashes with'],
  ])('cannot include %s', (prototype, reason) => {
    const blades = [defineBlade({ name: 'odd', cFunctions: { [prototype]: () => 0 } })];
    expect(() => start(library(), script, { blades }).db.value('EXECUTE FUNCTION count_up(2)')).toThrow(
      reason,
    );
  });

  test("lldsapi.h has the locator's constants, and both forms of lld_read and lld_error_raise", () => {
    const constants = Object.entries(locator).filter(([, value]) => typeof value === 'number');
    const source = `#include <lldsapi.h>
      ${constants.map(([name, value]) => `_Static_assert(${name} == ${value}, "${name}");`).join('\n')}
      int both(LLD_IO *io, int *e) {
        return lld_read(io, e, 1, e) + lld_read(NULL, io, e, 1, e) + lld_error_raise(1) + lld_error_raise(NULL, 1);
      }`;
    expect(constants.length).toBeGreaterThan(20);
    expect(compileBlade({ sources: [file('constants.c', source)], flags: STRICT })).toMatch(/\.so$/);
  });
});

describe('defineBlade', () => {
  test('runs sql first, and finds C-style functions in its library', () => {
    const blade = defineBlade({
      name: 'units',
      sql: `CREATE FUNCTION twice(INT) RETURNS INT EXTERNAL NAME 'blade:units(doubled)' LANGUAGE C -- no semicolon`,
      library: { doubled: (n: number) => 2 * n },
    });
    expect(
      createServer({ blades: [blade] })
        .connect()
        .value('EXECUTE FUNCTION twice(4)'),
    ).toBe(8);
  });

  test.each([
    [{ sql: 5 }, 'has to be a string'],
    [{ sql: '', library: [] }, 'object of functions'],
    [{ cFunctions: { nonsense: () => 0 } }, 'not a C prototype'],
    [{ cFunctions: { 'mi_integer f(mi_integer)': () => 0 } }, 'named parameters'],
    [{ cFunctions: { 'void f(mi_integer a, ...)': () => 0 } }, 'fixed list'],
    [{ cFunctions: { 'void f(void)': 1 } }, 'given a function'],
  ])('refuses %j', (options, reason) => {
    expect(() => defineBlade({ name: 'odd', ...options } as never)).toThrow(reason);
  });
});
