import { join } from 'node:path';

/** What a chunk of the built package exports: its code, which has yet to run. */
type Chunk = (exports: object, load: (name: string) => object) => void;

const loaded = new Map<string, object>();

/**
 * Loads a chunk of the built package. It keeps its own list of them, because `jest.resetModules()` empties that of
 * `require`: a chunk that was first used after that would bring a second server's code with it.
 *
 * @param name - Its path in `dist`.
 */
export function loadChunk(name: string): object {
  let exports = loaded.get(name);
  if (exports) return exports;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the build names the file
  const chunk = require(join(__dirname, '..', name)) as Chunk;
  chunk((exports = {}), loadChunk);
  loaded.set(name, exports);
  return exports;
}
