import { endianness } from 'node:os';
import { defineBlade, udr, type ServerOptions } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { failure } from '../support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const THREE_ROWS = 'CREATE TABLE t (a INT); INSERT INTO t SELECT * FROM TABLE(LIST{1,2,3})';

function hostWith(body: (a: number, fparam: mi.MI_FPARAM) => number, options: ServerOptions = {}) {
  const f = udr('f', { params: ['integer'], returns: 'integer' }, body);
  return routineHost(THREE_ROWS, { ...options, blades: [defineBlade({ name: 'f', routines: [f] })] });
}

/** Counts its calls in one block of a duration, which it finds again through a variable. */
function counterIn(duration: number) {
  let block: mi.Pointer | undefined;
  return hostWith(() => {
    block ??= mi.mi_dalloc(4, duration);
    block.setInt32(0, block.getInt32() + 1);
    return block.getInt32();
  });
}

const expired = (action: () => unknown) => expect(failure(action)).toMatchObject({ kind: 'expired-memory' });

describe('each duration ends when it should', () => {
  test('PER_ROUTINE ends when the next call at its site begins', () => {
    const { db } = counterIn(mi.PER_ROUTINE);
    const rows = db.prepare('SELECT f(a) AS n, f(a) AS m FROM t').iterate();
    expect(rows.next().value).toEqual({ n: 1, m: 2 });
    expired(() => rows.next());
  });

  test('PER_COMMAND lasts for a statement, but each run of a subquery has its own', () => {
    const { db } = counterIn(mi.PER_COMMAND);
    expect(db.rows('SELECT f(a) FROM t').flat()).toEqual([1, 2, 3]);
    expired(() => db.call('f', 1));
    expired(() => counterIn(mi.PER_COMMAND).db.rows('SELECT (SELECT f(t.a) FROM sysmaster:sysdual) FROM t'));
  });

  test('PER_STMT_EXEC includes the subqueries, and ends with the execution', () => {
    const statement = counterIn(mi.PER_STMT_EXEC).db.prepare(
      'SELECT (SELECT f(t.a) FROM sysmaster:sysdual) AS n FROM t',
    );
    expect(statement.query().at(-1)).toEqual({ n: 3 });
    expired(() => statement.query());
  });

  test.each([mi.PER_STMT_PREP, mi.PER_STATEMENT])(
    'duration %i lasts until the statement is dropped',
    (duration) => {
      const { db } = counterIn(duration);
      const statement = db.prepare('SELECT f(a) AS n FROM t WHERE a = 1');
      expect([statement.query(), statement.query()]).toEqual([[{ n: 1 }], [{ n: 2 }]]);
      statement.close();
      expired(() => db.call('f', 1));
    },
  );

  test.each(['COMMIT', 'ROLLBACK'])('PER_TRANSACTION ends at %s', (end) => {
    const { db } = counterIn(mi.PER_TRANSACTION);
    db.exec('BEGIN');
    expect([db.call('f', 1), db.call('f', 1)]).toEqual([1, 2]);
    db.exec(end);
    expired(() => db.call('f', 1));
  });

  test('PER_SESSION ends with its session, and PER_SYSTEM outlasts it', () => {
    const afterClosing = (duration: number) => {
      const { server, db } = counterIn(duration);
      expect([db.call('f', 1), db.call('f', 1)]).toEqual([1, 2]);
      db.close();
      return server.connect().call('f', 1);
    };
    expired(() => afterClosing(mi.PER_SESSION));
    expect(afterClosing(mi.PER_SYSTEM)).toBe(3);
  });
});

describe('allocation', () => {
  test('a switch lasts for one call, and mi_dalloc does not make one', () => {
    const { db } = hostWith(() => {
      const before = mi.mi_get_memptr_duration(mi.mi_alloc(1));
      mi.mi_dalloc(1, mi.PER_SESSION);
      expect([before, mi.mi_switch_mem_duration(mi.PER_COMMAND)]).toEqual([mi.PER_ROUTINE, mi.PER_ROUTINE]);
      return mi.mi_get_memptr_duration(mi.mi_zalloc(1));
    });
    expect(db.rows('SELECT f(a) FROM t').flat()).toEqual(Array(3).fill(mi.PER_COMMAND));
  });

  test('mi_realloc keeps the contents and the duration, and frees the old block', () => {
    const grow = () => {
      const old = mi.mi_dalloc(2, mi.PER_COMMAND);
      old.setBytes(0, Uint8Array.of(7, 8));
      return { old, grown: mi.mi_realloc(old, 3) };
    };
    expect(
      inRoutine(() =>
        [grow().grown].flatMap((p) => [...p.getBytes(0, 2), p.byteLength, mi.mi_get_memptr_duration(p)]),
      ),
    ).toEqual([7, 8, 3, mi.PER_COMMAND]);
    expect(failureInRoutine(() => grow().old.getInt8())).toMatchObject({ kind: 'expired-memory' });
  });

  test('mi_get_duration_size counts what has not been freed', () => {
    const size = inRoutine(() => {
      mi.mi_dalloc(100, mi.PER_SESSION);
      mi.mi_free(mi.mi_dalloc(20, mi.PER_SESSION));
      return mi.mi_get_duration_size(mi.PER_SESSION);
    });
    expect(size).toBe(100);
  });

  test.each<[string, () => unknown, number]>([
    ['a negative size', () => mi.mi_alloc(-1), -7420],
    ['a size over the limit', () => mi.mi_zalloc(2 ** 31 - 1), -208],
    ['an unknown duration', () => mi.mi_dalloc(1, 99), -7420],
    ['a switch to PER_NONE', () => mi.mi_switch_mem_duration(mi.PER_NONE), -7420],
  ])('%s is refused', (_, work, code) => {
    expect(failureInRoutine(work).sqlcode).toBe(code);
  });
});

describe('faults', () => {
  const keepsRoutineMemory = (_: number, fparam: mi.MI_FPARAM) => {
    if (!mi.mi_fp_funcstate(fparam)) mi.mi_fp_setfuncstate(fparam, mi.mi_alloc(16));
    return mi.mi_fp_funcstate(fparam)!.getInt32();
  };

  test('PER_ROUTINE memory kept as user state is named, with its origin and the cure', () => {
    expect(failure(() => hostWith(keepsRoutineMemory).db.rows('SELECT f(a) FROM t')).message).toMatch(
      /^f\(\) read 4 bytes of PER_ROUTINE memory.*\n.*mi_alloc\(16\).*MI_FPARAM user state.*\n.*mi_dalloc\(size, PER_COMMAND\)/,
    );
  });

  test.each<[string, string, (block: mi.Pointer) => unknown]>([
    ['a write past the end', 'overrun', (block) => block.setInt32(1, 0)],
    ['a read before the start', 'overrun', (block) => block.add(-1).getInt8()],
    ['a string with no room for its terminator', 'overrun', (block) => block.setString(0, 'four')],
    ['a second free', 'double-free', (block) => (mi.mi_free(block), mi.mi_free(block))],
    ['a use after a free', 'expired-memory', (block) => (mi.mi_free(block), block.getInt8())],
    ['a free of the middle of a block', 'bad-pointer', (block) => mi.mi_free(block.add(1))],
  ])('%s is %s, even if the routine catches it', (_, kind, misuse) => {
    const error = failureInRoutine(() => {
      try {
        misuse(mi.mi_alloc(4));
      } catch {
        // The routine tries to go on.
      }
    });
    expect(error).toMatchObject({
      kind,
      sqlcode: -9791,
      message: expect.stringMatching(/^probe\(\)[^]*mi_alloc\(4\)/),
    });
  });

  test('a tolerated fault is one finding, however many rows have it', () => {
    const { server, db } = hostWith(keepsRoutineMemory, { faults: { 'expired-memory': 'finding' } });
    expect(db.rows('SELECT f(a) FROM t')).toHaveLength(3);
    expect(server.findings()).toEqual([
      { kind: 'expired-memory', routine: 'f', message: expect.stringContaining('mi_alloc(16)') },
    ]);
  });

  test.each<[string, () => unknown, string[]]>([
    ['PER_COMMAND memory for each row', () => mi.mi_dalloc(8, mi.PER_COMMAND), ['memory-growth']],
    ['a connection for each row', () => mi.mi_open(null, null, null), ['memory-growth']],
    ['memory that is freed', () => mi.mi_free(mi.mi_dalloc(8, mi.PER_COMMAND)), []],
    ['PER_ROUTINE memory', () => mi.mi_alloc(8), []],
  ])('%s gives the findings %#', (_, work, kinds) => {
    const { server, db } = hostWith(() => (work(), 0));
    db.rows('SELECT f(t.a) FROM t, t b, t c, t d, t e');
    expect(server.findings().map(({ kind }) => kind)).toEqual(kinds);
  });
});

describe('Pointer and struct', () => {
  test.each([
    ['Int8', -5],
    ['Uint8', 250],
    ['Int16', -300],
    ['Uint16', 65000],
    ['Int32', -70000],
    ['Uint32', 4e9],
    ['BigInt64', -(2n ** 62n)],
    ['BigUint64', 2n ** 63n],
    ['Float32', 1.5],
    ['Float64', 0.1],
  ] as const)("%s has a DataView's bytes in the machine's order", (kind, value) => {
    const view = new DataView(new ArrayBuffer(9));
    view[`set${kind}`](1, value as never, endianness() === 'LE');
    const block = mi.mi_zalloc(9);
    block[`set${kind}`](1, value as never);
    expect([[...block.getBytes()], block.add(1)[`get${kind}`]()]).toEqual([
      [...new Uint8Array(view.buffer)],
      value,
    ]);
  });

  // The offsets are those of the System V ABI.
  const Entry = mi.struct({
    flag: 'mi_boolean',
    total: 'mi_double_precision',
    name: 'mi_char[5]',
    count: 'mi_smallint',
    id: 'mi_bigint',
    last: 'mi_char1',
  });

  test("a structure has C's padding", () => {
    expect([Entry.size, ...(['total', 'name', 'count', 'id', 'last'] as const).map(Entry.offsetOf)]).toEqual([
      40, 8, 16, 22, 24, 32,
    ]);
  });

  test('fields are the memory itself', () => {
    const block = mi.mi_zalloc(Entry.size);
    Object.assign(Entry.at(block), { name: 'abcd', count: 3, id: 9n });
    Entry.at(block).count++;
    expect([block.getString(16), block.getInt16(22), { ...Entry.at(block) }]).toEqual([
      'abcd',
      4,
      { flag: 0, total: 0, name: 'abcd', count: 4, id: 9n, last: 0 },
    ]);
  });

  test('a structure that does not fit its block, or text that does not fit its field, is an overrun', () => {
    expect(failureInRoutine(() => Entry.at(mi.mi_alloc(8)).total)).toMatchObject({ kind: 'overrun' });
    expect(failureInRoutine(() => (Entry.at(mi.mi_alloc(Entry.size)).name = 'abcde'))).toMatchObject({
      kind: 'overrun',
    });
    expect(() => mi.struct({ a: 'int' as never })).toThrow('mi_integer');
  });
});
