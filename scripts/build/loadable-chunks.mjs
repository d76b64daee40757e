// Gives the built files the form that native/chunk-loader.ts reads.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';

export const LOADER = 'native/chunk-loader.js';

/** For a smaller file, reading bytecode saves nothing. */
const WORTH_CACHING = 24 * 1024;

/**
 * Two Rollup plugins: one for the package, and one for the loader, which is built after it.
 *
 * @param opened - The files that stay ordinary modules.
 */
export function loadableChunks(opened) {
  const versions = {};
  const chunks = {
    name: 'chunks',
    renderChunk(original, { fileName }) {
      const folder = posix.dirname(fileName);
      const code = original.replace(/\brequire\('(\.[^']*)'\)/g, (whole, path) => {
        const name = posix.join(folder, path);
        return opened.includes(name) ? whole : `loadChunk('${name}')`;
      });
      if (opened.includes(fileName)) {
        const loader = `const { loadChunk } = require('./${posix.relative(folder, LOADER)}');`;
        return code.replace("'use strict';", `$&\n${loader}`);
      }
      // The parentheses tell V8 that the function is about to run, so that it is parsed only once.
      const wrapped = `module.exports = (function (exports, loadChunk) {${code}\n});`;
      if (wrapped.length > WORTH_CACHING)
        versions[fileName] = createHash('sha256').update(wrapped).digest('hex').slice(0, 16);
      return wrapped;
    },
  };
  const loader = {
    name: 'loader',
    outro: () =>
      `exports.loadChunk = chunkLoader(require('node:path').dirname(__dirname), ${JSON.stringify(versions)});`,
  };
  return { chunks, loader };
}
