import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createServer, RoutineFault, type Library, type ServerOptions } from 'datablade-sdk';
import { compileBlade } from 'datablade-sdk/native';
import { failure } from '../support';

export const STRICT = ['-Wall', '-Wextra', '-Werror'];

/** In CI nothing is skipped, so a missing tool fails the tests that need it. */
export function describeWith(...tools: string[]): jest.Describe {
  const found = tools.some((tool) => !spawnSync(tool, ['--version']).error);
  return found || process.env.CI ? describe : describe.skip;
}

export const describeC = describeWith(...(process.env.CC?.split(/\s+/, 1) ?? ['cc', 'gcc', 'clang']));

export const folder = mkdtempSync(join(tmpdir(), 'datablade-test-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
// Jest runs no hook in a file whose tests are all skipped.
rmSync(folder, { recursive: true });

export function file(name: string, text: string): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

/** Compiles one of the C files of this folder, when it is first asked for. */
export function fixture(name: string, flags = STRICT): () => string {
  let path: string | undefined;
  return () => (path ??= compileBlade({ sources: [join(__dirname, name)], flags }));
}

/** The DDL for functions of `test.bld`, each given as `name(types) RETURNS type`. */
export function register(...signatures: string[]): string {
  return signatures.map((each) => `CREATE FUNCTION ${each} EXTERNAL NAME 'test.bld' LANGUAGE C;`).join('\n');
}

export function start(library: Library, script: string, options: ServerOptions = {}) {
  const server = createServer({ libraries: { 'test.bld': library }, ...options });
  const db = server.connect();
  db.exec(script);
  return { server, db };
}

export function faultOf(action: () => unknown): RoutineFault {
  const error = failure<RoutineFault>(action);
  if (!(error instanceof RoutineFault)) throw error;
  return error;
}
