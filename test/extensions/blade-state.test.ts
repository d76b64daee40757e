import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bladeState, createServer, defineBlade, procedure, udr, type ServerOptions } from 'datablade-sdk';
import { failure } from '../support';

const log = bladeState('test.log', { per: 'server', initial: '', stored: true });
const own = bladeState('test.own', { per: 'session', initial: '' });
const TEXT = { params: ['lvarchar'] } as const;

const blade = defineBlade({
  name: 'test',
  routines: [
    procedure('now', TEXT, (text) => void log.update((all) => all + text)),
    procedure('later', TEXT, (text) => void log.onCommit((all) => all + text)),
    procedure('unless_undone', TEXT, (text) => {
      log.update((all) => all + text);
      log.onRollback((all) => all.replace(text, ''));
    }),
    procedure('then_fail', TEXT, (text) => {
      log.onCommit((all) => all + text);
      log.onRollback((all) => `${all}(${text})`);
      throw new Error('No.');
    }),
    procedure(
      'bad_change',
      { params: [] },
      () =>
        void log.onCommit(() => {
          throw new Error('Bad change.');
        }),
    ),
    procedure('mine', TEXT, (text) => void own.update((all) => all + text)),
    procedure('everyone', TEXT, (text) => void own.onCommit((all) => all + text, { everySession: true })),
    udr('seen', { params: [], returns: 'lvarchar' }, () => `${log.get()}|${own.get()}`),
  ],
});

function start(options: ServerOptions = {}) {
  const server = createServer({ blades: [blade], ...options });
  return { server, a: server.connect(), b: server.connect() };
}

test('sessions share the state of their server, and servers share nothing', () => {
  const { server, a, b } = start();
  a.call('now', 'x');
  a.call('mine', 'y');
  log.of(server).update((all) => `${all}z`);
  expect([a.call('seen'), b.call('seen'), start().a.call('seen'), own.of(a).get()]).toEqual([
    'xz|y',
    'xz|',
    '|',
    'y',
  ]);
});

test('changes on commit come in order, after whatever happened meanwhile', () => {
  const { a, b } = start();
  a.exec(
    "BEGIN; EXECUTE PROCEDURE later('1'); EXECUTE PROCEDURE later('2'); EXECUTE PROCEDURE everyone('!')",
  );
  b.call('later', '0');
  expect(a.call('seen')).toBe('0|');
  a.exec('COMMIT');
  expect([a.call('seen'), b.call('seen')]).toEqual(['012|!', '012|!']);
});

test.each<[string, string]>([
  ['ROLLBACK', 'n'],
  ['ROLLBACK TO SAVEPOINT here; COMMIT', 'anb'],
  ['COMMIT', 'acnbd'],
])('%s leaves %j', (ending, expected) => {
  const { server, a } = start();
  a.exec(`BEGIN; EXECUTE PROCEDURE unless_undone('a'); EXECUTE PROCEDURE later('b'); SAVEPOINT here;
    EXECUTE PROCEDURE unless_undone('c'); EXECUTE PROCEDURE later('d'); EXECUTE PROCEDURE now('n'); ${ending}`);
  expect(log.of(server).get()).toBe(expected);
});

test('a statement that fails, and a session that closes, are rollbacks', () => {
  const { a, b } = start();
  a.exec("BEGIN; EXECUTE PROCEDURE later('kept')");
  failure(() => a.call('then_fail', 'lost'));
  a.exec("COMMIT; BEGIN; EXECUTE PROCEDURE unless_undone('open')");
  a.close();
  expect(b.call('seen')).toBe('(lost)kept|');
});

test('a change that throws does not stop the commit, and fails the next use', () => {
  const { a } = start();
  a.exec("BEGIN; EXECUTE PROCEDURE bad_change(); EXECUTE PROCEDURE later('x'); COMMIT");
  expect(failure(() => a.call('seen')).message).toContain('Bad change.');
  expect(a.call('seen')).toBe('x|');
});

test('a snapshot has both kinds, even one from before their first use', () => {
  const { server, a } = start();
  const empty = server.snapshot();
  a.exec("EXECUTE PROCEDURE now('x'); EXECUTE PROCEDURE mine('y')");
  const filled = server.snapshot();
  for (const [snapshot, expected] of [
    [filled, 'x|y'],
    [empty, '|'],
    [filled, 'x|y'],
  ] as const) {
    a.exec("EXECUTE PROCEDURE mine('more'); BEGIN; EXECUTE PROCEDURE unless_undone('x')");
    server.restore(snapshot);
    expect(a.call('seen')).toBe(expected);
  }
});

test('a data directory keeps what is committed, through a server that lacks the blade too', () => {
  const dataDir = mkdtempSync(join(tmpdir(), 'datablade-state-'));
  const copy = mkdtempSync(join(tmpdir(), 'datablade-state-'));
  const { server, a } = start({ dataDir });
  a.exec(
    "EXECUTE PROCEDURE later('x'); BEGIN; EXECUTE PROCEDURE unless_undone('y'); EXECUTE PROCEDURE later('z')",
  );
  server.save();
  copyFileSync(join(dataDir, 'datablade.store'), join(copy, 'datablade.store'));
  server.close();
  createServer({ dataDir: copy }).close();
  const reopened = start({ dataDir: copy });
  expect(reopened.a.call('seen')).toBe('x|');
  reopened.server.close();
  for (const folder of [dataDir, copy]) rmSync(folder, { recursive: true });
});

test.each<[() => unknown, string]>([
  [() => log.get(), 'outside a routine. Say whose it is, with of(server)'],
  [
    () => bladeState('x', { per: 'server', initial: 0, stored: 'yes' as never }),
    'needs a function as its toJSON',
  ],
  [() => own.of(createServer()), 'belongs to a session'],
  [() => bladeState('x', { per: 'session', initial: 0, stored: true }), 'cannot be stored'],
  [() => bladeState('x', { per: 'database' as never, initial: 0 }), "per 'server' or 'session'"],
])('misuse %# says what to do', (action, message) => {
  expect(action).toThrow(message);
});

test('onCommit refuses an option that it does not have', () => {
  expect(() => own.onCommit((value) => value, { allSessions: true } as object)).toThrow(
    'no option named allSessions',
  );
});

describe('a value that would corrupt snapshots or a store', () => {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each case has a shape of its own
  test.each<[string, object, (value: any) => unknown]>([
    ['an array', { list: [] }, (value) => value.list.push(1)],
    ['an object', { inner: { n: 0 } }, (value) => value.inner.n++],
    ['a Map', new Map(), (value) => value.set(1, 1)],
    ['a Set in a Map', new Map([[1, new Set()]]), (value) => value.get(1).add(1)],
  ])('%s cannot be changed in place', (_, initial, change) => {
    const state = bladeState('test.shared', { per: 'server', initial }).of(createServer());
    expect(() => state.update((value) => (change(value), value))).toThrow(
      /not extensible|read only|in place/,
    );
  });

  test('a copy can', () => {
    const state = bladeState('test.copied', { per: 'server', initial: new Map<number, number[]>() }).of(
      createServer(),
    );
    state.update((value) => new Map(value).set(1, [2]));
    expect(state.get()).toEqual(new Map([[1, [2]]]));
    expect(() => state.get().get(1)?.push(3)).toThrow();
  });

  test.each([new Map([[1, 2]]), new Date(0), 1n, NaN, [undefined]].map((value) => [value]))(
    'stored: true refuses %p, which JSON would not give back',
    (inner) => {
      const state = bladeState<object>('test.stored', { per: 'server', initial: {}, stored: true }).of(
        createServer(),
      );
      expect(() => state.update(() => ({ inner }))).toThrow('stored: { toJSON, fromJSON }');
      expect(state.get()).toEqual({});
    },
  );
});
