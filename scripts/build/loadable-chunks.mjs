// Gives the built files the form that native/chunk-loader.ts reads.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';

export const LOADER = 'native/chunk-loader.js';

/** For a smaller file, reading bytecode saves nothing. */
const WORTH_CACHING = 24 * 1024;

/** Every byte has to be read at each start. V8 keeps ASCII text in half the space. */
function compact(code, tree) {
  const templates = [];
  const visit = (node) => {
    if (node?.type === 'TemplateElement') templates.push(node);
    else if (typeof node === 'object' && node !== null) Object.values(node).forEach(visit);
  };
  visit(tree);
  const spanning = templates.filter(({ value }) => value.raw.includes('\n'));
  return code
    .replace(/^(?: {4})+/gm, (indent, at) =>
      spanning.some(({ start, end }) => start <= at && at < end) ? indent : '\t'.repeat(indent.length / 4),
    )
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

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
      const code = compact(original, this.parse(original)).replace(
        /\brequire\('(\.[^']*)'\)/g,
        (whole, path) => {
          const name = posix.join(folder, path);
          return opened.includes(name) ? whole : `loadChunk('${name}')`;
        },
      );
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
