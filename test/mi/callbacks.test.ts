import { currentSession, defineBlade, NotEmulatedError, RoutineFault, udr } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { codeOf, failure } from '../support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const BAD = 'SELECT * FROM nowhere';
const handles = () => mi.MI_CB_EXC_HANDLED;

function codeIn(error: mi.MI_ERROR_DESC): number {
  const code = mi.ref<number>();
  mi.mi_error_sqlcode(error, code);
  return code.value;
}

describe('exception callbacks', () => {
  test('with none, the failing call does not return, and a catch cannot cancel the error', () => {
    const reached: string[] = [];
    const error = failureInRoutine((conn) => {
      try {
        mi.mi_exec(conn, BAD, 0);
        reached.push('after the call');
      } catch {
        reached.push('the catch');
      }
    });
    expect([error.sqlcode, reached]).toEqual([-206, ['the catch']]);
  });

  test('MI_CB_EXC_HANDLED makes the call return MI_ERROR, and the statement succeeds', () => {
    const seen = { codes: [] as number[] };
    const result = inRoutine((conn) => {
      const callback = (event: number, on: unknown, error: mi.MI_ERROR_DESC, user: typeof seen) => {
        expect([event, on === conn]).toEqual([mi.MI_Exception, true]);
        user.codes.push(codeIn(error));
        return mi.MI_CB_EXC_HANDLED;
      };
      mi.mi_register_callback(conn, mi.MI_Exception, callback, seen, null);
      return [mi.mi_exec(conn, BAD, 0), mi.mi_exec(conn, 'CREATE TABLE t (a INT)', 0)];
    });
    expect([result, seen.codes]).toEqual([[mi.MI_ERROR, mi.MI_OK], [-206]]);
  });

  test('MI_CB_CONTINUE ends the routine, and the callbacks of its callers are tried outward', () => {
    const order: string[] = [];
    const inner = udr('inner_one', { params: [], returns: 'integer' }, () => {
      const conn = mi.mi_open(null, null, null);
      mi.mi_register_callback(conn, mi.MI_Exception, () => (order.push('inner'), mi.MI_CB_CONTINUE));
      mi.mi_exec(conn, BAD, 0);
      return order.push('inner went on');
    });
    const status = inRoutine(
      (conn) => {
        mi.mi_register_callback(conn, mi.MI_Exception, () => (order.push('outer'), mi.MI_CB_EXC_HANDLED));
        return mi.mi_exec(conn, 'EXECUTE FUNCTION inner_one()', 0);
      },
      '',
      { blades: [defineBlade({ name: 'inner', routines: [inner] })] },
    );
    expect([status, order]).toEqual([mi.MI_ERROR, ['inner', 'outer']]);
  });

  test("a callback serves its own connection, and not the routine's others", () => {
    const error = failureInRoutine((conn) => {
      mi.mi_register_callback(conn, mi.MI_Exception, handles);
      mi.mi_exec(mi.mi_open(null, null, null), BAD, 0);
    });
    expect(error.sqlcode).toBe(-206);
  });

  test('a callback gets the errors of functions that take no connection', () => {
    expect(
      inRoutine((conn) => (mi.mi_register_callback(conn, mi.MI_Exception, handles), mi.mi_alloc(-1))),
    ).toBeNull();
  });

  test('an error raised on a connection can be handled, and one raised on NULL cannot', () => {
    const raise = (own: boolean) => (conn: mi.MI_CONNECTION) => {
      mi.mi_register_callback(conn, mi.MI_Exception, handles);
      mi.mi_register_callback(null, mi.MI_Exception, handles);
      return mi.mi_db_error_raise(own ? conn : null, mi.MI_EXCEPTION, 'no');
    };
    expect(inRoutine(raise(true))).toBe(mi.MI_ERROR);
    expect(failureInRoutine(raise(false)).sqlcode).toBe(-937);
  });

  test('no callback swallows a NotEmulatedError or a RoutineFault', () => {
    const guarded = (work: (conn: mi.MI_CONNECTION) => void) =>
      failureInRoutine((conn) => (mi.mi_register_callback(conn, mi.MI_Exception, handles), work(conn)));
    expect(guarded((conn) => mi.mi_exec(conn, 'CREATE TABLE t (a IDSSECURITYLABEL)', 0))).toBeInstanceOf(
      NotEmulatedError,
    );
    const freeTwice = () => [mi.mi_alloc(1)].forEach((block) => (mi.mi_free(block), mi.mi_free(block)));
    expect(guarded(freeTwice)).toBeInstanceOf(RoutineFault);
  });

  test('a callback that throws is a fault of its routine', () => {
    const cause = new Error('in the callback');
    const error = failureInRoutine((conn) => {
      mi.mi_register_callback(conn, mi.MI_Exception, () => {
        throw cause;
      });
      mi.mi_exec(conn, BAD, 0);
    });
    expect(error).toMatchObject({ kind: 'exception', cause });
  });

  test.each([
    ['run SQL', (conn: mi.MI_CONNECTION) => mi.mi_exec(conn, 'CREATE TABLE t (a INT)', 0)],
    ['raise', () => mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'again')],
    [
      'register a callback',
      (conn: mi.MI_CONNECTION) => mi.mi_register_callback(conn, mi.MI_Exception, handles),
    ],
  ])('an exception callback may not %s', (_, work) => {
    const error = failureInRoutine((conn) => {
      mi.mi_register_callback(conn, mi.MI_Exception, () => (work(conn), mi.MI_CB_EXC_HANDLED));
      mi.mi_exec(conn, BAD, 0);
    });
    expect(error.sqlcode).toBe(-7510);
  });

  test.each([
    [mi.MI_CB_CONTINUE, 1],
    [mi.MI_CB_EXC_HANDLED, 0],
  ])('a warning goes to the callback, and after answer %i the client has %i', (answer, count) => {
    const { db, run } = routineHost();
    const levels: number[] = [];
    run((conn) => {
      mi.mi_register_callback(
        conn,
        mi.MI_Exception,
        (_e, _c, error) => (levels.push(mi.mi_error_level(error)), answer),
      );
      mi.mi_db_error_raise(conn, mi.MI_MESSAGE, 'careful');
    });
    expect([levels, db.warnings.length]).toEqual([[mi.MI_MESSAGE], count]);
  });

  test('a connection kept as user state keeps its callback for every row', () => {
    const guarded = udr('guarded', { params: ['integer'], returns: 'integer' }, (_, fparam) => {
      let conn = mi.mi_fp_funcstate<mi.MI_CONNECTION>(fparam);
      if (!conn) {
        mi.mi_fp_setfuncstate(fparam, (conn = mi.mi_open(null, null, null)));
        mi.mi_register_callback(conn, mi.MI_Exception, handles);
      }
      return mi.mi_exec(conn, BAD, 0);
    });
    const { db } = routineHost('', { blades: [defineBlade({ name: 'guarded', routines: [guarded] })] });
    expect(db.rows('SELECT guarded(n) FROM TABLE(LIST{1,2,3}) t(n)').flat()).toEqual([-1, -1, -1]);
  });
});

describe('managing a registration', () => {
  test('a disabled callback does not run until it is enabled', () => {
    const ran: string[] = [];
    inRoutine((conn) => {
      const handle = mi.mi_register_callback(conn, mi.MI_Exception, () => void ran.push('first'));
      mi.mi_register_callback(conn, mi.MI_Exception, () => (ran.push('second'), mi.MI_CB_EXC_HANDLED));
      expect(mi.mi_disable_callback(conn, mi.MI_Exception, handle)).toBe(mi.MI_OK);
      mi.mi_exec(conn, BAD, 0);
      expect(mi.mi_enable_callback(conn, mi.MI_Exception, handle)).toBe(mi.MI_OK);
      mi.mi_exec(conn, BAD, 0);
    });
    expect(ran).toEqual(['second', 'first', 'second']);
  });

  test('an unregistered callback does not run', () => {
    const error = failureInRoutine((conn) => {
      mi.mi_unregister_callback(
        conn,
        mi.MI_Exception,
        mi.mi_register_callback(conn, mi.MI_Exception, handles),
      );
      mi.mi_exec(conn, BAD, 0);
    });
    expect(error.sqlcode).toBe(-206);
  });

  test('mi_retrieve_callback gives back the function and its data', () => {
    const [callback, data] = [mi.ref<mi.MI_CALLBACK_FUNC>(), mi.ref<string>()];
    inRoutine((conn) =>
      mi.mi_retrieve_callback(
        conn,
        mi.MI_Exception,
        mi.mi_register_callback(conn, mi.MI_Exception, handles, 'mine'),
        callback,
        data,
      ),
    );
    expect([callback.value, data.value]).toEqual([handles, 'mine']);
  });

  test.each([
    mi.mi_unregister_callback,
    mi.mi_enable_callback,
    mi.mi_disable_callback,
    mi.mi_retrieve_callback,
  ])('%p refuses a handle of another event', (manage) => {
    const wrong = (conn: mi.MI_CONNECTION) =>
      manage(
        null,
        mi.MI_EVENT_END_STMT,
        mi.mi_register_callback(conn, mi.MI_Exception, () => mi.MI_CB_CONTINUE),
      );
    expect(failureInRoutine(wrong).sqlcode).toBe(-7420);
  });

  test.each([
    [
      'a connection with a transition',
      (conn: mi.MI_CONNECTION) => mi.mi_register_callback(conn, mi.MI_EVENT_END_STMT, handles),
      -7420,
    ],
    [
      "a client's event",
      (conn: mi.MI_CONNECTION) => mi.mi_register_callback(conn, mi.MI_Client_Library_Error, handles),
      -7420,
    ],
    ['an unknown event', (conn: mi.MI_CONNECTION) => mi.mi_register_callback(conn, 99, handles), -7420],
    ['no function', (conn: mi.MI_CONNECTION) => mi.mi_register_callback(conn, mi.MI_Exception, null), -7520],
  ])('mi_register_callback refuses %s', (_, work, code) => {
    expect(failureInRoutine(work).sqlcode).toBe(code);
  });
});

describe('transitions', () => {
  const EVENTS = ['END_STMT', 'SAVEPOINT', 'END_XACT', 'COMMIT_ABORT', 'POST_XACT', 'END_SESSION'] as const;

  function listening(script = 'CREATE TABLE t (a INT)') {
    const host = routineHost(script);
    const log: string[] = [];
    const listen = (...names: (typeof EVENTS)[number][]) => {
      for (const name of names) {
        mi.mi_register_callback(null, mi[`MI_EVENT_${name}`], (_event, _conn, transition) => {
          log.push(`${name} ${mi.mi_transition_type(transition) === mi.MI_NORMAL_END ? 'normal' : 'abort'}`);
        });
      }
    };
    return { ...host, log, listen };
  }

  test.each([
    ['COMMIT', 'normal'],
    ['ROLLBACK', 'abort'],
  ])('the events of a transaction that ends in %s come in order, each once', (end, how) => {
    const { db, run, log, listen } = listening();
    db.exec('BEGIN; INSERT INTO t VALUES (1)');
    run(() => listen(...EVENTS));
    expect(log.splice(0)).toEqual(['END_STMT normal', 'SAVEPOINT normal']);
    db.exec(`${end}; BEGIN; INSERT INTO t VALUES (2); COMMIT`);
    expect(log.splice(0)).toEqual([`END_XACT ${how}`, `COMMIT_ABORT ${how}`, `POST_XACT ${how}`]);
    db.close();
    expect(log).toEqual(['END_SESSION normal']);
  });

  test('a statement outside BEGIN WORK is a transaction, and one that fails aborts', () => {
    const { run, log, listen } = listening();
    failure(() =>
      run((conn) => {
        listen('END_STMT', 'COMMIT_ABORT');
        mi.mi_exec(conn, 'INSERT INTO t VALUES (1)', 0);
        mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'no');
      }),
    );
    expect(log).toEqual(['END_STMT abort', 'COMMIT_ABORT abort']);
  });

  test('COMMIT_ABORT waits for a transaction that does work', () => {
    const { db, run, log, listen } = listening();
    run(() => listen('COMMIT_ABORT', 'POST_XACT'));
    expect(log).toEqual([]);
    db.exec('INSERT INTO t VALUES (1)');
    expect(log).toEqual(['COMMIT_ABORT normal', 'POST_XACT normal']);
  });

  test("END_STMT waits for the calling statement's cursor to close, and not for the routine's own statements", () => {
    const { db, run, log, listen } = listening(
      'CREATE TABLE t (a INT); INSERT INTO t VALUES (1); INSERT INTO t VALUES (2)',
    );
    run(
      (conn) => (
        listen('END_STMT'),
        mi.mi_exec(conn, 'CREATE TEMP TABLE IF NOT EXISTS u (a INT)', 0),
        log.push('call')
      ),
    );
    log.length = 0;
    const rows = db.prepare('SELECT probe() FROM t').iterate();
    rows.next();
    expect(log).toEqual(['call']);
    rows.return();
    expect(log).toEqual(['call', 'END_STMT normal']);
  });

  test('a COMMIT that succeeds keeps its rows, though a callback sent ROLLBACK', () => {
    const { db, run } = listening();
    const statuses: number[] = [];
    db.exec('BEGIN; INSERT INTO t VALUES (1)');
    run(() =>
      mi.mi_register_callback(null, mi.MI_EVENT_END_XACT, () => {
        statuses.push(mi.mi_exec(mi.mi_open(null, null, null), 'ROLLBACK WORK', 0));
      }),
    );
    db.exec('COMMIT');
    expect([statuses, db.rows('SELECT a FROM t')]).toEqual([[mi.MI_ERROR], [[1]]]);
  });

  test('an end-of-transaction callback that raises turns the commit into a rollback', () => {
    const { db, run, log, listen } = listening();
    db.exec('BEGIN; INSERT INTO t VALUES (1)');
    run(() => {
      mi.mi_register_callback(
        null,
        mi.MI_EVENT_END_XACT,
        () => void mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'vetoed'),
      );
      listen('END_XACT', 'POST_XACT');
    });
    expect(failure(() => db.exec('COMMIT'))).toMatchObject({
      sqlcode: -942,
      message: expect.stringContaining('vetoed'),
    });
    expect(log).toEqual(['END_XACT abort', 'POST_XACT abort']);
    expect([db.value('SELECT COUNT(*) FROM t'), codeOf(db, 'COMMIT')]).toEqual([0, -255]);
  });

  test('an end-of-statement callback that raises fails the statement', () => {
    const { db, run } = listening();
    const error = failure(() =>
      run((conn) => {
        mi.mi_exec(conn, 'INSERT INTO t VALUES (1)', 0);
        mi.mi_register_callback(
          null,
          mi.MI_EVENT_END_STMT,
          () => void mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'late'),
        );
      }),
    );
    expect([error.message, db.value('SELECT COUNT(*) FROM t')]).toEqual(['late', 0]);
  });

  test('before a commit, a callback can run SQL, and a call that fails returns', () => {
    const { db, run } = listening();
    let status = 0;
    run(() =>
      mi.mi_register_callback(null, mi.MI_EVENT_END_XACT, () => {
        const conn = mi.mi_open(null, null, null);
        status = mi.mi_exec(conn, BAD, 0);
        mi.mi_exec(conn, 'INSERT INTO t VALUES (7)', 0);
      }),
    );
    expect([status, db.value('SELECT a FROM t')]).toEqual([mi.MI_ERROR, 7]);
  });

  test("an end-of-transaction callback can still read the transaction's memory", () => {
    const { db, run } = listening();
    let read = 0;
    db.exec('BEGIN');
    run(() => {
      const memory = mi.mi_dalloc(4, mi.PER_TRANSACTION);
      memory.setInt32(0, 5);
      mi.mi_register_callback(
        null,
        mi.MI_Xact_State_Change,
        (_e, _c, _d, data) => void (read = data.getInt32()),
        memory,
      );
    });
    db.exec('COMMIT');
    expect(read).toBe(5);
  });

  test('closing the server rolls back, and then ends each session', () => {
    const { server, db, run, log, listen } = listening();
    db.exec('BEGIN');
    run(() => listen('END_SESSION', 'END_XACT'));
    server.close();
    expect(log).toEqual(['END_XACT abort', 'END_SESSION normal']);
  });

  test('mi_transaction_state tells the three states apart, and END_XACT needs a transaction', () => {
    const { db, run, listen } = listening();
    expect(run(() => mi.mi_transaction_state())).toBe(mi.MI_IMPLICIT_XACT);
    expect(run((conn) => (currentSession().exec('BEGIN'), mi.mi_transaction_state(conn)))).toBe(
      mi.MI_EXPLICIT_XACT,
    );
    db.exec('COMMIT; CREATE DATABASE unlogged');
    expect(run(() => mi.mi_transaction_state())).toBe(mi.MI_NO_XACT);
    expect(failure(() => run(() => listen('END_XACT'))).sqlcode).toBe(-7514);
  });

  test("an event's data is stale after its callback", () => {
    const { run } = listening();
    let kept: mi.MI_TRANSITION_DESC;
    run(() =>
      mi.mi_register_callback(null, mi.MI_EVENT_END_STMT, (_e, _c, transition) => void (kept = transition)),
    );
    expect(failure(() => run(() => mi.mi_transition_type(kept)))).toMatchObject({ kind: 'stale-handle' });
  });
});
