import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compileBlade, type CompileError, type CompileOptions } from 'datablade-sdk/native';
import { failure } from '../support';
import { describeC, file, folder, register, start } from './support';

const ANSWER = register('answer() RETURNS INT');
const answerOf = (options: CompileOptions) => start(compileBlade(options), ANSWER).db.call('answer');
const source = (name: string, value: string, prelude = '') =>
  file(name, `#include <mi.h>\n${prelude}\nmi_integer answer(void) { return ${value}; }\n`);

function compileError(options: CompileOptions): CompileError {
  try {
    compileBlade(options);
  } catch (error) {
    return error as CompileError;
  }
  throw new Error('It compiled.');
}

const original = { ...process.env };
// These sources are in a new folder each time, and would only fill the user's cache.
beforeEach(() => void (process.env.DATABLADE_CACHE = join(folder, 'cache')));
afterEach(() => void (process.env = { ...original }));

test.each<[unknown, string]>([
  [undefined, 'needs sources'],
  [{ sources: [] }, 'needs sources'],
  [{ sources: 'a.c' }, 'needs sources'],
  [{ sources: ['a.c'], include: [] }, 'no option named include'],
  [{ sources: ['a.c'], includeDirs: 'include' }, 'includeDirs has to be an array'],
  [{ sources: ['a.c'], flags: '-O2' }, 'flags has to be an array'],
  [{ sources: ['a.c'], defines: ['DEBUG'] }, 'defines has to be an object'],
  [{ sources: ['a.c'], defines: { DEBUG: false } }, 'defines has to be an object'],
  [{ sources: ['absent.c'] }, 'There is no file'],
  [{ sources: [__dirname] }, 'There is no file'],
  [{ sources: [__filename], output: __filename }, 'would overwrite'],
  [{ sources: [__filename], output: __dirname }, 'is not a file'],
])('compileBlade refuses bad options (%#)', (options, message) => {
  expect(() => compileBlade(options as CompileOptions)).toThrow(message);
});

test('with no compiler, the error says what to install', () => {
  process.env.PATH = folder;
  delete process.env.CC;
  expect(compileError({ sources: [source('any.c', '1')] })).toMatchObject({
    name: 'CompileError',
    reason: 'no-compiler',
    message: expect.stringContaining('apt-get install'),
  });
});

describeC('compileBlade', () => {
  test("a compile error shows the compiler's message", () => {
    expect(compileError({ sources: [source('broken.c', 'undeclared_name')] })).toMatchObject({
      reason: 'source',
      message: expect.stringMatching(/broken\.c:3.*undeclared_name/),
    });
  });

  test('the same content is not compiled twice', () => {
    const build = () => statSync(compileBlade({ sources: [source('same.c', '1')] })).ino;
    expect(build()).toBe(build());
  });

  test('a change to a source, a nested header or a macro is compiled', () => {
    file('include/outer.h', '#include "inner.h"');
    const build = (own: number, header: number, MACRO: number) => {
      file('include/inner.h', `#define INNER ${header}`);
      const sources = [source('changing.c', `${own} + INNER + MACRO`, '#include <outer.h>')];
      return answerOf({ sources, includeDirs: [join(folder, 'include')], defines: { MACRO } });
    };
    expect([build(1, 10, 100), build(2, 10, 100), build(2, 20, 100), build(2, 20, 200)]).toEqual([
      111, 112, 122, 222,
    ]);
  });

  test('a change to a static library is linked', () => {
    const sources = [source('linked.c', 'part()', 'int part(void);')];
    const build = (value: number) => {
      execFileSync('cc', ['-c', '-fPIC', file('part.c', `int part(void) { return ${value}; }`)], {
        cwd: folder,
      });
      execFileSync('ar', ['rcs', 'libpart.a', 'part.o'], { cwd: folder });
      return answerOf({ sources, flags: [`-L${folder}`], libraries: ['part'] });
    };
    expect([build(1), build(2)]).toEqual([1, 2]);
  });

  test('paths may hold spaces, quotes and what a shell would expand', () => {
    const odd = `it's a "$HOME" (é)`;
    process.env.DATABLADE_CACHE = join(folder, odd, 'cache');
    file(`${odd}/value.h`, '#define VALUE 42');
    const output = join(folder, odd, 'out', `${odd}.bld`);
    const sources = [source(`${odd}/${odd}.c`, 'VALUE', '#include <value.h>')];
    expect(answerOf({ sources, includeDirs: [join(folder, odd)], output })).toBe(42);
    expect(readFileSync(output).length).toBeGreaterThan(0);
  });

  test("a blade's own function wins over the C library's of that name", () => {
    const sources = [
      source('own.c', 'getpid()', 'int getpid(void);'),
      file('pid.c', 'int getpid(void) { return -5; }'),
    ];
    expect(answerOf({ sources })).toBe(-5);
  });
});

describeC('loading', () => {
  const callError = (library: string, name = 'answer') =>
    failure(() => start(library, register(`${name}() RETURNS INT`)).db.call(name));

  test('copies of the SDK with different cache folders share one runtime', () => {
    const sources = [source('calls.c', 'mi_get_varlen(mi_new_var(6))')];
    for (const cache of ['one', 'other']) {
      process.env.DATABLADE_CACHE = join(folder, cache);
      jest.isolateModules(() => {
        const { createServer } = jest.requireActual<typeof import('datablade-sdk')>('datablade-sdk');
        const db = createServer({ libraries: { 'test.bld': compileBlade({ sources }) } }).connect();
        db.exec(ANSWER);
        expect(db.call('answer')).toBe(6);
      });
    }
  });

  test('an EXTERNAL NAME may be a path under $INFORMIXDIR', () => {
    compileBlade({ sources: [source('home.c', '9')], output: join(folder, 'extend', 'home.bld') });
    const script = `CREATE FUNCTION nine() RETURNS INT EXTERNAL NAME '$INFORMIXDIR/extend/home.bld(answer)' LANGUAGE C`;
    expect(start({}, script, { informixDir: folder }).db.call('nine')).toBe(9);
  });

  test.each(['absent', 'rand', 'mi_alloc'])('%s, which the blade does not define, is -9794', (name) => {
    const library = compileBlade({ sources: [source('uses.c', 'rand() + (mi_alloc(1) != NULL)')] });
    expect(callError(library, name)).toMatchObject({
      sqlcode: -9794,
      message: expect.stringContaining(library),
    });
  });

  test('a file that is no shared object is -9793', () => {
    const path = file('text.bld', 'not a library');
    expect(callError(path)).toMatchObject({ sqlcode: -9793, message: expect.stringContaining(path) });
  });

  test('a function that nothing defines is -9793, with its name', () => {
    const library = compileBlade({
      sources: [source('needs.c', 'mi_unheard_of()', 'int mi_unheard_of(void);')],
    });
    expect(callError(library)).toMatchObject({
      sqlcode: -9793,
      message: expect.stringContaining('mi_unheard_of'),
    });
  });
});
