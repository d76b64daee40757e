import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { compileBlade, includeDir } from 'datablade-sdk/native';
import { failure } from '../support';
import { LOAD_PACKAGE } from './script';
import { describeC, describeWith, faultOf, file, fixture, folder, register, start } from './support';

/** Builds with none of our flags. */
function plainly(name: string, source: string, ...flags: string[]): string {
  const output = file(name, '');
  execFileSync('cc', ['-shared', '-fPIC', '-w', `-I${includeDir}`, source, ...flags, '-o', output]);
  return output;
}

function once(make: () => string): () => string {
  let path: string | undefined;
  return () => (path ??= make());
}

const SOURCE = join(__dirname, 'escapes.c');
const ours = fixture('escapes.c', ['-w']);
const hardened = ['-O2', '-D_FORTIFY_SOURCE=2', '-fno-plt', '-Wl,-z,relro,-z,now'];
const BUILDS = [
  ['compileBlade', ours],
  ['other flags', once(() => plainly('hardened.so', SOURCE, ...hardened))],
] as const;

const using = (library: string, ...signatures: string[]) =>
  start(library, register(...['one()', ...signatures].map((each) => `${each} RETURNS INT`))).db;

/** Calls a routine in a process of its own, which ends with status 0 if it is left to. */
function callApart(library: string, name: string) {
  const script = `${LOAD_PACKAGE}
    const db = createServer({ libraries: { 'test.bld': ${JSON.stringify(library)} } }).connect();
    db.exec(${JSON.stringify(register(`${name}() RETURNS INT`))});
    try { db.call('${name}'); } catch (error) { console.log(error.name); }`;
  return spawnSync(process.execPath, [file('apart.js', script)], { encoding: 'utf8', timeout: 50_000 });
}

const describeGlibc = process.platform === 'linux' && process.arch === 'x64' ? describeC : describe.skip;

describeGlibc.each(BUILDS)('in a library that was built with %s', (_, library) => {
  test.each([
    ...['exit', '_exit', '_Exit', 'quick_exit', 'err', 'errx', 'verr', 'verrx', 'error', 'error_at_line'],
    ...['syscall', 'execl', 'execlp', 'execle', 'execv', 'execvp', 'execve', 'daemon', 'raise', 'kill'],
    ...['pthread_exit', 'thrd_exit', 'pthread_cancel'],
  ])('%s() fails only its statement', (name) => {
    const routine = `by_${name.replace('E', 'big_e')}`;
    const db = using(library(), `${routine}()`);
    expect(faultOf(() => db.call(routine))).toMatchObject({
      kind: 'crash',
      message: expect.stringContaining(`called ${name}(), which would end`),
    });
    expect(db.call('one')).toBe(1);
  });

  test('so does an exit that was looked up by name', () => {
    expect(faultOf(() => using(library(), 'by_look_up()').call('by_look_up')).message).toContain('_exit()');
  });

  describe.each(['longjmp', '_longjmp', 'siglongjmp', 'setcontext'].map((name, way) => [name, way] as const))(
    '%s()',
    (_, way) => {
      const open = () => using(library(), 'save_and(LVARCHAR, INT)', 'jump_now()');

      test('works within a call, after SQL that ran other C too', () => {
        expect(open().call('save_and', 'jump', way)).toBe(1);
      });

      test.each([
        ['a callback', 'SELECT * FROM absent'],
        ['a nested routine', 'EXECUTE FUNCTION jump_now()'],
      ])('out of %s is a fault', (_, sql) => {
        const db = open();
        expect(faultOf(() => db.call('save_and', sql, way)).message).toContain('had not saved');
        expect(db.call('save_and', 'jump', way)).toBe(1);
      });

      test('into a call that has returned is a fault', () => {
        const db = open();
        db.call('save_and', 'return', way);
        expect(faultOf(() => db.call('jump_now')).message).toContain('had not saved');
      });
    },
  );

  test('a coroutine with a stack of its own lasts from call to call', () => {
    const db = using(library(), 'resume()');
    expect([1, 2, 3].map(() => db.call('resume'))).toEqual([1, 2, 3]);
  });

  test.each([
    ['free_twice', 'called free() on a block that had been freed'],
    ['realloc_freed', 'called realloc() on a block that had been freed'],
    ...['inside', 'static', 'local', 'api', 'wild'].map((name) => [`free_${name}`, 'not a live block']),
  ])('%s is a fault at every size, and the heap still works', (name, words) => {
    const db = using(library(), `${name}(INT)`, 'grow(INT)');
    for (const size of [24, 500, 5000, 1_000_000, 20_000_000]) {
      expect(faultOf(() => db.call(name, size)).message).toMatch(words);
      expect(db.call('grow', 10_000)).toBe((10_000 * 9999) / 2);
    }
  });

  test('a forked child may exit or run a program', () => {
    const db = using(library(), 'child_status(INT)');
    expect([3, 4, 5, 6].map((how) => db.call('child_status', how))).toEqual([3, 4, 5, 6]);
  });

  test.each([
    ['thread_result', 8],
    ['own_signal', 1],
    ['own_pid', process.pid],
    ['own_symbol', 1],
  ])('%s is let through', (name, result) => {
    expect(using(library(), `${name}()`).call(name)).toBe(result);
  });
});

describeGlibc('a way out', () => {
  const QUIT = 'void _exit(int); int quit(void) { _exit(0); }';
  const linkedWith = (
    name: string,
    code: string,
    caller = 'int quit(void); int one(void) { return quit(); }',
  ) => {
    plainly(`lib${name}.so`, file(`${name}.c`, code));
    const flags = [`-L${folder}`, `-l${name}`, `-Wl,-rpath,${folder}`];
    return plainly(`${name}-user.so`, file(`${name}-user.c`, caller), ...flags);
  };

  test('through a library that the blade is linked with, or opens, is a fault', () => {
    const plugin = plainly('plugin.so', file('plugin.c', QUIT));
    const opener = `#include <dlfcn.h>
      int one(void) { return ((int (*)(void))dlsym(dlopen("${plugin}", RTLD_LAZY), "quit"))(); }`;
    for (const library of [linkedWith('quits', QUIT), plainly('opener.so', file('opener.c', opener))])
      expect(faultOf(() => using(library).call('one')).message).toContain('called _exit()');
  });

  test.each([
    ['a constructor', '__attribute__((constructor))', []],
    ["the linker's -init", '', ['-Wl,-init=quit']],
  ])('in %s is a fault', (_, attribute, flags) => {
    const code = `${attribute} int quit(void); ${QUIT} int one(void) { return 1; }`;
    const db = using(plainly('early.so', file('early.c', code), ...flags));
    expect(faultOf(() => db.call('one')).message).toContain('called _exit()');
    expect(failure(() => db.call('one')).sqlcode).toBe(-9793);
  });

  test('in a destructor or an exit handler ends only that', () => {
    const code = `__attribute__((destructor)) int quit(void); ${QUIT} int one(void) { return atexit(quit) + 1; }`;
    const library = plainly('late.so', file('late.c', code), '-Wl,-fini=quit');
    const { server, db } = start(library, register('one() RETURNS INT'));
    expect(db.call('one')).toBe(1);
    server.close();
    expect(using(library).call('one')).toBe(1);
  });

  test('by running out of stack while allocating is a fault', () => {
    expect(faultOf(() => using(ours(), 'recurse_on_heap(INT)').call('recurse_on_heap', 1)).message).toContain(
      'ran out of stack',
    );
  });

  test.each([
    ['exit_on_thread', 'exit() was called'],
    ['exit_in_libc', 'exit() was called'],
    ['crash_on_thread', 'has crashed'],
    ['cancelled', 'thread of a C routine'],
    ['corrupt_heap', 'left the heap locked or corrupt'],
  ])('like %s, which cannot be a fault, ends the process as a failure', (name, words) => {
    expect(callApart(ours(), name)).toMatchObject({ status: 70, stderr: expect.stringContaining(words) });
  });

  test("in a linked library's constructor ends the process as a failure", () => {
    const library = linkedWith('starts', `__attribute__((constructor)) int quit(void); ${QUIT}`);
    expect(callApart(library, 'one')).toMatchObject({
      status: 70,
      stderr: expect.stringContaining('_exit()'),
    });
  });
});

describeWith('c++')('in C++', () => {
  const library = once(() =>
    compileBlade({
      sources: [
        file(
          'escapes.cpp',
          `#include <mi.h>
           static MI_CALLBACK_STATUS throwing(MI_EVENT_TYPE, MI_CONNECTION *, void *, void *) { throw 1; }
           extern "C" int one() { return 1; }
           extern "C" int delete_twice() { char *volatile text = new char[5000]; delete[] text; delete[] text; return 0; }
           extern "C" int catch_far() {
             MI_CONNECTION *conn = mi_open(NULL, NULL, NULL);
             mi_register_callback(conn, MI_Exception, throwing, NULL, NULL);
             try { return mi_exec(conn, "SELECT * FROM absent", MI_QUERY_NORMAL); } catch (int) { return 1; }
           }`,
        ),
      ],
    }),
  );

  test.each([
    ['delete_twice', 'operator delete() on a block that had been freed'],
    ['catch_far', 'C++ exception'],
  ])('%s is a fault', (name, words) => {
    const db = using(library(), `${name}()`);
    expect(faultOf(() => db.call(name)).message).toContain(words);
    expect(db.call('one')).toBe(1);
  });
});
