import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ServerOptions } from 'datablade-sdk';
import { PER_ROUTINE, PER_SESSION } from 'datablade-sdk/mi';
import { describeC, faultOf, fixture, register, start } from './support';

const library = fixture('memory-bugs.c', ['-Wall', '-Wextra']);
const unchecked = fixture('memory-bugs.c', ['-fno-sanitize=all']);
const SCRIPT = register(
  ...['read_at', 'write_at', 'long_after_free'].map((name) => `${name}(INT, INT) RETURNS INT`),
  ...['keep', 'hold_many', 'fill_over'].map((name) => `${name}(INT) RETURNS INT`),
  ...['read_kept', 'after_free', 'through_freed', 'local_state', 'kept_too_long'].map(
    (name) => `${name}() RETURNS INT`,
  ),
  ...['keep_argument', 'unterminated', 'into_handle'].map((name) => `${name}(LVARCHAR) RETURNS INT`),
  ...['local_outright', 'local_by_pointer', 'static_result', 'no_result'].map(
    (name) => `${name}() RETURNS FLOAT`,
  ),
  'local_data() RETURNS LVARCHAR',
  'free_field_name(ROW(amount INT)) RETURNS INT',
  'api_byte(INT, INT, INT, FLOAT) RETURNS INT',
);
const using = (options: ServerOptions = {}) => start(library(), SCRIPT, options);

const SOURCE = readFileSync(join(__dirname, 'memory-bugs.c'), 'utf8').split('\n');
const lineOf = (code: string) => `memory-bugs.c:${SOURCE.findIndex((line) => line.includes(code)) + 1}`;

const guarded = (options: ServerOptions = {}) => start(unchecked(), SCRIPT, { guardPages: true, ...options });

describeC.each([
  ['by default', using],
  ['with guard pages', () => using({ guardPages: true })],
  ['with guard pages, in code that has no checks', guarded],
])('%s', (_, begin) => {
  test.each([1, 5, 16, 4096, 10_000])(
    'the first byte past a block of %i faults, and the last in it does not',
    (size) => {
      const { db } = begin();
      expect(db.call('read_at', size, size - 1)).toBe(0);
      const { kind, message } = faultOf(() => db.call('read_at', size, size));
      expect(kind).toBe('overrun');
      expect(message).toContain(`at offset ${size}`);
      expect(message).toContain(`At ${lineOf('return block[offset]')}, in read_at()`);
      expect(message).toContain(`mi_zalloc(${size}) at ${lineOf('mi_zalloc(size)')}`);
    },
  );

  test('a write before a block shows too', () => {
    expect(faultOf(() => begin().db.call('write_at', 8, -1)).message).toContain('before the start');
  });

  test('the very access to expired memory faults, and names the allocation', () => {
    const { db } = begin();
    db.call('keep', PER_ROUTINE);
    const { kind, message } = faultOf(() => db.call('read_kept'));
    expect(kind).toBe('expired-memory');
    expect(message).toContain(`At ${lineOf('mi_integer read_kept')}, in read_kept()`);
    expect(message).toContain(`mi_dalloc(24, PER_ROUTINE) at ${lineOf('mi_dalloc(24')}`);
    db.call('keep', PER_SESSION);
    expect(db.call('read_kept')).toBe(7);
  });

  test('so does one to freed memory, or to an argument of an earlier call', () => {
    const { db } = begin();
    expect(faultOf(() => db.call('after_free')).message).toContain('that mi_free() had released');
    db.call('keep_argument', 'text');
    expect(faultOf(() => db.call('read_kept')).message).toContain('the server, for an argument');
  });

  test('a fault inside the C library is laid at the line that called it', () => {
    expect(faultOf(() => begin().db.call('unterminated', 'abc'))).toMatchObject({
      kind: 'overrun',
      message: expect.stringContaining(`At ${lineOf('mi_integer unterminated')}, in unterminated()`),
    });
  });
});

describeC('a checked access', () => {
  test.each([0, 1, 16, 17, 100, 5000, 200_000])('faults on either side of a block of %i', (size) => {
    const { db } = using();
    for (const offset of [-1, -20, size, size + 19, size + Math.min(size, 1000)])
      expect(faultOf(() => db.call('read_at', size, offset))).toMatchObject({
        kind: 'overrun',
        message: expect.stringContaining(`at offset ${offset}.`),
      });
  });

  test('faults before the start of a block that has guard pages', () => {
    expect(faultOf(() => using({ guardPages: true }).db.call('read_at', 8, -1)).kind).toBe('overrun');
  });

  test.each([
    ['an argument', 0, 8],
    ['varying-length data', 1, 7],
    ['a string that the API returns', 2, 8],
    ['named memory', 3, 8],
    ['a block that was resized', 4, 8],
    ["a row's value", 5, 8],
  ])('knows the size and the end of %s', (_, kind, size) => {
    const { db } = using();
    expect(() => db.call('api_byte', kind, size - 1, 0, 1.5)).not.toThrow();
    expect(faultOf(() => db.call('api_byte', kind, size, 0, 1.5)).kind).toBe('overrun');
    expect(faultOf(() => db.call('api_byte', kind, 0, 1, 1.5)).kind).toBe('expired-memory');
  });

  test.each([
    [8, 8000],
    [1000, 200],
    [1_000_000, 7],
  ])('finds a freed block of %i after %i more have come and gone', (size, count) => {
    const { db } = using();
    for (let i = 0; i < 3; i++)
      expect(faultOf(() => db.call('long_after_free', size, count)).kind).toBe('expired-memory');
  });

  test("is judged by its own server's memory and options", () => {
    const [strict, lenient] = [using(), using({ faults: { overrun: 'finding' } })];
    for (let i = 0; i < 2; i++) {
      expect(lenient.db.call('write_at', 8, 8)).toBe(1);
      expect(faultOf(() => strict.db.call('write_at', 8, 8)).kind).toBe('overrun');
      expect(
        [strict, lenient].map(({ db }) =>
          db.value('EXECUTE FUNCTION free_field_name(ROW(1)::ROW(amount INT))'),
        ),
      ).toEqual([6, 6]);
    }
  });
});

describeC('a tolerated access', () => {
  const lenient = () => using({ faults: { overrun: 'finding' } });

  test('to expired memory finds what was there, and the finding names the line', () => {
    const { server, db } = using({ faults: { 'expired-memory': 'finding' } });
    db.call('keep', PER_ROUTINE);
    expect(db.call('read_kept')).toBe(7);
    expect(server.findings()).toMatchObject([
      { kind: 'expired-memory', message: expect.stringContaining(`At ${lineOf('mi_integer read_kept')}`) },
    ]);
  });

  test('is one finding for a line, whatever the size and however often it recurs', () => {
    const { server, db } = lenient();
    for (const count of [9, 20, 24]) expect(db.call('fill_over', count)).toBe(0);
    expect(server.findings()).toHaveLength(1);
  });

  test('leaves a terminator where it was written', () => {
    const { db } = lenient();
    expect([db.call('kept_too_long'), db.call('kept_too_long')]).toEqual([4, 4]);
  });

  test('is still a fault if it would overwrite another block', () => {
    expect(faultOf(() => lenient().db.call('fill_over', 1000)).message).toContain('overwritten other memory');
  });

  test('of one kind excuses no other', () => {
    expect(faultOf(() => lenient().db.call('after_free')).kind).toBe('expired-memory');
  });
});

describeC('guard pages', () => {
  test('a tolerated terminator is a finding, and a far write still faults', () => {
    const { server, db } = guarded({ faults: { overrun: 'finding' } });
    expect(db.call('write_at', 8, 8)).toBe(1);
    expect(server.findings()).toMatchObject([{ kind: 'overrun', routine: 'write_at' }]);
    expect(faultOf(() => db.call('write_at', 8, 100)).kind).toBe('overrun');
  });

  test('a routine may hold more blocks than the system has mappings', () => {
    const { db } = guarded();
    expect(db.call('hold_many', 40_000)).toBe(40_000);
    expect(faultOf(() => db.call('read_at', 8, 8)).kind).toBe('overrun');
  });

  test('another server in the process is not affected', () => {
    guarded().db.call('read_at', 8, 0);
    expect(() => start(unchecked(), SCRIPT).db.call('read_at', 8, 8)).not.toThrow();
  });
});

describeC('code that has no checks', () => {
  const plain = (options: ServerOptions = {}) => start(unchecked(), SCRIPT, options);

  test('expired memory is poisoned, unless its use is tolerated', () => {
    const read = (options?: ServerOptions) => {
      const { db } = plain(options);
      db.call('keep', PER_ROUTINE);
      return db.call('read_kept');
    };
    expect([read(), read({ faults: { 'expired-memory': 'finding' } })]).toEqual([0xdd, 7]);
  });

  test('a pointer that was read from freed memory is told from any other bad one', () => {
    expect(faultOf(() => plain().db.call('through_freed')).kind).toBe('expired-memory');
  });

  test('an overrun that recurs at one line is one finding, whatever the size', () => {
    const { server, db } = plain({ faults: { overrun: 'finding' } });
    for (const size of [1, 8, 20]) db.call('write_at', size, size);
    expect(server.findings()).toHaveLength(1);
  });

  test('a write just outside a block shows when the routine returns', () => {
    expect(faultOf(() => plain().db.call('write_at', 8, 9)).message).toContain('2 bytes past the end');
  });

  test('following a handle names its type', () => {
    expect(faultOf(() => plain().db.call('into_handle', 'x')).message).toContain(
      'mi_lvarchar, which is opaque',
    );
  });
});

describeC('a pointer to a local variable', () => {
  test.each(['local_outright', 'local_by_pointer', 'local_data'])('that %s returns is a fault', (name) => {
    expect(faultOf(() => using().db.call(name))).toMatchObject({
      kind: 'bad-pointer',
      message: expect.stringContaining('local variable'),
    });
  });

  test('that is kept as the user state is a fault', () => {
    expect(faultOf(() => using().db.call('local_state')).message).toContain(
      'local variable as the MI_FPARAM',
    );
  });

  test('is not mistaken for one to a static variable, or for NULL', () => {
    const { server, db } = using();
    expect(db.call('static_result')).toBe(2.5);
    expect(server.findings()).toEqual([]);
    expect(db.call('no_result')).toBeNull();
    expect(server.findings()).toMatchObject([{ message: expect.stringContaining('mi_fp_setreturnisnull') }]);
  });
});
