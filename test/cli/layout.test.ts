import { lines, runScript, type Setting } from './datablade';

function shown(columns: string, rows: string[], env: Setting['env'] = {}): string {
  const inserts = rows.map((row) => `INSERT INTO t VALUES (${row});`).join('');
  const { status, stdout } = runScript(`CREATE TABLE t (${columns}); ${inserts} SELECT * FROM t`, [], {
    env,
  });
  expect(status).toBe(0);
  return stdout;
}

function cellOf(type: string, literal: string, env: Setting['env'] = {}): string {
  return shown(`v ${type}`, [literal], env).split('\n')[4];
}

describe('the horizontal layout', () => {
  test('numbers and booleans go right, text goes left, and NULL is blank', () => {
    expect(
      shown('id INT, name CHAR(6), sold BOOLEAN, n SMALLINT', ["7, 'kiwi', 't', -3", '8, NULL, NULL, NULL']),
    ).toBe(
      lines(
        '',
        '',
        '         id name   sold      n ',
        '',
        '          7 kiwi      t     -3',
        '          8                   ',
      ),
    );
  });

  test('text in the last column is padded to its type and not to its heading', () => {
    expect(shown('origin CHAR(2), target CHAR(3)', ["'a', 'b'"])).toBe(
      lines('', '', 'origin target ', '', 'a      b  '),
    );
  });

  test('arithmetic on integers is as wide as the DECIMAL that Informix computes it in', () => {
    const { stdout } = runScript(
      'CREATE TABLE t (n INT); INSERT INTO t VALUES (50); SELECT n - 8 AS m FROM t',
    );
    expect(stdout).toBe(lines('', '', '            m ', '', '           42'));
  });

  test('padding counts characters', () => {
    expect(shown('a CHAR(8), b SMALLINT', ["'né😀', 1"])).toContain('\nné😀           1\n');
  });

  test('a query without rows still has its heading', () => {
    expect(shown('n SMALLINT', [])).toBe(lines('', '', '     n ', ''));
  });

  test.each([
    ['INT8', '-5', '                  -5'],
    ['DECIMAL(6,2)', '-1234.5', '-1234.50'],
    ['MONEY(6,2)', '12.5', '   $12.50'],
    ['DATE', "'02/03/2004'", '02/03/2004'],
    ['DATETIME YEAR TO MINUTE', 'NULL', '                '],
    ['FLOAT', '2.5', '2.500000000000'],
    ['FLOAT', '-2.5', '-2.50000000000'],
    ['FLOAT', '0', '          0.00'],
    ['FLOAT', '5000000000001', ' 5000000000001'],
    ['FLOAT', '-98765432109876', '-9.87654321e13'],
    ['FLOAT', '9.9999999999999', '10.00000000000'],
    ['FLOAT', '2.5e-30', '2.50000000e-30'],
    ['SMALLFLOAT', '100.1', '100.0999980000'],
    ['DECIMAL', '0', '0.00000000000000'],
    ['DECIMAL', '20 / 3', '6.66666666666667'],
    ['DECIMAL', '9876543210987654', '9876543210987654'],
    ['DECIMAL', '-9876543210987654', '-9.8765432110e15'],
  ])('%s shows %s as "%s"', (type, literal, expected) => {
    expect(cellOf(type, literal)).toBe(expected);
  });

  test('DBFLTMASK and DBDATE come from the environment', () => {
    expect(cellOf('FLOAT', '2.71828', { DBFLTMASK: '3' })).toBe('         2.718');
    expect(cellOf('DATE', 'MDY(2, 3, 2004)', { DBDATE: 'Y4MD-' })).toBe('2004-02-03');
  });
});

describe('the vertical layout', () => {
  test('CHAR loses its padding, and LVARCHAR gains a blank even when NULL', () => {
    expect(shown('id INT, name CHAR(9), remark LVARCHAR', ["1, 'fig', 'ripe'", '2, NULL, NULL'])).toBe(
      `\n\n${lines('', 'id      1', 'name    fig', 'remark  ripe ', '', 'id      2', 'name    ', 'remark   ')}`,
    );
  });

  test('a long value wraps after column 79, under its own start', () => {
    expect(shown('body VARCHAR(200)', [`'${'x'.repeat(146)}yz'`])).toBe(
      `\n\n${lines('', `body  ${'x'.repeat(73)}`, `      ${'x'.repeat(73)}`, '      yz')}`,
    );
  });

  test('a newline in a value does not start the count afresh', () => {
    expect(shown('body VARCHAR(200)', [`'ab' || CHR(10) || '${'x'.repeat(70)}yz'`])).toBe(
      `\n\n${lines('', 'body  ab', 'x'.repeat(70), '      yz')}`,
    );
  });

  test("an LVARCHAR's blank wraps too", () => {
    expect(shown('body LVARCHAR', [`'${'x'.repeat(73)}'`])).toBe(
      `\n\n${lines('', `body  ${'x'.repeat(73)}`, '       ')}`,
    );
  });

  test('LOWER of a string that is too long for a VARCHAR is an LVARCHAR', () => {
    const ending = (length: number): string =>
      runScript(`EXECUTE FUNCTION lower('${'X'.repeat(length)}')`).stdout.slice(-3);
    expect([ending(255), ending(256)]).toEqual(['xx\n', 'x \n']);
  });

  test('DBACCESS_COLUMNS moves the limit', () => {
    expect(shown('a CHAR(100)', ["'x'"])).toContain('\na  x\n');
    expect(cellOf('CHAR(100)', "'x'", { DBACCESS_COLUMNS: '132' })).toBe('x'.padEnd(100));
  });
});

test('a sum of integers is as wide as its DECIMAL, and a cast of one as its own type', () => {
  const { stdout } = runScript('SELECT 1 + 1 AS a, (1 + 1)::INT AS b FROM sysmaster:sysdual');
  expect(stdout.split('\n')[4]).toBe(`${'2'.padStart(13)} ${'2'.padStart(11)}`);
});
