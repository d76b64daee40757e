import { existsSync } from 'node:fs';
import * as mi from 'datablade-sdk/mi';
import { fileText, fileWith, inClient, path, scene } from '../../lld/support';

const file = (name: string): string => `"ROW('IFX_FILE', NULL, '${path(name)}')"::lld_locator`;
const NEW_CLOB = `"ROW('IFX_CLOB', NULL, NULL)"::lld_locator`;
const text = (sql: string): string => scene.db.readLargeObjectText(scene.db.value(sql));

beforeEach(() => {
  fileWith('log', 'Wind from the west.');
  scene.db.exec('CREATE TABLE papers (id INT, place lld_locator)');
});

test('a locator can be updated and deleted as any row can, and its file stays', () => {
  const { db } = scene;
  db.exec(`INSERT INTO papers VALUES (1, ${file('log')}); UPDATE papers SET place = ${file('other')}`);
  expect(db.value('SELECT place.lo_location FROM papers')).toBe(path('other'));
  db.exec(`UPDATE papers SET place = ${file('log')}; DELETE FROM papers`);
  expect([db.rows('SELECT * FROM papers'), fileText('log')]).toEqual([[], 'Wind from the west.']);
});

test('LLD_Copy fills a stored CLOB from a file that only the statement names', () => {
  scene.db.exec(`INSERT INTO papers VALUES (1, LLD_Create(${NEW_CLOB}))`);
  scene.db.rows(`SELECT LLD_Copy(${file('log')}, place) FROM papers`);
  expect(text('SELECT place.lo_pointer::CLOB FROM papers')).toBe('Wind from the west.');
});

test('LLD_Delete leaves a smart large object alone', () => {
  scene.db.exec(`INSERT INTO papers VALUES (1, LLD_Copy(${file('log')}, ${NEW_CLOB}))`);
  expect(scene.db.value('SELECT LLD_Delete(place) FROM papers')).toBe(true);
  expect(text('SELECT place.lo_pointer::CLOB FROM papers')).toBe('Wind from the west.');
});

test('a file that LLD_Create made outlasts a rollback, until LLD_Delete', () => {
  const { db } = scene;
  db.exec(`BEGIN WORK; INSERT INTO papers VALUES (1, LLD_Create(${file('draft')})); ROLLBACK WORK`);
  expect([db.rows('SELECT * FROM papers'), fileText('draft')]).toEqual([[], '']);
  db.rows(`EXECUTE FUNCTION LLD_Delete(${file('draft')})`);
  expect(existsSync(path('draft'))).toBe(false);
});

test.each(['client', 'server'])('LOToFile writes the object of a locator on the %s', (where) => {
  scene.db.exec(`INSERT INTO papers VALUES (1, LLD_Copy(${file('log')}, ${NEW_CLOB}))`);
  scene.db.rows(`SELECT LOToFile(place.lo_pointer, '${path('out')}!', '${where}') FROM papers`);
  expect(fileText('out')).toBe('Wind from the west.');
});

test.each(['body', 'body::lld_lob'])(
  "LOCOPY(%s) has a column's characteristics only if it names the column",
  (source) => {
    const { db } = scene;
    db.exec(`CREATE TABLE bound (body CLOB) PUT body IN (sbspace) (KEEP ACCESS TIME);
    INSERT INTO bound VALUES (FILETOCLOB('${path('log')}', 'client', 'bound', 'body'));
    CREATE TABLE loose (id INT, copy CLOB);
    INSERT INTO loose SELECT 1, LOCOPY(${source})::CLOB FROM bound;
    INSERT INTO loose SELECT 2, LOCOPY(${source}, 'bound', 'body')::CLOB FROM bound`);
    const keepsTime: boolean[] = [];
    inClient((conn) => {
      for (const [handle] of db.rows<mi.MI_LO_HANDLE[]>('SELECT copy FROM loose ORDER BY id')) {
        const status = mi.ref<mi.MI_LO_STAT | null>();
        const fd = mi.mi_lo_open(conn, handle, mi.MI_LO_RDONLY);
        mi.mi_lo_stat(conn, fd, status);
        const flags = mi.mi_lo_specget_flags(mi.mi_lo_stat_cspec(status.value));
        keepsTime.push((flags & mi.MI_LO_ATTR_KEEP_LASTACCESS_TIME) !== 0);
        mi.mi_lo_close(conn, fd);
      }
    });
    expect(keepsTime).toEqual([false, true]);
  },
);
