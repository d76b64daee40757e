import { existsSync, readFileSync } from 'node:fs';
import * as mi from 'datablade-sdk/mi';
import { fileText, fileWith, inClient, path, scene } from './support';

const BYTES = Uint8Array.of(0, 255, 7, 0);
const TIDES = 'High water at six,\nlow water at noon.\n';

const file = (name: string): string => `"row('ifx_file',null,'${path(name)}')"::lld_locator`;
const smart = (type: string): string => `"row('ifx_${type}',null,null)"::lld_locator`;
const text = (sql: string): string => scene.db.readLargeObjectText(scene.db.value(sql));
const state = (sqlstate: string): unknown => expect.objectContaining({ sqlcode: -937, sqlstate });

function references(handle: mi.MI_LO_HANDLE): number {
  let count = 0;
  inClient((conn) => {
    if (mi.mi_lo_validate(conn, handle) !== 0) return;
    const status = mi.ref<mi.MI_LO_STAT | null>();
    const fd = mi.mi_lo_open(conn, handle, mi.MI_LO_RDONLY);
    mi.mi_lo_stat(conn, fd, status);
    count = mi.mi_lo_stat_refcnt(status.value);
    mi.mi_lo_close(conn, fd);
  });
  return count;
}

describe('lld_lob', () => {
  beforeEach(() => {
    scene.db.exec(`
      CREATE TABLE media (id INT PRIMARY KEY, item lld_lob);
      INSERT INTO media VALUES (1, FILETOBLOB('${fileWith('chart', BYTES)}', 'client'));
      INSERT INTO media VALUES (2, FILETOCLOB('${fileWith('tides', TIDES)}', 'client'))`);
  });

  test('a BLOB or CLOB is cast to it implicitly, and shows as its type and handle', () => {
    expect(scene.db.rows('SELECT item FROM media ORDER BY id')).toEqual([
      [expect.stringMatching(/^blob:[\da-f]{144}$/)],
      [expect.stringMatching(/^clob:[\da-f]{144}$/)],
    ]);
  });

  test('it is cast back only to the type that it holds', () => {
    const { db } = scene;
    expect([...db.readLargeObject(db.value('SELECT item::BLOB FROM media WHERE id = 1'))]).toEqual([
      ...BYTES,
    ]);
    expect(text('SELECT item::CLOB FROM media WHERE id = 2')).toBe(TIDES);
    expect(() => db.rows('SELECT item::CLOB FROM media WHERE id = 1')).toThrow(state('ULLD3'));
    expect(() => db.rows('SELECT item::BLOB FROM media WHERE id = 2')).toThrow(/holds a CLOB/);
  });

  test('its text reads back as the same object, and other text is refused', () => {
    expect(text('SELECT item::LVARCHAR::lld_lob::CLOB FROM media WHERE id = 2')).toBe(TIDES);
    for (const bad of ['', 'clob:12', `text:${'0'.repeat(144)}`])
      expect(() => scene.db.exec('INSERT INTO media VALUES (3, ?)', [bad])).toThrow(state('ULLD2'));
  });

  test('LLD_LobType names what it holds', () => {
    scene.db.exec('INSERT INTO media VALUES (3, NULL)');
    expect(scene.db.rows('SELECT LLD_LobType(item) FROM media ORDER BY id')).toEqual([
      ['blob'],
      ['clob'],
      [null],
    ]);
  });

  test.each(['', ", 'archive', 'body'"])('LOCopy(item%s) makes another object of the same type', (rest) => {
    const { db } = scene;
    db.exec('CREATE TABLE archive (body CLOB)');
    const [[original, copy]] = db.rows(`SELECT item, LOCopy(item${rest}) FROM media WHERE id = 2`);
    expect(copy).not.toBe(original);
    expect(text(`SELECT LOCopy(item${rest})::CLOB FROM media WHERE id = 2`)).toBe(TIDES);
    expect(db.value(`SELECT LLD_LobType(LOCopy(item${rest})) FROM media WHERE id = 1`)).toBe('blob');
  });

  test('LOToFile writes either type to a file, and gives its name', () => {
    const { db } = scene;
    const written = (id: number): Buffer =>
      readFileSync(
        db.value<string>(`SELECT LOToFile(item, '${path('out')}', 'client') FROM media WHERE id = ${id}`),
      );
    expect([[...written(1)], written(2).toString()]).toEqual([[...BYTES], TIDES]);
  });

  test('the overloads do not hide the built-in functions', () => {
    expect(text('SELECT LOCopy(item::CLOB) FROM media WHERE id = 2')).toBe(TIDES);
  });

  test('UNLOAD and LOAD carry the object', () => {
    scene.db.exec(`CREATE TABLE again (id INT, item lld_lob);
      UNLOAD TO '${path('media.unl')}' SELECT * FROM media; LOAD FROM '${path('media.unl')}' INSERT INTO again`);
    expect(text('SELECT item::CLOB FROM again WHERE id = 2')).toBe(TIDES);
  });

  test('each row that holds it is a reference, in a locator too', () => {
    const { db } = scene;
    const handle = db.value<mi.MI_LO_HANDLE>('SELECT item::CLOB FROM media WHERE id = 2');
    expect(references(handle)).toBe(1);
    db.exec(`CREATE TABLE shelf (place lld_locator);
      INSERT INTO shelf SELECT ROW('IFX_CLOB', item, NULL::LVARCHAR)::lld_locator FROM media WHERE id = 2`);
    expect(references(handle)).toBe(2);
    db.exec('DELETE FROM media');
    expect(references(handle)).toBe(1);
    db.exec('DELETE FROM shelf');
    expect(() => db.readLargeObject(handle)).toThrow(expect.objectContaining({ sqlcode: -9810 }));
  });
});

describe('lld_locator', () => {
  const STORED = 'SELECT place.lo_pointer::CLOB FROM shelf WHERE id = 2';

  beforeEach(() => {
    fileWith('tides', TIDES);
    scene.db.exec(`
      CREATE TABLE shelf (id INT PRIMARY KEY, place lld_locator);
      INSERT INTO shelf VALUES (1, "row('ifx_file',null,'${path('tides')}')");
      INSERT INTO shelf VALUES (2, LLD_Create(${smart('clob')}))`);
  });

  test('LLD_Create gives the locator of a new, empty object, which lasts while it is stored', () => {
    scene.db.close();
    scene.db = scene.server.connect();
    expect(scene.db.value('SELECT place FROM shelf WHERE id = 2')).toEqual({
      lo_protocol: 'IFX_CLOB'.padEnd(18),
      lo_pointer: expect.stringMatching(/^clob:/),
      lo_location: null,
    });
    expect(text(STORED)).toBe('');
  });

  test("LLD_FromClient fills an object from a client's file, and gives its locator", () => {
    const [[result, place]] = scene.db.rows(
      `SELECT LLD_FromClient('${fileWith('wind', 'Calm.')}', place), place FROM shelf WHERE id = 2`,
    );
    expect(result).toEqual(place);
    expect(text(STORED)).toBe('Calm.');
  });

  test("LLD_Copy fills one row's object from another's, and LLD_ToClient writes it out", () => {
    const { db } = scene;
    db.rows('SELECT LLD_Copy(a.place, b.place) FROM shelf a, shelf b WHERE a.id = 1 AND b.id = 2');
    expect(text(STORED)).toBe(TIDES);
    expect(db.value(`SELECT LLD_ToClient(place, '${path('out')}') FROM shelf WHERE id = 2`)).toBe(true);
    expect(fileText('out')).toBe(TIDES);
  });

  test('LLD_Copy makes a file, and LLD_Delete removes it but not its row', () => {
    const { db } = scene;
    db.exec(`INSERT INTO shelf VALUES (3, LLD_Copy(${file('tides')}, ${file('spare')}))`);
    const place = { lo_protocol: 'IFX_FILE'.padEnd(18), lo_pointer: null, lo_location: path('spare') };
    expect(fileText('spare')).toBe(TIDES);
    expect(db.rows('SELECT LLD_Delete(place), place FROM shelf WHERE id = 3')).toEqual([[true, place]]);
    expect(existsSync(path('spare'))).toBe(false);
  });

  test('a rollback undoes a copy to a smart large object, and not one to a file', () => {
    const { db } = scene;
    db.exec('BEGIN WORK');
    db.rows(
      `SELECT LLD_Copy(${file('tides')}, place), LLD_Copy(${file('tides')}, ${file('spare')}) FROM shelf WHERE id = 2`,
    );
    db.exec('ROLLBACK WORK');
    expect([text(STORED), fileText('spare')]).toEqual(['', TIDES]);
  });

  test('a failure is an error with the state of its code, which names the cause', () => {
    const run = (call: string) => () => scene.db.rows(`EXECUTE FUNCTION ${call}`);
    expect(run(`LLD_Create(${file('tides')})`)).toThrow(state('ULLD5'));
    expect(run(`LLD_Create(${smart('tape')})`)).toThrow(state('ULLD3'));
    expect(run(`LLD_Copy(${file('none')}, ${file('tides')})`)).toThrow(state('ULLD6'));
    expect(run(`LLD_Delete(${file('none')})`)).toThrow(path('none'));
    expect(run(`LLD_FromClient('', ${smart('blob')})`)).toThrow(state('ULLD4'));
    expect(run(`LLD_ToClient(${file('tides')}, '${path('none/out')}')`)).toThrow(state('ULLD1'));
    expect(fileText('tides')).toBe(TIDES);
  });

  test('the functions leave nothing behind, however many rows they serve', () => {
    const rows = Array.from({ length: 150 }, (_, i) => i).join();
    scene.db.rows(`SELECT LLD_Copy(${file('tides')}, ${smart('blob')}) FROM TABLE(LIST{${rows}})`);
    scene.db.close();
    expect(scene.server.findings()).toEqual([]);
  });
});

test('the blade works in an unlogged database', () => {
  scene.db.exec('CREATE DATABASE other');
  const copy = `LLD_FromClient('${fileWith('tides', TIDES)}', ${smart('clob')})`;
  scene.db.exec(`CREATE TABLE shelf (place lld_locator); INSERT INTO shelf VALUES (${copy})`);
  expect(text('SELECT LOCopy(place.lo_pointer)::CLOB FROM shelf')).toBe(TIDES);
});
