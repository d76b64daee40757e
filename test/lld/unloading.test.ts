import { createServer } from 'datablade-sdk';
import { lld } from 'datablade-sdk/lld';
import { fileWith, path } from './support';

test.each([
  ['ROW(n INT, c CLOB)', 'ROW(1, %)', 'SELECT v.c FROM t'],
  ['LIST(CLOB NOT NULL)', 'LIST{%}', 'SELECT c FROM TABLE((SELECT v FROM t WHERE v IS NOT NULL)) u(c)'],
  ['lld_lob', '%', 'SELECT v::CLOB FROM t'],
  [
    'lld_locator',
    "ROW('IFX_CLOB', %::lld_lob, NULL::LVARCHAR)::lld_locator",
    'SELECT v.lo_pointer::CLOB FROM t',
  ],
])('UNLOAD and LOAD take the object in a %s to another server', (type, value, query) => {
  const holding = (text: string) => {
    const db = createServer({ blades: [lld] }).connect();
    const object = `FILETOCLOB('${fileWith('source', text)}', 'client')`;
    db.exec(`CREATE TABLE kept (v ${type}); CREATE TABLE t (v ${type});
      INSERT INTO kept VALUES (${value.replace('%', () => object)})`);
    return db;
  };
  holding('unloaded').exec(`UNLOAD TO '${path('kept.unl')}' SELECT * FROM kept`);
  const other = holding('already there');
  other.exec(`LOAD FROM '${path('kept.unl')}' INSERT INTO t`);
  expect(other.readLargeObjectText(other.value(query))).toBe('unloaded');
});
