import fc from 'fast-check';
import { createServer } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
const CHUNK = 64 * 1024;

const nearEdge = fc
  .tuple(fc.nat(3), fc.integer({ min: -5, max: 5 }))
  .map(([chunks, bytes]) => Math.max(chunks * CHUNK + bytes, 0));
const amount = fc.oneof(nearEdge, fc.nat(200), fc.nat(2 * CHUNK));
const KINDS = [
  ...(['write', 'write', 'write', 'read', 'seek', 'seek', 'truncate', 'copy'] as const),
  ...(['begin', 'begin', 'commit', 'rollback', 'savepoint', 'rollback to', 'snapshot', 'restore'] as const),
];
const steps = fc.array(fc.tuple(fc.constantFrom(...KINDS), amount), {
  minLength: 10,
  maxLength: 60,
  size: 'max',
});

const PATTERN = Buffer.from(Array.from({ length: 4 * CHUNK }, (_, i) => (i % 251) + 1));

function resized(bytes: Buffer, size: number): Buffer {
  return Buffer.concat([bytes], size);
}

test('an object agrees with a byte array through writes, seeks, truncations, rollbacks and snapshots', () => {
  fc.assert(
    fc.property(steps, (script) => {
      const server = createServer();
      const db = server.connect();
      const handle = db.createLargeObject('');
      const conn = mi.mi_open('test', null, null);
      const sql = (text: string): void => {
        expect([mi.mi_exec(conn, text, 0), mi.mi_query_finish(conn)]).toEqual([mi.MI_OK, mi.MI_OK]);
      };
      const holds = (object: mi.MI_LO_HANDLE, expected: Buffer): boolean => {
        const buffer = Buffer.alloc(expected.length + 1);
        const count = mi.mi_lo_to_buffer(conn, object, buffer.length, mi.ref(buffer));
        return count === expected.length && buffer.subarray(0, count).equals(expected);
      };

      let fd = mi.mi_lo_open(conn, handle, mi.MI_LO_RDWR);
      let [model, position] = [resized(PATTERN, 0), 0];
      /** The bytes at BEGIN WORK, and then at each savepoint. */
      let marks: Buffer[] = [];
      let copies: [mi.MI_LO_HANDLE, Buffer][] = [];
      const snapshots = [{ snapshot: server.snapshot(), model, copies }];

      script.forEach(([kind, n], step) => {
        const inTransaction = marks.length > 0;
        if (kind === 'write') {
          const bytes = PATTERN.subarray(step, step + n);
          expect(mi.mi_lo_write(conn, fd, bytes, n)).toBe(n);
          if (n > 0) bytes.copy((model = resized(model, Math.max(model.length, position + n))), position);
          position += n;
        } else if (kind === 'read') {
          const [buffer, expected] = [Buffer.alloc(n), model.subarray(position, position + n)];
          expect(mi.mi_lo_read(conn, fd, buffer, n)).toBe(expected.length);
          expect(buffer.subarray(0, expected.length).equals(expected)).toBe(true);
          position += expected.length;
        } else if (kind === 'seek') {
          const origin = [0, position, model.length][step % 3];
          const whence = [mi.MI_LO_SEEK_SET, mi.MI_LO_SEEK_CUR, mi.MI_LO_SEEK_END][step % 3];
          mi.mi_lo_seek(conn, fd, BigInt(n - origin), whence);
          position = n;
        } else if (kind === 'truncate') {
          mi.mi_lo_truncate(conn, fd, BigInt(n));
          model = resized(model, n);
        } else if (kind === 'copy' && !inTransaction) {
          const copy = mi.ref(new Uint8Array(mi.MI_LO_SIZE));
          mi.mi_lo_close(conn, mi.mi_lo_copy(conn, handle, null, 0, copy));
          copies = [...copies, [copy.value, model]];
        } else if (kind === 'begin' && !inTransaction) {
          sql('BEGIN WORK');
          marks = [model];
        } else if ((kind === 'commit' || kind === 'rollback') && inTransaction) {
          sql(kind);
          if (kind === 'rollback') model = marks[0];
          marks = [];
        } else if (kind === 'savepoint' && inTransaction) {
          sql(`SAVEPOINT s${marks.push(model) - 1}`);
        } else if (kind === 'rollback to' && marks.length > 1) {
          const index = 1 + (n % (marks.length - 1));
          sql(`ROLLBACK TO SAVEPOINT s${index}`);
          [model, marks] = [marks[index], marks.slice(0, index + 1)];
        } else if (kind === 'snapshot' && !inTransaction) {
          snapshots.push({ snapshot: server.snapshot(), model, copies });
        } else if (kind === 'restore') {
          const saved = snapshots[n % snapshots.length];
          server.restore(saved.snapshot);
          [model, copies, marks, position] = [saved.model, saved.copies, [], 0];
          fd = mi.mi_lo_open(conn, handle, mi.MI_LO_RDWR);
        }
        const told = mi.ref<bigint>();
        mi.mi_lo_tell(conn, fd, told);
        expect([told.value, holds(handle, model)]).toEqual([BigInt(position), true]);
      });
      expect(copies.every(([copy, bytes]) => holds(copy, bytes))).toBe(true);
      server.close();
    }),
    { seed: 5, numRuns: RUNS },
  );
});
