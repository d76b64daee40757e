import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeC } from '../native/support';
import { external, writeProject } from '../registration/project';
import { builtPackage } from '../built-package';
import { directory, lines } from './datablade';

type Files = Record<string, string | Uint8Array>;

const env = { ...process.env, FORCE_COLOR: '', NO_COLOR: '' };
const { main } = builtPackage();

function project(files: Files) {
  const cwd = mkdtempSync(join(directory, 'project-'));
  const write = (more: Files) => {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
  };
  write(files);
  const run = (args: string[] = [], variables = {}) => {
    const options = { cwd, env: { ...env, ...variables }, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [main, 'test', ...args], options);
    return { status, stderr, stdout: stdout.replace(/ \(\d+ ms\)/g, '') };
  };
  return { cwd, write, run, read: (name: string) => readFileSync(join(cwd, name), 'utf8') };
}

/** A test whose one statement gives one integer, and what dbaccess prints for it. */
function giving(name: string, expression: string, value: number, ending = 'out'): Files {
  const statement = `SELECT (${expression})::INT AS the_whole_number FROM sysmaster:sysdual;`;
  const rows = ['the_whole_number ', '', String(value).padStart(16), '', '1 row(s) retrieved.'];
  return {
    [`${name}.sql`]: lines(statement),
    [`${name}.${ending}`]: lines(
      '',
      'Database selected.',
      '',
      statement,
      '',
      ...rows,
      '',
      '',
      '',
      'Database closed.',
      '',
    ),
  };
}

function blade(body: string, prelude = ''): string {
  return `import { defineBlade, udr } from 'datablade-sdk'; ${prelude}
    export default defineBlade({ name: 'b', routines: [udr('f', { params: [], returns: 'integer' }, () => ${body})] });`;
}

test('a difference fails, with a diff, a summary and a JUnit report', () => {
  const { run, read } = project({ ...giving('test/a', '1 + 1', 2), ...giving('test/more/<b>', '2 + 2', 5) });
  const { status, stdout } = run(['--junit', 'reports/sql.xml']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^PASS test\/a\.sql\nFAIL test\/more\/<b>\.sql\n/);
  expect(stdout).toContain(lines('  -               5', '  +               4'));
  expect(stdout).toMatch(/\nFailed: test\/more\/<b>\.sql\n2 tests: 1 failed, 1 passed\n$/);
  const report = read('reports/sql.xml');
  expect(report).toContain('<testsuite name="datablade test" tests="2" failures="1"');
  expect(report).toMatch(/name="test\/more\/&#60;b&#62;\.sql".*\n *<failure message="The output differs/);
});

test('colour is for screens and FORCE_COLOR, and NO_COLOR wins', () => {
  const { run } = project(giving('a', '1', 2));
  expect(run([], { FORCE_COLOR: '1' }).stdout).toContain('\x1b[32m+               1\x1b[39m');
  expect(run([], { FORCE_COLOR: '1', NO_COLOR: '1' }).stdout).not.toContain('\x1b');
});

test('an expected file matches however an editor saved it, and a .req comes before a .out', () => {
  const expected = giving('a', '7', 7)['a.out'] as string;
  const { run } = project({
    ...giving('a', '7', 7),
    ...giving('b', '7', 0),
    'a.out': `\uFEFF${expected.replace(/ *\n/g, '\r\n').trimEnd()}`,
    'b.req': Buffer.from(`\uFEFF${expected}`, 'utf16le'),
  });
  expect(run()).toMatchObject({
    status: 0,
    stdout: lines('PASS a.sql', 'PASS b.sql', '', '2 tests: 2 passed'),
  });
});

test('a test with no expected file fails, until --update writes what is missing or differs', () => {
  const { run, read } = project({ 'a.sql': giving('a', '1', 1)['a.sql'], ...giving('b', '2', 0, 'req') });
  expect(run(['a'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('There is no a.out or .req.'),
  });
  expect(run(['--update'])).toMatchObject({
    status: 0,
    stdout: lines('SAVE a.out', 'SAVE b.req', '', '2 tests: 2 updated'),
  });
  expect([read('a.out'), read('b.req')]).toEqual([
    giving('a', '1', 1)['a.out'],
    giving('b', '2', 2)['b.out'],
  ]);
});

test("each test has its own database and modules, after the set-up scripts, and its folder's files", () => {
  const { run } = project({
    'count.ts': blade('++calls', 'let calls = 0;'),
    'schema.sql': 'CREATE TABLE t (n INT);',
    'test/setup.sql': "LOAD FROM 'rows.unl' INSERT INTO t;",
    'test/rows.unl': '10|\n',
    ...giving('test/a', 'SELECT SUM(n) + f() FROM t', 11),
    ...giving('test/b', 'SELECT SUM(n) + f() FROM t', 11),
  });
  expect(run(['.', '--setup', 'schema.sql', '--blade', 'count.ts']).stdout).toContain('2 tests: 2 passed');
});

test('an error in a set-up fails the test, unless the set-up has an expected file', () => {
  const { run, write } = project({ 'setup.sql': '\nDROP TABLE t;', ...giving('a', '1', 1) });
  expect(run(['-u'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('failed at setup.sql:2, with -206'),
  });
  write({ 'setup.req': '' });
  expect(run().stdout).toMatch(/^PASS a\.sql\nFAIL setup\.sql/);
});

test('--setup registers a BladeSmith folder, and --database and --no-echo are obeyed', () => {
  const { run, read, cwd } = project({
    'f.js': 'exports.f = () => 42;',
    'a.sql': 'EXECUTE FUNCTION shop:f();',
  });
  writeProject(join(cwd, 'f.1.0'), { objects: external('f ()', 'INTEGER', 'f.bld') });
  run(['a.sql', '-u', '--setup', 'f.1.0', '--library', 'f.bld=f.js', '--database', 'shop', '--no-echo']);
  expect(read('a.out')).toContain('Database selected.\n\n\n\n(expression) \n\n          42\n');
});

test('a module that does not load is reported once', () => {
  const { run } = project({
    'bad.ts': 'throw new Error("boom")',
    ...giving('a', '1', 1),
    ...giving('b', '1', 1),
  });
  expect(run(['--blade', 'bad.ts'])).toEqual({
    status: 1,
    stdout: '',
    stderr: 'datablade: Cannot load bad.ts: boom\n  At bad.ts:1.\n',
  });
});

test('a routine that ends its process fails its own test, and what it printed is shown', () => {
  const { run } = project({
    'b.ts': blade('{ console.log("bye"); process.exit(0); }'),
    ...giving('a', 'f()', 1),
    ...giving('b', '1', 1),
  });
  expect(run(['--blade', 'b.ts', '-u']).stdout).toMatch(
    /^FAIL a.sql\n.*ended early, with status 0[^]*\| bye\n\nPASS b/,
  );
});

test('an endless loop is stopped at --file-timeout', () => {
  const { run } = project({
    'a.sql': 'CREATE PROCEDURE p() WHILE 1 = 1 END WHILE; END PROCEDURE; EXECUTE PROCEDURE p();',
  });
  expect(run(['--file-timeout', '1500'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('It was stopped after 1500 ms.'),
  });
});

describeC('with C', () => {
  const setup = "CREATE FUNCTION c() RETURNS INT EXTERNAL NAME 'c.bld' LANGUAGE C;";
  const library = ['--library', 'c.bld=c.c'];

  test('an endless loop is a fault that names its line, which --update does not record', () => {
    const code = 'int c(void) {\n  for (;;);\n}';
    const { run, cwd } = project({ 'c.c': code, 'setup.sql': setup, 'a.sql': 'EXECUTE FUNCTION c();' });
    const { status, stdout } = run([...library, '--timeout', '100', '-u']);
    expect(stdout).toMatch(/A routine faulted, so a\.out was not written\.\n {2}a\.sql:1: [^]*c\.c:\d/);
    expect([status, existsSync(join(cwd, 'a.out'))]).toEqual([1, false]);
  });

  test('--watch runs again when a header or an imported module changes, and outlives a compile error', async () => {
    const { cwd, write } = project({
      'c.c': '#include "c.h"\nint c(void) { return C; }',
      'c.h': '#define C 1',
      'b.ts': blade('F', "import { F } from './lib/f';"),
      'lib/f.ts': 'export const F = 10;',
      'test/setup.sql': setup,
      ...giving('test/a', 'c() + f()', 22),
    });
    const child = spawn(process.execPath, [main, 'test', '--watch', '--blade', 'b.ts', ...library], {
      cwd,
      env,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
    const after = async (change: Files) => {
      output = '';
      write(change);
      while (!output.includes('Watching') && child.exitCode === null)
        await new Promise((done) => setTimeout(done, 20));
      return output;
    };
    try {
      expect(await after({})).toContain('+              11');
      expect(await after({ 'c.h': '#error unfinished' })).toContain('unfinished');
      expect(await after({ 'c.h': '#define C 2' })).toMatch(/Changed: c\.h\n[^]*\+ {14}12/);
      expect(await after({ 'lib/f.ts': 'export const F = 20;' })).toContain('1 test: 1 passed');
    } finally {
      child.kill();
    }
  });
});

test("--update records nothing after a bug in a type's parse, in the test or in its set-up", () => {
  const cast = "SELECT 'x'::level FROM sysmaster:sysdual;";
  const { run, cwd } = project({
    'b.js': `const { defineBlade, opaqueType } = require('datablade-sdk');
      const level = opaqueType('level', { parse: (text) => misspelt(text), format: String, encode: () => Uint8Array.of(0), decode: () => 0 });
      module.exports = defineBlade({ name: 'b', types: [level], routines: [] });`,
    'test/a.sql': cast,
    'test/more/setup.sql': cast,
    'test/more/setup.out': '',
    'test/more/b.sql': 'SELECT 1 FROM sysmaster:sysdual;',
  });
  const { status, stdout } = run(['--blade', 'b.js', '--update']);
  expect(stdout).toContain('ReferenceError: misspelt is not defined');
  expect(stdout).toContain('3 tests: 3 failed');
  expect([status, existsSync(join(cwd, 'test/a.out'))]).toEqual([1, false]);
});

test("--update writes in the client's code set, and the next run matches", () => {
  const { run, cwd } = project({
    'a.sql': Buffer.from("SELECT '\xf0\xfd' AS t FROM sysmaster:sysdual;", 'latin1'),
  });
  const turkish = { DB_LOCALE: 'en_US.utf8', CLIENT_LOCALE: 'tr_TR.cp1254' };
  expect([run(['-u']).status, run(['-u'], turkish).status, run([], turkish).status]).toEqual([1, 0, 0]);
  expect(readFileSync(join(cwd, 'a.out'), 'latin1')).toContain('\n\xf0\xfd');
});
