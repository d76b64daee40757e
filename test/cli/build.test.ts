import { join } from 'node:path';
import { describeC } from '../native/support';
import { datablade, directory, file, runScript } from './datablade';

const SCRIPT = `CREATE FUNCTION scaled(n INT) RETURNING INT EXTERNAL NAME 'scale.bld' LANGUAGE C;
  EXECUTE FUNCTION scaled(4);`;
const output = join(directory, 'scale.bld');

function source(name: string, body: string, prelude = ''): string {
  return file(name, `#include <mi.h>\n${prelude}\nmi_integer scaled(mi_integer n) { return ${body}; }\n`);
}

describeC('datablade build', () => {
  test('build takes -I, -D and -l, and sql loads the result', () => {
    file('offset.h', '#define OFFSET 1\n');
    const scale = source('scale.c', 'n * FACTOR + OFFSET + FLAG', '#include <offset.h>');
    const flags = ['-I', directory, '-DFACTOR=10', '-D', 'FLAG', '-lm'];
    expect(datablade(['build', scale, '-o', output, ...flags])).toMatchObject({ status: 0, output: '' });
    expect(runScript(SCRIPT, ['--library', `scale.bld=${output}`]).stdout).toContain('\n          42\n');
  });

  test('--library compiles together the C files that share a name', () => {
    const files = [
      source('outer.c', 'inner(n)', 'int inner(int);'),
      file('inner.c', 'int inner(int n) { return -n; }'),
    ];
    const flags = files.flatMap((path) => ['--library', `scale.bld=${path}`]);
    expect(runScript(SCRIPT, flags).stdout).toContain('\n          -4\n');
  });

  const readPastEnd = '((volatile char *)mi_zalloc(16))[16]';

  test('a read past the end of a block is a fault at its line', () => {
    expect(datablade(['build', source('past.c', readPastEnd), '-o', output]).status).toBe(0);
    expect(runScript(SCRIPT, ['--library', `scale.bld=${output}`]).stderr).toMatch(/9791: [^]*At past\.c:3/);
  });

  test('--guard-pages catches it in a function that has no checks', () => {
    const unchecked = '__attribute__((no_sanitize_address))';
    const flags = ['--library', `scale.bld=${source('bare.c', readPastEnd, unchecked)}`];
    expect(runScript(SCRIPT, flags).status).toBe(0);
    expect(runScript(SCRIPT, [...flags, '--guard-pages']).stderr).toContain('\n 9791: ');
  });

  test('--timeout stops a routine', () => {
    const spin = source('spin.c', 'spin()', 'static int spin(void) { for (;;); }');
    const { stderr } = runScript(SCRIPT, ['--library', `scale.bld=${spin}`, '--timeout', '50']);
    expect(stderr).toMatch(/9791: [^]*50 ms/);
  });

  test('--library compiles a .c file', () => {
    const { stdout } = runScript(SCRIPT, ['--library', `scale.bld=${source('triple.c', '3 * n')}`]);
    expect(stdout).toContain('\n          12\n');
  });

  test("the compiler's warnings are shown, and do not fail the build", () => {
    const warned = source('warned.c', 'n', '#warning mind the gap');
    const { status, stderr } = datablade(['build', warned, '-o', output]);
    expect(status).toBe(0);
    expect(stderr).toContain('mind the gap');
  });

  test.each([
    [[source('broken.c', 'n +')], 'broken.c:3'],
    [['absent.c'], 'absent.c'],
    [['absent.c', '-D', '=1'], '-D takes NAME or NAME=VALUE'],
  ])('build %j fails with a message', (args, message) => {
    const { status, stderr } = datablade(['build', ...args, '-o', output]);
    expect(status).toBe(1);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
