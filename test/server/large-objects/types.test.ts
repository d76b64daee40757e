import { createServer, defineBlade, udr, type ServerOptions } from 'datablade-sdk';
import { mi_alloc } from 'datablade-sdk/mi';
import { codeOf, connect, connectWith, failure } from '../../support';

const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');

describe('BLOB and CLOB values', () => {
  test('an object is made from text or bytes, and read back, in one call each', () => {
    const db = connect();
    const bytes = Uint8Array.from({ length: 200_000 }, (_, i) => i % 251);

    expect(db.createLargeObject('')).toHaveLength(72);
    expect(db.readLargeObjectText(db.createLargeObject('naïve'))).toBe('naïve');
    expect(hex(db.readLargeObject(db.createLargeObject(bytes)))).toBe(hex(bytes));
  });

  test("text is kept in the database's code set", () => {
    const db = connect('', { env: { DB_LOCALE: 'en_US.8859-1' } });
    expect([...db.readLargeObject(db.createLargeObject('é'))]).toEqual([0xe9]);
  });

  test('what is neither contents nor a handle is refused', () => {
    const db = connect();
    expect(() => db.createLargeObject(7 as never)).toThrow(TypeError);
    expect(() => db.readLargeObject(null as never)).toThrow(TypeError);
    expect(() => db.readLargeObject(new Uint8Array(3))).toThrow(TypeError);
    expect(failure(() => db.readLargeObject(new Uint8Array(72))).isamCode).toBe(-12097);
  });

  test('a client passes and gets the handle, in columns, distinct types, rows and collections', () => {
    const db = connect(`CREATE DISTINCT TYPE scan AS BLOB;
      CREATE TABLE t (b BLOB, c CLOB, s scan, r ROW(n INT, c CLOB), l LIST(BLOB NOT NULL))`);
    const h = db.createLargeObject('x');
    db.exec('INSERT INTO t VALUES (?, ?, ?, ?, ?)', [h, h, h, { n: 1, c: h }, [h, h]]);

    expect(db.rows('SELECT * FROM t')).toEqual([[h, h, h, { n: 1, c: h }, [h, h]]]);
    db.value<Uint8Array>('SELECT b FROM t').fill(0);
    expect(db.value('SELECT b FROM t')).toEqual(h);
  });

  test('a typed routine takes a handle, and returns one as bytes or as a pointer', () => {
    const db = connectWith(
      udr('same', { params: ['clob'], returns: 'clob' }, (handle) => handle),
      udr('moved', { params: ['blob'], returns: 'blob' }, (handle) => {
        const pointer = mi_alloc(80);
        pointer.setBytes(0, handle as Uint8Array);
        return pointer;
      }),
    );
    const handle = db.createLargeObject('x');
    expect([db.call('same', handle), db.call('moved', handle)]).toEqual([handle, handle]);
  });

  test('the text form is the handle in hexadecimal, both ways', () => {
    const db = connect('CREATE TABLE t (c CLOB)');
    const handle = db.createLargeObject('x');
    db.exec(`INSERT INTO t VALUES ('${hex(handle)}')`);

    expect(db.rows('SELECT c, c::LVARCHAR FROM t')).toEqual([[handle, hex(handle)]]);
    expect(codeOf(db, "INSERT INTO t VALUES ('some words')")).toBe(-9810);
  });

  test('equality compares handles, and not contents', () => {
    const db = connect('CREATE TABLE t (n INT, b BLOB)');
    const [first, second] = [db.createLargeObject('x'), db.createLargeObject('x')];
    [first, second, first].forEach((handle, n) => db.exec('INSERT INTO t VALUES (?, ?)', [n, handle]));

    expect(db.rows('SELECT n FROM t WHERE b = ?', [first])).toEqual([[0], [2]]);
    expect(db.rows('SELECT n FROM t WHERE b <> ?', [first])).toEqual([[1]]);
    expect(db.rows('SELECT x.n, y.n FROM t x, t y WHERE x.b = y.b AND x.n < y.n')).toEqual([[0, 2]]);
  });

  test('a type that a BLOB casts to does not take over its equality or its functions', () => {
    const db = connect(`CREATE OPAQUE TYPE box (INTERNALLENGTH = 72); CREATE IMPLICIT CAST (BLOB AS box);
      CREATE FUNCTION equal(a box, b box) RETURNING BOOLEAN; RETURN 'f'; END FUNCTION;
      CREATE FUNCTION locopy(a box) RETURNING INT; RETURN 0; END FUNCTION;
      CREATE TABLE t (b BLOB)`);
    db.exec('INSERT INTO t VALUES (?)', [db.createLargeObject('x')]);

    expect(db.readLargeObjectText(db.value('SELECT LOCOPY(b) FROM t WHERE b = b'))).toBe('x');
  });

  test.each([
    ['SELECT b FROM t ORDER BY b', -674],
    ['SELECT b FROM t WHERE b < b', -674],
    ['SELECT MAX(b) FROM t', -674],
    ['CREATE INDEX i ON t (b)', -9832],
    ['SELECT b::CLOB FROM t', -9634],
    ['UPDATE t SET b = c', -9634],
  ])('%s is refused', (sql, code) => {
    expect(codeOf(connect('CREATE TABLE t (b BLOB, c CLOB)'), sql)).toBe(code);
  });

  test('BYTE casts to BLOB and TEXT to CLOB, as new objects', () => {
    const db = connect('CREATE TABLE t (b BYTE, x TEXT)');
    db.exec('INSERT INTO t VALUES (?, ?)', [Uint8Array.of(65, 66), 'words']);
    const [handles] = db.rows<Uint8Array[]>('SELECT b::BLOB, x::CLOB FROM t');
    expect(handles.map((handle) => db.readLargeObjectText(handle))).toEqual(['AB', 'words']);
  });

  test('the catalog has them as fixed-length opaque types', () => {
    const db = connect('CREATE TABLE t (b BLOB, c CLOB)');
    expect(
      db.rows(`SELECT coltype, collength, x.extended_id, x.name FROM syscolumns c, sysxtdtypes x
        WHERE c.tabid = 100 AND c.extended_id = x.extended_id ORDER BY colno`),
    ).toEqual([
      [41, 72, 10, 'blob'],
      [41, 72, 11, 'clob'],
    ]);
  });

  test("a blade's routines add overloads to the built-in ones", () => {
    const routines = [udr('locopy', { params: ['integer'], returns: 'integer' }, (n) => n + 1)];
    const db = connect('', { blades: [defineBlade({ name: 'more', routines })] });

    expect(db.call('locopy', 1)).toBe(2);
    expect(db.readLargeObjectText(db.call('locopy', db.createLargeObject('x')))).toBe('x');
  });
});

describe('sbspaces', () => {
  test.each<[unknown]>([
    [{}],
    [[7]],
    [['a b']],
    [['a', 'A']],
    [[{ name: 'a', size: 1 }]],
    [[{ name: 'a', logged: 1 }]],
    [[{ name: 'a', maxBytes: -5 }]],
  ])('the option may not be %j', (sbspaces) => {
    expect(() => createServer({ sbspaces } as ServerOptions)).toThrow(TypeError);
  });

  test('the first is the default, and with none there are no objects', () => {
    const small = connect('', { sbspaces: [{ name: 'small', maxBytes: 2 }, 'big'] });
    expect(failure(() => small.createLargeObject('abc')).isamCode).toBe(-12041);
    expect(failure(() => connect('', { sbspaces: [] }).createLargeObject('')).isamCode).toBe(-12053);
  });

  test.each([
    ['CREATE TABLE u (n INT) PUT n IN (sbspace)', -9819],
    ['CREATE TABLE u (b BLOB) PUT b IN (sbspace, nowhere)', -9820],
    ['CREATE TABLE u (b BLOB) PUT c IN (sbspace)', -217],
    ['CREATE TABLE u (b BLOB) PUT b IN (sbspace) (FAST)', -201],
    ['ALTER TABLE t PUT n IN (sbspace)', -9819],
    ['ALTER TABLE t PUT b IN (nowhere)', -9820],
  ])('%s is refused', (sql, code) => {
    expect(codeOf(connect('CREATE TABLE t (n INT, b BLOB)'), sql)).toBe(code);
  });

  test("PUT decides where a column's new objects go, in CREATE and ALTER TABLE", () => {
    const db = connect(
      `CREATE TABLE t (a BLOB, b CLOB, c BLOB)
        PUT a IN (small, big) (EXTENT SIZE 16, NO LOG, MODERATE INTEG, KEEP ACCESS TIME), b IN (big) LOCK MODE ROW`,
      { sbspaces: ['big', { name: 'small', maxBytes: 2 }] },
    );
    const handle = db.createLargeObject('abc');
    const fits = (column: string): boolean => {
      try {
        return db.readLargeObjectText(db.call('locopy', handle, 't', column)) === 'abc';
      } catch (error) {
        expect(error).toMatchObject({ isamCode: -12041 });
        return false;
      }
    };

    expect(['a', 'b', 'c'].map(fits)).toEqual([false, true, true]);
    db.exec(
      'ALTER TABLE t PUT a IN (big) (LOG), ADD d BLOB, PUT d IN (small), b IN (small), MODIFY b CLOB NOT NULL',
    );
    expect(['a', 'b', 'c', 'd'].map(fits)).toEqual([true, false, true, false]);
  });
});
