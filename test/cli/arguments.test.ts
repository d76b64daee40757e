import { version } from '../../package.json';
import { datablade, file, runScript } from './datablade';

test('--version succeeds', () => {
  expect(datablade(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test('a script may lack its .sql, and be saved by any editor', () => {
  const script = file(
    'wide.sql',
    Buffer.from("\uFEFFSELECT 'Zoë' AS who\r\nFROM sysmaster:sysdual;\r\n", 'utf16le'),
  );
  expect(datablade(['sql', 'test', script.replace(/\.sql$/, '')]).stdout).toContain('\nZoë');
});

test('output is in the code set of DB_LOCALE', () => {
  const written: Uint8Array[] = [];
  const input = Buffer.from('-- café', 'latin1');
  const out = (data: string | Uint8Array): void => void written.push(Buffer.from(data));
  datablade(['sql', '-e', 'test'], { input, out, env: { DB_LOCALE: 'en_US.819' } });
  expect(Buffer.concat(written).toString('latin1')).toBe('-- café\n');
});

test('INFORMIXSERVER names the server', () => {
  const input = 'SELECT DBSERVERNAME FROM sysmaster:sysdual';
  expect(datablade(['sql', 'test@north'], { input, env: { INFORMIXSERVER: 'north' } }).stdout).toContain(
    'north',
  );
});

describe('--blade', () => {
  const blade = `defineBlade({ name: 'm', routines: [
    udr('answer', { params: [], returns: 'integer' }, () => currentSession().value('SELECT 6 * 7 FROM sysmaster:sysdual')),
  ] })`;
  const names = '{ currentSession, defineBlade, udr }';

  test.each([
    [
      'named.ts',
      `import ${names} from 'datablade-sdk'; export const m: object = ${blade}; export default m;`,
    ],
    ['default.mjs', `import ${names} from 'datablade-sdk'; export default ${blade};`],
    ['whole.cjs', `const ${names} = require('datablade-sdk'); module.exports = ${blade};`],
    ['named.js', `const ${names} = require('datablade-sdk'); exports.m = ${blade};`],
  ])("loads %s, on this process's copy of the package", (name, source) => {
    const { status, stdout } = runScript('EXECUTE FUNCTION answer()', ['--blade', file(name, source)]);
    expect([status, stdout]).toEqual([0, '\n\n(expression) \n\n          42\n']);
  });
});

test('--blade follows the imports of a module, to TypeScript and to any entry point', () => {
  file('factor.ts', 'export enum Factor { Six = 6 }');
  const module = file(
    'importer.ts',
    `import { defineBlade, udr } from 'datablade-sdk';
    import { lld } from 'datablade-sdk/lld';
    import { Factor } from './factor.js';
    const answer = udr('answer', { params: [], returns: 'integer' }, () => Factor.Six * 7);
    export default defineBlade({ name: 'm', requires: [lld], routines: [answer] });`,
  );
  expect(runScript('EXECUTE FUNCTION answer()', ['--blade', module]).stdout).toContain('\n          42\n');
});

test('--library maps an external name to a module of C-style functions', () => {
  const module = file('util.ts', 'export function twice(n: number): number { return 2 * n; }');
  const script = `CREATE FUNCTION twice(n INT) RETURNING INT EXTERNAL NAME '/opt/util.bld' LANGUAGE C;
    EXECUTE FUNCTION twice(4);`;
  expect(runScript(script, ['--library', `util.bld=${module}`]).stdout).toContain('\n           8\n');
  expect(runScript(script).stderr).toContain('--library NAME=FILE');
});

test('--tolerate turns a fault into a finding, which is printed at the end', () => {
  const module = file(
    'sloppy.ts',
    `import { mi_alloc, mi_free } from 'datablade-sdk/mi';
    export function sloppy(): number { const block = mi_alloc(4); mi_free(block); mi_free(block); return 1; }`,
  );
  const script = `CREATE FUNCTION sloppy() RETURNING INT EXTERNAL NAME 's.bld' LANGUAGE C;
    EXECUTE FUNCTION sloppy();`;
  const library = ['--library', `s.bld=${module}`];
  expect(runScript(script, library).stderr).toContain('\n 9791: ');
  const { status, stderr } = runScript(script, [...library, '--tolerate', 'double-free']);
  expect(status).toBe(0);
  expect(stderr).toContain('Database closed.\n\nFinding (double-free) in sloppy: ');
});
