import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { CompileError } from './compile-error';

const INSTALL_ADVICE = [
  'Install one, or name it in the CC environment variable:',
  '  Debian, Ubuntu:  sudo apt-get install build-essential',
  '  Fedora:          sudo dnf install gcc',
  '  macOS:           xcode-select --install',
].join('\n');

/** What makes a shared object whose API symbols come from the process that loads it. */
export const SHARED_FLAGS: readonly string[] =
  process.platform === 'darwin' ? ['-shared', '-undefined', 'dynamic_lookup'] : ['-shared', '-Wl,-Bsymbolic'];

/** Runs the C compiler. No shell is involved, so a path may hold any character. */
export function runCompiler(args: readonly string[]): { readonly output: Buffer; readonly warnings: string } {
  if (process.platform === 'win32')
    throw new CompileError('no-compiler', 'C routines need a POSIX system. On Windows, use WSL.');
  const named = process.env.CC?.trim();
  const candidates = named ? [named] : ['cc', 'gcc', 'clang'];
  for (const candidate of candidates) {
    const [command, ...leading] = existsSync(candidate) ? [candidate] : candidate.split(/\s+/);
    const { error, status, stdout, stderr } = spawnSync(command, [...leading, ...args], {
      maxBuffer: 2 ** 30,
      env: process.env,
    });
    if (error && 'code' in error && error.code === 'ENOENT') continue;
    if (error) throw new CompileError('no-compiler', `${command} could not be run: ${error.message}`);
    if (status !== 0) throw new CompileError('source', `${command} failed:\n${stderr.toString().trimEnd()}`);
    return { output: stdout, warnings: stderr.toString() };
  }
  throw new CompileError(
    'no-compiler',
    `C routines need a C compiler, and there is no ${candidates.join(' or ')} on the PATH.\n${INSTALL_ADVICE}`,
  );
}
