import { existsSync } from 'node:fs';
import { NOT_FOUND, NOT_RUNNABLE, runProgram } from '../server/child-processes';
import { CompileError } from './compile-error';

const INSTALL_ADVICE = [
  '  Debian, Ubuntu:  sudo apt-get install build-essential',
  '  Fedora:          sudo dnf install gcc gcc-c++',
  '  macOS:           xcode-select --install',
].join('\n');

/** What makes a shared object whose API symbols come from the process that loads it. */
export const SHARED_FLAGS: readonly string[] =
  process.platform === 'darwin' ? ['-shared', '-undefined', 'dynamic_lookup'] : ['-shared', '-Wl,-Bsymbolic'];

export type Language = 'c' | 'c++';

const COMPILERS: Readonly<Record<Language, { variable: string; usual: readonly string[] }>> = {
  c: { variable: 'CC', usual: ['cc', 'gcc', 'clang'] },
  'c++': { variable: 'CXX', usual: ['c++', 'g++', 'clang++'] },
};

const accepted = new Map<string, boolean>();

/** Whether the compiler knows some flags. */
export function accepts(flags: readonly string[], language: Language): boolean {
  const key = [language, process.env[COMPILERS[language].variable], ...flags].join(' ');
  if (!accepted.has(key)) {
    try {
      accepted.set(key, runCompiler([...flags, '-E', '-x', language, '/dev/null'], language).warnings === '');
    } catch (error) {
      if ((error as CompileError).reason !== 'source') throw error;
      accepted.set(key, false);
    }
  }
  return accepted.get(key) === true;
}

export interface CompilerRun {
  /** The compiler that was found, with the arguments that came with its name. */
  readonly command: readonly string[];
  readonly output: Buffer;
  readonly warnings: string;
}

/** Runs the compiler. No shell is involved, so a path may hold any character. */
export function runCompiler(args: readonly string[], language: Language = 'c'): CompilerRun {
  if (process.platform === 'win32')
    throw new CompileError('no-compiler', 'C routines need a POSIX system. On Windows, use WSL.');
  const { variable, usual } = COMPILERS[language];
  const named = process.env[variable]?.trim();
  const candidates = named ? [named] : usual;
  const title = language.toUpperCase();
  for (const candidate of candidates) {
    const [command, ...leading] = existsSync(candidate) ? [candidate] : candidate.split(/\s+/);
    const { error, status, stdout, stderr } = runProgram(command, [...leading, ...args], {
      maxBuffer: 2 ** 30,
    });
    if (status === NOT_FOUND) continue;
    if (error) throw new CompileError('no-compiler', `${command} could not be run: ${error.message}`);
    if (status === NOT_RUNNABLE)
      throw new CompileError('no-compiler', `${command} could not be run: ${stderr.toString().trimEnd()}`);
    if (status !== 0) throw new CompileError('source', `${command} failed:\n${stderr.toString().trimEnd()}`);
    return { command: [command, ...leading], output: stdout, warnings: stderr.toString() };
  }
  throw new CompileError(
    'no-compiler',
    `${title} routines need a ${title} compiler, and there is no ${candidates.join(' or ')} on the PATH.\nInstall one, or name it in the ${variable} environment variable:\n${INSTALL_ADVICE}`,
  );
}
