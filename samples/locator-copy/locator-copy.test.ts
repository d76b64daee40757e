import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lld } from 'datablade-sdk/lld';
import { inBothLanguages } from '../both-languages';
import * as port from './locator-copy';

const DIGITS = '0123456789'.repeat(1000);
let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'locator-copy-'));
  writeFileSync(join(folder, 'digits'), DIGITS);
});
afterEach(() => rmSync(folder, { recursive: true }));

const file = (name: string): string => `"ROW('IFX_FILE', NULL, '${join(folder, name)}')"::lld_locator`;
const NEW_CLOB = `"ROW('IFX_CLOB', NULL, NULL)"::lld_locator`;

const options = { blades: [lld], sbspaces: [{ name: 'small', maxBytes: 5000 }] };

describe.each(inBothLanguages('locator-copy', port, options))('copy_range in %s', (_, connect) => {
  test('it makes a CLOB from part of a file, and appends to one that exists', () => {
    const db = connect();
    const stored = (): string =>
      db.readLargeObjectText(db.value('SELECT body.lo_pointer::CLOB FROM excerpt'));
    db.exec(`CREATE TABLE excerpt (body lld_locator);
             INSERT INTO excerpt VALUES (copy_range(${file('digits')}, ${NEW_CLOB}, 3, 4))`);
    expect(stored()).toBe('3456');

    db.rows(`SELECT copy_range(${file('digits')}, body, 1, 2) FROM excerpt`);
    expect(stored()).toBe('345612');
  });

  test('a range may be longer than the buffer, and stops at the end of the source', () => {
    connect().rows(`EXECUTE FUNCTION copy_range(${file('digits')}, ${file('tail')}, 7, 20000)`);
    expect(readFileSync(join(folder, 'tail'), 'utf8')).toBe(DIGITS.slice(7));
  });

  test.each([
    ['missing', 0, 'ULLD6'],
    ['digits', -1, 'ULLDD'],
  ])('after an error it deletes the file that it made (%s, from %d)', (source, start, sqlstate) => {
    expect(() =>
      connect().rows(`EXECUTE FUNCTION copy_range(${file(source)}, ${file('part')}, ${start}, 5)`),
    ).toThrow(expect.objectContaining({ sqlstate }));
    expect(readdirSync(folder)).toEqual(['digits']);
  });

  test("an error of the server reaches the caller by way of the routine's own clean-up", () => {
    expect(() =>
      connect().rows(`EXECUTE FUNCTION copy_range(${file('digits')}, ${NEW_CLOB}, 0, 9000)`),
    ).toThrow(
      expect.objectContaining({
        sqlstate: 'U0001',
        text: expect.stringContaining('Smart-large-object error'),
      }),
    );
  });

  test('after an error it keeps a file that was there before', () => {
    expect(() =>
      connect().rows(`EXECUTE FUNCTION copy_range(${file('missing')}, ${file('digits')}, 0, 5)`),
    ).toThrow(expect.objectContaining({ sqlstate: 'ULLD6' }));
    expect(readFileSync(join(folder, 'digits'), 'utf8')).toBe(DIGITS);
  });
});
