import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedBuild } from './build-cache';
import { runCompiler, SHARED_FLAGS } from './compiler';
import type { Driver } from './driver';
import { includeDir, runtimeDir } from './package-files';

/** The functions of the C runtime. Addresses are numbers, and 0 is NULL. */
export interface RuntimeLibrary {
  call(exchange: number, count: number, upcall: number): number;
  copy(to: number, from: number, length: number): number;
  length(text: number): number;
  open(path: string): number;
  openError(): string;
  close(library: number): void;
  symbol(library: number, path: string, name: string): number;
  fileAt(address: number): string | null;
  offsetOf(address: number): number;
}

export function runtimeSources(): string[] {
  return filesIn(runtimeDir).filter((file) => file.endsWith('.c'));
}

function filesIn(folder: string): string[] {
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}

/** It must never be unloaded, because the process's signal handlers point into it. */
const KEEP_LOADED = process.platform === 'darwin' ? [] : ['-Wl,-z,nodelete', '-ldl'];
const FLAGS = ['-fPIC', '-O2', '-g', '-pthread', '-U_FORTIFY_SOURCE', ...SHARED_FLAGS];

/** Compiles the runtime if it is not cached, and loads it so that blades' API symbols resolve against it. */
export function loadRuntime(driver: Driver): RuntimeLibrary {
  const contents = [...filesIn(runtimeDir), ...filesIn(includeDir)].map((file) => readFileSync(file));
  const find = driver.load(
    cachedBuild('runtime', [...FLAGS, ...contents], (path) =>
      runCompiler([...FLAGS, `-I${includeDir}`, ...runtimeSources(), ...KEEP_LOADED, '-o', path]),
    ),
  );
  return {
    call: find('datablade_call', 'int', ['word', 'int', 'word']),
    copy: find('datablade_copy', 'int', ['word', 'word', 'word']),
    length: find('datablade_length', 'word', ['word']),
    open: find('datablade_open', 'word', ['string']),
    openError: find('datablade_open_error', 'string', []),
    close: find('datablade_close', 'void', ['word']),
    symbol: find('datablade_symbol', 'word', ['word', 'string', 'string']),
    fileAt: find('datablade_file_at', 'string', ['word']),
    offsetOf: find('datablade_offset_of', 'word', ['word']),
  } as RuntimeLibrary;
}
