import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { NotEmulatedError, type Session } from 'datablade-sdk';
import { runScript } from '../../cli/datablade';
import { codeOf, failure } from '../../support';
import { scratchFiles, start } from './support';

const path = scratchFiles();
const textOf = (db: Session, sql: string): string => db.readLargeObjectText(db.value<Uint8Array>(sql));

describe('FILETOBLOB, FILETOCLOB and LOTOFILE', () => {
  test('a file goes in and comes out the same', () => {
    const bytes = Buffer.alloc(2_500_000, 'a\0\xff\r\n', 'latin1');
    const { db } = start('CREATE TABLE t (b BLOB, c CLOB)');
    db.exec(`INSERT INTO t VALUES (FILETOBLOB(?, 'server'), FILETOCLOB(?, 'CLIENT', 't', 'c'))`, [
      path('in', bytes),
      path('empty', ''),
    ]);

    expect(db.value(`SELECT LOTOFILE(b, ?, 'client') FROM t`, [path('out!')])).toBe(path('out'));
    expect(readFileSync(path('out')).equals(bytes)).toBe(true);
    expect(textOf(db, 'SELECT c FROM t')).toBe('');
  });

  test.each([
    ['notes', /^notes\.[\da-f]+$/],
    ['notes???.txt', /^notes[\da-f]{3}\.txt$/],
    ['notes?.txt!', /^notes\?\.txt$/],
  ])('the template %s names a file like %s', (template, pattern) => {
    const { db } = start();
    const written = db.call<string>('lotofile', db.createLargeObject('words'), path(template), 'server');
    expect(basename(written)).toMatch(pattern);
    expect(readFileSync(written, 'utf8')).toBe('words');
  });

  test('each row gets its own object, and each object its own file', () => {
    const { db } = start(
      'CREATE TABLE t (n INT, c CLOB); INSERT INTO t (n) VALUES (1); INSERT INTO t (n) VALUES (2)',
    );
    db.exec(`UPDATE t SET c = FILETOCLOB('${path('in', 'x')}', 'client')`);
    db.rows(`SELECT LOTOFILE(c, ?, 'client') FROM t`, [path('out??')]);
    expect(readdirSync(path())).toHaveLength(3);
  });

  test('LOTOFILE leaves an existing file alone', () => {
    const { db } = start();
    const taken = path('taken', 'old');
    expect(
      failure(() => db.call('lotofile', db.createLargeObject('new'), `${taken}!`, 'client')).sqlcode,
    ).toBe(-9810);
    expect(readFileSync(taken, 'utf8')).toBe('old');
  });

  test.each<[string, () => string[], number]>([
    ['a missing file', () => [path('none'), 'client'], -9810],
    ['a directory', () => [path(), 'client'], -9810],
    ['another computer', () => [path('in', 'x'), 'moon'], -9815],
    ['a relative path on the server', () => ['in', 'server'], -9815],
    ['a missing table', () => [path('in', 'x'), 'client', 'none', 'b'], -206],
    ['a missing column', () => [path('in', 'x'), 'client', 't', 'none'], -217],
    ['a column of another type', () => [path('in', 'x'), 'client', 't', 'n'], -9819],
    [
      'a file too big for the column',
      () => [path('in', 'xyz'), 'client', 'test@datablade:informix.t', 'b'],
      -9810,
    ],
  ])('%s is an error, and no row is stored', (_, args, code) => {
    const { db } = start('CREATE TABLE t (n INT, b BLOB) PUT b IN (small)', {
      sbspaces: ['big', { name: 'small', maxBytes: 2 }],
    });
    expect(codeOf(db, `INSERT INTO t VALUES (1, FILETOBLOB('${args().join("', '")}'))`)).toBe(code);
    expect(db.value('SELECT COUNT(*) FROM t')).toBe(0);
  });
});

describe('LOCOPY', () => {
  function twoDatabases(): Session {
    const { server, db } = start(
      'CREATE TABLE plant (id INT, notes CLOB, photo BLOB); CREATE TABLE label (id SERIAL, plant INT, notes CLOB)',
    );
    db.exec('INSERT INTO plant VALUES (7, ?, ?)', [
      db.createLargeObject('likes shade'),
      db.createLargeObject('fern'),
    ]);
    const other = server.connect('nursery');
    other.exec('CREATE TABLE stock (photo BLOB); INSERT INTO stock VALUES (?)', [
      other.createLargeObject('moss'),
    ]);
    return db;
  }

  test('a copy has the same contents under another handle, and is not stored', () => {
    const db = twoDatabases();
    const [[original, copy]] = db.rows<Uint8Array[]>('SELECT notes, LOCOPY(notes) FROM plant');
    expect(copy).not.toEqual(original);
    expect([db.readLargeObjectText(copy), db.call('refcount', copy)]).toEqual(['likes shade', 0]);
    expect(db.value('SELECT LOCOPY(NULL::CLOB) FROM plant')).toBeNull();
  });

  test('a copy made like a column is assigned from a subquery, and outlives its source', () => {
    const db = twoDatabases();
    const { serial } = db.exec('INSERT INTO label (id) VALUES (0)');
    db.exec(
      `UPDATE label SET (plant, notes) = (SELECT id, LOCOPY(notes, 'plant', 'notes') FROM plant WHERE id = 7) WHERE id = ?`,
      [serial],
    );
    db.exec('DELETE FROM plant');
    expect(textOf(db, 'SELECT notes FROM label WHERE plant = 7')).toBe('likes shade');
  });

  test.each([
    'LOCOPY(photo)',
    'nursery:LOCOPY(photo)',
    "nursery:LOCOPY(photo, 'stock', 'photo')",
    "LOCOPY(photo, 'nursery:stock', 'photo')",
  ])('%s copies from another database', (call) => {
    const db = twoDatabases();
    db.exec(`INSERT INTO plant (photo) SELECT ${call} FROM nursery:stock; DELETE FROM nursery:stock`);
    expect(textOf(db, 'SELECT photo FROM plant WHERE id IS NULL')).toBe('moss');
  });

  test('it copies to another database', () => {
    const db = twoDatabases();
    db.exec(
      'DELETE FROM nursery:stock; INSERT INTO nursery:stock (photo) SELECT LOCOPY(photo) FROM plant; DROP TABLE plant',
    );
    expect(textOf(db, 'SELECT photo FROM nursery:stock')).toBe('fern');
  });

  test('it does not reach another server', () => {
    const error = failure(() =>
      twoDatabases().exec('INSERT INTO nursery@far:stock SELECT LOCOPY(photo) FROM plant'),
    );
    expect(error).toBeInstanceOf(NotEmulatedError);
    expect(error.sqlcode).toBe(-999);
  });

  test('SPL holds a handle in a variable, and copies it', () => {
    const db = twoDatabases();
    db.exec(
      'CREATE FUNCTION twin() RETURNING CLOB; DEFINE c CLOB; SELECT notes INTO c FROM plant; RETURN LOCOPY(c); END FUNCTION',
    );
    expect(db.readLargeObjectText(db.call('twin'))).toBe('likes shade');
  });
});

describe('LOAD and UNLOAD', () => {
  const contents = (db: Session, sql: string): (string | null)[][] =>
    db
      .rows<(Uint8Array | null)[]>(sql)
      .map((row) => row.map((handle) => handle && db.readLargeObjectText(handle)));

  function filled(): Session {
    const { db } = start('CREATE TABLE t (c CLOB, b BLOB); CREATE TABLE u (c CLOB, b BLOB)');
    for (const row of [
      ['a|b\n'.repeat(5), null],
      ['', 'xy'],
      ['last', 'z'],
    ])
      db.exec(
        'INSERT INTO t VALUES (?, ?)',
        row.map((text) => (text === null ? null : db.createLargeObject(text))),
      );
    return db;
  }

  test('each column goes to a file of its own, and the fields say where in hexadecimal', () => {
    const db = filled();
    db.exec(`UNLOAD TO '${path('t.unl')}' SELECT * FROM t; LOAD FROM '${path('t.unl')}' INSERT INTO u`);
    const [blob, clob] = readdirSync(path())
      .sort()
      .map((name) => path(name));

    expect([basename(blob), basename(clob)].join()).toMatch(/^blob[\da-f]+,clob[\da-f]+$/);
    expect(readFileSync(path('t.unl'), 'utf8')).toBe(
      `0,14,${clob}||\n14,0,${clob}|0,2,${blob}|\n14,4,${clob}|2,1,${blob}|\n`,
    );
    expect(contents(db, 'SELECT * FROM u')).toEqual(contents(db, 'SELECT * FROM t'));
  });

  test("a second UNLOAD does not spoil the first's files", () => {
    const db = filled();
    db.exec(
      `UNLOAD TO '${path('all')}' SELECT * FROM t; UNLOAD TO '${path('one')}' SELECT FIRST 1 * FROM t; LOAD FROM '${path('all')}' INSERT INTO u`,
    );
    expect(contents(db, 'SELECT * FROM u')).toEqual(contents(db, 'SELECT * FROM t'));
  });

  test('a failed UNLOAD leaves no side files', () => {
    const db = filled();
    const directory = path();
    const tooLong = path('x'.repeat(300));
    expect(codeOf(db, `UNLOAD TO '${tooLong}' SELECT * FROM t`)).toBe(-806);
    expect(readdirSync(directory)).toEqual([]);
  });

  test('a field may name a whole file, or one beside the LOAD file', () => {
    const db = filled();
    db.exec(
      `LOAD FROM '${path('in', `${path('side', '0123456789abcdef!')}|a,7,side|\n0,0,0||\n`)}' INSERT INTO u`,
    );
    expect(contents(db, 'SELECT * FROM u')).toEqual([
      ['0123456789abcdef!', 'abcdef!'],
      ['', null],
    ]);
  });

  test.each(['0,9,side', 'none'])('the field %s fails the LOAD, and says which line', (field) => {
    const db = filled();
    path('side', 'short');
    const error = failure(() => db.exec(`LOAD FROM '${path('in', `side||\n${field}||\n`)}' INSERT INTO u`));
    expect([error.sqlcode, db.value('SELECT COUNT(*) FROM u')]).toEqual([-9810, 0]);
    expect(error.message).toContain('line 2');
  });
});

test("datablade sql shows a CLOB's text, and a placeholder for a BLOB", () => {
  const file = path('in', 'some words');
  const { stdout } = runScript(`CREATE TABLE t (c CLOB, b BLOB);
    INSERT INTO t VALUES (FILETOCLOB('${file}', 'client'), FILETOBLOB('${file}', 'client'));
    SELECT * FROM t;`);
  expect(stdout).toContain('c  some words\nb  <SBlob Data>\n');
});
