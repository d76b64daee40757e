import { join } from 'node:path';
import { createServer, type Session } from 'datablade-sdk';
import { lld, lld_lob_t } from 'datablade-sdk/lld';
import { compileBlade } from 'datablade-sdk/native';
import { describeC } from '../native/support';
import { fileText, fileWith, path } from './support';

const NEW_CLOB = `"ROW('IFX_CLOB', NULL, NULL)"::lld_locator`;

function connect(): Session {
  const library = compileBlade({ sources: [join(__dirname, 'lldsapi.c')], flags: ['-Wall', '-Werror'] });
  const db = createServer({ blades: [lld], libraries: { 'c.bld': library } }).connect();
  db.exec(`
    CREATE FUNCTION lob_size() RETURNS INT EXTERNAL NAME 'c.bld' LANGUAGE C;
    CREATE FUNCTION holds_text(lld_lob) RETURNS INT EXTERNAL NAME 'c.bld' LANGUAGE C;
    CREATE FUNCTION round_trip(LVARCHAR, lld_locator) RETURNS LVARCHAR EXTERNAL NAME 'c.bld' LANGUAGE C`);
  return db;
}

describeC('lldsapi.h', () => {
  test("C's lld_lob_t is the layout of an lld_lob", () => {
    const name = fileWith('a', 'a');
    const sql = `SELECT lob_size(), holds_text(FILETOCLOB(?, 'server')), holds_text(FILETOBLOB(?, 'server')) FROM sysmaster:sysdual`;
    expect(connect().rows(sql, [name, name])).toEqual([[lld_lob_t.size, 1, 0]]);
  });

  test('C can copy to and from client files, read, tell, and get the state of an error', () => {
    expect(connect().value(`EXECUTE FUNCTION round_trip(?, ${NEW_CLOB})`, [path('word')])).toBe(
      'anch 4 ULLD8',
    );
    expect(fileText('word')).toBe('anchor');
  });

  test('lld_error_raise with no connection ends the routine', () => {
    expect(() =>
      connect().value(`EXECUTE FUNCTION round_trip(?, ${NEW_CLOB})`, [fileWith('taken', '')]),
    ).toThrow(expect.objectContaining({ sqlstate: 'ULLD5' }));
  });
});
