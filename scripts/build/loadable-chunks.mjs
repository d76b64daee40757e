// Gives the built files the form that native/chunk-loader.ts reads.
import { posix } from 'node:path';

export const LOADER = 'native/chunk-loader.js';

/**
 * The Rollup plugin.
 *
 * @param opened - The files that stay ordinary modules.
 */
export function loadableChunks(opened) {
  return {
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
      return `module.exports = (function (exports, loadChunk) {${code}\n});`;
    },
  };
}
