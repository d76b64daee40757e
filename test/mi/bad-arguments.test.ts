import fc from 'fast-check';
import { Datetime, Decimal, Interval, RoutineFault, SqlError } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { signatures } from '../../mi/signatures';
import { routineHost } from './support';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);

/** Makers of arguments of every kind, right for some function and wrong for most. */
const ARGUMENTS: Record<string, (conn: mi.MI_CONNECTION, fparam: mi.MI_FPARAM) => unknown> = {
  null: () => null,
  undefined: () => undefined,
  zero: () => 0,
  one: () => 1,
  four: () => 4,
  negative: () => -7,
  fraction: () => 1.5,
  nan: () => NaN,
  bigint: () => 5n,
  empty: () => '',
  word: () => 'integer',
  query: () => 'SELECT tabid FROM systables WHERE tabid = 1',
  object: () => ({}),
  array: () => [1, 'two', null],
  bytes: () => new Uint8Array(8),
  box: () => mi.ref(),
  fullBox: () => mi.ref('text'),
  decimal: () => new Decimal('1.5'),
  datetime: () => Datetime.parse('2020-01-02 03:04:05'),
  interval: () => Interval.parse('3', 'day to day'),
  pointer: () => mi.mi_zalloc(32),
  lvarchar: () => mi.mi_string_to_lvarchar('12'),
  connection: (conn) => conn,
  fparam: (_, fparam) => fparam,
  typeId: (conn) => mi.mi_typestring_to_id(conn, 'list(integer not null)'),
  row: () => {
    const conn = mi.mi_open(null, null, null);
    mi.mi_exec(conn, 'SELECT tabid FROM systables', 0);
    mi.mi_get_result(conn);
    return mi.mi_next_row(conn);
  },
};

/** The right argument for a C type, so that a wrong one can get past those before it. */
const RIGHT: Record<string, (conn: mi.MI_CONNECTION, fparam: mi.MI_FPARAM) => unknown> = {
  'MI_CONNECTION *': ARGUMENTS.connection,
  'MI_FPARAM *': ARGUMENTS.fparam,
  'MI_ROW *': ARGUMENTS.row,
  'MI_ROW_DESC *': (conn, fparam) => mi.mi_get_row_desc(ARGUMENTS.row(conn, fparam) as mi.MI_ROW),
  'MI_TYPEID *': ARGUMENTS.typeId,
  'MI_TYPE_DESC *': (conn) => mi.mi_typestring_to_typedesc(conn, 'integer'),
  'MI_STATEMENT *': (conn) => mi.mi_prepare(conn, 'SELECT tabid FROM systables WHERE tabid = ?', null),
  'MI_SAVE_SET *': (conn) => mi.mi_save_set_create(conn),
  'MI_FUNC_DESC *': (conn) => mi.mi_routine_get(conn, 0, 'plus(integer, integer)'),
  'MI_COLLECTION *': (conn, fparam) =>
    mi.mi_collection_create(conn, ARGUMENTS.typeId(conn, fparam) as mi.MI_TYPEID),
  'MI_COLL_DESC *': (conn, fparam) =>
    mi.mi_collection_open(conn, RIGHT['MI_COLLECTION *'](conn, fparam) as mi.MI_COLLECTION),
  'MI_STREAM *': () => mi.mi_stream_open_mi_lvarchar(null, mi.mi_new_var(64)),
  'mi_lvarchar *': ARGUMENTS.lvarchar,
  'const char *': ARGUMENTS.word,
  mi_integer: ARGUMENTS.one,
};

// Some functions make files of the names that they are given.
const home = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), 'datablade-'));
beforeAll(() => process.chdir(scratch));
afterAll(() => {
  process.chdir(home);
  rmSync(scratch, { recursive: true });
});

test.each(signatures().map((signature) => [signature.name, signature] as const))(
  '%s answers any arguments with a result or a documented error',
  (name, { params, variadic }) => {
    const { server, db, run } = routineHost();
    const call = mi[name as keyof typeof mi] as (...args: unknown[]) => unknown;
    const choice = fc.oneof(fc.constant('right'), fc.constantFrom(...Object.keys(ARGUMENTS)));
    const length = params.length + (variadic ? 2 : 0);
    fc.assert(
      fc.property(fc.array(choice, { minLength: length, maxLength: length }), (choices) => {
        const makers = choices.map((each, i) => ARGUMENTS[each] ?? RIGHT[params[i]?.type] ?? ARGUMENTS.box);
        try {
          run((conn, fparam) => call(...makers.map((make) => make(conn, fparam))));
        } catch (error) {
          if (!(error instanceof SqlError) || (error instanceof RoutineFault && error.kind === 'exception'))
            throw error;
        }
      }),
      { seed: 4, numRuns: length === 0 ? 1 : RUNS },
    );
    expect(db.value('SELECT tabid FROM systables WHERE tabid = 1')).toBe(1);
    server.close();
  },
);
