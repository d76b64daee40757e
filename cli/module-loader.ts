/* eslint-disable @typescript-eslint/no-require-imports -- the entry points load only when they are used */
import { readFileSync, writeFileSync } from 'node:fs';
import { Module } from 'node:module';
import { createJiti } from 'jiti';
import { cachedBuild, cacheName } from '../native/build-cache';
import { usableCacheFolder } from '../native/cache-folder';

/** With a default export, an entry point needs no proxy from `namespaceOf`, which would slow each API call. */
function own(entry: unknown): object {
  return Object.defineProperty(entry as object, 'default', { value: entry });
}

/** A module has to get this process's copy of the package, because the running routine's context lives in it. */
const OWN_PACKAGE: ReadonlyMap<string, () => object> = new Map([
  ['datablade-sdk', () => own(require('../sdk/index'))],
  ['datablade-sdk/mi', () => own(require('../mi/index'))],
  ['datablade-sdk/native', () => own(require('../native/index'))],
  ['datablade-sdk/lld', () => own(require('../lld/index'))],
  ['datablade-sdk/extensions', () => own(require('../extensions/index'))],
  ['datablade-sdk/testing', () => own(require('../testing/index'))],
  ['datablade-sdk/jest', () => own(require('../jest/index'))],
]);

/** The name by which compiled modules find `namespaceOf`. */
const NAMESPACE_OF = 'datablade-sdk:namespace-of';

/** What `import` sees of a module. The default export of one that has none is the module itself, as in Node.js. */
function namespaceOf(exported: unknown): object {
  if (Object(exported) !== exported) return { default: exported };
  const module = exported as Readonly<Record<PropertyKey, unknown>>;
  if (module.__esModule && 'default' in module) return module;
  // A copy would miss what the module exports later.
  return new Proxy(module, { get: (_, key) => (key === 'default' ? module : module[key]) });
}

type Transform = NonNullable<ReturnType<typeof createJiti>['options']['transform']>;

interface Babel {
  readonly template: { readonly expression: { ast(code: string): object } };
}

/** Puts `namespaceOf` in place of Babel's own helpers, which find no default in a module that was compiled without one. */
function importPlugin({ template }: Babel): object {
  const helper = (name: string): object | undefined =>
    name.startsWith('interopRequire') ? template.expression.ast(`require('${NAMESPACE_OF}')`) : undefined;
  return { pre: (file: Map<string, unknown>) => file.set('helperGenerator', helper) };
}

/** Compiles a module to CommonJS. Loading the compiler takes longer than the rest of a start, so the result is cached. */
function transform(options: Parameters<Transform>[0]): ReturnType<Transform> {
  const compile = (): string =>
    createJiti(__filename, { fsCache: false }).options.transform!({
      ...options,
      interopDefault: true,
      babel: { ...options.babel, plugins: [importPlugin] },
    }).code;
  if (!usableCacheFolder()) return { code: compile() };
  const { version } = require('jiti/package.json') as { version: string };
  const name = cacheName(
    'module',
    [version, String(importPlugin), NAMESPACE_OF, JSON.stringify(options)],
    '.js',
  );
  return {
    code: readFileSync(
      cachedBuild(name, (path) => writeFileSync(path, compile())),
      'utf8',
    ),
  };
}

const virtualModules = { [NAMESPACE_OF]: namespaceOf };
for (const [name, get] of OWN_PACKAGE) Object.defineProperty(virtualModules, name, { get, enumerable: true });

// jiti leaves CommonJS files to Node.js, which on version 20 has no public hook for `require`.
const loader = Module as unknown as { _load(name: string, ...rest: unknown[]): unknown };
const loadByNode = loader._load.bind(loader);
loader._load = (name, ...rest) => OWN_PACKAGE.get(name)?.() ?? loadByNode(name, ...rest);

/**
 * Makes what loads users' JavaScript and TypeScript modules, each once.
 *
 * jiti's own `interopDefault` keeps the first value that it sees of each export, which breaks `export let` and cycles.
 * Its own cache trusts a damaged file, and is in a folder that other users share.
 */
export function moduleLoader(): (realPath: string) => unknown {
  const jiti = createJiti(__filename, { virtualModules, transform, interopDefault: false, fsCache: false });
  return (filename) =>
    (jiti.cache[filename]?.exports as unknown) ??
    jiti.evalModule(readFileSync(filename, 'utf8'), { filename, forceTranspile: true });
}
