import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { currentSession, defineBlade, udr, type ServerOptions } from 'datablade-sdk';
import { MI_LO_RDWR, mi_lo_close, mi_lo_open, mi_lo_truncate, mi_lo_write } from 'datablade-sdk/mi';
import { codeOf } from '../support';
import { folderWith, newFolder, run, storeIn } from './support';

const STORE = join(__dirname, 'format-2/datablade.store');
const SCRIPT = readFileSync(join(__dirname, 'format-2/made-by.sql'), 'utf8');

const routines = [
  udr('object_of', { params: ['lvarchar'], returns: 'blob' }, (text) =>
    currentSession().createLargeObject(text),
  ),
  udr('shorten', { params: ['blob'], returns: 'integer' }, (handle) => {
    const fd = mi_lo_open(null, handle, MI_LO_RDWR);
    mi_lo_truncate(null, fd, 3n);
    mi_lo_write(null, fd, Buffer.from('S'), 1);
    return mi_lo_close(null, fd);
  }),
];
const MAKER: ServerOptions = {
  blades: [defineBlade({ name: 'objects', routines })],
  env: { DBDATE: 'DMY4/' },
};

function copyOfFixture(): string {
  const folder = newFolder();
  copyFileSync(STORE, storeIn(folder));
  return folder;
}

test('the store of format 2 has every kind of record that only a journal has', () => {
  const kinds = readFileSync(STORE, 'utf8').match(/^[\w-]+/gm);
  const wanted =
    'use rename-database next-ids remove remove-cast remove-table-data table-changes remove-rows ' +
    'large-object-changes remove-large-object';
  expect(kinds).toEqual(expect.arrayContaining(wanted.split(' ')));
});

test.each([
  ['the store of format 2', copyOfFixture],
  ['a store that this release makes from the same script', () => folderWith(SCRIPT, MAKER)],
])('%s has what its journal did', (_, prepare) => {
  run(prepare(), (db) => {
    db.exec('INSERT INTO t (id) VALUES (0)');
    expect(db.rows('SELECT id, MONTH(d) FROM t')).toEqual([1, 3, 4].map((id) => [id, 4]));
    expect(db.readLargeObjectText(db.value('SELECT b FROM t WHERE id = 3'))).toBe('Sec');
    expect(db.rows('SELECT * FROM renamed')).toEqual([]);
    expect(db.value('SELECT COUNT(*) FROM syscasts')).toBe(1);
    expect(db.rows('SELECT n, s.NEXTVAL FROM new:u')).toEqual([[7, 3n]]);
    expect(['gone', 'old'].map((name) => codeOf(db, `DATABASE ${name}`))).toEqual([-329, -329]);
  });
});
