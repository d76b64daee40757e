import * as mi from 'datablade-sdk/mi';
import { connect, failure } from '../support';
import { valuesOf } from './c-style';

/** What `read` gives each time that a script leads to `watch()`. */
function watched(script: string, read: () => unknown): unknown[] {
  const seen: unknown[] = [];
  connect(
    `CREATE PROCEDURE watch() EXTERNAL NAME 'l.bld' LANGUAGE C;
     CREATE TABLE ann.t (n INT, word VARCHAR(5) DEFAULT 'none'); CREATE TABLE bob.u (n INT); ${script}`,
    { name: 'demo', libraries: { 'l.bld': { watch: () => seen.push(read()) } } },
  );
  return seen;
}

const WATCH = '(EXECUTE PROCEDURE watch())';
const CHANGES = "INSERT INTO t (n) VALUES (1); UPDATE t SET word = 'new'; DELETE FROM t";
const ON_EACH = ['INSERT', 'UPDATE', 'DELETE']
  .map((event) => `CREATE TRIGGER on_${event} ${event} ON t FOR EACH ROW ${WATCH};`)
  .join('');
const NESTED = `CREATE TRIGGER ann.top INSERT ON t FOR EACH ROW ${WATCH.slice(0, -1)}, INSERT INTO u VALUES (2));
  CREATE TRIGGER bob.below INSERT ON u FOR EACH ROW ${WATCH}; INSERT INTO t (n) VALUES (1)`;
const rows = () =>
  [mi.mi_trigger_get_old_row(), mi.mi_trigger_get_new_row()].map((row) => row && valuesOf(row));

test('the event has a bit for the statement', () => {
  expect(watched(ON_EACH + CHANGES, mi.mi_trigger_event)).toEqual(
    [mi.MI_TRIGGER_INSERT_EVENT, mi.MI_TRIGGER_UPDATE_EVENT, mi.MI_TRIGGER_DELETE_EVENT].map(
      (bit) => bit | mi.MI_TRIGGER_FOREACH_EVENT,
    ),
  );
});

test('the event has a bit for the timing, and only FOR EACH ROW has rows', () => {
  const script = `CREATE TRIGGER tr DELETE ON t BEFORE ${WATCH} FOR EACH ROW ${WATCH} AFTER ${WATCH}; ${CHANGES}`;
  expect(watched(script, () => [mi.mi_trigger_event() & ~mi.MI_TRIGGER_DELETE_EVENT, ...rows()])).toEqual([
    [mi.MI_TRIGGER_BEFORE_EVENT, null, null],
    [mi.MI_TRIGGER_FOREACH_EVENT, [1, 'new'], null],
    [mi.MI_TRIGGER_AFTER_EVENT, null, null],
  ]);
});

test('the old and new rows are whole, with their defaults', () => {
  expect(watched(ON_EACH + CHANGES, rows)).toEqual([
    [null, [1, 'none']],
    [
      [1, 'none'],
      [1, 'new'],
    ],
    [[1, 'new'], null],
  ]);
});

test("a trigger's row is described as its table is", () => {
  const read = () => {
    const desc = mi.mi_get_row_desc(mi.mi_trigger_get_new_row());
    const text = mi.ref<string>();
    mi.mi_column_default_string(desc, 1, text);
    return [mi.mi_column_name(desc, 1), text.value];
  };
  expect(watched(`${ON_EACH} INSERT INTO t VALUES (1, 'x')`, read)).toEqual([['word', 'none']]);
});

test('nested triggers have their own levels, names and tables, under one top table', () => {
  const read = () => [
    mi.mi_trigger_level(),
    mi.mi_trigger_name(),
    mi.mi_trigger_tabname(mi.MI_TRIGGER_TABLENAME),
    mi.mi_trigger_tabname(mi.MI_TRIGGER_CURRENTTABLE | mi.MI_TRIGGER_TOPTABLE | mi.MI_TRIGGER_TABLENAME),
  ];
  expect(watched(NESTED, read)).toEqual([
    [1, 'ann.top', 't', 't'],
    [2, 'bob.below', 'u', 't'],
  ]);
});

test.each([
  [mi.MI_TRIGGER_FULLNAME, 'test@demo:ann.t'],
  [mi.MI_TRIGGER_OWNERNAME | mi.MI_TRIGGER_TABLENAME, 'ann.t'],
  [mi.MI_TRIGGER_DBASENAME | mi.MI_TRIGGER_TABLENAME, 'test:t'],
  [mi.MI_TRIGGER_DBASENAME | mi.MI_TRIGGER_SERVERNAME, 'test@demo'],
  [mi.MI_TRIGGER_OWNERNAME, 'ann'],
])('with flags %d the table is %s', (flags, name) => {
  expect(watched(NESTED, () => mi.mi_trigger_tabname(flags))[0]).toBe(name);
});

test('a routine that an action reaches through SPL sees the trigger too', () => {
  const script = `CREATE PROCEDURE relay() CALL watch(); END PROCEDURE;
    CREATE TRIGGER ann.tr INSERT ON t FOR EACH ROW (EXECUTE PROCEDURE relay()); ${CHANGES}`;
  expect(watched(script, () => [mi.mi_trigger_name(), mi.mi_trigger_level()])).toEqual([['ann.tr', 1]]);
});

const everything = () => [
  mi.mi_trigger_event(),
  mi.mi_trigger_level(),
  mi.mi_trigger_name(),
  mi.mi_trigger_tabname(mi.MI_TRIGGER_FULLNAME),
  ...rows(),
];

test('outside a trigger there is no event, and that can be tested as a bit', () => {
  expect(watched('EXECUTE PROCEDURE watch()', everything)).toEqual([
    [mi.MI_TRIGGER_NOT_IN_EVENT, 0, null, null, null, null],
  ]);
  expect(mi.MI_TRIGGER_NOT_IN_EVENT).not.toBe(0);
});

test('in a client they all fail', () => {
  expect(everything()).toEqual([mi.MI_ERROR, mi.MI_ERROR, null, null, null, null]);
});

test('an unknown flag is -7420', () => {
  expect(failure(() => watched(NESTED, () => mi.mi_trigger_tabname(1024))).sqlcode).toBe(-7420);
});
