import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { accessCheckFlags, isRivalSanitizer } from './access-check-flags';
import { compileFlags } from './blade-flags';
import { cachedBuild, cacheName } from './build-cache';
import { writeAtomically } from './cache-folder';
import { CompileError } from './compile-error';
import { runCompiler, SHARED_FLAGS, type Language } from './compiler';
import { isUnderDebugger } from './debugger';
import { COVERAGE_FLAGS, coverageBuild, FLUSH_COUNTS, FLUSH_COUNTS_SOURCE } from './line-coverage';
import { includeDir } from './package-files';
import { RETURNED_LOCALS, returnedLocalsSource } from './returned-locals';

/**
 * What to compile, and how.
 *
 * @group Compiling
 */
export interface CompileOptions {
  /** The C and C++ files. Object files and archives may be among them. */
  readonly sources: readonly string[];
  /** Where to put the shared object. By default it stays in the cache. */
  readonly output?: string;
  /** More folders to look for headers in, as `-I`. */
  readonly includeDirs?: readonly string[];
  /** Macros, as `-D`. With `true`, one is just defined. */
  readonly defines?: Readonly<Record<string, string | number | true>>;
  /** Libraries to link to, as `-l`. The maths library always is. */
  readonly libraries?: readonly string[];
  /** More arguments for the compiler. They come after ours, so they win. */
  readonly flags?: readonly string[];
  /** Whether to count the lines that run, for gcov. The counts add up in `coverage/c`, under the current folder. */
  readonly coverage?: boolean;
  /** Gets what the compiler said, if it ran and had warnings. */
  readonly onWarnings?: (text: string) => void;
}

const OPTION_NAMES = [
  'sources',
  'output',
  'includeDirs',
  'defines',
  'libraries',
  'flags',
  'coverage',
  'onWarnings',
];

function isTextList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function checkOptions(options: CompileOptions): void {
  const unknown = Object.keys(options ?? {}).find((name) => !OPTION_NAMES.includes(name));
  if (unknown)
    throw new TypeError(`compileBlade has no option named ${unknown}. It takes ${OPTION_NAMES.join(', ')}.`);
  if (!isTextList(options?.sources) || options.sources.length === 0) {
    throw new TypeError('compileBlade needs sources, an array of the paths of C files.');
  }
  for (const name of ['includeDirs', 'libraries', 'flags'] as const) {
    if (!isTextList(options[name] ?? []))
      throw new TypeError(`The option ${name} has to be an array of strings.`);
  }
  const { output = '', defines = {}, coverage = false } = options;
  if (typeof coverage !== 'boolean') throw new TypeError('The option coverage has to be true or false.');
  if (typeof output !== 'string') throw new TypeError('The option output has to be a path.');
  const isMacro = (value: unknown): boolean => value === true || ['string', 'number'].includes(typeof value);
  if (
    typeof defines !== 'object' ||
    !defines ||
    Symbol.iterator in defines ||
    !Object.values(defines).every(isMacro)
  )
    throw new TypeError('The option defines has to be an object of strings, numbers and true.');
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** The files that flags bring into the link: those named outright, and libraries in `-L` folders. */
function linkedFiles(flags: readonly string[]): string[] {
  const valuesOf = (option: string): string[] =>
    flags.flatMap((flag, i) =>
      flag.startsWith(option) ? [flag.slice(option.length) || (flags[i + 1] ?? '')] : [],
    );
  const archives = valuesOf('-L').flatMap((folder) =>
    valuesOf('-l').map((name) => join(folder, `lib${name}.a`)),
  );
  return [...flags, ...archives].filter(isFile);
}

/** Nothing for a file that is only linked. */
function languageOf(source: string): Language | undefined {
  if (/\.(o|a|so(\.\d+)*)$/.test(source)) return undefined;
  return /\.(cpp|cc|cxx|c\+\+|C|CPP)$/.test(source) ? 'c++' : 'c';
}

/** One source, with what it is compiled by. */
interface Unit {
  readonly source: string;
  readonly language: Language;
  readonly flags: readonly string[];
}

/** A dialect is meant for its own language alone. */
function suits(flag: string, language: Language): boolean {
  return !flag.startsWith('-std=') || flag.includes('++') === (language === 'c++');
}

/** Gives the compiler's warnings. */
function build(path: string, units: readonly Unit[], linked: readonly string[], coverage: boolean): string {
  const folder = mkdtempSync(`${path}-`);
  let holdsCounts = false;
  try {
    const objects: string[] = [];
    const compile = ({ source, language, flags }: Unit): string => {
      const object = join(folder, `${objects.length}-${parse(source).name}.o`);
      objects.push(object);
      return runCompiler([...flags, '-c', source, '-o', object], language).warnings;
    };
    const warnings = units.map(compile).join('');
    const additions = {
      [RETURNED_LOCALS]: returnedLocalsSource(warnings),
      [FLUSH_COUNTS]: coverage && FLUSH_COUNTS_SOURCE,
    };
    for (const [name, text] of Object.entries(additions)) {
      if (!text) continue;
      const source = join(folder, `${name}.c`);
      writeFileSync(source, text);
      compile({ source, language: 'c', flags: ['-fPIC'] });
    }
    const linker = units.some(({ language }) => language === 'c++') ? 'c++' : 'c';
    const link = runCompiler([...SHARED_FLAGS, ...objects, ...linked, '-o', path], linker);
    holdsCounts = coverage;
    return warnings + link.warnings;
  } finally {
    if (!holdsCounts) rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Compiles C and C++ routines into a shared object, for the `libraries` option of `createServer`. The result is cached by
 * the content of the sources and of all that they include.
 *
 * @returns The shared object's absolute path.
 * @throws {@link CompileError} if the compiler fails, or there is none.
 * @group Compiling
 */
export function compileBlade(options: CompileOptions): string {
  checkOptions(options);
  const { includeDirs = [], defines = {}, libraries = [], flags = [], coverage = false } = options;
  const sources = options.sources.map((source) => resolve(source));
  const missing = sources.find((source) => !isFile(source));
  if (missing) throw new CompileError('source', `There is no file ${missing}.`);
  const output = options.output === undefined ? undefined : resolve(options.output);
  if (output && sources.includes(output))
    throw new CompileError('source', `The output would overwrite the source ${output}.`);
  if (output && existsSync(output) && !isFile(output))
    throw new CompileError('source', `The output ${output} is not a file. Name the shared object to write.`);

  const ownFlags = [
    // A debugger can show only the variables and lines that optimisation has left.
    ...(coverage ? COVERAGE_FLAGS : isUnderDebugger() ? ['-O0'] : []),
    ...includeDirs.map((folder) => `-I${resolve(folder)}`),
    ...Object.entries(defines).map(([name, value]) => (value === true ? `-D${name}` : `-D${name}=${value}`)),
    // The compiler would warn that it has no use for these yet.
    ...flags.filter((flag) => languageOf(flag) || !isFile(flag)),
    // Ours come last, since a blade may have a value.h or a gls.h of its own.
    `-I${includeDir}`,
  ];
  const checks = (language: Language): string[] =>
    flags.some(isRivalSanitizer) ? [] : accessCheckFlags(language, includeDir);
  const units = sources.flatMap((source): Unit[] => {
    const language = languageOf(source);
    if (!language) return [];
    const own = ownFlags.filter((flag) => suits(flag, language));
    return [{ source, language, flags: [...compileFlags(language), ...checks(language), ...own] }];
  });
  const linked = [
    // With link-time optimisation, it is the link that compiles.
    ...(flags.some((flag) => flag.startsWith('-flto')) ? checks('c') : []),
    ...sources.filter((source) => !languageOf(source)),
    ...flags.filter((flag) => !flag.startsWith('-std=')),
    ...libraries.map((name) => `-l${name}`),
    '-lm',
    ...(coverage ? COVERAGE_FLAGS : []),
  ];
  const title = parse(sources[0]).name;
  const name = cacheName(title, [
    ...SHARED_FLAGS,
    ...linked,
    ...linkedFiles(linked).map((file) => readFileSync(file)),
    ...units.flatMap(({ source, language, flags }) => [
      ...flags,
      readFileSync(source),
      // Preprocessing brings in the headers.
      runCompiler([...flags, '-w', '-E', source], language).output,
    ]),
  ]);
  const make = (path: string): void => {
    const warnings = build(path, units, linked, coverage);
    if (warnings) options.onWarnings?.(warnings);
  };
  const built = coverage
    ? coverageBuild(cacheName(title, [...sources, ...ownFlags, ...linked]), name, make)
    : cachedBuild(name, make);
  if (!output) return built;
  mkdirSync(dirname(output), { recursive: true });
  writeAtomically(output, (path) => copyFileSync(built, path));
  return output;
}
