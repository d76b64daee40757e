import { spawnSync } from 'node:child_process';
import { LOAD_PACKAGE } from './script';
import { describeWith, file, register } from './support';

const SOURCE = `#include <mi.h>
mi_integer twice(mi_integer n) {
  mi_integer doubled = 2 * n;
  return doubled;
}
mi_integer follow(mi_integer n) {
  mi_integer *nowhere = NULL, offset = n + 1;
  return *nowhere + offset;
}
mi_integer load(mi_integer n) {
  mi_integer *at = &n;
  n = *at + 1;
  return n;
}
`;

/** What gdb and the program print, when gdb is given some commands. */
function debug(calls: string, ...commands: string[]): string {
  const script = file(
    'debugged.js',
    `${LOAD_PACKAGE}
    const library = compileBlade({ sources: [${JSON.stringify(file('debugged.c', SOURCE))}] });
    const server = createServer({ libraries: { 'test.bld': library }, routineTimeoutMs: 200 });
    const db = server.connect();
    db.exec(${JSON.stringify(register('twice(INT) RETURNS INT', 'follow(INT) RETURNS INT', 'load(INT) RETURNS INT'))});
    const clean = server.snapshot();
    function call(name, n) {
      try { console.log('gave', db.call(name, n)); } catch (error) { console.log('fault', error.kind); }
    }
    ${calls}`,
  );
  const options = ['set breakpoint pending on', ...commands].flatMap((command) => ['-ex', command]);
  const { stdout, stderr } = spawnSync(
    'gdb',
    ['-nx', '-batch', ...options, '--args', process.execPath, script],
    {
      encoding: 'utf8',
      env: { ...process.env, DEBUGINFOD_URLS: '' },
      timeout: 170_000,
    },
  );
  return stdout + stderr;
}

describeWith('gdb')('under gdb', () => {
  test('a breakpoint by file and line is the first stop, outlasts a restore, and uses up no timeout', () => {
    const output = debug(
      "call('twice', 21); server.restore(clean); call('twice', 4);",
      ...[
        'break debugged.c:4',
        'run',
        'print doubled',
        'shell sleep 0.4',
        'continue',
        'print doubled',
        'continue',
      ],
    );
    expect(output).toMatch(
      /Breakpoint 1, twice \(n=21\) at .*debugged\.c:4[^]*\$1 = 42[^]*gave 42[^]*\$2 = 8[^]*gave 8/,
    );
    expect(output).not.toMatch(/SIGSEGV|BFD/);
  }, 180_000);

  test('a step goes over the check of an access', () => {
    const output = debug("call('load', 1);", 'break debugged.c:12', 'run', 'step', 'info line', 'continue');
    expect(output).toMatch(/Line 13 of ".*debugged\.c"[^]*gave 2/);
  }, 180_000);

  test('a crash stops at its line, where a breakpoint can still be set, and then goes on as a fault', () => {
    const output = debug(
      "call('follow', 6); call('twice', 1);",
      ...['run', 'info locals', 'break twice', 'continue', 'continue'],
    );
    expect(output).toMatch(
      /SIGSEGV[^]*follow \(n=6\) at .*debugged\.c:8[^]*offset = 7[^]*fault crash[^]*twice \(n=1\)[^]*gave 2/,
    );
    expect(output).not.toContain('BFD');
  }, 180_000);
});
