import { defineBlade, udr } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { connectWith, failure } from '../../support';
import { cStyle } from '../c-style';
import { handleErrors } from '../results-support';
import { inRoutine, routineHost } from '../support';

const THREE_ROWS = 'FROM TABLE(LIST{1, 2, 3}) t(n)';

function keptConnection(fparam: mi.MI_FPARAM, setUp: (conn: mi.MI_CONNECTION | null) => unknown) {
  if (!mi.mi_fp_funcstate(fparam)) {
    const conn = mi.mi_open(null, null, null);
    mi.mi_fp_setfuncstate(fparam, conn);
    setUp(conn);
  }
  return mi.mi_fp_funcstate<mi.MI_CONNECTION>(fparam);
}

function userData(conn: mi.MI_CONNECTION | null): mi.Pointer {
  const data = mi.ref<mi.Pointer>();
  mi.mi_get_connection_user_data(conn, data);
  return data.value;
}

describe("a connection's user data", () => {
  function add(conn: mi.MI_CONNECTION | null, n: number): number {
    const total = userData(conn);
    total.setInt32(0, total.getInt32(0) + n);
    return total.getInt32(0);
  }

  function attach(conn: mi.MI_CONNECTION | null, duration: mi.MI_MEMORY_DURATION): void {
    const total = mi.mi_dalloc(4, duration);
    total.setInt32(0, 0);
    mi.mi_set_connection_user_data(conn, total);
  }

  test('in PER_COMMAND memory serves every call of one command', () => {
    const db = connectWith(
      udr('so_far', { params: ['integer'], returns: 'integer' }, (n, fparam) =>
        add(
          keptConnection(fparam, (conn) => attach(conn, mi.PER_COMMAND)),
          n,
        ),
      ),
    );
    for (let round = 0; round < 2; round++)
      expect(db.rows(`SELECT so_far(n) ${THREE_ROWS}`).flat()).toEqual([1, 3, 6]);
  });

  test('in PER_SESSION memory, on the session connection, serves other routines', () => {
    const deposit = udr('deposit', { params: ['integer'], returns: 'integer' }, (n) =>
      add(mi.mi_get_session_connection(), n),
    );
    const { db, run } = routineHost('', { blades: [defineBlade({ name: 'till', routines: [deposit] })] });
    run(() => attach(mi.mi_get_session_connection(), mi.PER_SESSION));
    expect([db.call('deposit', 5), db.call('deposit', 6)]).toEqual([5, 11]);
  });

  test('is not kept alive by a connection that outlasts it', () => {
    const { run } = routineHost();
    run(() => attach(mi.mi_get_session_connection(), mi.PER_COMMAND));
    expect(failure(() => run(() => add(mi.mi_get_session_connection(), 1)))).toMatchObject({
      kind: 'expired-memory',
    });
  });
});

describe('callbacks', () => {
  test("one on a kept connection reports each row's error in the routine's buffer", () => {
    const statements = ['DROP TABLE absent', 'DELETE FROM present', 'DELETE FROM present WHERE absent = 1'];
    const attempt = udr('attempt', { params: ['integer'], returns: 'integer' }, (n, fparam) => {
      const conn = keptConnection(fparam, (opened) => {
        const buffer = mi.mi_dalloc(4, mi.PER_COMMAND);
        mi.mi_set_connection_user_data(opened, buffer);
        mi.mi_register_callback(
          opened,
          mi.MI_Exception,
          (_event, _conn, error, data) => {
            const code = mi.ref<number>();
            mi.mi_error_sqlcode(error, code);
            data.setInt32(0, code.value);
            return mi.MI_CB_EXC_HANDLED;
          },
          buffer,
        );
      });
      const failed = mi.mi_exec(conn, statements[n - 1], mi.MI_QUERY_NORMAL) === mi.MI_ERROR;
      return failed ? userData(conn).getInt32(0) : 0;
    });
    const db = connectWith(attempt);
    db.exec('CREATE TABLE present (a INT)');
    expect(db.rows(`SELECT attempt(n) ${THREE_ROWS}`).flat()).toEqual([-206, 0, -217]);
  });
});

describe('named memory', () => {
  const NAME = 'tariff';

  test('PER_SESSION memory starts as zeros, so it is set up once in each session, under its lock', () => {
    const Tariff = mi.struct({ ready: 'mi_integer', reads: 'mi_integer' });
    const { server, run } = routineHost();
    const visit = () => {
      const memory = mi.ref<mi.Pointer>();
      const status = mi.mi_named_zalloc(Tariff.size, NAME, mi.PER_SESSION, memory);
      if (status === mi.MI_NAME_ALREADY_EXISTS) mi.mi_named_get(NAME, mi.PER_SESSION, memory);
      expect(mi.mi_lock_memory(NAME, mi.PER_SESSION)).toBe(mi.MI_OK);
      const tariff = Tariff.at(memory.value);
      const seen = [status, tariff.ready, tariff.reads++];
      tariff.ready = 1;
      mi.mi_unlock_memory(NAME, mi.PER_SESSION);
      return seen;
    };
    expect([run(visit), run(visit), run(visit, server.connect())]).toEqual([
      [mi.MI_OK, 0, 0],
      [mi.MI_NAME_ALREADY_EXISTS, 1, 1],
      [mi.MI_OK, 0, 0],
    ]);
    expect(server.findings()).toEqual([]);
  });

  test('a routine can try a lock a few times, yielding in between, and then give up', () => {
    const { server, run } = routineHost();
    const tries = (duration: mi.MI_MEMORY_DURATION) => {
      mi.mi_named_zalloc(4, NAME, duration, mi.ref());
      for (let count = 1; count <= 4; count++) {
        if (mi.mi_try_lock_memory(NAME, duration) === mi.MI_OK) return count;
        mi.mi_yield();
      }
      return mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'still busy');
    };
    const briefly = (duration: mi.MI_MEMORY_DURATION) => () => [
      tries(duration),
      mi.mi_unlock_memory(NAME, duration),
    ];
    const other = server.connect();
    expect(run(briefly(mi.PER_STMT_EXEC))).toEqual([1, mi.MI_OK]);
    run(() => tries(mi.PER_SYSTEM), other);
    expect(failure(() => run(briefly(mi.PER_SYSTEM))).message).toContain('still busy');
    run(() => mi.mi_unlock_memory(NAME, mi.PER_SYSTEM), other);
    expect(run(briefly(mi.PER_SYSTEM))).toEqual([1, mi.MI_OK]);
  });

  test.each<[string, (conn: mi.MI_CONNECTION) => unknown, number]>([
    ["an API function's own error", (conn) => mi.mi_exec(conn, 'DROP TABLE absent', 0), mi.MI_LOCK_IS_BUSY],
    [
      'an error that is raised after the unlock',
      () => [mi.mi_unlock_memory(NAME, mi.PER_SYSTEM), mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'no')],
      mi.MI_OK,
    ],
  ])('%s, and the end of the session, leave the lock as it was', (_, fail, status) => {
    const { server, db, run } = routineHost();
    run(() => mi.mi_named_zalloc(4, NAME, mi.PER_SYSTEM, mi.ref()));
    failure(() => run((conn) => [mi.mi_lock_memory(NAME, mi.PER_SYSTEM), fail(conn)]));
    db.close();
    expect(run(() => mi.mi_try_lock_memory(NAME, mi.PER_SYSTEM), server.connect())).toBe(status);
  });
});

describe('the MI_FPARAM', () => {
  test('has a scale for each argument, counted from 0', () => {
    let scales: number[] = [];
    const db = cStyle(
      '(a FLOAT, b MONEY(9,4), c DECIMAL(12), d INTERVAL HOUR TO SECOND) RETURNS INT',
      (_a: unknown, _b: unknown, _c: unknown, _d: unknown, fparam: mi.MI_FPARAM) => {
        scales = [0, 1, 2, 3].map((position) => mi.mi_fp_argscale(fparam, position));
        return 0;
      },
    );
    db.exec('EXECUTE FUNCTION f(1.5, 2, 3, INTERVAL(1:02:03) HOUR TO SECOND)');
    expect(scales).toEqual([0, 4, 255, mi.TU_SECOND]);
  });

  test("gives a client the scale in its copy, and MI_ERROR for an argument that isn't there", () => {
    const { server } = routineHost('CREATE FUNCTION fee(m MONEY(8,3)) RETURNING INT; RETURN 1; END FUNCTION');
    const conn = mi.mi_open('test', null, null);
    const handle = mi.mi_register_callback(null, mi.MI_Client_Library_Error, () => {});
    const fparam = mi.mi_fparam_get(conn, mi.mi_routine_get(conn, 0, 'fee(money)'));
    const scales = [0, 1].map((position) => mi.mi_fp_argscale(fparam, position));
    mi.mi_unregister_callback(null, mi.MI_Client_Library_Error, handle);
    server.close();
    expect(scales).toEqual([3, mi.MI_ERROR]);
  });

  test('a routine that handles NULLs can mark an argument NULL, and supply a default for it', () => {
    const db = cStyle('(n INT) RETURNS INT WITH (HANDLESNULLS)', (n: number, fparam: mi.MI_FPARAM) => {
      if (n < 0) mi.mi_fp_setargisnull(fparam, 0, mi.MI_TRUE);
      return mi.mi_fp_argisnull(fparam, 0) === mi.MI_TRUE ? 50 : n;
    });
    expect(db.rows(`SELECT f(DECODE(n, 1, -1, 2, 8)) ${THREE_ROWS}`).flat()).toEqual([50, 8, 50]);
  });
});

describe('large-object handles', () => {
  test('one that the API allocates has the duration that was switched to', () => {
    const { db, run } = routineHost();
    const handle = mi.ref<mi.Pointer>();
    run((conn) => {
      const before = mi.mi_switch_mem_duration(mi.PER_SESSION);
      mi.mi_lo_close(conn, mi.mi_lo_expand(conn, handle, Buffer.from('kelp'), 4, mi.MI_LO_RDWR, null));
      mi.mi_switch_mem_duration(before);
    });
    expect(db.readLargeObjectText(run(() => handle.value.getBytes()))).toBe('kelp');
  });

  type Make = (conn: mi.MI_CONNECTION, mode: number) => number;
  const empty: Make = (conn, mode) => mi.mi_lo_create(conn, null, mode, mi.ref());

  test.each<[string, Make]>([
    ['mi_lo_create', empty],
    ['mi_lo_expand', (conn, mode) => mi.mi_lo_expand(conn, mi.ref(), Buffer.from('a'), 1, mode, null)],
    [
      'mi_lo_copy',
      (conn, mode) => {
        const source = mi.ref<mi.Pointer>();
        mi.mi_lo_close(conn, mi.mi_lo_create(conn, null, mi.MI_LO_RDWR, source));
        return mi.mi_lo_copy(conn, source.value, null, mode, mi.ref());
      },
    ],
  ])('%s opens the new object in the mode that it is given', (_, make) => {
    const written = inRoutine((conn) => {
      handleErrors(conn);
      return [mi.MI_LO_RDONLY, mi.MI_LO_WRONLY].map((mode) => {
        const fd = make(conn, mode);
        return [fd >= 0, mi.mi_lo_write(conn, fd, Buffer.from('xy'), 2)];
      });
    });
    expect(written).toEqual([
      [true, mi.MI_ERROR],
      [true, 2],
    ]);
  });
});
