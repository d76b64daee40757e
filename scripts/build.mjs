// Builds dist/. tsc checks the source and writes the declarations, and Rollup joins the modules into a few CommonJS
// files, because loading hundreds of small ones would take most of the time from start to first result.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, posix, relative, sep } from 'node:path';
import { compileFunction } from 'node:vm';
import { rollup } from 'rollup';
import { chunker } from './build/chunker.mjs';
import { LOADER, loadableChunks } from './build/loadable-chunks.mjs';
import { rewrites } from './build/rewrites.mjs';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('../package.json'));
/** Tests name a folder of their own, and need neither the check nor the declarations. */
const [, , scratch] = process.argv;
const dist = join(scratch ?? root, 'dist');
const modules = mkdtempSync(join(tmpdir(), 'datablade-build-'));

/** The source loads a module on first use with a relative `require`. Each such module stays a file of its own. */
const LAZY = /\brequire\('(\.[^']*)'\)/g;
/** Stands for the way from a built file to dist/, until it is known which file the code is in. */
const TO_DIST = '<to dist>';

const nameOf = (file) => relative(modules, file).replaceAll(sep, '/').replace(/\.js$/, '');
const fileOf = (path) => (existsSync(`${path}.js`) ? `${path}.js` : join(path, 'index.js'));
const publicEntry = (name) => join(modules, name.replace(/^datablade-sdk\/?/, '') || 'sdk', 'index.js');

/** `opened` are the files that users and processes start from, and `lazy` those that the package loads later. */
function entries() {
  const files = readdirSync(modules, { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => join(modules, name));
  const exported = Object.keys(require('../package.json').exports).filter((name) => !name.endsWith('.json'));
  return {
    opened: [
      ...exported.map((name) => publicEntry(name.replace('.', 'datablade-sdk'))),
      ...files.filter((file) => file.endsWith(`${sep}main.js`)),
    ],
    lazy: files.flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(LAZY)].map(([, path]) => fileOf(join(dirname(file), path))),
    ),
  };
}

/** Keeps lazy `require` calls and `__dirname` meaning what they meant in the module's own place. */
const places = {
  name: 'places',
  resolveId(name, importer) {
    if (!importer) return name;
    if (name.startsWith('.')) return fileOf(join(dirname(importer), name));
    return /^datablade-sdk(\/\w+)?$/.test(name) ? publicEntry(name) : false;
  },
  transform: (code, file) =>
    code
      .replace(LAZY, (_, path) => `require('${TO_DIST}/${nameOf(fileOf(join(dirname(file), path)))}.js')`)
      .replace(
        /\b__dirname\b/g,
        `require('node:path').join(__dirname, '${TO_DIST}/${nameOf(dirname(file))}')`,
      ),
  renderChunk: (code, { fileName }) =>
    code.replaceAll(TO_DIST, `./${posix.relative(posix.dirname(fileName), '.')}`.replace(/\/$/, '')),
};

/** Reading and hashing the C runtime's sources would otherwise be a part of every first call of C. */
const runtimeVersion = {
  name: 'runtime-version',
  async load(file) {
    if (nameOf(file) !== 'native/runtime-version') return null;
    const { output } = await (await rollup({ input: file, external: /^node:/ })).generate({ format: 'cjs' });
    const exports = {};
    compileFunction(output[0].code, ['exports', 'require', '__dirname'])(
      exports,
      require,
      join(root, 'native'),
    );
    return `export const runtimeVersion = () => '${exports.runtimeVersion()}';`;
  },
};

function tsc(...args) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...args], {
    cwd: root,
    stdio: 'inherit',
  });
}

async function bundle(files, plugins, manualChunks) {
  const build = await rollup({
    input: Object.fromEntries(files.map((file) => [nameOf(file), file])),
    plugins,
    preserveEntrySignatures: 'strict',
    treeshake: { moduleSideEffects: 'no-external' },
    onwarn: ({ message }) => {
      throw new Error(message);
    },
  });
  await build.write({
    dir: dist,
    format: 'cjs',
    exports: 'named',
    esModule: true,
    interop: 'auto',
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    chunkFileNames: 'shared/[name].js',
    manualChunks,
    onlyExplicitManualChunks: true,
  });
}

try {
  rmSync(dist, { recursive: true, force: true });
  if (!scratch) tsc('--emitDeclarationOnly');
  const asModules = ['--module', 'esnext', '--moduleResolution', 'bundler'];
  tsc(...asModules, '--outDir', modules, '--noCheck', '--declaration', 'false', '--removeComments');
  const { opened, lazy } = entries();
  const chunks = loadableChunks(opened.map((file) => `${nameOf(file)}.js`));
  await bundle(
    [...opened, ...lazy],
    [places, runtimeVersion, rewrites, chunks],
    chunker((name) => fileOf(join(modules, name))),
  );
  await bundle([join(modules, LOADER)], [places]);
} finally {
  rmSync(modules, { recursive: true, force: true });
}
