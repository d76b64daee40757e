import iconv from 'iconv-lite';
import { datablade, lines } from './datablade';
import { commandsFor, Shop } from './loading';

type Env = Record<string, string>;

const PARTS = "CREATE TABLE t (id INT, full_name VARCHAR(30), shelf CHAR(2) DEFAULT 'A1')";
const CLEAN = lines('id,full_name', '1,"Smith, John"', '2,Zoë');
const ROWS = [
  [1, 'Smith, John', 'A1'],
  [2, 'Zoë', 'A1'],
];

test.each<[string, string | Uint8Array]>([
  ['clean', CLEAN],
  ['with headings in another order and case', lines('Full Name,ID', '"Smith, John",1', 'Zoë,2')],
  ['with semicolons', lines('id;full_name', '1;Smith, John', '2;Zoë')],
  ['with tabs', lines('id\tfull_name', '1\tSmith, John', '2\tZoë')],
  ["with Excel's sep line", lines('sep=:', 'id:full_name', '1:Smith, John', '2:Zoë')],
  ['with every field quoted', lines('"id","full_name"', '"1","Smith, John"', '"",""', '"2","Zoë"')],
  ['with blanks around its fields', lines('id, full_name ', ' 1, "Smith, John" ', '2 , Zoë')],
  ['with empty rows', lines('', 'id,full_name', ',', '1,"Smith, John"', '', ' ', '2,Zoë', ',', '')],
  ['with empty columns', lines(',id,full_name,,', ',1,"Smith, John",,', ',2,Zoë,,')],
  ['with titles', lines('Staff; as of May, "final', 'ID,', ',') + CLEAN],
  ['with CR and no last line end', CLEAN.trimEnd().replaceAll('\n', '\r')],
  ['in UTF-16 with CRLF', iconv.encode(CLEAN.replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true })],
])('a file %s gives the same rows, and defaults for the columns that it lacks', (_, content) => {
  const shop = new Shop(PARTS);
  expect(shop.loadCsv(content)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('had 2 row(s)'),
  });
  expect(shop.rows()).toEqual(ROWS);
});

test('a file may come on standard input, in the code set of CLIENT_LOCALE', () => {
  const shop = new Shop(PARTS);
  const args = ['load', '-d', 'shop', '--csv', '-', '--table', 'T', '--data', shop.data];
  const input = iconv.encode(CLEAN, 'macintosh');
  expect(datablade(args, { input }).stderr).toMatch(/standard input, line 3: .*CLIENT_LOCALE/);
  datablade(args, { input, env: { CLIENT_LOCALE: 'en_US.macroman' } });
  expect(shop.rows()).toEqual(ROWS);
});

test.each(['VARCHAR(9)', 'TEXT', 'CLOB'])(
  'a character that the database lacks is refused in a %s',
  (type) => {
    const env = { DB_LOCALE: 'en_US.819' };
    const shop = new Shop(`CREATE TABLE t (v ${type})`, { env });
    expect(shop.loadCsv('\uFEFFv\n松\n', [], { env }).stderr).toMatch(
      /line 2.*no character '松'.*DB_LOCALE/s,
    );
  },
);

test('what is skipped is reported', () => {
  const shop = new Shop(PARTS);
  expect(shop.loadCsv(`Staff\n${CLEAN},\n`).stdout).toMatch(/line\(s\) 1, above the header.*1 empty row/s);
});

test('--skip-column leaves out a column, with a heading or without', () => {
  const shop = new Shop(PARTS);
  const content = lines(',id,Age,full_name', '0,1,40,"Smith, John"', '1,2,9,Zoë');
  shop.loadCsv(content, ['--skip-column', 'age', '--skip-column', '']);
  expect(shop.rows()).toEqual(ROWS);
});

test('a program that quotes even its header writes NULL as ""', () => {
  const shop = new Shop(PARTS);
  expect(shop.loadCsv(lines('"id","full_name"', '"1",""')).stdout).toContain('Read "" as NULL');
  expect(shop.rows()).toEqual([[1, null, 'A1']]);
});

test('names that are keywords or have quotes stay names', () => {
  const shop = new Shop('CREATE TABLE "Odd; t" ("a"") x" INT, "Ab" INT, "aB" INT, select INT)', {
    env: { DELIMIDENT: 'y' },
  });
  expect(shop.loadCsv(lines('SELECT,aB,Ab,"a"") x"', '4,3,2,1'), ['--table', 'Odd; t']).status).toBe(0);
  expect(shop.loadCsv(CLEAN, ['--table', 't; DROP TABLE t']).stderr).toContain('206: ');
  expect(shop.rows('"Odd; t"')).toEqual([[1, 2, 3, 4]]);
});

/** The field goes into a column of the type, in a file with semicolons unless it has its own. */
function loadField(
  type: string,
  fields: string | string[],
  flags: string[] = [],
  env: Env = {},
  delimiter = ';',
) {
  const shop = new Shop(`CREATE TABLE t (id INT, v ${type})`);
  const rows = ['id', ...[fields].flat()].map((field, i) =>
    i === 0 ? `id${delimiter}v` : `${i}${delimiter}${field}`,
  );
  const outcome = shop.loadCsv(lines(...rows), flags, { env });
  return { ...outcome, values: shop.using((db) => db.rows('SELECT v::LVARCHAR FROM t').flat()) };
}

test.each<[string, string, string | null, Env?]>([
  ['VARCHAR(9)', '', null],
  ['VARCHAR(9)', '""', ''],
  ['VARCHAR(9)', '" a "', ' a '],
  ['VARCHAR(9)', '"a\r\n""b"""', 'a\r\n"b"'],
  ['VARCHAR(9)', '5" disk', '5" disk'],
  ['VARCHAR(9)', 'C:\\new', 'C:\\new'],
  ['VARCHAR(9)', "'-'", "'-'"],
  ['VARCHAR(9)', '007', '007'],
  ['INT', '""', null],
  ['INT', '12.0', '12'],
  ['INT', '−1\u00a0234', '-1234'],
  ['INT', '1,234,567', '1234567'],
  ['BIGINT', '9223372036854775807', '9223372036854775807'],
  ['DECIMAL(8,3)', '2,5', '2.500'],
  ['DECIMAL(8,3)', '0.125', '0.125'],
  ['DECIMAL(8,3)', '1.234,5', '1234.500'],
  ['DECIMAL(8,3)', '1,234', '1.234', { DBMONEY: ',' }],
  ['FLOAT', '1,5E+03', '1500.0'],
  ['MONEY(8,2)', '-$1,234.50', '-$1234.50'],
  ['BOOLEAN', 'TRUE', 't'],
  ['BOOLEAN', '0', 'f'],
  ['DATE', '2020-03-04', '03/04/2020', { DBDATE: 'DMY4/' }],
  ['DATE', '04/03/2020', '03/04/2020', { DBDATE: 'DMY4/' }],
  ['DATE', '2020/3/4', '03/04/2020'],
  ['DATE', '2020-03-04T00:00:00.000Z', '03/04/2020'],
  ['DATETIME YEAR TO SECOND', '2020-03-04T05:06:07', '2020-03-04 05:06:07'],
  ['DATETIME YEAR TO SECOND', '2020-03-04', '2020-03-04 00:00:00'],
  ['DATETIME YEAR TO SECOND', '3/14/2020 12:06 AM', '2020-03-14 00:06:00'],
  ['DATETIME YEAR TO FRACTION(3)', '2020-03-04T05:06:07.250000+00:00', '2020-03-04 05:06:07.250'],
  ['DATETIME YEAR TO HOUR', '2020-03-04 05', '2020-03-04 05'],
  ['DATETIME HOUR TO MINUTE', '5:06:00 pm', '17:06'],
  ['DATETIME MINUTE TO SECOND', '45:06', '45:06'],
])('a %s written %j is %j', (...[type, field, value, env]) => {
  expect(loadField(type, field, [], env)).toMatchObject({ stderr: '', values: [value] });
});

test.each<[string, string, RegExp]>([
  ['DECIMAL(8,3)', '1.234', /--decimal-mark/],
  ['INT', '1,234', /--decimal-mark/],
  ['INT', '1.5', /not a whole number/],
  ['BIGINT', '1.23457E+11', /exponent/],
  ['INT', 'NULL', /empty field/],
  ['FLOAT', '1.2.3', /not a number/],
  ['VARCHAR(3)', 'four', /widen the column/],
  ['BOOLEAN', 'maybe', /true or false/],
  ['DATE', '31/01/2020', /DBDATE.*'DMY4\/'/],
  ['DATE', '03.04.2020', /DBDATE='DMY4\.'/],
  ['DATE', '43861', /spreadsheet/],
  ['DATE', '31 Jan 2020', /numbers only/],
  ['DATE', '2020-02-30', /no date/],
  ['DATE', '2020-03-04 05:06', /more than a DATE keeps/],
  ['DATETIME YEAR TO MINUTE', '2020-03-04 05:06:07', /more than a DATETIME/],
  ['DATETIME YEAR TO SECOND', '2020-03-04T05:06:07+02:00', /time zone/],
])('a %s written %j is refused, with its place, the value and the fix', (type, field, fix) => {
  const { status, stderr, values } = loadField(type, ['', field]);
  expect([status, values]).toEqual([1, []]);
  expect(stderr).toContain('rows.csv, line 3, column v: ');
  expect(stderr).toContain(`'${field}'`);
  expect(stderr).toMatch(fix);
});

describe('a number such as 1.234', () => {
  const TYPE = 'DECIMAL(8,3)';

  test('follows --decimal-mark', () => {
    expect(loadField(TYPE, '1.234', ['--decimal-mark', ',']).values).toEqual(['1234.000']);
    expect(loadField(TYPE, '1.234', ['--decimal-mark', '.']).values).toEqual(['1.234']);
  });

  test('follows an earlier number, and a later one may not disagree', () => {
    expect(loadField(TYPE, ['2,5', '1.234']).values).toEqual(['2.500', '1234.000']);
    expect(loadField(TYPE, ['2,5', '1.234', '1.5']).stderr).toMatch(/line 4.*'1\.5'.*earlier '2,5'/);
  });

  test('has a decimal point between commas, if its column can keep the places', () => {
    expect(loadField(TYPE, '1.234', [], {}, ',').values).toEqual(['1.234']);
    expect(loadField('INT', '1.000', [], {}, ',').stderr).toContain('--decimal-mark');
    expect(loadField(TYPE, '"1,234"', [], {}, ',').stderr).toContain('--decimal-mark');
  });
});

test('rounding is reported, and so is an order of day and month that nothing confirms', () => {
  expect(loadField('DECIMAL(8,2)', '0.125')).toMatchObject({
    values: ['0.13'],
    stderr: expect.stringMatching(/rounded.*line 2/),
  });
  expect(loadField('DATE', '03/04/2020').stderr).toMatch(/'03\/04\/2020' were read month first/);
  expect(loadField('DATE', ['03/04/2020', '03/14/2020']).stderr).toBe('');
});

describe.each(['WITH LOG', ''])('in a database made %j', (logging) => {
  const shop = new Shop('CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(30))', {}, logging);
  const GOOD = lines('id,name', '1,"two\r\nlines"');

  test.each([
    ['', /line 1: The file is empty/],
    ['1,oak\n', /line 1: '1,oak' is not a header.*id,name/],
    ['id,nmae\n1,oak\n', /line 1: The heading 'nmae'.*id, name/],
    ['id,name,ID\n1,oak,2\n', /line 1: .*'id' and 'ID'.*remove one/],
    [`0,elm\n${GOOD}`, /line 1: '0,elm' stands above the header.*-i 1/],
    [`${GOOD}2\n`, /line 4: '2' has 1 field\(s\), and the header 2/],
    [`${GOOD}2,Smith, John\n`, /line 4: .*3 field\(s\).*quotes/],
    [`${GOOD}2,"oak\n3,elm\n`, /line 4: .*closing quote/],
    [`${GOOD}2,"say "no""\n3,elm\n`, /line 4: .*write a quote twice/],
    [GOOD + GOOD, /line 4: The header is here again/],
    [`${GOOD}1,oak\n`, /line 4: The row '1,oak' was refused.*268: /s],
    [',id,name\n,1,oak\n7,2,elm\n', /line 3: '7' is in field 1, which has no heading/],
  ])('%j is refused, and none of it is loaded', (content, message) => {
    expect(shop.loadCsv(content)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(shop.rows()).toEqual([]);
  });
});

test('records that cross the pieces of a long file are whole, and its lines are counted', () => {
  const shop = new Shop('CREATE TABLE t (id INT, note TEXT)');
  const notes = [...Array.from({ length: 300 }, (_, i) => `${i}\n`.repeat(400)), 'é\n'.repeat(300_000), ''];
  const content = lines('id,note', ...notes.map((note, i) => `${i},"${note}"`));
  expect(shop.loadCsv(`${content}x,\n`).stderr).toContain(`line ${content.split('\n').length}, column id`);
  shop.loadCsv(content);
  expect(shop.rows().map(([, note], i) => note === notes[i])).toEqual(notes.map(() => true));
});

test.each([
  [['--table', ''], '--csv needs --table'],
  [['-c', 'load.cmd'], 'cannot be used with'],
  [['-e', '5'], 'cannot be used with'],
  [['--csv', 'gone.csv'], 'gone.csv'],
])('the options %j are refused', (flags, message) => {
  expect(new Shop(PARTS).loadCsv(CLEAN, flags)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

describe('LOAD and dbload', () => {
  const shop = new Shop('CREATE TABLE t (id INT, a VARCHAR(30), b VARCHAR(30))');

  test.each([
    ['1,"Smith, John"\n', 1],
    ['1,"Smith, John",\n', 1],
    ['1,oak,"say ""no""",\n', 1],
    ['1,oak,elm\n2,"ash",yew\n', 2],
    ['1,oak,elm\n2,"ash",\n', 2],
    ['1, "Smith, John"\r\n', 1],
    ['1,oak,"two\n2,more,lines"\n', 1],
  ])('refuse the CSV %j, and name the command that reads it', (content, line) => {
    const message = new RegExp(
      `rows\\.unl, line ${line}\\b.*datablade load -d DATABASE --csv FILE --table TABLE`,
      's',
    );
    expect(shop.load(commandsFor(3, ','), content)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    shop.using((db) =>
      expect(() => db.exec(`LOAD FROM '${shop.path('rows.unl')}' DELIMITER ',' INSERT INTO t`)).toThrow(
        message,
      ),
    );
    expect(shop.rows()).toEqual([]);
  });

  test('take quotes that are part of a value', () => {
    shop.load(commandsFor(3), '1|"Heroes"|"Tis|\n');
    shop.load(commandsFor(3), '2|5" disk|"Big" Joe\n3|\\"a|b"\n');
    expect(shop.rows()).toEqual([
      [1, '"Heroes"', '"Tis'],
      [2, '5" disk', '"Big" Joe'],
      [3, '"a', 'b"'],
    ]);
  });
});
