import { existsSync, readFileSync } from 'node:fs';
import { datablade, lines } from './datablade';
import { commandsFor, Shop } from './loading';

const NUMBERS = 'CREATE TABLE t (n INT)';
const COMMANDS = commandsFor(1);
const rowsOf = (fields: string) => lines(...fields.split(' ').map((field) => `${field}|`));
const numbersIn = (shop: Shop, table?: string) => shop.rows(table).flat().join(' ');

describe('a bad row', () => {
  test('goes to the log with its place and its error, and the rest are loaded', () => {
    const shop = new Shop(NUMBERS);
    shop.write('bad.log', 'from an earlier run');
    const { status, stdout, stderr } = shop.load(COMMANDS, rowsOf('1 2x 3'));
    const path = shop.path('rows.unl');
    const entry = lines(
      `In INSERT statement number 1 of raw data file ${path}.`,
      'Row number 2 is bad.',
      '2x|',
      '',
      ' 1213: Character to numeric conversion error',
      `  In ${path}, line 2, column n. '2x' is not a number.`,
      '',
    );

    expect(shop.log).toBe(entry);
    expect(stderr).toBe(`${entry}1 row(s) were bad: see ${shop.path('bad.log')}.\n`);
    expect({ status, stdout }).toEqual({ status: 1, stdout: 'Table t had 2 row(s) loaded into it.\n' });
    expect(numbersIn(shop)).toBe('1 3');
  });

  test('is still offered to the other INSERTs, and counts once', () => {
    const shop = new Shop(`${NUMBERS}; CREATE TABLE u (s VARCHAR(9))`);
    shop.load(`${COMMANDS} INSERT INTO u; INSERT INTO t;`, rowsOf('x 1|2 3'), ['-e', '2']);

    expect([numbersIn(shop), numbersIn(shop, 'u')]).toEqual(['3 3', 'x 3']);
    expect(shop.log?.match(/(?<=number )\d/g)?.join('')).toBe('113112');
  });

  test('leaves nothing of what its triggers did', () => {
    const shop = new Shop(`${NUMBERS}; CREATE TABLE u (n INT); CREATE TABLE v (n INT CHECK (n < 5));
      CREATE TRIGGER copy INSERT ON t REFERENCING NEW AS r
        FOR EACH ROW (INSERT INTO u VALUES (r.n), INSERT INTO v VALUES (r.n))`);
    shop.load(COMMANDS, rowsOf('1 9 2'));
    expect([numbersIn(shop), numbersIn(shop, 'u')]).toEqual(['1 2', '1 2']);
  });

  test('is shown on the screen when there is no log, however many there are', () => {
    const shop = new Shop(NUMBERS);
    const bad = rowsOf('x '.repeat(20).trim());
    const shown = (text = '') => text.match(/is bad/g)?.length;

    expect(shown(shop.load(COMMANDS, bad, ['-e', '99']).stderr)).toBe(11);
    expect(shown(shop.log)).toBe(20);
    const flags = ['-d', 'shop', '-c', shop.path('load.cmd'), '-e99', '--data', shop.data];
    expect(shown(datablade(['load', ...flags]).stderr)).toBe(20);
  });
});

describe('-e', () => {
  test.each([
    [['-e', '0'], '1 x 2', '1'],
    [['-e', '1'], '1 x 2 x 3', '1 2'],
    [['-e', '2'], '1 x 2 x 3', '1 2 3'],
    [[], `${'x '.repeat(10)}1 x 2`, '1'],
  ])('%j stops at the first bad row beyond the limit, and commits', (flags, fields, kept) => {
    const shop = new Shop(NUMBERS);
    shop.load(COMMANDS, rowsOf(fields), flags);
    expect(numbersIn(shop)).toBe(kept);
  });

  test('says which -i goes on from there', () => {
    const shop = new Shop('CREATE TABLE t (s VARCHAR(9) UNIQUE)');
    const rows = 'a\\\nb|\na\\\nb|\nc|\n';
    expect(shop.load(COMMANDS, rows, ['-e', '0']).stderr).toContain('use -i 4.');
    expect(shop.load(COMMANDS, rows, ['-i', '4']).status).toBe(0);
    expect(shop.rows()).toEqual([['a\nb'], ['c']]);
  });
});

describe('-n and -p', () => {
  test.each([
    [['n\n'], '1 2 3', 3],
    [['what?\n', 'y\n'], '1 2 3 4 5', 6],
    [[], '1 2 3 4 5', 6],
  ])('the answers %j decide about the rows since the last commit', (input, kept, line) => {
    const shop = new Shop(NUMBERS);
    const { output } = shop.load(COMMANDS, rowsOf('1 2 3 4 5 x 6'), ['-e', '0', '-n', '3', '-p'], { input });
    expect(numbersIn(shop)).toBe(kept);
    expect(output).toContain('Commit the 2 row(s)');
    expect(output).toContain(`use -i ${line}.`);
    expect(output).toContain(`had ${kept.split(' ').length} row(s)`);
  });

  test('a commit comes every 100 rows by default', () => {
    const shop = new Shop(NUMBERS);
    shop.load(COMMANDS, rowsOf(`${'1 '.repeat(250)}x`), ['-e', '0', '-p'], { input: 'n\n' });
    expect(shop.rows()).toHaveLength(200);
  });

  test('a database without logging keeps every row, and nothing is asked', () => {
    const shop = new Shop(NUMBERS, {}, '');
    const { output } = shop.load(COMMANDS, rowsOf('1 2 x'), ['-e', '0', '-p'], { input: 'n\n' });
    expect(numbersIn(shop)).toBe('1 2');
    expect(output).not.toContain('Commit');
  });
});

test('-i skips lines, which still count in line numbers', () => {
  const shop = new Shop(NUMBERS);
  shop.load(COMMANDS, lines('A title\\', 'n|', '1|', 'x1|', '2|'), ['-i', '2']);
  expect(numbersIn(shop)).toBe('1 2');
  expect(shop.log?.match(/Row number \d/g)).toEqual(['Row number 4']);
  expect(shop.load(COMMANDS, '1|\n', ['-i', '5']).stderr).toContain('-i 5 skips all of');
});

describe('-s', () => {
  test('checks the tables too, and touches neither them nor the log', () => {
    const shop = new Shop(NUMBERS);
    expect(shop.load(COMMANDS, '1|\n', ['-s'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(COMMANDS),
    });
    expect(shop.load(commandsFor(2), '1|\n', ['-s'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('236'),
    });
    expect([shop.rows(), shop.log]).toEqual([[], undefined]);
  });

  test('needs no database to check the syntax', () => {
    const shop = new Shop('');
    const check = (text: string) => datablade(['load', '-s', '-c', shop.write('check.cmd', text)]).status;
    expect([check(COMMANDS), check('FILE x;')]).toEqual([0, 1]);
  });
});

test('progress shows only on a terminal, and is erased', () => {
  const shop = new Shop(NUMBERS);
  expect(shop.load(COMMANDS, rowsOf('1 2 3')).stderr).toBe('');
  const { stderr } = shop.load(COMMANDS, rowsOf('1 2 3'), [], { watched: true });
  expect(stderr).toMatch(/^1 Row\(s\) loaded so far to table t\. \(25%\)/);
  expect(stderr.endsWith('\r\x1b[K')).toBe(true);
});

test('a fault in a routine of a --blade stops the load, and the rows before it are kept', () => {
  const shop = new Shop(NUMBERS);
  const blade = shop.write(
    'half.js',
    `const { defineBlade, udr } = require('datablade-sdk');
    const half = udr('half', { params: ['integer'], returns: 'integer' }, (n) => (n % 2 ? n.odd.part : n / 2));
    exports.blade = defineBlade({ name: 'half', routines: [half] });`,
  );
  const commands = "FILE rows.unl DELIMITER '|' 1; INSERT INTO t VALUES (half(f01));";
  const { status, stderr } = shop.load(commands, rowsOf('8 3 4'), ['--blade', blade]);

  expect(status).toBe(1);
  expect(stderr).toMatch(/Row number 2 is bad.*9791.*was stopped/s);
  expect(shop.using((db) => db.rows('SELECT * FROM t'))).toEqual([[4]]);
});

describe('the arguments', () => {
  const shop = new Shop(NUMBERS);

  test.each([
    [['-X'], 'hexadecimal'],
    [['-k', '-r'], "cannot be used with option '-r'"],
    [['-e', 'many'], 'whole number'],
    [['-n', '0'], 'from 1 up'],
    [['-d', 'shp'], 'no database shp, only'],
    [['-d', 'shop@elsewhere'], 'elsewhere'],
    [['-c', 'gone.cmd'], 'no command file gone.cmd'],
    [['-c', shop.folder], shop.folder],
    [['-c', shop.write('empty.cmd', '\n')], 'is empty'],
    [['-l', shop.path('rows.unl')], 'would overwrite'],
    [['-l', shop.path('load.cmd')], 'would overwrite'],
    [['-l', shop.path('no/such.log')], 'Cannot write the log'],
    [['--data', shop.path('typo')], 'no data directory'],
  ])('are refused in case %#, and nothing changes', (flags, message) => {
    expect(shop.load(COMMANDS, '1|\n', flags)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
    expect([shop.rows(), existsSync(shop.path('typo'))]).toEqual([[], false]);
    expect(readFileSync(shop.path('rows.unl'), 'utf8')).toBe('1|\n');
  });

  test('have to include --data, or the rows would be lost', () => {
    const { status, stderr } = datablade(['load', '-d', 'shop', '-c', shop.write('load.cmd', COMMANDS)]);
    expect(status).toBe(1);
    expect(stderr).toContain('needs --data DIR');
  });

  test.each(['-k', '-r'])('may include %s', (flag) => {
    expect(new Shop(NUMBERS).load(COMMANDS, '1|\n', [flag]).stdout).toContain('had 1 row(s)');
  });

  test('are shown by --help, with an example', () => {
    expect(datablade(['load', '--help']).stdout).toMatch(/Examples:.*datablade load -d.*FILE /s);
  });
});
