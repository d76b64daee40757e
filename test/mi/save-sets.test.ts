import * as mi from 'datablade-sdk/mi';
import {
  mi_save_set_get_first as first,
  mi_save_set_get_last as last,
  mi_save_set_get_next as next,
  mi_save_set_get_previous as previous,
  type MI_CONNECTION,
  type MI_SAVE_SET,
} from 'datablade-sdk/mi';
import { failure } from '../support';
import { valuesOf } from './c-style';
import { routineHost } from './support';

const TABLE = `CREATE TABLE t (n INT, word VARCHAR(5));
  INSERT INTO t VALUES (1, 'one'); INSERT INTO t VALUES (2, NULL); INSERT INTO t VALUES (3, 'three')`;

function saved(conn: MI_CONNECTION | null, mode: number = mi.MI_QUERY_BINARY): MI_SAVE_SET | null {
  const set = mi.mi_save_set_create(conn);
  mi.mi_exec(conn, 'SELECT * FROM t ORDER BY n', mode);
  mi.mi_get_result(conn);
  for (let row; (row = mi.mi_next_row(conn));) mi.mi_save_set_insert(set, row);
  return set;
}

const walk = (set: MI_SAVE_SET | null, ...moves: (typeof first)[]) =>
  moves.map((move) => move(set)).map((row) => row && valuesOf(row)[0]);
const { run } = routineHost(TABLE);

test('a save set holds copies, which outlast their query and a change to the table', () => {
  routineHost(TABLE).run((conn) => {
    const set = saved(conn, mi.MI_QUERY_NORMAL);
    mi.mi_exec(conn, 'DELETE FROM t', mi.MI_QUERY_NORMAL);
    const error = mi.ref<number>(mi.MI_ERROR);
    const rows = [];
    for (let row = first(set, error); row; row = next(set, error)) rows.push(valuesOf(row));
    expect(rows).toEqual([
      ['1', 'one'],
      ['2', null],
      ['3', 'three'],
    ]);
    expect(error.value).toBe(mi.MI_NO_MORE_RESULTS);
    expect(mi.mi_column_name(mi.mi_get_row_desc(first(set)), 1)).toBe('word');
    expect([mi.mi_save_set_count(set), mi.mi_save_set_destroy(set)]).toEqual([3, mi.MI_OK]);
  });
});

test('it is walked both ways, and comes back from either end', () => {
  expect(
    run((conn) =>
      walk(saved(conn), next, previous, previous, next, last, previous, next, next, next, previous, first),
    ),
  ).toEqual([1, null, null, 1, 3, 2, 3, null, null, 3, 1]);
});

test('an empty one has no row in any direction', () => {
  expect(run((conn) => walk(mi.mi_save_set_create(conn), first, last, next, previous))).toEqual([
    null,
    null,
    null,
    null,
  ]);
});

test('a deletion keeps the cursor in its place', () => {
  run((conn) => {
    const set = saved(conn);
    const one = first(set);
    expect(mi.mi_save_set_delete(next(set))).toBe(mi.MI_OK);
    expect(walk(set, next)).toEqual([3]);
    mi.mi_save_set_delete(one);
    expect([...walk(set, previous, next), mi.mi_save_set_count(set)]).toEqual([null, 3, 1]);
  });
});

test('the copy is a member, and its original is not and cannot be deleted', () => {
  const error = failure(() =>
    run((conn) => {
      mi.mi_exec(conn, 'SELECT * FROM t', mi.MI_QUERY_NORMAL);
      mi.mi_get_result(conn);
      const row = mi.mi_next_row(conn);
      const copy = mi.mi_save_set_insert(mi.mi_save_set_create(conn), row);
      expect([mi.mi_save_set_member(copy), mi.mi_save_set_member(row)]).toEqual([1, 0]);
      mi.mi_save_set_delete(row);
    }),
  );
  expect(error.sqlcode).toBe(-7420);
});

test('it lasts from call to call of one statement, and no longer', () => {
  const host = routineHost(TABLE);
  let set: MI_SAVE_SET | null = null;
  const seen: unknown[] = [];
  host.run((conn) => seen.push(...walk((set ??= saved(conn)), next)));
  expect(failure(() => host.db.call('probe'))).toMatchObject({ kind: 'stale-handle' });
  set = null;
  host.db.rows('SELECT probe() FROM TABLE(LIST{1, 2, 3})');
  expect(seen).toEqual([1, 1, 2, 3]);
});

test.each<[string, string, (set: MI_SAVE_SET | null, row: mi.MI_ROW | null, conn: MI_CONNECTION) => unknown]>(
  [
    ['a destroyed set', 'stale-handle', (set) => [mi.mi_save_set_destroy(set), first(set)]],
    [
      'a row of a destroyed set',
      'stale-handle',
      (set, row) => [mi.mi_save_set_destroy(set), mi.mi_value(row, 0)],
    ],
    ['a deleted row', 'stale-handle', (_, row) => [mi.mi_save_set_delete(row), mi.mi_value(row, 0)]],
    ['a set whose connection has closed', 'stale-handle', (set, _, conn) => [mi.mi_close(conn), first(set)]],
    [
      'a second destruction',
      'double-free',
      (set) => [mi.mi_save_set_destroy(set), mi.mi_save_set_destroy(set)],
    ],
    [
      'a second deletion',
      'double-free',
      (_, row) => [mi.mi_save_set_delete(row), mi.mi_save_set_delete(row)],
    ],
  ],
)('%s is a %s fault', (_, kind, misuse) => {
  const body = (conn: MI_CONNECTION) => {
    const set = saved(conn);
    misuse(set, first(set), conn);
  };
  expect(failure(() => run(body))).toMatchObject({ kind });
});

test("a client's lasts until it is destroyed, and then gives MI_ERROR", () => {
  routineHost(TABLE);
  const conn = mi.mi_open('test', null, null);
  const set = saved(conn);
  saved(conn);
  expect(walk(set, last)).toEqual([3]);
  mi.mi_save_set_destroy(set);
  const error = mi.ref<number>();
  expect([first(set, error), error.value, mi.mi_save_set_count(set)]).toEqual([
    null,
    mi.MI_ERROR,
    mi.MI_ERROR,
  ]);
  expect(mi.mi_save_set_create(null)).toBeNull();
  mi.mi_close(conn);
});

test.each<(a: null, b: null) => unknown>([
  first,
  last,
  next,
  previous,
  mi.mi_save_set_count,
  mi.mi_save_set_delete,
  mi.mi_save_set_destroy,
  mi.mi_save_set_insert,
  mi.mi_save_set_member,
])('%p raises -7520 for NULL', (action) => {
  expect(failure(() => run(() => action(null, null))).sqlcode).toBe(-7520);
});
