import { readFileSync } from 'node:fs';
import { file } from '../../cli/datablade';
import { connect, failure } from '../../support';

const TABLE = 'CREATE TABLE t (s VARCHAR(40))';

// The bytes are those of Python's codecs. Some second bytes are a backslash or a bar in ASCII.
describe.each([
  ['tr_TR.cp1254', 'Işık ğüş', '49fefd6b20f0fcfe'],
  ['tr_TR.8859-9', 'İğne', 'ddf06e65'],
  ['en_US.macroman', 'café', '6361668e'],
  ['tr_TR.macturkish', 'ışık', 'dddfdd6b'],
  ['ja_JP.sjis', '表ポ', '955c837c'],
  ['ja_JP.Shift_JIS', '東京', '938c8b9e'],
  ['ja_JP.ujis', '東京', 'c5ecb5fe'],
  ['zh_CN.gbk', '北京', 'b1b1bea9'],
  ['zh_CN.gb18030-2000', '北😀', 'b1b19439fc36'],
  ['zh_TW.big5', '許功四', 'b35ca55ca57c'],
  ['ko_KR.euc-kr', '서울', 'bcadbfef'],
  ['pl_PL.cp1250', 'Łódź', 'a3f3649f'],
  ['ru_RU.1251', 'берёза', 'e1e5f0b8e7e0'],
  ['de_DE.windows-1252', '€ä“', '80e493'],
  ['el_GR.cp1253', 'δρυς', 'e4f1f5f2'],
  ['he_IL.cp1255', 'אלון', 'e0ece5ef'],
  ['ar_EG.cp1256', 'بلوط', 'c8e1e6d8'],
  ['lt_LT.cp1257', 'ąžuolas', 'e0fe756f6c6173'],
  ['vi_VN.cp1258', 'đơn', 'f0f56e'],
])('a file in %s', (CLIENT_LOCALE, text, hex) => {
  const bytes = Buffer.concat([Buffer.from('oak|\n'), Buffer.from(hex, 'hex'), Buffer.from('|\n')]);

  test('is refused by default, with its name, the line and the setting', () => {
    const db = connect(TABLE);
    const { message } = failure(() => db.exec(`LOAD FROM '${file('in.unl', bytes)}' INSERT INTO t`));
    expect(message).toMatch(/in\.unl, line 2: .*CLIENT_LOCALE/);
    expect(db.rows('SELECT * FROM t')).toEqual([]);
  });

  test('is read into a UTF-8 database, and written from it, once CLIENT_LOCALE names it', () => {
    const db = connect(TABLE, { env: { CLIENT_LOCALE } });
    const out = file('out.unl', '');
    db.exec(`LOAD FROM '${file('in.unl', bytes)}' INSERT INTO t; UNLOAD TO '${out}' SELECT * FROM t`);
    expect(db.rows('SELECT * FROM t')).toEqual([['oak'], [text]]);
    expect(readFileSync(out)).toEqual(bytes);
  });
});

test.each([
  ['ja_JP.sjis', '8120'],
  ['zh_TW.big5', 'a4'],
  ['en_US.cp1252', '81'],
])('bytes that are no character in %s are refused, even with a backslash near', (CLIENT_LOCALE, hex) => {
  const path = file('bad.unl', Buffer.concat([Buffer.from('a|\n\\\\'), Buffer.from(`${hex}0a`, 'hex')]));
  const db = connect(TABLE, { env: { CLIENT_LOCALE } });
  expect(() => db.exec(`LOAD FROM '${path}' INSERT INTO t`)).toThrow(/bad\.unl, line 2: .*CLIENT_LOCALE/);
});

test.each([
  ['tr_TR.cp1254', '松'],
  ['en_US.819', '😀'],
  ['ja_JP.sjis', '한'],
  ['ja_JP.sjis', '¥'],
  ['ko_KR.ksc', '😀'],
])('in %s, UNLOAD refuses %s and keeps the earlier file', (CLIENT_LOCALE, character) => {
  const db = connect(TABLE, { env: { CLIENT_LOCALE } });
  const path = file('kept.unl', 'earlier|\n');
  db.exec('INSERT INTO t VALUES (?)', [`a${character}b`]);
  expect(() => db.exec(`UNLOAD TO '${path}' SELECT * FROM t`)).toThrow(
    `no character '${character}'. CLIENT_LOCALE=en_US.utf8`,
  );
  expect(readFileSync(path, 'utf8')).toBe('earlier|\n');
});

test('UNLOAD refuses half of a character', () => {
  const db = connect(TABLE);
  db.exec('INSERT INTO t VALUES (?)', ['😀'.slice(0, 1)]);
  expect(failure(() => db.exec(`UNLOAD TO '${file('half.unl', '')}' SELECT * FROM t`)).sqlcode).toBe(-23103);
});

test('a multibyte DB_LOCALE is pointed to CLIENT_LOCALE', () => {
  expect(() => connect(TABLE, { env: { DB_LOCALE: 'ja_JP.sjis' } })).toThrow('CLIENT_LOCALE');
});
