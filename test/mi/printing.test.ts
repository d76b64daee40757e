import { createServer, defineBlade, udr } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';

function inRoutine(body: () => unknown, rows = 1) {
  let result: unknown;
  const probe = udr('probe', { params: [], returns: 'integer' }, () => ((result = body()), 0));
  const server = createServer({ blades: [defineBlade({ name: 'probes', routines: [probe] })] });
  const db = server.connect();
  db.exec('CREATE TABLE t (n INT)');
  for (let n = 0; n < rows; n++) db.exec('INSERT INTO t VALUES (?)', [n]);
  db.query('SELECT probe() FROM t');
  return { server, db, result };
}

function complaintAbout(value: unknown): string {
  try {
    expect({ value }).toEqual({ value: 1 });
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error('The assertion passed.');
}

test.each([
  ['mi_alloc(8)', () => mi.mi_alloc(8)],
  ['mi_new_var', () => mi.mi_new_var(8)],
  ['mi_open', () => mi.mi_open(null, null, null)],
])('a failing assertion describes what %s gave in a few words', (origin, make) => {
  const message = inRoutine(() => complaintAbout(make())).result as string;
  expect(message).toContain(`from ${origin}`);
  expect(message.length).toBeLessThan(1000);
});

test('a failing assertion on a server, a session, a statement or a snapshot is short', () => {
  const { server, db } = inRoutine(() => 0);
  for (const value of [server, db, db.prepare('SELECT n FROM t'), server.snapshot()])
    expect(complaintAbout(value).length).toBeLessThan(1000);
});

test("a routine's own arrays are not memory that grows with every row", () => {
  const { server } = inRoutine(
    () => mi.mi_var_to_buffer(mi.mi_string_to_lvarchar('a'), new Uint8Array(2)),
    150,
  );
  expect(server.findings()).toEqual([]);
});
