import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { createServer, defineBlade, type Session } from 'datablade-sdk';
import { builtPackage } from '../built-package';
import { datablade, file } from '../cli/datablade';
import { copyOf, describeObject, folderWith, newFolder, run, storeIn } from './support';

const KILLS = Number(process.env.DATABLADE_KILLS ?? 6);
const testOnLinux = process.platform === 'linux' ? test : test.skip;

const { main: MAIN, sdk } = builtPackage();
const PRELUDE = `const { createServer } = require(${JSON.stringify(sdk)});`;

const children: ChildProcess[] = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

function program(dataDir: string, code: string): string {
  return `${PRELUDE} const server = createServer(${JSON.stringify({ dataDir })}); const db = server.connect(); ${code}`;
}

function start(...args: string[]): ChildProcess {
  const child = spawn(process.execPath, args);
  children.push(child);
  return child;
}

/** A process that has opened a folder, and closes it when its input ends. */
async function holder(folder: string): Promise<ChildProcess> {
  const child = start('-e', program(folder, "console.log('open'); process.stdin.resume()"));
  await once(child.stdout!, 'data');
  return child;
}

function command(folder: string): string {
  return `'${process.execPath}' '${MAIN}' sql --data '${folder}' test`;
}

function numbers(folder: string): unknown[] {
  return run(folder, (db) => db.rows('SELECT n FROM t').flat());
}

describe('the end of a process', () => {
  test.each(['', 'process.exit()', "throw new Error('unhandled')"])(
    'saves what was committed: %s',
    (ending) => {
      const folder = folderWith('CREATE TABLE t (n INT)');
      const code = `db.exec('INSERT INTO t VALUES (1); BEGIN WORK; INSERT INTO t VALUES (2)'); ${ending}`;
      spawnSync(process.execPath, ['-e', program(folder, code)]);
      expect(readdirSync(folder)).toEqual(['datablade.store']);
      expect(numbers(folder)).toEqual([1]);
    },
  );

  test("saves what the program's own exit listener commits", () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    const code = "process.on('exit', () => db.exec('INSERT INTO t VALUES (1); INSERT INTO t VALUES (2)'))";
    spawnSync(process.execPath, ['-e', program(folder, code)]);
    expect(readdirSync(folder)).toEqual(['datablade.store']);
    expect(numbers(folder)).toEqual([1, 2]);
  });

  test('fails the process if it cannot finish the store', () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    const code = "db.exec('DROP TABLE t'); require('fs').fsyncSync = () => { throw new Error('EIO') }";
    const { status, stderr } = spawnSync(process.execPath, ['-e', program(folder, code)], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining('datablade-sdk: Cannot save to')]);
  });

  test.each(['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGKILL'] as const)(
    'by %s keeps every commit, with no handler for the signal',
    async (signal) => {
      const folder = folderWith('CREATE TABLE t (n INT)');
      const code = `for (let n = 0; n < 20; n++) db.exec('INSERT INTO t VALUES (?)', [n]);
        console.log(process.eventNames().filter((name) => /^SIG(?!WINCH)/.test(String(name))).length); process.stdin.resume()`;
      const child = start('-e', program(folder, code));
      expect(String((await once(child.stdout!, 'data'))[0])).toBe('0\n');
      child.kill(signal);
      await once(child, 'close');
      expect(numbers(folder)).toEqual([...Array(20).keys()]);
    },
  );

  test(
    'by a kill at any moment leaves every commit that returned, and no part of any other',
    async () => {
      const folder =
        folderWith(`CREATE TABLE t (n INT, half INT, b BLOB); CREATE TABLE latest (n INT, s TEXT);
        INSERT INTO latest VALUES (0, NULL)`);
      // Every seventh commit takes several frames, and most of those set off a compaction.
      const code = `const other = server.connect();
        other.exec('BEGIN WORK; INSERT INTO t VALUES (-1, 1, NULL); CREATE TABLE never (n INT)');
        for (let n = db.value('SELECT n FROM latest') + 1; ; n++) {
          const b = db.createLargeObject(String(n).repeat(50));
          db.exec('BEGIN WORK'); db.exec('INSERT INTO t VALUES (?, 1, ?)', [n, b]);
          db.exec('UPDATE latest SET n = ?, s = ?', [n, 'x'.repeat(n % 7 ? 1 : 1_500_000)]);
          db.exec('INSERT INTO t VALUES (?, 2, ?)', [n, b]); db.exec('COMMIT WORK');
          require('fs').writeSync(1, n + ' ');
        }`;
      const blades = [defineBlade({ name: 'b', routines: [describeObject] })];
      for (let round = 0; round < KILLS; round++) {
        const child = start('-e', program(folder, code));
        let said = '';
        child.stdout!.on('data', (data) => (said += data));
        await once(child.stdout!, 'data');
        await sleep((round * 17) % 61);
        child.kill('SIGKILL');
        await once(child, 'close');
        const acknowledged = Number(said.trim().split(' ').at(-1));
        const check = (db: Session): void => {
          const last = db.value<number>('SELECT n FROM latest');
          expect([acknowledged, acknowledged + 1]).toContain(last);
          const rows = db.rows<[number, number, Uint8Array]>('SELECT * FROM t');
          expect(rows.map(([n, half, b]) => `${n} ${half} ${db.readLargeObjectText(b)}`)).toEqual(
            Array.from({ length: last }, (_, i) => i + 1).flatMap((n) =>
              [1, 2].map((half) => `${n} ${half} ${String(n).repeat(50)}`),
            ),
          );
          expect(db.value("SELECT COUNT(*) FROM t WHERE describe_lo(b) LIKE '2 %'")).toBe(2 * last);
          expect(db.value("SELECT COUNT(*) FROM systables WHERE tabname = 'never'")).toBe(0);
        };
        // Every other round, the next writer meets the store just as the kill left it.
        run(round % 2 ? folder : copyOf(folder), check, { blades });
      }
    },
    KILLS * 10_000,
  );

  test.each(['SIGINT', 'SIGKILL'] as const)(
    'of the command by %s leaves every table that it reported as created',
    async (signal) => {
      const folder = folderWith('');
      const statements = Array.from({ length: 20_000 }, (_, n) => `CREATE TABLE t${n} (n INT);`);
      const child = start(MAIN, 'sql', '--data', folder, 'test', file('tables.sql', statements.join('\n')));
      let said = '';
      for (const stream of [child.stdout!, child.stderr!])
        stream.on('data', (data) => (said += data).includes('Table created') && child.kill(signal));
      await once(child, 'close');
      const reported = said.split('Table created').length - 1;
      const stored = run(folder, (db) => db.value('SELECT COUNT(*) FROM systables WHERE tabid > 99'));
      expect(reported).toBeGreaterThan(0);
      expect([reported, reported + 1]).toContain(stored);
    },
  );
});

describe('one server at a time', () => {
  test('a second in this process is refused, even from another copy of the package', () => {
    const dataDir = newFolder();
    run(dataDir, () => {
      const message = `in use by another server in this process (${process.pid}). Close that server first.`;
      expect(() => createServer({ dataDir })).toThrow(message);
      jest.isolateModules(() => {
        expect(() => jest.requireActual('datablade-sdk').createServer({ dataDir })).toThrow(message);
      });
    });
  });

  test('a second process gives up and names the holder, whose kill frees the folder', async () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    const child = await holder(folder);
    expect(() => numbers(folder)).toThrow(`is in use by process ${child.pid}.`);
    // Nothing has waited for the process when the folder is opened, so it is still listed.
    child.kill('SIGKILL');
    expect(numbers(folder)).toEqual([]);
  });

  test('the command waits, and says so only to a person', async () => {
    const folder = folderWith('');
    for (const watched of [false, true]) {
      const child = start('-e', program(folder, "console.log('open'); setTimeout(() => {}, 1000)"));
      await once(child.stdout!, 'data');
      const { status, stderr } = datablade(['sql', '--data', folder, 'test'], { watched });
      expect([status, stderr.includes(`in use by process ${child.pid}`)]).toEqual([0, watched]);
    }
  });

  test('processes that race for a stale lock lose none of their work', async () => {
    const folder = folderWith('CREATE TABLE t (n INT); INSERT INTO t VALUES (0)');
    (await holder(folder)).kill('SIGKILL');
    const script = file('add.sql', 'UPDATE t SET n = n + 1');
    const racers = Array.from({ length: 5 }, () => start(MAIN, 'sql', '--data', folder, 'test', script));
    await Promise.all(racers.map((child) => once(child, 'exit')));
    expect(numbers(folder)).toEqual([5]);
  });

  testOnLinux('a worker thread holds the folder until it is terminated', async () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    const code = "require('worker_threads').parentPort.on('message', () => {}).postMessage('open')";
    const worker = new Worker(program(folder, code), { eval: true });
    await once(worker, 'message');
    try {
      expect(() => numbers(folder)).toThrow('another server in this process');
    } finally {
      await worker.terminate();
    }
    expect(numbers(folder)).toEqual([]);
  });

  test("a dead holder's lock is stale even when a live process has its number", async () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    const child = await holder(folder);
    child.kill('SIGKILL');
    const lock = readdirSync(folder).find((name) => name.startsWith('lock.'))!;
    const reused = lock.replace(/^lock\.\d+\.\d+/, `lock.${process.pid}.${process.pid}`);
    renameSync(join(folder, lock), join(folder, reused));
    expect(numbers(folder)).toEqual([]);
  });

  test('a copy of a folder that is in use is free', () => {
    const [folder, copy] = [folderWith('CREATE TABLE t (n INT)'), newFolder()];
    run(folder, () => {
      cpSync(folder, copy, { recursive: true });
      expect(numbers(copy)).toEqual([]);
    });
  });

  test("another computer's lock is respected, and the message says how to be rid of it", () => {
    const folder = newFolder();
    const parts = run(folder, () =>
      readdirSync(folder)
        .find((name) => name.startsWith('lock.'))!
        .split('.'),
    );
    const lock = join(folder, parts.with(4, 'elsewhere').join('.'));
    writeFileSync(lock, '');
    expect(() => numbers(folder)).toThrow(
      `another computer or container. If that process has ended, delete ${lock}.`,
    );
  });
});

describe('the command', () => {
  const shell = { env: { PATH: process.env.PATH } };

  test('prints what dbaccess prints for a database that is not there', () => {
    const folder = newFolder();
    expect(datablade(['sql', '--data', folder, 'shop'])).toMatchObject({
      status: 1,
      output:
        '\n  329: Database not found or no system permission.\n\n  111: ISAM error:  no record found.\n',
    });
    datablade(['sql', '--data', folder], { input: 'CREATE DATABASE shop' });
    expect(datablade(['sql', '--data', folder, 'shop']).status).toBe(0);
  });

  test('reports a damaged store without a stack trace', () => {
    const folder = newFolder();
    writeFileSync(storeIn(folder), 'datablade');
    expect(datablade(['sql', '--data', folder])).toMatchObject({
      status: 1,
      output: expect.stringMatching(/^datablade: \S+ is damaged: .*\n$/),
    });
  });

  test('saves after each statement at the prompt', () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    const typed = ['INSERT INTO t VALUES (1);\n', 'INSERT INTO t VALUES (2);\n'];
    const seen: unknown[] = [];
    const read = (): Uint8Array | undefined => {
      seen.push(numbers(copyOf(folder)));
      return typed.length > 0 ? Buffer.from(typed.shift()!) : undefined;
    };
    datablade(['sql', '--data', folder, 'test'], { interactive: true, read });
    expect(seen).toEqual([[], [1], [1, 2]]);
  });

  test('lends the folder to a ! line, and goes on with what that did', () => {
    const folder = folderWith('CREATE TABLE t (n INT); CREATE TABLE b (c CLOB)');
    const input = `INSERT INTO t VALUES (1);
      INSERT INTO b VALUES (FILETOCLOB('${file('text', 'kept')}', 'client'));
      SELECT c FROM b INTO TEMP held;
      !echo 'INSERT INTO t SELECT n + 1 FROM t; DELETE FROM b' | ${command(folder)}
      INSERT INTO t SELECT MAX(n) + 1 FROM t;
      INSERT INTO b SELECT c FROM held;`;
    expect(datablade(['sql', '--allow-shell', '--data', folder, 'test'], { ...shell, input }).status).toBe(0);
    expect(numbers(folder)).toEqual([1, 2, 3]);
    expect(run(folder, (db) => db.readLargeObjectText(db.value('SELECT c FROM b')))).toBe('kept');
  });

  testOnLinux('a ! line inside a transaction soon gives up, and says why', () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    const input = `BEGIN WORK; INSERT INTO t VALUES (1);\n!echo 'DROP TABLE t' | ${command(folder)}\nCOMMIT WORK;`;
    const { stderr } = datablade(['sql', '--allow-shell', '--data', folder, 'test'], { ...shell, input });
    expect(stderr).toMatch(/which started this one.*only outside a transaction/);
    expect(numbers(folder)).toEqual([1]);
  });
});
