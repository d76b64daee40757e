import { spawnSync } from 'node:child_process';
import { RoutineFault } from 'datablade-sdk';
import { compileBlade } from 'datablade-sdk/native';
import { ACCESSES, lineOf, PLACES, SOURCE } from './accesses';
import { describeC, file, register, start } from './support';

const SCRIPT = register('touch(INT, INT) RETURNS INT');

function withCompiler<T>(variable: string, compiler: string, work: () => T): T {
  const { [variable]: before } = process.env;
  if (compiler) process.env[variable] = compiler;
  try {
    return work();
  } finally {
    if (before === undefined) delete process.env[variable];
    else process.env[variable] = before;
  }
}

interface Build {
  readonly name: string;
  readonly flags: string[];
  readonly compiler: string;
}

/** The other builds are for a long run, since each fault starts addr2line. */
const BUILDS: Build[] = [{ name: 'touch.c', flags: [], compiler: '' }];
if (process.env.DATABLADE_ALL_BUILDS) {
  BUILDS.push({ name: 'touch.cpp', flags: [], compiler: '' });
  for (const flags of [['-O0'], ['-O2']]) BUILDS.push({ name: 'touch.c', flags, compiler: '' });
  if (!spawnSync('clang', ['--version']).error)
    BUILDS.push(
      { name: 'touch.c', flags: [], compiler: 'clang' },
      { name: 'touch.cpp', flags: [], compiler: 'clang++' },
    );
}

describeC.each(BUILDS)(
  'every way to touch memory, in $name with $flags $compiler',
  ({ name, flags, compiler }) => {
    let library: string;
    beforeAll(() => {
      const build = () => compileBlade({ sources: [file(name, SOURCE)], flags });
      library = withCompiler(name.endsWith('.c') ? 'CC' : 'CXX', compiler, build);
    });

    /** The accesses whose outcome is not as it should be. */
    function wrong(place: number, isRight: (fault: RoutineFault, verb: string) => boolean): string[] {
      const { db } = start(library, SCRIPT);
      return ACCESSES.flatMap(({ code, verb }, which) => {
        try {
          db.call('touch', which, place);
          return `${code}: no fault`;
        } catch (error) {
          if (!(error instanceof RoutineFault)) throw error;
          const isAtLine = error.message.includes(`${name}:${lineOf(which)}, in touch()`);
          return isAtLine && isRight(error, verb) ? [] : `${code}: ${error.message}`;
        }
      });
    }

    test('does to a block what it does to memory from malloc', () => {
      const { server, db } = start(library, SCRIPT);
      const results = (place: number) =>
        ACCESSES.map(({ code }, which) => [code, db.call('touch', which, place)]);
      expect(results(PLACES.live)).toEqual(results(PLACES.malloc));
      expect(server.findings()).toEqual([]);
    });

    test('is a fault at its line once the block is freed', () => {
      const isRight = ({ kind, message }: RoutineFault, verb: string) =>
        kind === 'expired-memory' &&
        message.includes(`${verb} PER_ROUTINE memory that mi_free() had released`);
      expect(wrong(PLACES.freed, isRight)).toEqual([]);
    });

    test('is a fault at its line if the block is a byte too short', () => {
      const isRight = ({ kind, message }: RoutineFault, verb: string) =>
        kind === 'overrun' &&
        new RegExp(`${verb} .*past the end of a block of 7 bytes, at offset 7`).test(message);
      expect(wrong(PLACES.short, isRight)).toEqual([]);
    });

    test('goes on, with a finding, if that is tolerated', () => {
      const { server, db } = start(library, SCRIPT, { faults: { 'expired-memory': 'finding' } });
      const unreported = ACCESSES.filter((_, which) => {
        const before = server.findings().length;
        db.call('touch', which, PLACES.freed);
        return server.findings().length === before;
      });
      expect(unreported).toEqual([]);
    });
  },
);

describeC('a compiler that has no sanitizer', () => {
  test('still builds a blade, whose calls of the C library are checked', () => {
    const script = file(
      'plain-cc',
      'case "$*" in *-fsanitize*) echo unknown >&2; exit 1 ;; esac\nexec cc "$@"\n',
    );
    const library = withCompiler('CC', `sh ${script}`, () =>
      compileBlade({ sources: [file('plain.c', SOURCE)] }),
    );
    const { db } = start(library, SCRIPT);
    const which = (wanted: string) => ACCESSES.findIndex(({ code }) => code === wanted);
    expect(() => db.call('touch', which('((volatile int *)p)[1]'), PLACES.freed)).not.toThrow();
    expect(() => db.call('touch', which('strlen(p)'), PLACES.freed)).toThrow('mi_free() had released');
  });
});
