import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runtimeVersion } from '../native/runtime-version';
import { builtPackage } from './built-package';
import { describeC, file, folder } from './native/support';

const built = builtPackage();
const NO_CACHE = '/dev/null/none';

function run(code: string, cache = NO_CACHE): unknown {
  const script = `const sdk = require(${JSON.stringify(built.sdk)}); console.log(JSON.stringify((() => { ${code} })()))`;
  const env = { ...process.env, DATABLADE_CACHE: cache };
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { env, encoding: 'utf8' }));
}

const USE_TABLES = `
  db.exec('CREATE TABLE t (n INT PRIMARY KEY); INSERT INTO t VALUES (41)');
  db.exec('CREATE FUNCTION f(n INT) RETURNS INT; RETURN ABS(n) + 1; END FUNCTION');`;

function loadedBy(code: string): string[] {
  const paths = run(`${code}; return [...Object.keys(require.cache), ...process.moduleLoadList]`) as string[];
  return paths.map((path) => basename(path, '.js').replace('NativeModule ', ''));
}

describe('the built package', () => {
  test('calls a typed routine without reading the code of tables or of the API', () => {
    const loaded = loadedBy(`
      const routines = [sdk.udr('f', { params: ['integer'], returns: 'integer' }, (n) => n + 1)];
      sdk.createServer({ blades: [sdk.defineBlade({ name: 'b', routines })] }).connect().call('f', 1)`);
    expect(loaded.filter((name) => /^(core|tables|common|datums|api|crypto)$/.test(name))).toEqual(['core']);
  });

  test.each([
    ['tables', 'api', `const db = sdk.createServer().connect(); ${USE_TABLES}`],
    ['api', 'tables', "require('SDK/../mi')"],
  ])('reads the code of %s without that of %s', (used, unused, code) => {
    const loaded = loadedBy(code.replace('SDK', built.sdk));
    expect([loaded.includes(used), loaded.includes(unused)]).toEqual([true, false]);
  });

  test('stays one copy when Jest forgets its modules', () => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { createServer, SqlError } = require(built.sdk);
    const db = createServer().connect();
    jest.resetModules();
    db.exec('CREATE TABLE t (n INT PRIMARY KEY); INSERT INTO t VALUES (1)');
    expect(() => db.exec('INSERT INTO t VALUES (1)')).toThrow(SqlError);
  });

  test('has one lld for etx and for the program when Jest forgets its modules', () => {
    const [{ etx }, { lld }] = ['extensions', 'lld'].map((entry) =>
      jest.requireActual(join(built.sdk, '..', entry)),
    );
    jest.resetModules();
    expect(etx.requires[0] === lld).toBe(true);
  });

  test('keeps nothing of its own in the cache folder', () => {
    const cache = join(folder, 'unused');
    mkdirSync(cache, { recursive: true, mode: 0o700 });
    const code = `const { queueManager, ...blades } = require(${JSON.stringify(join(built.sdk, '../extensions'))});
      return sdk.createServer({ blades: Object.values(blades) }).connect().call('depth', '1.2')`;
    expect(run(code, cache)).toBe(2);
    expect(readdirSync(cache)).toEqual([]);
  });
});

describeC('the C cache', () => {
  const cache = join(folder, 'runtime');
  const answer = () => {
    const source = file('one.c', 'int given(void); int one(void) { return given(); }');
    return run(
      `const one = require(${JSON.stringify(built.native)}).compileBlade({ sources: [${JSON.stringify(source)}] });
       const blades = [sdk.defineBlade({ name: 'b', cFunctions: { 'mi_integer given(void)': () => 1 } })];
       const db = sdk.createServer({ blades, libraries: { one } }).connect();
       db.exec("CREATE FUNCTION one() RETURNS INT EXTERNAL NAME 'one' LANGUAGE C");
       return db.call('one')`,
      cache,
    );
  };
  const libraries = () =>
    readdirSync(cache)
      .filter((name) => name.endsWith('.so'))
      .map((name) => join(cache, name));

  test('names the runtime after its sources, and builds nothing twice', () => {
    expect(answer()).toBe(1);
    expect(libraries()).toContainEqual(expect.stringContaining(`-runtime-${runtimeVersion()}-`));
    const identities = () => libraries().map((path) => statSync(path).ino);
    const before = identities();
    expect(answer()).toBe(1);
    expect(identities()).toEqual(before);
  });

  test.each<[string, (bytes: Buffer) => Buffer]>([
    ['cut short', (bytes) => bytes.subarray(0, 5000)],
    ['overwritten in the middle', (bytes) => bytes.fill(0xcc, 4096, bytes.length - 4096)],
  ])('builds again what is %s', (_, damage) => {
    answer();
    expect(libraries()).toHaveLength(3);
    for (const path of libraries()) writeFileSync(path, damage(readFileSync(path)));
    expect(answer()).toBe(1);
  });
});
