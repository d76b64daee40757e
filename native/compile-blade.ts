import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { cachedBuild, writeAtomically } from './build-cache';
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
];

function checkOptions(options: CompileOptions): void {
  const unknown = Object.keys(options ?? {}).find((name) => !OPTION_NAMES.includes(name));
  if (unknown)
    throw new TypeError(`compileBlade has no option named ${unknown}. It takes ${OPTION_NAMES.join(', ')}.`);
  const sources: unknown = options?.sources;
  if (
    !Array.isArray(sources) ||
    sources.length === 0 ||
    !sources.every((source) => typeof source === 'string')
  ) {
    throw new TypeError('compileBlade needs sources, an array of the paths of C files.');
  }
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
  const missing = sources.find((source) => !existsSync(source));
  if (missing) throw new CompileError('source', `There is no file ${missing}.`);
  const output = options.output === undefined ? undefined : resolve(options.output);
  if (output && sources.includes(output))
    throw new CompileError('source', `The output would overwrite the source ${output}.`);

  const compileFlags = [
    ...BASE_FLAGS,
    ...[includeDir, ...includeDirs].map((folder) => `-I${resolve(folder)}`),
    ...Object.entries(defines).map(([name, value]) => (value === true ? `-D${name}` : `-D${name}=${value}`)),
  ];
  const linkFlags = [...flags, ...libraries.map((name) => `-l${name}`), '-lm'];
  const contents = sources.map((source) =>
    /\.(o|a|so)$/.test(source)
      ? readFileSync(source)
      : runCompiler([...compileFlags, ...flags, '-w', '-E', source]).output,
  );
  const built = cachedBuild(parse(sources[0]).name, [...compileFlags, ...linkFlags, ...contents], (path) => {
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
