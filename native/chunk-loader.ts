import { closeSync, existsSync, fsyncSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire, wrap } from 'node:module';
import { dirname, join } from 'node:path';
import { runInThisContext, Script } from 'node:vm';
import { existingCacheFolder, writeAtomically } from './cache-folder';

/** What a chunk of the built package exports: its code, which has yet to run. */
type Chunk = (exports: object, load: (name: string) => object) => void;

const unsaved = new Map<string, Script>();

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function save(path: string, script: Script): void {
  try {
    // The cache may have been deleted since.
    if (!existsSync(dirname(path))) return;
    writeAtomically(path, (temporary) => {
      const file = openSync(temporary, 'wx', 0o600);
      try {
        writeFileSync(file, script.createCachedData());
        // V8 trusts the contents, so a power cut must not leave half of them.
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
    });
  } catch {
    // It would only have saved time.
  }
}

/** Where bytecode is kept. The folder is used only if compiling C has made it. */
function bytecodeFolder(): string | undefined {
  // Jest has to load a file itself, into the realm of the test. A coverage tool has to see it being compiled.
  if (runInThisContext('globalThis') !== globalThis || process.env.NODE_V8_COVERAGE) return undefined;
  return existingCacheFolder();
}

/** Compiles a file with the bytecode that an earlier process left at `path`. */
function compileCached(file: string, path: string): Chunk {
  const cachedData = readIfThere(path);
  const script = new Script(wrap(readFileSync(file, 'latin1')), { filename: file, cachedData });
  // By then it also holds the functions that have run.
  if (!cachedData || script.cachedDataRejected) {
    if (unsaved.size === 0) process.once('exit', () => unsaved.forEach((each, at) => save(at, each)));
    unsaved.set(path, script);
  }
  const module = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(
    {},
    createRequire(file),
    module,
    file,
    dirname(file),
  );
  return module.exports as Chunk;
}

/**
 * Makes what loads the chunks of the built package. It keeps its own list of them, because `jest.resetModules()`
 * empties that of `require`: a chunk that was first used after that would bring a second server's code with it.
 *
 * @param versions - A hash of each chunk that is large enough for its bytecode to be kept. V8 checks only its length.
 */
export function chunkLoader(
  dist: string,
  versions: Readonly<Partial<Record<string, string>>>,
): (name: string) => object {
  const loaded = new Map<string, object>();
  const folder = bytecodeFolder();
  return function load(name: string): object {
    let exports = loaded.get(name);
    if (exports) return exports;
    const [file, version] = [join(dist, name), versions[name]];
    const chunk =
      folder && version
        ? compileCached(file, join(folder, `bytecode-${version}-${process.version}-${process.arch}`))
        : // eslint-disable-next-line @typescript-eslint/no-require-imports -- the build names the file
          (require(file) as Chunk);
    chunk((exports = {}), load);
    loaded.set(name, exports);
    return exports;
  };
}
