import fs, { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, defineBlade, udr, type Server, type ServerOptions, type Session } from 'datablade-sdk';
import {
  MI_LO_RDWR,
  MI_LO_SEEK_SET,
  mi_lo_close,
  mi_lo_decrefcount,
  mi_lo_increfcount,
  mi_lo_open,
  mi_lo_truncate,
  mi_lo_writewithseek,
  mi_new_var,
  mi_set_vardata,
  type mi_lvarchar,
  type Pointer,
} from 'datablade-sdk/mi';
import { codeOf, failure } from '../support';
import { copyOf, describeObject, folderWith, newFolder, run, storeIn } from './support';

const scribble = udr('scribble', { params: ['blob', 'lvarchar'], returns: 'integer' }, (handle, text) => {
  const fd = mi_lo_open(null, handle, MI_LO_RDWR);
  mi_lo_writewithseek(null, fd, Buffer.from(text), text.length, 1n, MI_LO_SEEK_SET);
  mi_lo_truncate(null, fd, BigInt(text.length + 1));
  return mi_lo_close(null, fd);
});
const OPTIONS: ServerOptions = {
  blades: [defineBlade({ name: 'objects', routines: [describeObject, scribble] })],
  clock: () => new Date(1000),
};

/** Looks at what a kill would leave at this moment. */
function onDisk<T>(folder: string, look: (db: Session, server: Server) => T): T {
  return run(copyOf(folder), look, OPTIONS);
}

afterEach(() => jest.restoreAllMocks());

describe('databases', () => {
  test('the folder is made, and holds only the store once the server has closed', () => {
    const folder = join(newFolder(), 'a b', "c'd");
    run(folder, (db) => db.exec('CREATE TABLE t (n INT)'));
    expect(readdirSync(folder)).toEqual(['datablade.store']);
  });

  test('a named database is created only on request', () => {
    run(newFolder(), (_, server) => {
      expect(failure(() => server.connect('shop'))).toMatchObject({
        sqlcode: -329,
        message: expect.stringContaining('{ create: true }'),
      });
      server.connect('shop', { create: true }).exec('CREATE TABLE t (n INT)');
      expect(server.connect('SHOP', { create: true }).rows('SELECT * FROM t')).toEqual([]);
    });
    expect(failure(() => createServer().connect('shop', { create: false })).sqlcode).toBe(-329);
  });

  test('CREATE, RENAME and DROP DATABASE last', () => {
    const folder = folderWith('CREATE DATABASE a; CREATE DATABASE b; CREATE TABLE t (n INT)');
    run(folder, (db) => db.exec('DROP DATABASE a; RENAME DATABASE b TO c'));
    run(folder, (db) => {
      expect([codeOf(db, 'DATABASE a'), codeOf(db, 'DATABASE b')]).toEqual([-329, -329]);
      expect(db.rows('SELECT * FROM systables WHERE tabid = 100')).toEqual([]);
      db.exec('DATABASE c; DROP TABLE t');
    });
  });

  test('misuse is refused', () => {
    expect(() => createServer({ dataDir: '' })).toThrow('has to name a folder');
    expect(() => createServer().save()).toThrow('needs a server that was created with a dataDir');
    expect(() => createServer().connect('a', { create: 1 as never })).toThrow('true or false');
    expect(() => run(newFolder(), (_, server) => server).save()).toThrow('has been closed');
    expect(() => createServer({ dataDir: storeIn(folderWith('')) })).toThrow(
      /Cannot open the data directory .*EEXIST/,
    );
  });

  test('closing twice does not store the emptied server', () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    run(folder, (_, server) => server.close());
    expect(run(folder, (db) => db.rows('SELECT * FROM t'))).toEqual([]);
  });

  test('opening runs no routine, and an index is built at its first use', () => {
    const body = jest.fn((n: number) => -n);
    const routines = [udr('minus_n', { params: ['integer'], returns: 'integer', variant: false }, body)];
    const options = { blades: [defineBlade({ name: 'b', routines })] };
    const folder = folderWith(
      'CREATE TABLE t (n INT); CREATE UNIQUE INDEX i ON t (minus_n(n)); INSERT INTO t VALUES (1)',
      options,
    );
    body.mockClear();
    run(folder, () => undefined, options);
    expect(body).not.toHaveBeenCalled();
    expect(run(folder, (db) => codeOf(db, 'INSERT INTO t VALUES (1)'), options)).toBe(-239);
  });

  test('long values and many rows come back whole', () => {
    // A cut at any even length falls inside a surrogate pair.
    const text = `x${'🌳'.repeat(400_000)}`;
    const bytes = Uint8Array.from({ length: 700_001 }, (_, i) => i % 251);
    const list = Array.from({ length: 300 }, (_, i) => String(i).repeat(1000));
    const folder = folderWith(
      'CREATE TABLE t (a TEXT, b BYTE, c LIST(LVARCHAR(4000) NOT NULL)); CREATE TABLE u (n INT)',
    );
    run(folder, (db) => {
      db.exec('INSERT INTO t VALUES (?, ?, ?)', [text, bytes, list]);
      for (let n = 1; n <= 1000; n++) db.exec('INSERT INTO u VALUES (?)', [n]);
    });
    run(folder, (db) => {
      const [[a, b, c]] = db.rows<[string, Uint8Array, string[]]>('SELECT * FROM t');
      expect([a === text, Buffer.compare(b, bytes), c.join() === list.join()]).toEqual([true, 0, true]);
      expect(db.value('SELECT COUNT(*) FROM u WHERE n = rowid')).toBe(1000);
    });
  });
});

describe('when it saves', () => {
  test('a run that changes nothing writes nothing', () => {
    const folder = folderWith('CREATE TABLE t (n INT); CREATE TABLE u (n INT); INSERT INTO t VALUES (1)');
    const open = jest.spyOn(fs, 'openSync');
    run(folder, (db, server) => {
      db.exec('SELECT * FROM t, syserrors; SELECT * FROM u INTO TEMP x; BEGIN; DELETE FROM t; ROLLBACK');
      server.save();
    });
    const written = open.mock.calls.filter(([, flags]) => flags !== 'r').map(([path]) => path);
    expect(written).toEqual([expect.stringContaining('lock.')]);
  });

  test('a server that makes no database makes no store', () => {
    const dataDir = newFolder();
    createServer({ dataDir }).close();
    expect(readdirSync(dataDir)).toEqual([]);
  });

  test('the new store is on disk before it takes the name, and the name is on disk afterwards', () => {
    run(folderWith('CREATE SEQUENCE s'), (db, server) => {
      db.exec('BEGIN WORK; SELECT s.NEXTVAL FROM sysmaster:sysdual');
      const steps: string[] = [];
      const { renameSync } = fs;
      jest
        .spyOn(fs, 'fsyncSync')
        .mockImplementation((file) => void steps.push(fs.fstatSync(file).isFile() ? 'file' : 'folder'));
      jest
        .spyOn(fs, 'renameSync')
        .mockImplementation((from, to) => (steps.push('rename'), renameSync(from, to)));
      server.save();
      expect(steps).toEqual(['file', 'rename', 'folder']);
    });
  });

  test('restore() is a change', () => {
    const folder = folderWith('CREATE TABLE t (n INT)');
    run(folder, (db, server) => {
      const snapshot = server.snapshot();
      db.exec('DROP TABLE t');
      server.save();
      server.restore(snapshot);
      expect(onDisk(folder, (copy) => copy.rows('SELECT * FROM t'))).toEqual([]);
    });
    expect(run(folder, (db) => db.rows('SELECT * FROM t'))).toEqual([]);
  });

  test('a store keeps its permissions', () => {
    const folder = folderWith('');
    fs.chmodSync(storeIn(folder), 0o640);
    run(folder, (db, server) => (db.exec('CREATE TABLE t (n INT)'), server.save()));
    expect(statSync(storeIn(folder)).mode & 0o777).toBe(0o640);
  });

  test('what a killed save left is removed', () => {
    const folder = folderWith('');
    writeFileSync(`${storeIn(folder)}.saving`, 'datablade-sdk st');
    run(folder, () => expect(existsSync(`${storeIn(folder)}.saving`)).toBe(false));
  });

  test.each(['writeSync', 'fsyncSync', 'renameSync'] as const)(
    'a save that fails in %s is reported, keeps the old state, and can be tried again',
    (step) => {
      const folder = folderWith('CREATE SEQUENCE s');
      const before = readFileSync(storeIn(folder));
      const next = (db: Session): unknown => db.value('SELECT s.NEXTVAL FROM sysmaster:sysdual');
      const fill = (): jest.SpyInstance =>
        jest.spyOn(fs, step).mockImplementation(() => {
          throw new Error('ENOSPC: no space left on device');
        });
      run(folder, (db, server) => {
        db.exec('BEGIN WORK');
        next(db);
        const full = fill();
        expect(() => server.save()).toThrow(/Cannot save to .*no space left.*still has what was last saved/);
        expect(readFileSync(storeIn(folder))).toEqual(before);
        expect(existsSync(`${storeIn(folder)}.saving`)).toBe(false);
        full.mockRestore();
        server.save();
        expect(onDisk(folder, next)).toBe(2n);
      });
    },
  );
});

describe('only committed work is saved', () => {
  const SETUP = `
    CREATE TABLE t (n INT PRIMARY KEY); INSERT INTO t VALUES (1); INSERT INTO t VALUES (2);
    CREATE RAW TABLE r (n INT); CREATE TABLE other (n INT); CREATE TABLE pictures (b BLOB);
    CREATE SEQUENCE s; SELECT s.NEXTVAL FROM t;
    CREATE FUNCTION f() RETURNING INT; RETURN 1; END FUNCTION`;

  function state(db: Session): unknown[] {
    const queries = [
      'SELECT * FROM t',
      'SELECT * FROM r',
      'SELECT f(), s.NEXTVAL FROM sysmaster:sysdual',
      'SELECT tabname FROM systables WHERE tabid > 99',
      'SELECT describe_lo(b) FROM pictures',
    ];
    const pictures = db.rows<[Uint8Array]>('SELECT b FROM pictures').map(([b]) => db.readLargeObjectText(b));
    return [...queries.map((sql) => db.rows(sql).flat()), pictures];
  }

  test.each([
    'INSERT INTO t VALUES (3); UPDATE t SET n = n + 10; DELETE FROM t WHERE n = 11; INSERT INTO r VALUES (1)',
    'DELETE FROM t WHERE n = 1; ALTER TABLE t ADD m INT; INSERT INTO t VALUES (5, 5)',
    'TRUNCATE t',
    'DROP TABLE t; CREATE TABLE t (a DATE); RENAME TABLE r TO q; CREATE TABLE u (n INT)',
    'DROP FUNCTION f; CREATE FUNCTION f() RETURNING INT; RETURN 2; END FUNCTION; ALTER SEQUENCE s RESTART WITH 50',
    "SELECT scribble(b, 'much longer') FROM pictures; SELECT scribble(b, 'x') FROM pictures",
    'INSERT INTO pictures SELECT b FROM pictures; INSERT INTO pictures SELECT LOCOPY(b) FROM pictures',
    "SAVEPOINT a; DELETE FROM pictures; ROLLBACK TO SAVEPOINT a; SELECT scribble(b, 'x') FROM pictures; DROP TABLE pictures",
  ])('while a transaction has done this: %s', (work) => {
    const folder = folderWith(SETUP, OPTIONS);
    run(
      folder,
      (db, server) => {
        db.exec('INSERT INTO pictures VALUES (?)', [db.createLargeObject('hello')]);
        db.exec(`BEGIN WORK; ${work}`);
        server.connect().exec('INSERT INTO other VALUES (7)');
        server.save();
        expect(onDisk(folder, (copy) => [copy.value('SELECT n FROM other'), ...state(copy)])).toEqual([
          7,
          [1, 2],
          [],
          [1, 3n],
          ['t', 'r', 'other', 'pictures', 's'],
          ['1 5 sbspace 1'],
          ['hello'],
        ]);
      },
      OPTIONS,
    );
  });

  test('a save leaves an open transaction as it was', () => {
    const folder = folderWith(SETUP, OPTIONS);
    const work = (db: Session, server: Server): void => {
      db.exec('INSERT INTO pictures VALUES (?)', [db.createLargeObject('hello')]);
      db.exec("BEGIN WORK; UPDATE t SET n = -n; SELECT scribble(b, 'ey') FROM pictures");
      server.save();
      db.exec('COMMIT WORK; BEGIN WORK; DELETE FROM t');
    };
    run(folder, work, OPTIONS);
    const [numbers, , , , , pictures] = run(folder, state, OPTIONS);
    expect([numbers, pictures]).toEqual([[-1, -2], ['hey']]);
  });

  test('temporary tables, their references and objects that no row holds are not stored', () => {
    const folder = folderWith(SETUP, OPTIONS);
    const work = (db: Session, server: Server): void => {
      const [kept, temporary, loose] = ['a', 'b', 'c'].map((text) => db.createLargeObject(text));
      db.exec('INSERT INTO pictures VALUES (?)', [kept]);
      db.exec('SELECT b FROM pictures INTO TEMP x');
      db.exec('INSERT INTO x VALUES (?)', [temporary]);
      server.save();
      onDisk(folder, (copy) => {
        expect(codeOf(copy, 'SELECT * FROM x')).toBe(-206);
        expect(copy.call('describe_lo', kept)).toBe('1 1 sbspace 1');
        // Nor do their handles come to mean new objects.
        copy.createLargeObject('d');
        for (const gone of [temporary, loose])
          expect(failure(() => copy.readLargeObject(gone)).isamCode).toBe(-12048);
      });
    };
    run(folder, work, OPTIONS);
  });
});

test.each(['assign', 'destroy'])(
  'an object keeps its count after a temporary table has held it in a type whose %s counts by itself',
  (counting) => {
    const library = {
      lohandles(box: Pointer): mi_lvarchar | null {
        const list = mi_new_var(76);
        mi_set_vardata(list, Buffer.concat([new Uint8Array(Int32Array.of(1).buffer), box.getBytes(0, 72)]));
        return list;
      },
      assign: (box: Pointer) => (counting === 'assign' && mi_lo_increfcount(null, box), box),
      destroy: (box: Pointer) => void (counting === 'destroy' && mi_lo_decrefcount(null, box)),
    };
    const options = { ...OPTIONS, libraries: { box: library } };
    const folder = folderWith(
      `CREATE OPAQUE TYPE box (INTERNALLENGTH = 72); CREATE CAST (BLOB AS box); CREATE TABLE t (b box);
      CREATE FUNCTION lohandles(box) RETURNS LOLIST EXTERNAL NAME 'box' LANGUAGE C;
      CREATE FUNCTION assign(box) RETURNS box EXTERNAL NAME 'box' LANGUAGE C;
      CREATE PROCEDURE destroy(box) EXTERNAL NAME 'box' LANGUAGE C`,
    );
    const fill = (db: Session): Uint8Array => {
      const handle = db.createLargeObject('boxed');
      db.exec('INSERT INTO t VALUES (?::BLOB::box)', [handle]);
      db.exec('SELECT b FROM t INTO TEMP x');
      return handle;
    };
    const handle = run(folder, fill, options);
    expect(run(folder, (db) => db.call('describe_lo', handle), options)).toBe('1 5 sbspace 1');
  },
);

describe('settings', () => {
  test('another code set is refused', () => {
    const env = { DB_LOCALE: 'en_US.819' };
    const folder = folderWith("CREATE TABLE t (c CHAR(1)); INSERT INTO t VALUES ('é')", { env });
    expect(() => run(folder, () => 0)).toThrow(
      'code set 8859-1, and this server has utf8. Set DB_LOCALE to en_us.8859-1.',
    );
    expect(run(folder, (db) => db.value('SELECT c FROM t'), { env: { DB_LOCALE: 'fr_FR.8859-1' } })).toBe(
      'é',
    );
  });

  test('SQL is read again by the rules of quoting that it was written under', () => {
    const script =
      'CREATE TABLE t ("A b" INT); INSERT INTO t VALUES (4); CREATE VIEW v (n) AS SELECT "A b" FROM t';
    expect(run(folderWith(script, { env: { DELIMIDENT: 'y' } }), (db) => db.value('SELECT n FROM v'))).toBe(
      4,
    );
  });

  test('sbspaces are remembered, and those in use cannot be left out', () => {
    const folder = folderWith('CREATE TABLE t (b BLOB) PUT b IN (two)', {
      sbspaces: ['one', 'two', 'three'],
    });
    const make = (db: Session): unknown => db.call('describe_lo', db.createLargeObject(''));
    expect(run(folder, make, OPTIONS)).toBe('0 0 one 1');
    expect(() => run(folder, make, { sbspaces: ['one'] })).toThrow(
      'use sbspaces that this server lacks: two.',
    );
    expect(run(folder, make, { ...OPTIONS, sbspaces: ['four', 'two'] })).toBe('0 0 four 1');
  });
});
