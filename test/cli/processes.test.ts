import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { builtPackage } from '../built-package';
import { describeC } from '../native/support';
import { directory } from './datablade';

const built = builtPackage();
const describeLinux = process.platform === 'linux' ? describe : describe.skip;

function project(files: Record<string, string>) {
  const cwd = mkdtempSync(join(directory, 'project-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content, { mode: 0o755 });
  }
  const env = { ...process.env, NODE: process.execPath, MAIN: built.main };
  return {
    cwd,
    read: (name: string) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : ''),
    start: (args: string[], variables = {}) =>
      spawn(process.execPath, [built.main, ...args], { cwd, env: { ...env, ...variables }, stdio: 'ignore' }),
    /** Gives the status of the first command of a pipeline. */
    shell: (line: string) =>
      spawnSync('bash', ['-c', `datablade() { "$NODE" "$MAIN" "$@"; }; ${line}; exit \${PIPESTATUS[0]}`], {
        cwd,
        env,
        encoding: 'utf8',
        timeout: 50_000,
      }),
  };
}

async function until(holds: () => boolean): Promise<void> {
  for (let tries = 0; !holds() && tries < 600; tries++) await pause(50);
  expect(holds()).toBe(true);
}

describeLinux('output that cannot be written', () => {
  const MUCH = "SELECT a.tabname, b.tabname, RPAD('x', 2000, 'x') FROM systables a, systables b;";
  const LAST = "UNLOAD TO 'last.unl' SELECT 42 FROM sysmaster:sysdual;";
  const files = { 'good.sql': MUCH + LAST, 'bad.sql': `${MUCH} DROP TABLE missing; ${LAST}` };

  test.each([
    ['datablade sql test good | head -1', 0],
    ['datablade sql test bad | head -1', 1],
    ['datablade sql test good --format csv 2>&1 | head -1', 0],
    ['datablade sql test good 2> /dev/full > /dev/null', 1],
  ])('%s runs to its end, with status %i', (line, status) => {
    const { shell, read } = project(files);
    const result = shell(line);
    expect([result.status, read('last.unl')]).toEqual([status, '42|\n']);
    expect(result.stderr).not.toMatch(/EPIPE|standard output/);
  });

  test.each([
    'datablade sql test good --format json',
    'datablade --help',
    'datablade test good.sql --update --watch',
    'datablade home home > /dev/null; home/bin/onspaces -c -S more',
  ])('a full disk under %s is one line, and status 1', (line) => {
    const { status, stderr } = project({ 'good.sql': 'SELECT 1 FROM sysmaster:sysdual;' }).shell(
      `${line} > /dev/full`,
    );
    expect(stderr).toMatch(/^datablade: Cannot write to standard output \(ENOSPC.*\n$/);
    expect(status).toBe(1);
  });

  test("a module's own writes fare as the command's do", () => {
    const { shell } = project({
      'b.js': `process.stdout.write('x'.repeat(200000));
        module.exports = require('datablade-sdk').defineBlade({ name: 'b', routines: [] });`,
    });
    const command = 'datablade sql test --blade b.js --format csv < /dev/null';
    expect(shell(`${command} | head -c 1`)).toMatchObject({ status: 0, stderr: '' });
    expect(shell(`${command} > /dev/full`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^datablade: Cannot write to standard output.*\n$/),
    });
  });
});

describeLinux('no process outlives the command', () => {
  const SLEEPER = 'trap "" TERM; echo $$ > pid; exec sleep 100';
  const FILES = {
    'b.js': `const { defineBlade, udr } = require('datablade-sdk');
      const spin = () => { process.on('SIGTERM', () => {}); require('fs').writeFileSync('pid', process.pid + '\\n'); for (;;); };
      module.exports = defineBlade({ name: 'b', routines: [udr('spin', { params: [], returns: 'integer' }, spin)] });`,
    'spin.sql': 'EXECUTE FUNCTION spin();',
    'spin.c': `#include <stdio.h>
      #include <unistd.h>
      int spin(void) { FILE *f = fopen("pid", "w"); fprintf(f, "%d\\n", getpid()); fclose(f); for (;;); }`,
    'c.sql': "CREATE FUNCTION spin() RETURNS INT EXTERNAL NAME 'c.bld' LANGUAGE C; EXECUTE FUNCTION spin();",
    'line.sql': `!${SLEEPER}\n`,
    'system.sql': `CREATE PROCEDURE p(); SYSTEM '${SLEEPER}'; END PROCEDURE; EXECUTE PROCEDURE p();`,
    'bin/npm': `#!/bin/sh\ncd "$TMPDIR/.."; ${SLEEPER}`,
    'bin/slow-cc': `#!/bin/sh\ncase " $* " in *" -c "*) ${SLEEPER};; esac`,
  };

  function hasEnded(pid: string): boolean {
    try {
      return /\) Z /.test(readFileSync(`/proc/${pid.trim()}/stat`, 'utf8'));
    } catch {
      return true;
    }
  }

  async function kill(signal: string, line: string, variables = (_cwd: string) => ({})): Promise<string> {
    const { cwd, start, read } = project(FILES);
    const command = start(line.split(' '), variables(cwd));
    await until(() => read('pid').endsWith('\n'));
    expect(hasEnded(read('pid'))).toBe(false);
    command.kill(signal as NodeJS.Signals);
    expect(await once(command, 'exit')).toEqual([null, signal]);
    await until(() => hasEnded(read('pid')));
    return cwd;
  }

  test.each([
    ['SIGTERM', 'test spin.sql --blade b.js'],
    ['SIGINT', 'test spin.sql --blade b.js --watch'],
    ['SIGHUP', 'test line.sql --allow-shell'],
    ['SIGKILL', 'test spin.sql --blade b.js'],
    ['SIGKILL', 'sql test line.sql --allow-shell'],
    ['SIGKILL', 'sql test system.sql --allow-shell'],
  ])('%s to datablade %s', async (signal, line) => void (await kill(signal, line)));

  describeC('in C', () => {
    test('an endless loop', async () =>
      void (await kill('SIGKILL', 'test c.sql --library c.bld=spin.c --timeout 100000')));
  });

  test.each([
    ['npm', 'init made'],
    ['the compiler', 'build spin.c -o spin.bld'],
  ])('nor does the temporary folder of %s', async (_, line) => {
    const cwd = await kill('SIGKILL', line, (folder) => {
      const scratch = join(folder, 'scratch');
      mkdirSync(scratch, { mode: 0o700 });
      return {
        TMPDIR: scratch,
        DATABLADE_CACHE: scratch,
        CC: 'slow-cc',
        PATH: `${folder}/bin:${process.env.PATH}`,
      };
    });
    expect(readdirSync(join(cwd, 'scratch'))).toEqual([]);
  });

  test("a test's time limit also stops what the test started", async () => {
    const { shell, read } = project(FILES);
    expect(shell('datablade test line.sql --allow-shell --file-timeout 3000').stdout).toContain(
      'stopped after',
    );
    expect(read('pid')).not.toBe('');
    await until(() => hasEnded(read('pid')));
  });
});

describe("a module's imports", () => {
  const PACKAGES = {
    'node_modules/plain/index.js': "module.exports = () => 'plain'; module.exports.named = 'named';",
    'node_modules/marked/index.js':
      "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'marked'; exports.n = 1;",
    'node_modules/no-default/index.js': 'exports.__esModule = true; exports.n = 2;',
    'node_modules/esm/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
    'node_modules/esm/main.js':
      "import path from 'path'; export default path.basename('a/esm'); export const n = 3;",
    'node_modules/datablade-sdk/index.js': "throw new Error('This is another copy.');",
    'data.json': '{ "default": 4, "n": 5 }',
    'number.cjs': 'module.exports = 6;',
    'counter.mts': 'export let count: number = 7; export function step(): void { count++; }',
    'session.cjs':
      "exports.nine = () => require('datablade-sdk').currentSession().value('SELECT 9 FROM sysmaster:sysdual');",
    'folder/index.js': "export default 'folder';",
  };
  const SOURCE = `
    import sdk, { udr } from 'datablade-sdk';
    import path from 'node:path';
    import * as posix from 'path/posix';
    import { createRequire } from 'node:module';
    import plain, { named } from 'plain';
    import marked, * as allMarked from 'marked';
    import noDefault from 'no-default';
    import esm, { n } from 'esm';
    import data from './data.json' with { type: 'json' };
    import six from './number.cjs';
    import * as counter from './counter.mts';
    import session from './session.cjs';
    import folder from './folder';
    const require = createRequire(import.meta.url);
    const seen = () => [
      path.basename('a/b'), posix.default.sep, plain(), named, marked, allMarked.n, noDefault.n, esm, n, data.default, data.n,
      six, counter.count, (counter.step(), counter.count), session.nine(), folder, require('plain')(), Object.keys(counter).sort(),
    ].join();`;
  const EXPECTED = 'b,/,plain,named,marked,1,2,esm,3,4,5,6,7,8,9,folder,plain,count,step';
  const BLADE = `${SOURCE}
    export default sdk.defineBlade({ name: 'b', routines: [udr('f', { params: [], returns: 'lvarchar' }, seen)] });`;
  const call = (flags: string, script = '') =>
    `datablade sql test --format json ${flags} <<< "${script} EXECUTE FUNCTION f()"`;

  test.each(['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'])('work in every usual form in a .%s blade', (ending) => {
    const { stdout, stderr } = project({ ...PACKAGES, [`b.${ending}`]: BLADE }).shell(
      call(`--blade b.${ending}`),
    );
    expect(stderr + stdout).toContain(`"${EXPECTED}"`);
  });

  test("work in a --library, and in TypeScript's forms for CommonJS", () => {
    const { shell } = project({
      ...PACKAGES,
      'seen.ts': `${SOURCE} export { seen as default };`,
      'util.cts': `import mi = require('datablade-sdk/mi'); import seen from './seen';
        export = { f: () => mi.mi_string_to_lvarchar(seen()) };`,
    });
    const create = "CREATE FUNCTION f() RETURNS LVARCHAR EXTERNAL NAME 'u.bld' LANGUAGE C;";
    const { stdout, stderr } = shell(call('--library u.bld=util.cts', create));
    expect(stderr + stdout).toContain(`"${EXPECTED}"`);
  });

  test('run a module once, if it is both imported and named', () => {
    const { shell } = project({ ...PACKAGES, 'b.ts': BLADE, 'a.ts': "export { default } from './b';" });
    expect(shell(call('--blade a.ts --blade b.ts')).stdout).toContain(EXPECTED);
  });

  test('work with a damaged cache, and with none', () => {
    const { shell, cwd } = project({ ...PACKAGES, 'b.ts': BLADE });
    const run = (cache: string) => shell(`DATABLADE_CACHE=${cache} ${call('--blade b.ts')}`).stdout;
    expect(run('cache')).toContain(EXPECTED);
    const kept = readdirSync(join(cwd, 'cache')).filter((name) => name.endsWith('.js'));
    expect(kept).not.toEqual([]);
    for (const name of kept) writeFileSync(join(cwd, 'cache', name), '\0\0', { flag: 'r+' });
    expect(run('cache')).toContain(EXPECTED);
    expect(run('/dev/null/none')).toContain(EXPECTED);
  });
});
