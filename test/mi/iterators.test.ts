import * as mi from 'datablade-sdk/mi';
import { codeOf, failure } from '../support';
import { cStyle } from './c-style';

const STEPS = { [mi.SET_INIT]: 'init', [mi.SET_RETONE]: 'one', [mi.SET_END]: 'end' } as Record<
  number,
  string
>;

/** `f(last)` counts from 1, in memory of the given duration. */
function counting(duration: mi.MI_MEMORY_DURATION = mi.PER_COMMAND, failAt = Infinity) {
  const steps: string[] = [];
  const db = cStyle('(last INT) RETURNS INT WITH (ITERATOR)', (last: number, fp: mi.MI_FPARAM) => {
    const request = mi.mi_fp_request(fp);
    steps.push(STEPS[request]);
    if (request === mi.SET_INIT) {
      expect(mi.mi_fp_funcstate(fp)).toBeNull();
      const counter = mi.mi_dalloc(4, duration);
      counter.setInt32(0, 0);
      mi.mi_fp_setfuncstate(fp, counter);
      return -1;
    }
    const state = mi.mi_fp_funcstate(fp)!;
    if (request === mi.SET_END) return mi.mi_free(state);
    const next = state.getInt32(0) + 1;
    state.setInt32(0, next);
    if (next === failAt) mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'Too far.');
    if (next > last) mi.mi_fp_setisdone(fp, 1);
    return next;
  });
  return { db, steps: () => steps.join(' ') };
}

test('an iterator gets SET_INIT, SET_RETONE until it is done, and SET_END, and only the middle calls give rows', () => {
  const { db, steps } = counting();
  expect(db.rows('EXECUTE FUNCTION f(2)')).toEqual([[1], [2]]);
  expect(steps()).toBe('init one one one end');
});

test('an iterator that is done at SET_INIT has no rows, and still gets SET_END', () => {
  const steps: number[] = [];
  const db = cStyle('() RETURNS INT WITH (ITERATOR)', (fp: mi.MI_FPARAM) => {
    steps.push(mi.mi_fp_request(fp));
    mi.mi_fp_setisdone(fp, 1);
  });
  expect(db.rows('EXECUTE FUNCTION f()')).toEqual([]);
  expect(steps).toEqual([mi.SET_INIT, mi.SET_END]);
});

test('FIRST n stops an iterator early, with SET_END', () => {
  const { db, steps } = counting();
  expect(db.rows('SELECT FIRST 2 n FROM TABLE(f(1000)) t(n)')).toEqual([[1], [2]]);
  expect(steps()).toBe('init one one end');
});

test('closing iterate() early gives SET_END', () => {
  const { db, steps } = counting();
  for (const row of db.prepare('SELECT n FROM TABLE(f(1000)) t(n)').iterate()) if (row.n === 1) break;
  expect(steps()).toBe('init one end');
});

test('an error elsewhere in the statement gives SET_END', () => {
  const { db, steps } = counting();
  expect(codeOf(db, 'SELECT 1 / (n - 2) FROM TABLE(f(1000)) t(n)')).toBe(-1202);
  expect(steps()).toBe('init one one end');
});

test('leaving an SPL FOREACH gives SET_END', () => {
  const { db, steps } = counting();
  db.exec(`CREATE FUNCTION g() RETURNS INT; DEFINE n INT;
    FOREACH EXECUTE FUNCTION f(1000) INTO n EXIT FOREACH; END FOREACH; RETURN n; END FUNCTION`);
  expect(db.call('g')).toBe(1);
  expect(steps()).toBe('init one end');
});

test('an iterator that raised is not called again', () => {
  const { db, steps } = counting(mi.PER_COMMAND, 2);
  expect(failure(() => db.rows('EXECUTE FUNCTION f(5)')).sqlstate).toBe('U0001');
  expect(steps()).toBe('init one one');
});

test('an iterator in a correlated subquery starts afresh for each row', () => {
  const { db } = counting();
  expect(db.rows('SELECT (SELECT MAX(m) FROM TABLE(f(n)) i(m)) FROM TABLE(LIST{3, 1}) o(n)')).toEqual([
    [3],
    [1],
  ]);
});

test('a NULL argument keeps an iterator from starting', () => {
  const { db, steps } = counting();
  db.rows('EXECUTE FUNCTION f(NULL::INT)');
  expect(steps()).toBe('');
});

test('PER_ROUTINE memory as the state of an iterator is a fault', () => {
  const { db } = counting(mi.PER_ROUTINE);
  expect(failure(() => db.rows('EXECUTE FUNCTION f(2)'))).toMatchObject({ kind: 'expired-memory' });
});

test('arguments last from SET_INIT to SET_END, and one row may be NULL', () => {
  const db = cStyle(
    '(s LVARCHAR) RETURNS LVARCHAR WITH (ITERATOR)',
    (s: mi.mi_lvarchar, fp: mi.MI_FPARAM) => {
      if (mi.mi_fp_request(fp) === mi.SET_INIT) return mi.mi_fp_setfuncstate(fp, { s, at: 0 });
      const state = mi.mi_fp_funcstate<{ s: mi.mi_lvarchar; at: number }>(fp)!;
      const letter = mi.mi_lvarchar_to_string(state.s).charAt(state.at++);
      mi.mi_fp_setisdone(fp, letter === '');
      mi.mi_fp_setreturnisnull(fp, 0, letter === '-');
      return mi.mi_string_to_lvarchar(letter);
    },
  );
  expect(db.rows("EXECUTE FUNCTION f('a-b')")).toEqual([['a'], [null], ['b']]);
});

test('an iterator can give an OUT value with each row', () => {
  const body = (word: mi.Ref<mi.mi_lvarchar>, fp: mi.MI_FPARAM) => {
    if (mi.mi_fp_request(fp) !== mi.SET_RETONE) return 0;
    const n = (mi.mi_fp_funcstate<number>(fp) ?? 0) + 1;
    mi.mi_fp_setfuncstate(fp, n);
    if (n > 2) return mi.mi_fp_setisdone(fp, 1);
    word.value = mi.mi_string_to_lvarchar('x'.repeat(n));
    mi.mi_fp_setargisnull(fp, 0, mi.MI_FALSE);
    return n;
  };
  const db = cStyle('(OUT word LVARCHAR) RETURNS INT WITH (ITERATOR)', body);
  db.exec(`CREATE FUNCTION g() RETURNS INT, LVARCHAR; DEFINE n INT; DEFINE w LVARCHAR;
    FOREACH EXECUTE FUNCTION f(w) INTO n RETURN n, w WITH RESUME; END FOREACH; END FUNCTION`);
  expect(db.rows('EXECUTE FUNCTION g()')).toEqual([
    [1, 'x'],
    [2, 'xx'],
  ]);
});
