import { basename, join } from 'node:path';
import { accessCheckFlags, checksAsGcc, RIVAL_SANITIZERS } from '../../native/access-check-flags';
import { compileFlags } from '../../native/blade-flags';
import { CompileError } from '../../native/compile-error';
import { runCompiler, SHARED_FLAGS, type Language } from '../../native/compiler';
import { shellScript, shellWords } from './shell';

/** Each describes this machine, so that a Makefile or a README may name any of them. */
const MAKEINC_NAMES = ['linux', 'linux86_64', 'solaris'];

const DRIVERS: Readonly<Record<Language, string>> = { c: 'datablade-cc', 'c++': 'datablade-c++' };

/** Options of Sun's compiler that Makefiles have written out, as patterns for `case`. Ours cover their effects. */
const SUN_OPTIONS = ['-X[acst]', '-KPIC', '-Kpic', '-xO[1-5]', '-xarch=*', '-xcode=*', '-xs', '-mt'];

const PLATFORMS: Readonly<Partial<Record<string, string>>> = { x64: 'x86_64', arm64: 'aarch64' };

const SPECS = 'incl/dbdk/checks.specs';

interface FoundCompiler {
  readonly command: readonly string[];
  readonly flags: readonly string[];
  /** The flags that have accesses to API memory checked. */
  readonly checks: readonly string[];
  readonly isGcc: boolean;
}

type Compiler = FoundCompiler | CompileError;

function findCompiler(language: Language, home: string): Compiler {
  try {
    const { command } = runCompiler(['--version'], language);
    // Under make, CC may have become the very script that is being written, which would then run itself for ever.
    if (Object.values(DRIVERS).includes(basename(command[0])))
      throw new Error(
        `CC or CXX is ${command[0]}, a stand-in's own command. Unset it, or name the machine's compiler.`,
      );
    const checks = accessCheckFlags(language, join(home, 'incl'));
    return { command, flags: compileFlags(language), checks, isGcc: checksAsGcc(language) };
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
}

function driverScript(compiler: Compiler): string {
  const purpose = "The machine's compiler, with the flags that a blade needs.";
  if (compiler instanceof CompileError) {
    const message = `${compiler.message}\nThen run datablade home again.`;
    return shellScript(purpose, `printf '%s\\n' ${shellWords([message])} >&2`, 'exit 1');
  }
  // Preprocessing alone, as of an SQL script, must not bring in the header of hooks.
  const unchecked = ['-E', ...RIVAL_SANITIZERS.map((name) => `-fsanitize=*${name}*`)];
  return shellScript(
    purpose,
    'checked=yes',
    'for argument do',
    '  shift',
    `  case $argument in ${SUN_OPTIONS.join(' | ')}) ;; *) set -- "$@" "$argument" ;; esac`,
    `  case $argument in ${unchecked.join(' | ')}) checked= ;; esac`,
    'done',
    `[ -z "$checked" ] || set -- ${shellWords(compiler.checks)} "$@"`,
    `exec ${shellWords([...compiler.command, ...compiler.flags])} "$@"`,
  );
}

/**
 * The checks for a Makefile that names a compiler of its own. That may be clang, which would take gcc's flags to mean
 * something else, but ignores a specs file.
 */
function specs(compiler: Compiler): string | undefined {
  if (compiler instanceof CompileError || !compiler.isGcc) return undefined;
  const flags = compiler.checks.map((flag) => flag.replace(/[^\w/.=-]/g, '\\$&')).join(' ');
  return `*self_spec:\n+ %{!E:%{!fsanitize=*:${flags}}}\n\n`;
}

function makeinc(home: string, compilers: Readonly<Record<Language, Compiler>>): string {
  const driver = (language: Language): string => shellWords([join(home, 'bin', DRIVERS[language])]);
  const [c = ['-fPIC'], cpp = c] = [compilers.c, compilers['c++']].map((compiler) =>
    compiler instanceof CompileError ? undefined : compiler.flags,
  );
  const isSymbolic = (flag: string): boolean => flag.includes('symbolic');
  const checks = specs(compilers.c) ? [shellWords([`-specs=${join(home, SPECS)}`])] : [];
  const variables = {
    OS_NAME: process.platform,
    PLATFORM: PLATFORMS[process.arch] ?? process.arch,
    CC: driver('c'),
    CXX: driver('c++'),
    // A Makefile that names a compiler of its own still gets these, in either language.
    CC_PIC: [...c.filter((flag) => cpp.includes(flag)), ...checks].join(' '),
    SHLIBLOD: driver('c'),
    SHLIBLFLAG: SHARED_FLAGS.filter((flag) => !isSymbolic(flag)).join(' '),
    SYMFLAG: SHARED_FLAGS.filter(isSymbolic).join(' '),
    OBJSUFF: 'o',
    SHLIBSUFF: 'so',
    BLDLIB_SUFF: 'bld',
    RM: 'rm',
    RMFLAGS: '-f',
  };
  const lines = Object.entries(variables).map(
    ([name, value]) => `${name} = ${value.replaceAll('$', '$$$$').replaceAll('#', '\\#')}\n`,
  );
  return `# \`datablade home\` writes this file for the machine that it runs on, and replaces it.\n${lines.join('')}`;
}

/** The makeinc files and the compiler commands that they name, by their paths in the stand-in. */
export function toolchainFiles(home: string): Record<string, string> {
  const compilers = { c: findCompiler('c', home), 'c++': findCompiler('c++', home) };
  const text = makeinc(home, compilers);
  return Object.fromEntries([
    [SPECS, specs(compilers.c) ?? ''],
    ...MAKEINC_NAMES.map((name): [string, string] => [`incl/dbdk/makeinc.${name}`, text]),
    ...(['c', 'c++'] as const).map((each): [string, string] => [
      `bin/${DRIVERS[each]}`,
      driverScript(compilers[each]),
    ]),
  ]);
}
