import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { compileBlade } from 'datablade-sdk/native';
import { datablade } from '../cli/datablade';
import { LOAD_PACKAGE } from './script';
import { describeWith, file, folder, register, start } from './support';

const SOURCE = `#include <mi.h>
mi_integer sign_of(mi_integer n) {
  if (n == 0)
    mi_db_error_raise(NULL, MI_EXCEPTION, "Zero.");
  if (n < 0)
    return -1;
  return 1;
}
`;
const [ENTERED, RAISED, PASSED, NEGATIVE, POSITIVE] = [3, 4, 5, 6, 7];
const SCRIPT = register('sign_of(INT) RETURNS INT');
const COUNTS = join(folder, 'coverage', 'c');

function build(text = SOURCE): string {
  return compileBlade({ sources: [file('sign.c', text)], coverage: true });
}

/** How often gcov says that each line ran, by the command that the manual gives. */
function counts(...lines: number[]): number[] {
  const { stdout, stderr } = spawnSync('gcov -t coverage/c/*/*.gcno', { shell: true, encoding: 'utf8' });
  expect(stderr).not.toContain('mismatch');
  return lines.map((line) =>
    Number(new RegExp(`^ *([\\d#]+)\\*?: *${line}:`, 'm').exec(stdout)![1].replace(/#+/, '0')),
  );
}

describeWith('gcov')('line coverage', () => {
  const home = process.cwd();
  beforeEach(() => {
    rmSync(COUNTS, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    process.chdir(folder);
  });
  afterEach(() => process.chdir(home));

  test('counts add up across servers and restores, and an error leaves its routine where it was raised', () => {
    const [one, other] = [start(build(), SCRIPT), start(build(), SCRIPT)];
    const clean = one.server.snapshot();
    one.db.call('sign_of', 1);
    other.db.call('sign_of', 2);
    one.server.restore(clean);
    one.db.call('sign_of', 3);
    expect(() => one.db.call('sign_of', 0)).toThrow('Zero.');
    one.server.close();
    other.server.close();
    expect(counts(ENTERED, RAISED, PASSED, NEGATIVE, POSITIVE)).toEqual([4, 1, 3, 0, 3]);
  });

  test('a server that stays open writes its counts at the first pause, and each once', async () => {
    const { server, db } = start(build(), SCRIPT);
    await db.call('sign_of', -1);
    expect(counts(NEGATIVE)).toEqual([1]);
    db.call('sign_of', -1);
    server.close();
    await Promise.resolve();
    expect(counts(NEGATIVE)).toEqual([2]);
  });

  test('processes and threads that build and run at once add up, however they end', async () => {
    const worker = file(
      'worker.js',
      `const { Worker, isMainThread } = require('node:worker_threads');
      ${LOAD_PACKAGE}
      jiti(${JSON.stringify(join(__dirname, '../../native/shared-object.ts'))});
      const ending = process.argv[2];
      if (ending === 'early') process.exit();
      const library = compileBlade({ sources: [${JSON.stringify(file('sign.c', SOURCE))}], coverage: true });
      const db = createServer({ libraries: { 'test.bld': library } }).connect();
      db.exec(${JSON.stringify(SCRIPT)});
      if (ending === 'thread') new Worker(__filename);
      db.call('sign_of', 1);
      if (ending === 'exit') process.exit();
      if (ending === 'killed') setImmediate(() => process.kill(process.pid, 'SIGKILL'));`,
    );
    const run = (ending: string) =>
      promisify(execFile)(process.execPath, [worker, ending]).catch(({ signal, stderr }) => ({
        stderr,
        signal,
      }));
    // One fills jiti's cache for the others.
    await run('early');
    expect(await Promise.all(['exit', 'killed', 'thread'].map(run))).toMatchObject([
      { stderr: '' },
      { stderr: '', signal: 'SIGKILL' },
      { stderr: '' },
    ]);
    expect(counts(POSITIVE)).toEqual([4]);
  }, 180_000);

  test('counts start afresh when the source changes', () => {
    for (const text of [SOURCE, SOURCE.replace('return 1', 'return 2')]) {
      const { server, db } = start(build(text), SCRIPT);
      db.call('sign_of', 1);
      server.close();
    }
    expect(counts(POSITIVE)).toEqual([1]);
    expect(readdirSync(COUNTS)).toHaveLength(2);
  });

  test('datablade build --coverage makes a library that counts', () => {
    expect(datablade(['build', '--coverage', file('sign.c', SOURCE), '-o', 'test.bld']).status).toBe(0);
    const script = file('sign.sql', `${SCRIPT} EXECUTE FUNCTION sign_of(-5);`);
    expect(datablade(['sql', 'test', script]).status).toBe(0);
    expect(counts(NEGATIVE, POSITIVE)).toEqual([1, 0]);
  });
});
