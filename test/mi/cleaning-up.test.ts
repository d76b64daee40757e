import {
  accessMethod,
  createServer,
  currentSession,
  defineBlade,
  iterator,
  RoutineFault,
  udr,
} from 'datablade-sdk';
import * as lld from 'datablade-sdk/lld';
import * as mi from 'datablade-sdk/mi';
import { assertSqlError } from 'datablade-sdk/testing';
import { CLEAN_UP_CALLS } from '../../mi/core/clean-up';
import { signatures } from '../../mi/signatures';

type Routine = Parameters<typeof defineBlade>[0]['routines'][number];

const raise = () => mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'The first error.');
const unlock = () => mi.mi_unlock_memory('shared', mi.PER_SYSTEM);
function lock(): void {
  mi.mi_named_zalloc(4, 'shared', mi.PER_SYSTEM, mi.ref());
  mi.mi_lock_memory('shared', mi.PER_SYSTEM);
}

/** Runs a script that has to fail with the first error, and gives the findings. */
function failing(routine: Routine, script = 'EXECUTE FUNCTION f()') {
  const isFree = udr('is_free', { params: [], returns: 'boolean' }, () => {
    const status = mi.mi_try_lock_memory('shared', mi.PER_SYSTEM);
    unlock();
    return status !== mi.MI_LOCK_IS_BUSY;
  });
  const other = udr('other', { params: ['integer'], returns: 'integer' }, raise);
  const server = createServer({
    blades: [lld.lld, defineBlade({ name: 'b', routines: [routine, isFree, other] })],
  });
  const db = server.connect();
  expect(assertSqlError(() => db.exec(script))).toMatchObject({
    sqlstate: 'U0001',
    text: 'The first error.',
  });
  expect(server.connect().call('is_free')).toBe(true);
  db.close();
  return server.findings();
}

function locking(work: () => void, cleanUp: () => void = () => {}): Routine {
  return udr('f', { params: [], returns: 'integer' }, () => {
    lock();
    try {
      work();
      return raise();
    } finally {
      cleanUp();
      unlock();
    }
  });
}

test('every function that is named for releasing something may be called', () => {
  const releasing = signatures()
    .map(({ name }) => name)
    .filter((name) =>
      /_(unlock|free|close|drop|destroy|unregister|end|finish|release|unlink)(_|$)/.test(name),
    );
  expect(releasing).toContain('mi_unlock_memory');
  expect(releasing.filter((name) => !CLEAN_UP_CALLS.has(name))).toEqual([]);
  expect([...CLEAN_UP_CALLS].filter((name) => !(name in mi))).toEqual([]);
});

test('a finally block releases what its routine holds', () => {
  const results: number[] = [];
  let release = () => {};
  const acquire = () => {
    const conn = mi.mi_open(null, null, null);
    const statement = mi.mi_prepare(conn, 'SELECT 1 FROM systables', null);
    mi.mi_open_prepared_statement(statement, mi.MI_SEND_READ, 0, 0, null, null, null, null, null, 0, null);
    const saveSet = mi.mi_save_set_create(conn);
    const fd = mi.mi_lo_open(conn, currentSession().createLargeObject('x'), mi.MI_LO_RDWR);
    const type = mi.mi_row_desc_create(mi.mi_typestring_to_id(conn, 'lld_locator'));
    const wanted = mi.mi_row_create(conn, type, [mi.mi_string_to_lvarchar('IFX_BLOB'), null, null]);
    const io = lld.lld_open(conn, lld.lld_create(conn, wanted), lld.LLD_WRONLY);
    mi.mi_fp_setfuncstate(mi.mi_fparam_get_current(), mi.mi_dalloc(8, mi.PER_SESSION));
    release = () => {
      mi.DPRINTF('any', 1, 'Cleaning up');
      mi.mi_free(mi.mi_fp_funcstate(mi.mi_fparam_get_current()));
      results.push(
        lld.lld_close(conn, io),
        mi.mi_lo_close(conn, fd),
        mi.mi_save_set_destroy(saveSet),
        mi.mi_close_statement(statement),
        mi.mi_drop_prepared_statement(statement),
        mi.mi_close(conn),
      );
    };
  };
  expect(failing(locking(acquire, () => release()))).toEqual([]);
  expect(results).toEqual(Array(6).fill(mi.MI_OK));
});

test('one that fails gives its failure value, and no callback hears of it', () => {
  const heard = jest.fn(() => mi.MI_CB_CONTINUE);
  let result = 0;
  const routine = locking(
    () => mi.mi_register_callback(null, mi.MI_Exception, heard),
    () => (result = mi.mi_lo_close(null, 99)),
  );
  expect(failing(routine)).toEqual([]);
  expect([result, heard.mock.calls.length]).toEqual([mi.MI_ERROR, 1]);
});

test('a fault in one is a finding', () => {
  let block: mi.Pointer;
  const routine = locking(
    () => mi.mi_free((block = mi.mi_alloc(4))),
    () => mi.mi_free(block),
  );
  expect(failing(routine)).toMatchObject([{ kind: 'double-free', routine: 'f' }]);
});

test('the same holds after a fault', () => {
  const routine = locking(() => void mi.mi_alloc(4).getInt32(4));
  const server = createServer({ blades: [defineBlade({ name: 'b', routines: [routine] })] });
  expect(() => server.connect().call('f')).toThrow(RoutineFault);
  expect(server.findings()).toEqual([]);
});

describe("a generator's finally", () => {
  function* rows(second: () => number): Generator<number> {
    lock();
    try {
      yield 1;
      yield second();
    } finally {
      unlock();
    }
  }
  const caught = () => {
    try {
      return raise();
    } catch {
      return 2;
    }
  };
  const numbers = (second: () => number) =>
    iterator('f', { params: [], returns: 'integer' }, () => rows(second));

  test.each([
    ['it raises', raise, 'SELECT n FROM TABLE(f()) t(n)'],
    ['it catches its own error, and yields', caught, 'SELECT n FROM TABLE(f()) t(n)'],
    ['another routine raises', () => 2, 'SELECT other(n) FROM TABLE(f()) t(n)'],
  ])('runs when %s', (_, second, query) => expect(failing(numbers(second), query)).toEqual([]));

  test.each([raise, caught])("runs in an access method's scan", (second) => {
    const method = accessMethod('m', {
      kind: 'primary',
      *scan() {
        for (const n of rows(second)) yield { n };
      },
    });
    expect(failing(method, 'CREATE TABLE t (n INT) USING m; SELECT * FROM t')).toEqual([]);
  });
});
