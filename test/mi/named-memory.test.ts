import * as mi from 'datablade-sdk/mi';
import { failure } from '../support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const { PER_SESSION, PER_SYSTEM } = mi;

function make(name: string, value = 0, duration = PER_SYSTEM): mi.Pointer {
  const block = mi.ref<mi.Pointer>();
  mi.mi_named_zalloc(4, name, duration, block);
  block.value.setInt32(0, value);
  return block.value;
}

function valueOf(name: string, duration = PER_SYSTEM): number | 'none' {
  const block = mi.ref<mi.Pointer>();
  return mi.mi_named_get(name, duration, block) === mi.MI_NO_SUCH_NAME ? 'none' : block.value.getInt32();
}

const lock = (name: string) => mi.mi_lock_memory(name, PER_SYSTEM);
const unlock = (name: string) => mi.mi_unlock_memory(name, PER_SYSTEM);

test('a block is known by its name and its duration together', () => {
  const seen = inRoutine(() => {
    make('__proto__', 1);
    make('__proto__', 2, PER_SESSION);
    return [
      mi.mi_named_alloc(4, '__proto__', PER_SYSTEM, mi.ref()),
      valueOf('__proto__'),
      valueOf('__proto__', PER_SESSION),
      valueOf('constructor'),
    ];
  });
  expect(seen).toEqual([mi.MI_NAME_ALREADY_EXISTS, 1, 2, 'none']);
});

test('sessions share PER_SYSTEM names, but not PER_SESSION ones; and a name ends with its duration', () => {
  const { server, run } = routineHost();
  const durations = [PER_SYSTEM, PER_SESSION, mi.PER_STMT_EXEC];
  const read = () => durations.map((duration) => valueOf('n', duration));
  run(() => durations.map((duration) => make('n', 5, duration)));
  expect([run(read), run(read, server.connect())]).toEqual([
    [5, 5, 'none'],
    [5, 'none', 'none'],
  ]);
});

test('a freed block has no name, and its pointers are dead', () => {
  expect(
    inRoutine(
      () => (make('n'), [mi.mi_named_free('n', PER_SYSTEM), valueOf('n'), mi.mi_named_free('n', PER_SYSTEM)]),
    ),
  ).toEqual([mi.MI_OK, 'none', mi.MI_NO_SUCH_NAME]);
  const late = () => [make('n')].map((block) => (mi.mi_named_free('n', PER_SYSTEM), block.getInt32()));
  expect(failureInRoutine(late)).toMatchObject({ kind: 'expired-memory' });
});

test('the lock calls say when there is no such name', () => {
  expect(inRoutine(() => [lock('n'), mi.mi_try_lock_memory('n', PER_SYSTEM), unlock('n')])).toEqual(
    Array(3).fill(mi.MI_NO_SUCH_NAME),
  );
});

test('a lock that is released leaves no finding, and cannot be released twice', () => {
  const { server, run } = routineHost();
  expect(run(() => (make('n'), [lock('n'), unlock('n'), unlock('n')]))).toEqual([
    mi.MI_OK,
    mi.MI_OK,
    mi.MI_ERROR,
  ]);
  expect(server.findings()).toEqual([]);
});

test.each([
  ['its statement ends', () => undefined, 'statement end'],
  ['its routine raises', () => mi.mi_db_error_raise(null, mi.MI_EXCEPTION, 'no'), 'raised'],
])('a lock that is held when %s is a finding, and stays held', (_, then, words) => {
  const { server, run } = routineHost();
  try {
    run(() => (make('n'), lock('n'), then()));
  } catch (error) {
    expect(error).toMatchObject({ sqlcode: -937 });
  }
  expect(server.findings()).toEqual([
    { kind: 'lock-held', routine: 'probe', message: expect.stringContaining(words) },
  ]);

  const other = server.connect();
  expect(run(() => [mi.mi_try_lock_memory('n', PER_SYSTEM), unlock('n')], other)).toEqual([
    mi.MI_LOCK_IS_BUSY,
    mi.MI_ERROR,
  ]);
  expect(failure(() => run(() => lock('n'), other))).toMatchObject({
    kind: 'would-block',
    message: expect.stringMatching(/"n" \(PER_SYSTEM\)[^]*session 1/),
  });
});

test('taking a lock twice is a fault, not a hang', () => {
  expect(failureInRoutine(() => (make('n'), lock('n'), lock('n')))).toMatchObject({ kind: 'would-block' });
});

test('two locks taken in opposite orders are a finding', () => {
  const { server, run } = routineHost();
  const take = (...names: string[]) => run(() => (names.map(lock), names.map(unlock)));
  run(() => [make('a'), make('b')]);
  take('a', 'b');
  take('a', 'b');
  expect(server.findings()).toEqual([]);
  take('b', 'a');
  expect(server.findings()).toMatchObject([{ kind: 'lock-order', routine: 'probe' }]);
});

test("freeing a block under another's lock takes its name at once, and its memory at the unlock", () => {
  const { server, run } = routineHost();
  const block = run(() => [make('n', 7), lock('n')][0] as mi.Pointer);
  expect(run(() => (mi.mi_named_free('n', PER_SYSTEM), valueOf('n')), server.connect())).toBe('none');
  expect(run(() => [block.getInt32(), unlock('n')])).toEqual([7, mi.MI_OK]);
  expect(failure(() => run(() => block.getInt32()))).toMatchObject({ kind: 'expired-memory' });
});

test('a snapshot has named memory with its locks', () => {
  const { server, run } = routineHost();
  const empty = server.snapshot();
  run(() => (make('changed', 1), make('freed', 2, PER_SESSION), make('locked'), lock('locked')));
  const full = server.snapshot();
  for (let round = 0; round < 2; round++) {
    run(() => {
      const block = mi.ref<mi.Pointer>();
      mi.mi_named_get('changed', PER_SYSTEM, block);
      block.value.setInt32(0, 9);
      return [mi.mi_named_free('freed', PER_SESSION), unlock('locked'), make('later'), lock('changed')];
    });
    server.restore(full);
    expect(run(() => [valueOf('changed'), valueOf('freed', PER_SESSION), valueOf('later')])).toEqual([
      1,
      2,
      'none',
    ]);
    expect(run(() => [mi.mi_try_lock_memory('locked', PER_SYSTEM), unlock('changed')])).toEqual([
      mi.MI_LOCK_IS_BUSY,
      mi.MI_ERROR,
    ]);
  }
  server.restore(empty);
  expect(run(() => valueOf('changed'))).toBe('none');
});
