import iconv from 'iconv-lite';
import { connect, failure } from '../support';
import { datablade, file, lines, runScript } from './datablade';
import { commandsFor, Shop } from './loading';

type Env = Record<string, string>;

const encoded = (encoding: string, addBOM: boolean) => (text: string) =>
  iconv.encode(text, encoding, { addBOM });
const crlf = (text: string) => text.replaceAll('\n', '\r\n');

const SAVINGS: Record<string, (text: string) => string | Uint8Array> = {
  'in UTF-8': (text) => text,
  'with a byte-order mark': encoded('utf8', true),
  'in UTF-16BE with a mark': encoded('utf16be', true),
  'in UTF-16LE with a mark and CRLF': (text) => encoded('utf16le', true)(crlf(text)),
  'with CRLF': crlf,
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with mixed line ends': (text) => text.replace('\n', '\r\n'),
  'with blank lines at the end': (text) => `${text}\n \r\n\n`,
  'with no final newline': (text) => text.trimEnd(),
};

describe.each(Object.entries(SAVINGS))('saved %s', (_, save) => {
  const TABLE = 'CREATE TABLE t (name VARCHAR(20), n INT)';

  test('a script gives the same transcript, from a file and from standard input', () => {
    const script = lines(
      '-- crème',
      `${TABLE};`,
      "INSERT INTO t VALUES ('brûlée', 1);",
      'SELECT name',
      'FROM t;',
    );
    const transcript = lines('', '', 'name                 ', '', 'brûlée              ');
    expect(datablade(['sql', 'test', file('saved.sql', save(script))]).stdout.trim()).toBe(transcript.trim());
    expect(datablade(['sql', 'test'], { input: save(script) }).stdout.trim()).toBe(transcript.trim());
  });

  test.each(['|', ''])(
    'a data file whose lines end with %j gives the same rows to LOAD and to load',
    (last) => {
      const rows = save(lines(`crème\\\nbrûlée|1${last}`, `thé|${last}`));
      const expected = [
        ['crème\nbrûlée', 1],
        ['thé', null],
      ];
      const shop = new Shop(TABLE);
      expect(shop.load(commandsFor(2), rows)).toMatchObject({ status: 0, stderr: '' });
      shop.using((db) => {
        db.exec(`LOAD FROM '${shop.path('rows.unl')}' INSERT INTO t`);
        expect(db.warnings).toEqual([]);
        expect(db.rows('SELECT * FROM t')).toEqual([...expected, ...expected]);
      });
    },
  );

  test('a command file and a file of fixed positions give the same rows', () => {
    const shop = new Shop(TABLE);
    const commands = lines('FILE rows.unl (a 1-4, b 5-7);', "INSERT INTO t VALUES (a || ' glacé', b);");
    expect(shop.load(save(commands), save(lines('thé 1', 'café22'))).status).toBe(0);
    expect(shop.rows()).toEqual([
      ['thé glacé', 1],
      ['café glacé', 22],
    ]);
  });
});

test('exec takes text that was read with its byte-order mark and its CRLFs', () => {
  const db = connect(
    "\uFEFF-- a table\r\nCREATE TABLE t (s VARCHAR(9));\r\nINSERT INTO t VALUES ('é');\r\n\r\n",
  );
  expect(db.value('\uFEFFSELECT s FROM t\r\n')).toBe('é');
});

test('files that were joined end to end lose their marks', () => {
  const shop = new Shop('CREATE TABLE t (s VARCHAR(9))');
  shop.load(commandsFor(1), '\uFEFFa|\n\uFEFFb|\n');
  expect(shop.rows()).toEqual([['a'], ['b']]);
});

test.each([
  ['SELECT ‘a’ FROM systables;', 'curly quote'],
  ["SELECT 'a’ FROM systables;", 'curly quote'],
  ['LOAD FROM “t.unl” INSERT INTO t;', 'curly quote'],
  ['SELECT\u00a01 FROM systables;', 'only looks like a space'],
])('the script %s fails with its file, its line and the cause', (statement, cause) => {
  const { stderr } = runScript(`BEGIN WORK;\n${statement}`);
  expect(stderr).toMatch(/In .*script\.sql, line 2\./);
  expect(stderr).toContain(cause);
});

test('an UNLOAD that cannot write says why', () => {
  const { stderr } = runScript(`UNLOAD TO '${file('plain', '')}/rows.unl' SELECT * FROM systables`);
  expect(stderr).toMatch(/806: .*Cannot write .*rows\.unl: ENOTDIR/s);
});

describe('a data file that is wrong or ambiguous', () => {
  const TABLE = 'CREATE TABLE t (name VARCHAR(30), n INT, price DECIMAL(8,2), cost MONEY(10,2), day DATE)';
  const GOOD = 'oak|1|2.50|3.50|01/31/2020|\n';
  const row = (column: number, field: string) => GOOD.split('|').with(column, field).join('|');

  /** What LOAD and load each say, and how many rows each loads. */
  function outcomes(rows: string | Uint8Array, env: Env = {}, table = TABLE, count = 5) {
    const shop = new Shop(table, { env });
    const { stderr } = shop.load(commandsFor(count), rows, [], { env });
    const script = `${table}; LOAD FROM '${shop.path('rows.unl')}' INSERT INTO t;`;
    return { said: [stderr, runScript(script, [], { env }).stderr], loaded: shop.rows() };
  }

  test.each([
    [row(4, '31/01/2020'), /column day.*DBDATE.*'DMY4\/'/s],
    [row(4, '31.01.2020'), /column day.*DBDATE.*'DMY4\.'/s],
    [row(4, '2020-01-31'), /column day.*DBDATE.*'Y4MD-'/s],
    [row(2, '2,50'), /column price.*decimal comma, set DBMONEY=','/],
    [row(3, '3,50'), /column cost.*decimal comma, set DBMONEY=','/],
    [row(3, '3,5025'), /column cost.*decimal comma/],
    [row(3, '0,500'), /column cost.*decimal comma/],
    [row(3, '1.234,500'), /column cost.*decimal comma/],
    [row(2, '1,234.50'), /column price.*thousands separators/s],
    [row(1, '1\u00a0234'), /column n.*no-break space/s],
    [row(1, '−5'), /column n.*plain hyphen/s],
    [row(1, '"1"'), /column n.*quoted as in CSV/s],
    [row(1, 'NULL'), /column n.*empty field/s],
    [row(2, '€2.50'), /column price.*DBMONEY/s],
    ['name|n|price|cost|day|\n', /header.*-i \d/],
    [GOOD.replaceAll('|', '\t'), /separated by a tab: say so with DELIMITER/],
    [GOOD.replaceAll('|', ';'), /separated by ';': say so with DELIMITER/],
    [row(0, '"oak|red"'), /quoted as in CSV.*load -d DATABASE --csv/],
    [row(0, 'oak|red'), /6 fields.*takes 5.*backslash/],
    [row(0, 'C:\\'), /4 fields.*write \\\\/],
    [row(5, '|\n'), /6 fields.*ends with too many/],
    [row(1, '１２'), /column n.*full-width/s],
    ['oak|1|\n', /2 fields.*takes 5/],
    ['\n', /blank/],
  ])('is refused at %j, with the file, the line and the cause', (bad, cause) => {
    const { said, loaded } = outcomes(GOOD + bad + GOOD);
    for (const message of said) {
      expect(message).toContain('rows.unl, line 2');
      expect(message).toMatch(cause);
    }
    expect(loaded).toHaveLength(2);
  });

  test.each([
    [row(0, '"oak"'), /quoted as in CSV/],
    [row(0, 'C:\\trees'), /backslash .* was dropped/],
    [row(0, 'x'.repeat(31)), /cut to fit the column name/],
    ['|||||\n', /row of NULLs/],
    [row(1, '1.234'), /more decimal places than the column n.*DBMONEY/],
    [row(1, '1.2E+09'), /exponent/],
    [row(2, '1.234'), /more decimal places than the column price/],
    [row(4, '03.04.2020'), /month first.*DBDATE='DMY4\.'/],
  ])('is loaded in case %#, with a warning that names the line', (odd, cause) => {
    const { said, loaded } = outcomes(Buffer.concat([Buffer.from(GOOD), Buffer.from(odd)]));
    for (const message of said)
      expect(message).toMatch(new RegExp(`Warning: .*${cause.source}.*rows\\.unl, line 2`));
    expect(loaded).toHaveLength(2);
  });

  test.each(['Stock at the year end\n', 'Tree|Count|Price|Cost|Planted|\n'])(
    'is told to skip the heading %j',
    (top) => {
      for (const message of outcomes(top + GOOD).said) expect(message).toMatch(/line 1.*header.*-i 1/s);
    },
  );

  test('has a header that fits columns of text, which gets a warning', () => {
    const { said } = outcomes(
      'First Name|Town|\nAda|Bath|\n',
      {},
      'CREATE TABLE t (first_name CHAR(10), town CHAR(9))',
      2,
    );
    for (const message of said) expect(message).toMatch(/Warning: .*header.*-i 1.*line 1/);
  });

  test('has a blank after each delimiter, which gets a warning', () => {
    const { said } = outcomes('1| oak\n', {}, 'CREATE TABLE t (n INT, name CHAR(9))', 2);
    for (const message of said) expect(message).toMatch(/Warning: Each delimiter has a blank.*line 1/);
  });

  test('is not told to skip a first row that has one word among its numbers', () => {
    for (const message of outcomes(row(2, 'unknown')).said) {
      expect(message).toContain('line 1, column price');
      expect(message).not.toContain('header');
    }
  });

  test('has dates in the other order, so load warns of those that passed', () => {
    const { said } = outcomes(row(4, '03/04/2020') + row(4, '30/04/2020'));
    expect(said[0]).toMatch(/Warning: .*day and month swapped/);
  });

  test.each([
    [
      Buffer.concat([Buffer.from(row(0, 'hêtre')), Buffer.from(row(0, 'hêtre'), 'latin1')]),
      /line 2: .*CLIENT_LOCALE/,
    ],
    [Buffer.from('PK\x03\x04\x14\0\x06\0\x08\0\xb5\x55', 'latin1'), /rows\.unl is a spreadsheet/],
  ])('cannot be decoded in case %#, and none of it is loaded', (bytes, cause) => {
    const { said, loaded } = outcomes(bytes);
    for (const message of said) expect(message).toMatch(cause);
    expect(loaded).toEqual([]);
  });

  test('loads once the settings that the messages name are made', () => {
    const { said, loaded } = outcomes('oak|1|2,50|1.003,50|31.01.2020|\n', { DBDATE: 'DMY4.', DBMONEY: ',' });
    expect(said[0]).toBe('');
    expect(loaded[0].slice(2, 4).map(Number)).toEqual([2.5, 1003.5]);
  });

  test('has a character that the database lacks, which is an error at its line', () => {
    const db = connect(TABLE, { env: { DB_LOCALE: 'en_US.819' } });
    const path = file('marked.unl', `\uFEFF${GOOD}${row(0, '松')}`);
    expect(failure(() => db.exec(`LOAD FROM '${path}' INSERT INTO t`)).message).toMatch(
      /line 2.*'松'.*DB_LOCALE/,
    );
  });
});
