import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { runtimeVersion } from '../native/runtime-version';
import { builtPackage } from './built-package';
import { describeC, file, folder } from './native/support';

const built = builtPackage();
const NO_CACHE = '/dev/null/none';

function run(code: string, cache = NO_CACHE, flags: string[] = []): unknown {
  const script = `const sdk = require(${JSON.stringify(built.sdk)}); console.log(JSON.stringify((() => { ${code} })()))`;
  const env = { ...process.env, DATABLADE_CACHE: cache };
  return JSON.parse(execFileSync(process.execPath, [...flags, '-e', script], { env, encoding: 'utf8' }));
}

const USE_TABLES = `
  db.exec('CREATE TABLE t (n INT PRIMARY KEY); INSERT INTO t VALUES (41)');
  db.exec('CREATE FUNCTION f(n INT) RETURNS INT; RETURN ABS(n) + 1; END FUNCTION');`;

const DIST = join(built.sdk, '..');
const entry = (name: string) => `require(${JSON.stringify(join(DIST, name))})`;

/** The source files whose code a program has read. */
function sourcesReadBy(code: string): string[] {
  const files = run(`${code}; return Object.keys(require.cache)`) as string[];
  return files
    .filter((path) => path.startsWith(realpathSync(DIST)))
    .flatMap((path) =>
      (JSON.parse(readFileSync(`${path}.map`, 'utf8')).sources as string[]).map((source) =>
        relative(join(__dirname, '..'), resolve(dirname(path), source)),
      ),
    );
}

describe('the built package', () => {
  test('runs SQL without reading the code of C, of the store or of an extension', () => {
    const read = sourcesReadBy(
      `${entry('extensions')}; const db = sdk.createServer().connect(); ${USE_TABLES}`,
    );
    expect(read).toContain('server/engine.ts');
    expect(read.filter((name) => /^(native\/bridge|server\/persistence\/|extensions\/)/.test(name))).toEqual([
      'extensions/index.ts',
    ]);
  });

  test('reads only the extension that a server is given', () => {
    const read = sourcesReadBy(`sdk.createServer({ blades: [${entry('extensions')}.node] })`);
    expect(read.filter((name) => name.endsWith('/blade.ts') && name.startsWith('extensions'))).toEqual([
      'extensions/node/blade.ts',
    ]);
  });

  test('has every file that it loads at first use, where the call looks for it', () => {
    const files = readdirSync(DIST, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.js'),
    );
    const wanted = files.flatMap((name) =>
      Array.from(readFileSync(join(DIST, name), 'utf8').matchAll(/\brequire\('(\.[^']*)'\)/g), ([, path]) =>
        join(DIST, dirname(name), path),
      ),
    );
    expect(wanted).toContain(join(DIST, 'sdk/data-directory'));
    expect(wanted.filter((path) => !existsSync(path) && !existsSync(`${path}.js`))).toEqual([]);
  });

  test('keeps the names of its classes and functions', () => {
    const renamed = run(`return ['sdk', 'mi', 'native', 'lld', 'testing']
      .flatMap((name) => Object.entries(require(${JSON.stringify(DIST)} + '/' + name)))
      .filter(([, value]) => typeof value === 'function' && value.name.includes('$'))
      .map(([name]) => name)`);
    expect(renamed).toEqual([]);
  });

  test('names the TypeScript sources in a stack, if source maps are on', () => {
    const code = `try { sdk.createServer().connect().exec('SELECT * FROM missing'); } catch (error) { return error.stack; }`;
    const stack = run(code, NO_CACHE, ['--enable-source-maps']) as string;
    const line = Number(/Session\.exec \(.*sdk\/session\.ts:(\d+)/.exec(stack)?.[1]);
    expect(readFileSync(join(__dirname, '../sdk/session.ts'), 'utf8').split('\n')[line - 1]).toContain(
      '.guard(',
    );
    expect(stack).toMatch(/server\/binder\/[\w/-]+\.ts:\d+/);
  });

  test("makes an error's stack only when it is read", () => {
    const code = `let made = 0;
      Error.prepareStackTrace = () => String(made++);
      try { sdk.createServer().connect().exec('SELECT * FROM missing'); }
      catch (error) { return [made, error.stack && made > 0]; }`;
    expect(run(code)).toEqual([0, true]);
  });

  test('gives an API routine its server when Jest has forgotten its modules in between', () => {
    const { createServer, defineBlade, udr } = jest.requireActual(built.sdk);
    jest.resetModules();
    const { mi_string_to_lvarchar, mi_get_varlen } = jest.requireActual(join(DIST, 'mi'));
    const size = udr('size', { params: [], returns: 'integer' }, () =>
      mi_get_varlen(mi_string_to_lvarchar('abc')),
    );
    expect(
      createServer({ blades: [defineBlade({ name: 'b', routines: [size] })] })
        .connect()
        .call('size'),
    ).toBe(3);
  });

  test('loads the store and an extension into the same copy when Jest has forgotten its modules', () => {
    const { createServer, SqlError } = jest.requireActual(built.sdk);
    const { node } = jest.requireActual(join(DIST, 'extensions'));
    jest.resetModules();
    const server = createServer({ blades: [node], dataDir: join(folder, 'data') });
    expect(server.connect().call('depth', '1.2')).toBe(2);
    expect(() => server.connect().call('depth', 'x')).toThrow(SqlError);
    server.close();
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
