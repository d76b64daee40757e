// Shows that smart large objects are kept in chunks. It runs on the built package, and exits with 1 on a miss.
/* global Buffer, global, performance, __filename */
const { execFileSync } = require('node:child_process');
const { createServer } = require('datablade-sdk');
const mi = require('datablade-sdk/mi');

const MIB = 1024 * 1024;
const WRITE_SIZE = 4096;
const SIZES = [64, 128, 256];
const SMALL_WRITES = 1000;

function check(holds, what) {
  if (holds) return;
  console.error(`MISS: ${what}`);
  process.exitCode = 1;
}

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The bytes that are still in use after a collection. Buffers are freed a collection late. */
function liveBytes() {
  global.gc();
  global.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Each write begins with its own number, so that a misplaced one shows. */
function append(conn, fd, mebibytes) {
  const piece = Buffer.alloc(WRITE_SIZE, 0xa5);
  for (let n = 0; n < (mebibytes * MIB) / WRITE_SIZE; n++) {
    piece.writeUInt32LE(n);
    if (mi.mi_lo_write(conn, fd, piece, WRITE_SIZE) !== WRITE_SIZE) throw new Error(`Write ${n} failed.`);
  }
}

function holdsWhatWasAppended(conn, fd, mebibytes) {
  const [expected, read] = [Buffer.alloc(WRITE_SIZE, 0xa5), Buffer.alloc(WRITE_SIZE)];
  mi.mi_lo_seek(conn, fd, 0n, mi.MI_LO_SEEK_SET);
  for (let n = 0; n < (mebibytes * MIB) / WRITE_SIZE; n++) {
    expected.writeUInt32LE(n);
    if (mi.mi_lo_read(conn, fd, read, WRITE_SIZE) !== WRITE_SIZE || !read.equals(expected)) return false;
  }
  return mi.mi_lo_read(conn, fd, read, WRITE_SIZE) === 0;
}

function measure(mebibytes) {
  const server = createServer();
  const db = server.connect();
  const conn = mi.mi_open('test', null, null);
  const spec = mi.ref(null);
  mi.mi_lo_spec_init(conn, spec);
  const create = (handle) => mi.mi_lo_create(conn, spec.value, mi.MI_LO_RDWR, mi.ref(handle));
  const sql = (text) => {
    mi.mi_exec(conn, text, mi.MI_QUERY_NORMAL);
    mi.mi_query_finish(conn);
  };
  // Rolled back, so that the code is warm and the object is gone.
  sql('BEGIN WORK');
  append(conn, create(new Uint8Array(mi.MI_LO_SIZE)), 4);
  sql('ROLLBACK WORK');

  const empty = liveBytes();
  const { rss } = process.memoryUsage();
  const handle = new Uint8Array(mi.MI_LO_SIZE);
  // One transaction is the costlier case, as the undo log has an entry for every write.
  sql('BEGIN WORK');
  let fd = create(handle);
  const appendMs = timed(() => append(conn, fd, mebibytes));
  const live = (liveBytes() - empty) / (mebibytes * MIB);
  const peak = (process.resourceUsage().maxRSS * 1024 - rss) / (mebibytes * MIB);
  mi.mi_lo_close(conn, fd);
  sql('COMMIT WORK');
  db.exec('CREATE TABLE t (b BLOB); INSERT INTO t VALUES (?)', [handle]);

  fd = mi.mi_lo_open(conn, handle, mi.MI_LO_RDWR);
  const middle = (mebibytes * MIB) / 2 + 100;
  const writeSmall = (value) =>
    mi.mi_lo_writewithseek(conn, fd, Buffer.alloc(16, value), 16, BigInt(middle), mi.MI_LO_SEEK_SET);
  const smallMs =
    timed(() => {
      for (let n = 0; n < SMALL_WRITES; n++) writeSmall(0xa5);
    }) / SMALL_WRITES;
  const full = liveBytes();
  const snapshot = server.snapshot();
  const afterSnapshotMs = timed(() => writeSmall(1));
  const afterSnapshotBytes = liveBytes() - full;
  const changed = Buffer.alloc(16);
  mi.mi_lo_readwithseek(conn, fd, changed, 16, BigInt(middle), mi.MI_LO_SEEK_SET);
  mi.mi_lo_close(conn, fd);
  server.restore(snapshot);
  const correct =
    changed.every((byte) => byte === 1) &&
    holdsWhatWasAppended(conn, mi.mi_lo_open(conn, handle, mi.MI_LO_RDONLY), mebibytes);
  return { mebibytes, appendMs, live, peak, smallMs, afterSnapshotMs, afterSnapshotBytes, correct };
}

/** Each run has a process to itself, so that its peak memory is its own. The fastest of three counts. */
function measureApart(mebibytes) {
  const run = () =>
    JSON.parse(
      execFileSync(process.execPath, ['--expose-gc', __filename, `${mebibytes}`], { encoding: 'utf8' }),
    );
  const runs = [run(), run(), run()];
  for (const { correct, live, peak, afterSnapshotBytes } of runs) {
    check(correct, `${mebibytes} MiB did not read back as written.`);
    check(
      live < 1.5 && (mebibytes < 256 || peak < 1.5),
      `${mebibytes} MiB took 1.5 times its size, or more.`,
    );
    check(afterSnapshotBytes < 2 * MIB, `a small write after a snapshot copied ${afterSnapshotBytes} bytes.`);
  }
  return runs.sort((a, b) => a.appendMs - b.appendMs)[0];
}

function report() {
  const results = SIZES.map(measureApart);
  console.table(
    results.map((result) => ({
      MiB: result.mebibytes,
      'append, ms': Math.round(result.appendMs),
      'live / size': +result.live.toFixed(2),
      'peak RSS / size': +result.peak.toFixed(2),
      'small write, µs': +(result.smallMs * 1000).toFixed(1),
      'after a snapshot, ms': +result.afterSnapshotMs.toFixed(2),
      'and KiB': Math.round(result.afterSnapshotBytes / 1024),
    })),
  );
  const [first, last] = [results[0], results.at(-1)];
  // Quadratic time would make this ratio 4.
  const slowdown = last.appendMs / last.mebibytes / (first.appendMs / first.mebibytes);
  check(slowdown < 2, `a mebibyte took ${slowdown.toFixed(1)} times as long in the largest object.`);
  check(last.smallMs < last.appendMs / 1000, 'a small write took time in proportion to the object.');
}

if (process.argv[2]) console.log(JSON.stringify(measure(Number(process.argv[2]))));
else report();
