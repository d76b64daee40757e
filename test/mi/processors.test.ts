import { exploreSchedules } from 'datablade-sdk';
import {
  mi_alloc,
  mi_call,
  mi_call_on_vp,
  mi_class_id,
  mi_class_maxvps,
  mi_class_name,
  mi_class_numvp,
  MI_CURRENT_CLASS,
  mi_db_error_raise,
  MI_DONE,
  MI_ERROR,
  MI_EXCEPTION,
  MI_FALSE,
  mi_interrupt_check,
  mi_module_lock,
  MI_NOMEM,
  MI_OK,
  mi_stack_limit,
  MI_TOOMANY,
  MI_TRUE,
  mi_udr_lock,
  mi_vpinfo_classid,
  mi_vpinfo_isnoyield,
  mi_vpinfo_vpid,
  mi_yield,
  ref,
} from 'datablade-sdk/mi';
import { failureInRoutine, inRoutine, routineHost } from './support';

/** A server that can also run code in a class of its own, with a large stack. */
function classHost() {
  let body: () => unknown;
  let result: unknown;
  const slow = () => ((result = body()), 0);
  const { db, run } = routineHost(
    "CREATE FUNCTION slow() RETURNING INT WITH (CLASS = 'SlowVP', STACK = 200000) EXTERNAL NAME 'vp.bld' LANGUAGE C",
    { libraries: { 'vp.bld': { slow } } },
  );
  const runSlow = <T>(work: () => T): T => {
    body = work;
    db.call('slow');
    return result as T;
  };
  return { run, runSlow };
}

describe('classes', () => {
  test('a routine runs in the class of its CLASS modifier, or else in cpu', () => {
    const { run, runSlow } = classHost();
    const names = () => [mi_class_name(mi_vpinfo_classid()), mi_class_name(MI_CURRENT_CLASS)];
    expect([run(names), runSlow(names)]).toEqual([
      ['cpu', 'cpu'],
      ['slowvp', 'slowvp'],
    ]);
    expect(run(mi_vpinfo_vpid)).toBe(1);
    expect(runSlow(mi_vpinfo_vpid)).toBeGreaterThan(1);
  });

  test('a class can be found in either case, before any of its routines has run', () => {
    const { run, runSlow } = classHost();
    expect(run(() => mi_class_id('SLOWVP'))).toBe(runSlow(mi_vpinfo_classid));
  });

  test('a class has one processor, which yields', () => {
    const error = ref<number>();
    const facts = () => [
      mi_class_numvp(MI_CURRENT_CLASS),
      mi_class_maxvps(mi_class_id('cpu'), error),
      mi_vpinfo_isnoyield(),
    ];
    expect([classHost().runSlow(facts), error.value]).toEqual([[1, 1, MI_FALSE], MI_OK]);
  });

  test('a class that does not exist gives the failure value', () => {
    inRoutine(() => {
      const error = ref<number>();
      expect([
        mi_class_id('slowvp'),
        mi_class_id(null),
        mi_class_numvp(9),
        mi_class_maxvps(9, error),
        error.value,
      ]).toEqual(Array(5).fill(MI_ERROR));
      expect([mi_class_name(9), mi_class_name(MI_ERROR)]).toEqual([null, null]);
    });
  });
});

describe('calling a function', () => {
  test('mi_call runs it, however it recurses', () => {
    const sum = (n: number): number => {
      const rest = ref(0);
      if (n > 0) expect(mi_call(rest, sum, 1, n - 1)).toBe(MI_DONE);
      return n + rest.value;
    };
    expect(inRoutine(() => sum(100))).toBe(5050);
  });

  test('running out of stack is MI_NOMEM', () => {
    const endless = (): number => endless() + 1;
    expect(inRoutine(() => mi_call(null, endless, 0))).toBe(MI_NOMEM);
  });

  test('more than ten arguments is MI_TOOMANY', () => {
    const target = jest.fn();
    const args = Array<number>(11).fill(0);
    expect(
      inRoutine(() => [mi_call(null, target, 11, ...args), mi_call_on_vp(1, null, target, 11, ...args)]),
    ).toEqual([MI_TOOMANY, MI_TOOMANY]);
    expect(target).not.toHaveBeenCalled();
  });

  test('a missing function or a wrong count is an error', () => {
    expect(failureInRoutine(() => mi_call(null, null, 0)).sqlcode).toBe(-7520);
    expect(failureInRoutine(() => mi_call(null, Math.abs, 2, 1)).sqlcode).toBe(-7420);
  });

  test('an exception in the function ends the routine', () => {
    const raise = () => mi_db_error_raise(null, MI_EXCEPTION, 'deep');
    expect(failureInRoutine(() => mi_call(null, raise, 0)).sqlstate).toBe('U0001');
  });

  test('mi_call_on_vp moves to the processor for the call alone', () => {
    const { run, runSlow } = classHost();
    const processor = runSlow(mi_vpinfo_vpid);
    run(() => {
      const name = ref<string | null>();
      expect(mi_call_on_vp(processor, name, mi_class_name, 1, MI_CURRENT_CLASS)).toBe(MI_OK);
      expect([name.value, mi_class_name(MI_CURRENT_CLASS)]).toEqual(['slowvp', 'cpu']);
      expect(mi_call_on_vp(99, null, mi_yield, 0)).toBe(MI_ERROR);
    });
  });
});

describe('the thread', () => {
  test('a STACK modifier raises the limit', () => {
    const { run, runSlow } = classHost();
    const limits = () => [1000, 100_000, 300_000].map((size) => mi_stack_limit(size));
    expect([run(limits), runSlow(limits)]).toEqual([
      [0, -1, -1],
      [0, 0, -1],
    ]);
    expect(failureInRoutine(() => mi_stack_limit(-1)).sqlcode).toBe(-7420);
  });

  test('a routine goes on after a yield, uninterrupted and with its memory', () => {
    inRoutine(() => {
      const cell = mi_alloc(4);
      cell.setInt32(0, 7);
      mi_yield();
      expect([cell.getInt32(), mi_interrupt_check()]).toEqual([7, 0]);
    });
  });

  test('another session can run at a yield', () => {
    const { server, run } = routineHost();
    const other = server.connect();
    const order: string[] = [];
    const { schedules } = exploreSchedules(server, {
      first: () => {
        order.length = 0;
        run(() => [order.push('before'), mi_yield(), order.push('after')]);
      },
      second: () => order.push(other.value("SELECT 'between' FROM sysmaster:sysdual") as string),
      check: () => expect(order).toEqual(['before', 'between', 'after']),
    });
    expect(schedules).toContainEqual({
      point: expect.any(Number) as number,
      label: 'mi_yield()',
      outcome: 'passed',
    });
  });

  test.each([mi_module_lock, mi_udr_lock])('a lock flag is MI_TRUE or MI_FALSE (%#)', (lock) => {
    expect(inRoutine(() => [lock(MI_TRUE), lock(MI_FALSE), lock(2)])).toEqual([MI_OK, MI_OK, MI_ERROR]);
  });
});

test('outside a routine, the functions give their failure values', () => {
  const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  const uses = [mi_vpinfo_classid, mi_vpinfo_vpid, mi_vpinfo_isnoyield, mi_interrupt_check];
  expect([...uses.map((use) => use()), mi_class_id('cpu'), mi_udr_lock(MI_TRUE)]).toEqual(
    Array(6).fill(MI_ERROR),
  );
  expect(stderr).toHaveBeenCalledWith(expect.stringContaining('-7401'));
  stderr.mockRestore();
});
