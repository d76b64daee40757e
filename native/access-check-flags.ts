import { join } from 'node:path';
import { accepts, type Language } from './compiler';

/**
 * The kernel's address sanitizer needs no library: it calls a function before each load and store. These keep it from
 * reading a shadow map of its own, and from marking the stack and globals in one.
 */
const SANITIZER = '-fsanitize=kernel-address';
const SETTINGS = ['asan-instrumentation-with-call-threshold=0', 'asan-stack=0', 'asan-globals=0'];

interface Dialect {
  readonly checks: readonly string[];
  /** These stop the merging of like code from different lines, which would leave a fault with the wrong one. */
  readonly restraints: readonly string[];
}

const GCC: Dialect = {
  // At -O2, the pass that knows strlen() turns a memcmp() into loads that are not checked.
  checks: [SANITIZER, ...SETTINGS.map((setting) => `--param=${setting}`), '-fno-optimize-strlen'],
  restraints: ['-fno-tree-tail-merge', '-fno-crossjumping'],
};

const llvm = (...settings: string[]): string[] => settings.flatMap((setting) => ['-mllvm', `-${setting}`]);

const CLANG: Dialect = {
  checks: [SANITIZER, '-Qunused-arguments', ...llvm(...SETTINGS)],
  restraints: llvm(
    'enable-tail-merge=false',
    'simplifycfg-sink-common=false',
    'simplifycfg-hoist-common=false',
  ),
};

/** Best first. */
const CHOICES = [GCC, CLANG].flatMap(({ checks, restraints }) => [[...checks, ...restraints], checks]);

/** The header defines the functions for these. */
const HAS_HOOKS = process.platform === 'linux' && ['x64', 'arm64'].includes(process.arch);

/** The sanitizers that cannot be combined with ours. */
export const RIVAL_SANITIZERS: readonly string[] = ['address', 'hwaddress', 'thread', 'memory'];

export function isRivalSanitizer(flag: string): boolean {
  const names = /^-fsanitize=(.*)/.exec(flag)?.[1].split(',') ?? [];
  return names.some((name) => RIVAL_SANITIZERS.includes(name));
}

/** Whether the flags are gcc's. */
export function checksAsGcc(language: Language): boolean {
  return HAS_HOOKS && accepts(GCC.checks, language);
}

/**
 * What has each of a blade's accesses checked by the runtime, or nothing if the compiler cannot do that.
 *
 * @param headers - The folder that holds `mi.h`.
 */
export function accessCheckFlags(language: Language, headers: string): string[] {
  const flags = HAS_HOOKS && CHOICES.find((each) => accepts(each, language));
  // Code that saw the macro would call the sanitizer's library.
  return flags ? [...flags, '-U__SANITIZE_ADDRESS__', '-include', join(headers, 'datablade-hooks.h')] : [];
}
