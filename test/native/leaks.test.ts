import { spawnSync } from 'node:child_process';
import { compileBlade } from 'datablade-sdk/native';
import { LOAD_PACKAGE } from './script';
import { describeWith, file, register, start } from './support';

/** The default is enough to show a leak of mappings. One of memory takes 50,000. */
const SERVERS = Number(process.env.DATABLADE_SERVERS ?? 500);

const SOURCE = `#include <mi.h>
  #include <pthread.h>
  #include <unistd.h>
  #include <string>
  #include <vector>

  template <class T> struct Shared { static int calls; };
  template <class T> int Shared<T>::calls;
  static std::vector<char> ballast(20000, 1);
  static thread_local std::string text(20000, 'x');
  static int *kept;

  extern "C" int next() {
    if (!kept) {
      mi_named_free("kept", PER_SYSTEM);
      mi_named_zalloc(4000, "kept", PER_SYSTEM, (void **)&kept);
      mi_open(NULL, NULL, NULL);
    }
    text += 'x';
    return ++*kept == ++Shared<int>::calls && (int)text.size() == 20000 + *kept ? *kept : -1;
  }

  static void *tick(void *) { for (int i = 0; i < 50; i++) usleep(1000); return NULL; }
  extern "C" int start_thread() { pthread_t thread; return pthread_create(&thread, NULL, tick, NULL) + pthread_detach(thread); }`;
const SCRIPT = register('next() RETURNS INT', 'start_thread() RETURNS INT');
const library = (...flags: string[]) => compileBlade({ sources: [file('leaks.cpp', SOURCE)], flags });

interface Usage {
  readonly copies: number;
  readonly mappings: number;
  readonly files: number;
  readonly megabytes: number;
}

/** Runs a script that has `open()` and `usage()`, and gives what it prints. */
function run(path: string, body: string): unknown {
  const script = `${LOAD_PACKAGE}
    const fs = require('node:fs');
    const { Worker, isMainThread, parentPort } = require('node:worker_threads');
    function open(options) {
      const server = createServer({ libraries: { 'test.bld': ${JSON.stringify(path)} }, ...options });
      const db = server.connect();
      db.exec(${JSON.stringify(SCRIPT)});
      if (db.call('next') !== 1) throw new Error('A new server has old statics.');
      return { server, db };
    }
    function usage() {
      const maps = fs.readFileSync('/proc/self/maps', 'utf8');
      const [copies, mappings] = [new Set(maps.match(/loaded-.*/g)).size, maps.split('\\n').length];
      return { copies, mappings, files: fs.readdirSync('/proc/self/fd').length, megabytes: process.memoryUsage.rss() / 2 ** 20 };
    }
    ${body}`;
  const { stdout, stderr, status } = spawnSync(process.execPath, [file('leaks.js', script)], {
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

(process.platform === 'linux' ? describeWith('c++') : describe.skip)('servers with a C library', () => {
  test.each([
    ['are dropped', 'open()', 110],
    ['are dropped with guard pages', 'open({ guardPages: true })', 110],
    ['are closed', 'open().server.close()', 2],
    ['are restored', "other.server.restore(snapshot), other.db.call('next')", 2],
  ])(
    'that %s in a loop that never yields run flat, beside one that stays in use',
    (_, step, mostCopies) => {
      const { calls, samples } = run(
        library(),
        `const [{ db }, other] = [open(), open()], snapshot = other.server.snapshot(), samples = [], calls = [];
         for (let i = 1; i <= ${SERVERS}; i++) {
           ${step};
           if (i % ${SERVERS / 50} === 0) samples.push(usage()), calls.push(db.call('next'));
         }
         console.log(JSON.stringify({ calls, samples }));`,
      ) as { calls: number[]; samples: Usage[] };
      const growth = (key: keyof Usage): number =>
        Math.max(...samples.slice(25).map((each) => each[key])) -
        Math.max(...samples.slice(0, 25).map((each) => each[key]));
      expect(calls).toEqual(samples.map((_, i) => i + 2));
      expect(Math.max(...samples.map(({ copies }) => copies))).toBeLessThanOrEqual(mostCopies);
      expect(growth('files')).toBe(0);
      if (SERVERS < 50_000) return;
      expect(growth('mappings')).toBeLessThan(1000);
      expect(growth('megabytes')).toBeLessThan(40);
    },
    60_000 + 20 * SERVERS,
  );

  test('that are all in use keep their statics, however many there are', () => {
    const body = `const all = Array.from({ length: 300 }, () => open().db.prepare('EXECUTE FUNCTION next()'));
      console.log(JSON.stringify([...new Set(all.flatMap((each) => Object.values(each.query()[0])))]));`;
    expect(run(library(), body)).toEqual([2]);
  });

  test('are unloaded when their worker thread is ended', () => {
    const body = `if (!isMainThread) parentPort.postMessage([open(), open(), usage()].pop().copies), setInterval(() => {}, 1000);
      else {
        const worker = new Worker(__filename);
        worker.on('message', (before) => worker.terminate().then(() => console.log(JSON.stringify([before, usage().copies]))));
      }`;
    expect(run(library(), body)).toEqual([2, 0]);
  });

  test('share nothing and are unloaded, even if the library was built to stay', () => {
    const body = `const servers = [open(), open()];
      for (const { server } of servers) server.close();
      console.log(usage().copies);`;
    expect(run(library('-fgnu-unique', '-Wl,-z,nodelete'), body)).toBe(0);
  });

  test('leave their code to a thread that is still running', async () => {
    const { server, db } = start(library(), SCRIPT);
    expect(db.call('start_thread')).toBe(0);
    server.close();
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(start(library(), SCRIPT).db.call('next')).toBe(1);
  });
});
