import { cachedBuild } from './build-cache';
import { runCompiler, SHARED_FLAGS } from './compiler';
import type { Driver } from './driver';
import { functionNumber } from './function-number';
import { filesIn, includeDir, runtimeDir } from './package-files';
import { runtimeVersion } from './runtime-version';

/** The functions of the C runtime. Addresses are numbers, and 0 is NULL. */
export interface RuntimeLibrary {
  /** Looks up a function that only one module needs. */
  readonly find: ReturnType<Driver['load']>;
  call(exchange: number, count: number, upcall: number): number;
  claimSignals(): void;
  copy(to: number, from: number, length: number): number;
  length(text: number): number;
  stackLimit(): number;
  canTime(): number;
  setOutput(path: string): number;
  divertOutput(toFile: number): void;
  loadHook(): number;
  open(path: string): number;
  openError(): string;
  base(library: number): number;
  newEnding(library: number, list: number, count: number, single: number): number;
  planEnding(ending: number): void;
  writeCounts(ending: number, flush: number): void;
  close(ending: number): void;
  nameAt(address: number): string | null;
  symbol(library: number, path: string, name: string): number;
  fileAt(address: number): string | null;
  offsetOf(address: number): number;
}

export function runtimeSources(): string[] {
  return filesIn(runtimeDir).filter((file) => file.endsWith('.c'));
}

/** It must never be unloaded, because the process's signal handlers point into it. */
const KEEP_LOADED = process.platform === 'darwin' ? [] : ['-Wl,-z,nodelete', '-ldl', '-lrt'];
const FLAGS = ['-fPIC', '-O2', '-g', '-pthread', '-U_FORTIFY_SOURCE', ...SHARED_FLAGS];

/** An earlier test file may have loaded it from another cache folder. The bare name finds that copy. */
function loadOnce(driver: Driver, name: string): ReturnType<Driver['load']> {
  try {
    return driver.load(name);
  } catch {
    const naming = `-Wl,${process.platform === 'darwin' ? '-install_name' : '-soname'},${name}`;
    return driver.load(
      cachedBuild(name, (path) =>
        runCompiler([...FLAGS, `-I${includeDir}`, ...runtimeSources(), ...KEEP_LOADED, naming, '-o', path]),
      ),
    );
  }
}

/** Compiles the runtime if it is not cached, and loads it so that blades' API symbols resolve against it. */
export function loadRuntime(driver: Driver): RuntimeLibrary {
  const toolchain = functionNumber([process.platform, process.arch, process.env.CC, ...FLAGS].join('\0'));
  const find = loadOnce(driver, `datablade-runtime-${runtimeVersion()}-${toolchain}.so`);
  if (!find('datablade_is_first', 'int', [])())
    throw new Error(
      "This process has loaded another version of datablade-sdk's C runtime, and can hold only one.",
    );
  return {
    find,
    call: find('datablade_call', 'int', ['pointer', 'int', 'word']),
    claimSignals: find('datablade_claim_signals', 'void', []),
    copy: find('datablade_copy', 'int', ['word', 'word', 'word']),
    length: find('datablade_length', 'word', ['word']),
    stackLimit: find('datablade_stack_limit', 'word', []),
    canTime: find('datablade_can_time', 'int', []),
    setOutput: find('datablade_set_output', 'int', ['string']),
    divertOutput: find('datablade_divert_output', 'void', ['int']),
    base: find('datablade_base', 'word', ['word']),
    newEnding: find('datablade_new_ending', 'word', ['word', 'word', 'word', 'word']),
    planEnding: find('datablade_plan_ending', 'void', ['word']),
    writeCounts: find('datablade_write_counts', 'void', ['word', 'word']),
    nameAt: find('datablade_name_at', 'string', ['word']),
    loadHook: find('datablade_load_hook', 'word', []),
    open: find('datablade_open', 'word', ['string']),
    openError: find('datablade_open_error', 'string', []),
    close: find('datablade_close', 'void', ['word']),
    symbol: find('datablade_symbol', 'word', ['word', 'string', 'string']),
    fileAt: find('datablade_file_at', 'string', ['word']),
    offsetOf: find('datablade_offset_of', 'word', ['word']),
  } as RuntimeLibrary;
}
