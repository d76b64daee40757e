// Builds dist/. tsc checks the source and writes the declarations. Rollup joins the modules into a few CommonJS files,
// because loading hundreds of small ones would take most of the time from start to first result.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { rollup } from 'rollup';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('../package.json'));
/** Tests name a folder of their own, and need neither the check nor the declarations. */
const [, , scratch] = process.argv;
const dist = join(scratch ?? root, 'dist');

const PUBLIC = ['sdk', 'mi', 'native', 'lld', 'extensions', 'testing', 'jest'].map((name) => `${name}/index`);
const PROGRAMS = ['cli', 'cli/home', 'cli/prompt', 'cli/test', 'samples/demo'].map((name) => `${name}/main`);

/**
 * The modules that are loaded at their first use, by `require('../NAME')`. Rollup leaves such a call as it is. The
 * path holds in dist/ too, because the source file and the built file that make the call are both one folder deep.
 */
const LAZY = [
  'sdk/data-directory',
  'native/shared-object',
  'native/koffi-driver',
  'native/upcalls',
  'cli/module-loader',
  'extensions/mq/queue-manager',
  ...['binary', 'bts', 'etx', 'mq', 'node', 'packages'].map((name) => `extensions/${name}/blade`),
];

/**
 * Encloses each built file, so that it runs once in a realm. `jest.resetModules()` empties the cache of `require`, and
 * a file that was first used after that would otherwise bring a second copy of the server with it. Inside a user's
 * bundle a module has no file name, and runs only once anyway.
 */
const RUN_ONCE = {
  intro: `const loadedFiles = module.filename ? (globalThis[Symbol.for('datablade-sdk.files')] ??= {}) : {};
if (loadedFiles[module.filename]) module.exports = loadedFiles[module.filename]; else {`,
  outro: 'loadedFiles[module.filename] = exports; }',
};

const sourceOf = (name) => join(root, `${name}.ts`);

/** A file that several entries share is named after its last module, since several of those are called `index`. */
function sharedFileName({ name, moduleIds }) {
  const last = relative(root, moduleIds.at(-1)).replace(/\.ts$/, '').replaceAll(sep, '-');
  return `shared/${name === 'core' ? name : last}.js`;
}

rmSync(dist, { recursive: true, force: true });
if (!scratch)
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--emitDeclarationOnly'], {
    cwd: root,
    stdio: 'inherit',
  });

const bundle = await rollup({
  input: Object.fromEntries([...PUBLIC, ...PROGRAMS, ...LAZY].map((name) => [name, sourceOf(name)])),
  external: (name) => !isAbsolute(name) && !/^(\.|datablade-sdk\b)/.test(name),
  plugins: [
    typescript({
      tsconfig: join(root, 'tsconfig.json'),
      filterRoot: root,
      compilerOptions: {
        module: 'esnext',
        moduleResolution: 'bundler',
        outDir: dist,
        noCheck: true,
        declaration: false,
        removeComments: true,
        sourceMap: true,
        inlineSources: true,
        // Without it, tsc's paths are relative to outDir, and Rollup takes them as relative to the source.
        sourceRoot: root,
      },
    }),
  ],
  preserveEntrySignatures: 'strict',
  treeshake: { moduleSideEffects: 'no-external' },
  onwarn: ({ message }) => {
    throw new Error(message);
  },
});
await bundle.write({
  dir: dist,
  format: 'cjs',
  sourcemap: true,
  exports: 'named',
  esModule: true,
  interop: 'auto',
  generatedCode: { preset: 'es2015', symbols: false },
  hoistTransitiveImports: false,
  chunkFileNames: sharedFileName,
  ...RUN_ONCE,
  manualChunks: { core: [sourceOf('sdk/index')] },
});
await bundle.close();

// A user's bundler takes along only what is required, so the C files are also a module. See native/package-files.ts.
const cFiles = ['include', 'runtime'].flatMap((folder) =>
  readdirSync(join(root, 'native', folder)).map((name) => `${folder}/${name}`),
);
const texts = cFiles.map((name) => [name, readFileSync(join(root, 'native', name), 'utf8')]);
writeFileSync(join(dist, 'native/c-files.json'), JSON.stringify(Object.fromEntries(texts)));
