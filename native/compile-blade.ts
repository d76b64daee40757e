import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { cachedBuild, cacheName, writeAtomically } from './build-cache';
import { CompileError } from './compile-error';
import { runCompiler, SHARED_FLAGS } from './compiler';
import { includeDir } from './package-files';

/** What to compile, and how. */
export interface CompileOptions {
  /** The C files. Object files and archives may be among them. */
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
  /** Gets what the compiler said, if it ran and had warnings. */
  readonly onWarnings?: (text: string) => void;
}

const OPTION_NAMES = ['sources', 'output', 'includeDirs', 'defines', 'libraries', 'flags', 'onWarnings'];

/** Debug information and whole frames let a fault name its line. Fortified string functions break legacy habits. */
const BASE_FLAGS = [
  '-fPIC',
  '-g',
  '-O1',
  '-fno-omit-frame-pointer',
  '-fno-optimize-sibling-calls',
  '-U_FORTIFY_SOURCE',
  '-DMI_SERVBUILD',
  // Without probes, a large frame could step over the page that guards the end of the stack.
  ...(process.platform === 'linux' ? ['-fstack-clash-protection'] : []),
];

/** Sends exit() to the runtime, or a routine could end a test run as a success. */
const CATCH_EXIT = process.platform === 'linux' ? ['-Wl,--wrap=exit'] : [];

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
  const { output = '', defines = {} } = options;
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

/**
 * Compiles C routines into a shared object, for the `libraries` option of `createServer`. The result is cached by
 * the content of the sources and of all that they include.
 *
 * @returns The shared object's absolute path.
 * @throws {@link CompileError} if the compiler fails, or there is none.
 */
export function compileBlade(options: CompileOptions): string {
  checkOptions(options);
  const { includeDirs = [], defines = {}, libraries = [], flags = [] } = options;
  const sources = options.sources.map((source) => resolve(source));
  const missing = sources.find((source) => !isFile(source));
  if (missing) throw new CompileError('source', `There is no file ${missing}.`);
  const output = options.output === undefined ? undefined : resolve(options.output);
  if (output && sources.includes(output))
    throw new CompileError('source', `The output would overwrite the source ${output}.`);
  if (output && existsSync(output) && !isFile(output))
    throw new CompileError('source', `The output ${output} is not a file. Name the shared object to write.`);

  const compileFlags = [
    ...BASE_FLAGS,
    ...[includeDir, ...includeDirs].map((folder) => `-I${resolve(folder)}`),
    ...Object.entries(defines).map(([name, value]) => (value === true ? `-D${name}` : `-D${name}=${value}`)),
  ];
  const linkFlags = [...flags, ...libraries.map((name) => `-l${name}`), '-lm', ...CATCH_EXIT];
  const contents = [
    ...[...sources, ...linkedFiles(linkFlags)].map((file) => readFileSync(file)),
    // Preprocessing brings in the headers.
    ...sources
      .filter((source) => !/\.(o|a|so)$/.test(source))
      .map((source) => runCompiler([...compileFlags, ...flags, '-w', '-E', source]).output),
  ];
  const name = cacheName(parse(sources[0]).name, [...compileFlags, ...linkFlags, ...contents]);
  const built = cachedBuild(name, (path) => {
    const { warnings } = runCompiler([
      ...compileFlags,
      ...SHARED_FLAGS,
      ...sources,
      ...linkFlags,
      '-o',
      path,
    ]);
    if (warnings) options.onWarnings?.(warnings);
  });
  if (!output) return built;
  mkdirSync(dirname(output), { recursive: true });
  writeAtomically(output, (path) => copyFileSync(built, path));
  return output;
}
