import fs, {
  appendFileSync,
  linkSync,
  lstatSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { bladeState, createServer, defineBlade, procedure, type Session } from 'datablade-sdk';
import { mq } from 'datablade-sdk/extensions';
import { codeOf, failure } from '../support';
import { copyOf, folderWith, newFolder, run, storeIn } from './support';

const TABLE = 'CREATE TABLE t (n INT)';
const sizeOf = (folder: string): number => statSync(storeIn(folder)).size;
const numbers = (folder: string): unknown[] => run(folder, (db) => db.rows('SELECT n FROM t').flat());

function folderHolding(contents: Uint8Array): string {
  const folder = newFolder();
  writeFileSync(storeIn(folder), contents);
  return folder;
}

/** A store with three commits, as a kill leaves it, and its length before and after each. */
function killedStore(): { bytes: Buffer; ends: number[] } {
  const folder = folderWith(TABLE);
  return run(folder, (db) => {
    const ends = [sizeOf(folder)];
    for (const n of [1, 2, 3]) ends.push((db.exec('INSERT INTO t VALUES (?)', [n]), sizeOf(folder)));
    return { bytes: readFileSync(storeIn(folder)), ends };
  });
}

afterEach(() => jest.restoreAllMocks());

describe('a torn last write is dropped', () => {
  const { bytes, ends } = killedStore();

  test('wherever it was cut off, and the next commit takes its place', () => {
    for (let length = ends[2]; length < ends[3]; length++) {
      const folder = folderHolding(bytes.subarray(0, length));
      run(folder, (db) => db.exec('DELETE FROM t WHERE n = 1'));
      expect(numbers(folder)).toEqual([2]);
    }
  });

  test('when a power cut has left zeros in its place', () => {
    for (const from of [ends[2], ends[2] + 10, ends[3] - 10]) {
      const zeroed = Buffer.concat([bytes.subarray(0, from), Buffer.alloc(4096)]);
      expect(numbers(folderHolding(zeroed))).toEqual([1, 2]);
    }
  });

  test('when it is a large commit whose first frames are whole', () => {
    const folder = folderWith(`${TABLE}; CREATE TABLE u (s TEXT)`);
    const insert = (db: Session, length: number): unknown =>
      db.exec('INSERT INTO u VALUES (?)', ['x'.repeat(length)]);
    const copy = run(folder, (db) => {
      insert(db, 4_000_000);
      db.exec('BEGIN WORK; INSERT INTO t VALUES (1)');
      insert(db, 3_000_000);
      db.exec('COMMIT WORK');
      return copyOf(folder);
    });
    expect(numbers(copyOf(copy))).toEqual([1]);
    truncateSync(storeIn(copy), sizeOf(copy) - 1);
    expect(numbers(copy)).toEqual([]);
  });
});

describe('other damage is refused', () => {
  const { bytes, ends } = killedStore();

  test('a changed byte, wherever it is', () => {
    for (let at = 0; at < bytes.length; at++) {
      const changed = bytes.map((byte, i) => (i === at ? byte ^ (1 << (at % 8)) : byte));
      expect(() => numbers(folderHolding(changed))).toThrow('It has been left as it is');
    }
  });

  test('a commit that is missing, repeated or out of order', () => {
    const [first, second, third] = [0, 1, 2].map((i) => bytes.subarray(ends[i], ends[i + 1]));
    for (const commits of [
      [first, third],
      [first, second, second],
      [second, first],
    ]) {
      const folder = folderHolding(Buffer.concat([bytes.subarray(0, ends[0]), ...commits]));
      expect(() => numbers(folder)).toThrow(/is damaged: the checksum of the commit at byte \d+ is wrong/);
    }
  });

  test('any cut of a store that was closed', () => {
    const closed = readFileSync(storeIn(folderWith(`${TABLE}; INSERT INTO t VALUES (1)`)));
    for (let length = 0; length < closed.length; length += 7)
      expect(() => numbers(folderHolding(closed.subarray(0, length)))).toThrow('is damaged');
  });
});

describe('the length of the store', () => {
  test('grows by as much for a row, a table or a piece of a large object, however much it holds', () => {
    const growth = (rows: number): number[] => {
      const folder = folderWith(`${TABLE}; CREATE TABLE b (c CLOB)`);
      return run(folder, (db, server) => {
        db.exec('INSERT INTO t SELECT 1 FROM TABLE(?::LIST(INT NOT NULL))', [Array(rows).fill(1)]);
        const handle = db.createLargeObject('x'.repeat(rows * 10));
        db.exec('INSERT INTO b VALUES (?)', [handle]);
        server.save();
        return ['INSERT INTO t VALUES (2)', 'CREATE TABLE u (n INT)', 'INSERT INTO b SELECT c FROM b'].map(
          (sql) => {
            const before = sizeOf(folder);
            db.exec(sql);
            return sizeOf(folder) - before;
          },
        );
      });
    };
    const [small, large] = [growth(10), growth(20_000)];
    small.forEach((bytes, i) => expect(Math.abs(large[i] - bytes)).toBeLessThan(16));
    expect(Math.min(...small)).toBeGreaterThan(0);
  });

  test('grows by as much for a message, however many are queued', () => {
    const options = { blades: [mq] };
    const send = (db: Session, from: number, to: number): void => {
      for (let n = from; n < to; n++) db.call('mqsend', `message ${n}`);
    };
    const folder = folderWith('', options);
    run(folder, (db) => send(db, 1000, 1500), options);
    // A run without the blade has to carry its changes along.
    run(folder, (db, server) => (db.exec(TABLE), server.save()));
    const killed = run(
      folder,
      (db, server) => {
        const before = sizeOf(folder);
        send(db, 1500, 1501);
        expect(db.call('mqreceive')).toBe('message 1000');
        expect(sizeOf(folder) - before).toBeLessThan(1000);
        server.connect().exec("BEGIN WORK; EXECUTE FUNCTION mqreceive(); EXECUTE FUNCTION mqsend('never')");
        db.exec('INSERT INTO t VALUES (1)');
        return copyOf(folder);
      },
      options,
    );
    const received = run(killed, (db) => Array.from({ length: 501 }, () => db.call('mqreceive')), options);
    expect(received).toEqual([...Array.from({ length: 500 }, (_, i) => `message ${1001 + i}`), null]);
  });

  test('stays bounded while one row is changed again and again', () => {
    const folder = folderWith("CREATE TABLE t (n INT, s LVARCHAR(4000)); INSERT INTO t VALUES (0, '')");
    run(folder, (db) => {
      for (let i = 0; i < 2000; i++) db.exec('UPDATE t SET n = n + 1, s = ?', ['x'.repeat(4000)]);
      expect(sizeOf(folder)).toBeLessThan(1_100_000);
      expect(numbers(copyOf(folder))).toEqual([2000]);
    });
  });

  test('shrinks at closing once most of it has been dropped', () => {
    const folder = folderWith(TABLE);
    run(folder, (db, server) => {
      db.exec('INSERT INTO t SELECT 1 FROM TABLE(?::LIST(INT NOT NULL))', [Array(5000).fill(1)]);
      server.save();
      db.exec('DROP TABLE t');
    });
    expect(sizeOf(folder)).toBeLessThan(1000);
  });
});

describe('what no transaction undoes is stored as soon as it is done', () => {
  const afterKill = (script: string, query: string): unknown => {
    const folder = folderWith('');
    return run(folder, (db) => (db.exec(script), run(copyOf(folder), (copy) => copy.value(query))));
  };

  test.each([
    [
      "a sequence's value",
      'CREATE SEQUENCE s; SELECT s.NEXTVAL FROM sysmaster:sysdual',
      'SELECT s.NEXTVAL::INT FROM sysmaster:sysdual',
    ],
    [
      'a row of a raw table',
      'CREATE RAW TABLE r (n INT); BEGIN WORK; INSERT INTO r VALUES (2); ROLLBACK WORK',
      'SELECT n FROM r',
    ],
    [
      'the same, after a savepoint',
      'CREATE RAW TABLE r (n INT); BEGIN; SAVEPOINT a; INSERT INTO r VALUES (2); ROLLBACK TO SAVEPOINT a; COMMIT',
      'SELECT n FROM r',
    ],
    [
      'a renamed database',
      'CREATE DATABASE a WITH LOG; CREATE TABLE t (n INT); DATABASE test; RENAME DATABASE a TO b; INSERT INTO b:t VALUES (2)',
      'SELECT n FROM b:t',
    ],
  ])('%s', (_, script, query) => expect(afterKill(script, query)).toBe(2));

  test("a blade's state", () => {
    const count = bladeState('b.count', { per: 'server', initial: 0, stored: true });
    const dataDir = folderWith('');
    run(dataDir, (_, server) => {
      count.of(server).update(() => 2);
      expect(run(copyOf(dataDir), (_, copy) => count.of(copy).get())).toBe(2);
    });
  });
});

describe('a disk that is full', () => {
  /** The next write gets half way, and later ones nowhere. */
  function fillDisk(): jest.SpyInstance {
    const { writeSync } = fs;
    return jest
      .spyOn(fs, 'writeSync')
      .mockImplementation(() => {
        throw new Error('ENOSPC: no space left on device');
      })
      .mockImplementationOnce(((file: number, bytes: Buffer, at: number, length: number, position: number) =>
        writeSync(file, bytes, at, length >> 1, position)) as never);
  }

  test.each([
    'INSERT INTO t VALUES (1)',
    'BEGIN WORK; INSERT INTO t VALUES (1); CREATE ROW TYPE r (a INT); EXECUTE PROCEDURE note(); COMMIT WORK',
    'DROP TABLE t',
    'CREATE DATABASE more',
    'DROP DATABASE other',
    'RENAME DATABASE other TO more',
  ])('fails the commit and undoes it, and later commits are stored: %s', (script) => {
    const count = bladeState('b.count', { per: 'server', initial: 0, stored: true });
    const routines = [procedure('note', { params: [] }, () => void count.onCommit((n) => n + 1))];
    const options = { blades: [defineBlade({ name: 'b', routines })] };
    const folder = folderWith(`${TABLE}; CREATE DATABASE other`, options);
    const state = (db: Session, server: ReturnType<typeof createServer>): unknown => [
      db.rows('SELECT n FROM t'),
      count.of(server).get(),
      codeOf(db, 'DATABASE more'),
      db.exec('DATABASE other; DATABASE test') && true,
    ];
    run(
      folder,
      (db, server) => {
        const full = fillDisk();
        expect(failure(() => db.exec(script))).toMatchObject({
          sqlcode: -942,
          message: expect.stringMatching(/Cannot save to .*no space left/),
        });
        expect(db.rows('SELECT n FROM t')).toEqual([]);
        full.mockRestore();
        db.exec('CREATE ROW TYPE r (a INT); CREATE TABLE u (x r); INSERT INTO t VALUES (2)');
        expect(state(db, server)).toEqual([[[2]], 0, -329, true]);
        expect(run(copyOf(folder), state, options)).toEqual([[[2]], 0, -329, true]);
      },
      options,
    );
  });

  test('undoes the statement even in a database without logging', () => {
    const folder = folderWith(
      `CREATE DATABASE plain; ${TABLE}; CREATE PROCEDURE p(); INSERT INTO t VALUES (1); DROP TABLE t; END PROCEDURE`,
    );
    const rows = (db: Session): unknown => (db.exec('DATABASE plain'), db.rows('SELECT n FROM t'));
    run(folder, (db) => {
      db.exec('DATABASE plain');
      const full = fillDisk();
      expect(codeOf(db, 'EXECUTE PROCEDURE p()')).toBe(-942);
      full.mockRestore();
      db.exec('INSERT INTO t VALUES (2)');
      expect([rows(db), run(copyOf(folder), rows)]).toEqual([[[2]], [[2]]]);
    });
  });

  test('does not fail a commit for which only the compaction lacks room', () => {
    const warn = jest.spyOn(runInThisContext('process'), 'emitWarning').mockImplementation(() => undefined);
    const folder = folderWith('CREATE TABLE t (n INT, s TEXT)');
    run(folder, (db) => {
      const rename = jest.spyOn(fs, 'renameSync').mockImplementation(() => {
        throw new Error('ENOSPC: no space left on device');
      });
      for (const n of [1, 2]) db.exec('INSERT INTO t VALUES (?, ?)', [n, 'x'.repeat(2_000_000 / n)]);
      rename.mockRestore();
      expect(numbers(copyOf(folder))).toEqual([1, 2]);
    });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/Cannot compact .*Every commit is stored/)]]);
  });
});

describe('the file', () => {
  test('is new only to its owner, as is its folder', () => {
    const folder = join(newFolder(), 'data');
    run(folder, (db) => db.exec(TABLE));
    expect([folder, storeIn(folder)].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  });

  test.each([true, false])('can be a symbolic link, which stays one (its target exists: %s)', (exists) => {
    const [folder, elsewhere] = [newFolder(), exists ? folderWith('') : newFolder()];
    symlinkSync(storeIn(elsewhere), storeIn(folder));
    run(folder, (db, server) => {
      db.exec(`${TABLE}; INSERT INTO t VALUES (1)`);
      server.save();
      db.exec('INSERT INTO t VALUES (2)');
      expect(() => createServer({ dataDir: elsewhere })).toThrow('is in use');
    });
    expect(lstatSync(storeIn(folder)).isSymbolicLink()).toBe(true);
    expect(numbers(elsewhere)).toEqual([1, 2]);
  });

  test('does not take along a backup that was made as a hard link', () => {
    const [folder, backup] = [folderWith(`${TABLE}; INSERT INTO t VALUES (1)`), newFolder()];
    linkSync(storeIn(folder), storeIn(backup));
    run(folder, (db) => db.exec('DELETE FROM t'));
    expect([numbers(folder), numbers(backup)]).toEqual([[], [1]]);
  });

  test('is written again at closing if it has been deleted', () => {
    const folder = folderWith(TABLE);
    run(folder, (db) => {
      db.exec('INSERT INTO t VALUES (1)');
      rmSync(storeIn(folder));
      db.exec('INSERT INTO t VALUES (2)');
    });
    expect(numbers(folder)).toEqual([1, 2]);
  });

  test('is not changed by a run that only reads, even if its last write is torn', () => {
    const folder = folderWith(TABLE);
    appendFileSync(storeIn(folder), 'commit 0000');
    const before = readFileSync(storeIn(folder));
    expect(numbers(folder)).toEqual([]);
    expect(readFileSync(storeIn(folder))).toEqual(before);
  });
});
