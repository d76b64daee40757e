import { lines } from './datablade';
import { commandsFor, Shop } from './loading';

const TREES = 'CREATE TABLE t (n INT, name VARCHAR(20));';
const insert = (rest: string, fieldCount = 2) =>
  `FILE rows.unl DELIMITER '|' ${fieldCount};\nINSERT INTO ${rest};`;

describe('the delimiter form', () => {
  test('without a column list or VALUES, each field goes to the column in its place', () => {
    const shop = new Shop(TREES);
    expect(shop.load(commandsFor(2), '1|oak|\n2|elm|\n')).toMatchObject({
      status: 0,
      output: 'Table t had 2 row(s) loaded into it.\n',
    });
    expect(shop.rows()).toEqual([
      [1, 'oak'],
      [2, 'elm'],
    ]);
    expect(shop.log).toBe('');
  });

  test('a value may be a chain of 20,000 operators', () => {
    const shop = new Shop(TREES);
    const commands = insert(`t VALUES (f01::INT${' + 1'.repeat(20_000)}, f02)`);
    expect(shop.load(commands, '1|oak|\n').status).toBe(0);
    expect(shop.rows()).toEqual([[20_001, 'oak']]);
  });

  test.each(['[', ',', '\t', ' ', '§'])(
    'a backslash makes data of the delimiter %j and of itself',
    (delimiter) => {
      const shop = new Shop(TREES);
      shop.load(commandsFor(2, delimiter), '1|a\\|b\\\\c\\\nd|\n'.replaceAll('|', delimiter));
      expect(shop.rows()).toEqual([[1, `a${delimiter}b\\c\nd`]]);
    },
  );

  test('two delimiters in a row are a NULL, and the last delimiter is optional', () => {
    const shop = new Shop(TREES);
    shop.load(commandsFor(2), '|oak|\n2||\n3|elm\n');
    expect(shop.rows()).toEqual([
      [null, 'oak'],
      [2, null],
      [3, 'elm'],
    ]);
  });

  test('fields are named f01, f02 and so on, and may be reordered, repeated, left out or mixed with constants', () => {
    const shop = new Shop(
      'CREATE TABLE t (a INT, b VARCHAR(9), c VARCHAR(9), d INT, e INT, f VARCHAR(9), g INT)',
    );
    const commands = insert(
      "informix.t (b, a, c, d, e, f, g) VALUES (F02, f10, 'new', -7, NULL, UPPER(f02) || f10, f10)",
      10,
    );
    shop.load(commands, 'x|oak|x|x|x|x|x|x|x|10|\n');
    expect(shop.rows()).toEqual([[10, 'oak', 'new', -7, null, 'OAK10', 10]]);
  });

  test('text is padded or cut to fit its column, and a warning names the line that was cut', () => {
    const shop = new Shop('CREATE TABLE t (c CHAR(4))');
    const { status, stderr } = shop.load(commandsFor(1), 'ab|\nabcdef|\nuvwxyz|\n');
    expect(shop.rows()).toEqual([['ab  '], ['abcd'], ['uvwx']]);
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /^Warning: A value was cut .* column c\. First in .*rows\.unl, line 2; 2 rows in all\.\n$/,
    );
  });

  test('a column that is not named gets its default, or else NULL', () => {
    const shop = new Shop(
      "CREATE TABLE t (id SERIAL, n INT, kind VARCHAR(9) DEFAULT 'tree', note VARCHAR(9))",
    );
    shop.load(insert('t (n)', 1), '7|\n');
    expect(shop.rows()).toEqual([[1, 7, 'tree', null]]);
  });

  test.each([
    ['NOT NULL', 292, 0],
    ['UNIQUE', 268, 1],
  ])('that NULL makes a bad row if it breaks %s', (constraint, code, loaded) => {
    const shop = new Shop(`CREATE TABLE t (n INT, note VARCHAR(9) ${constraint})`);
    expect(shop.load(insert('t (n)', 1), '1|\n2|\n').status).toBe(1);
    expect(shop.log).toContain(` ${code}: `);
    expect(shop.rows()).toHaveLength(loaded);
  });

  test('a FILE may have several INSERTs, and a command file several FILEs', () => {
    const shop = new Shop(`${TREES} CREATE TABLE u (name VARCHAR(9))`);
    const other = shop.write('more names.unl', 'ash\n');
    const commands = lines(
      '{ trees }',
      insert('t'),
      'insert into u values (f02); -- names only',
      `file "${other}" delimiter ";" 1;`,
      'INSERT INTO u',
    );
    expect(shop.load(commands, '1|oak|\n2|elm|\n').stdout).toBe(
      lines(
        'Table t had 2 row(s) loaded into it.',
        'Table u had 2 row(s) loaded into it.',
        'Table u had 1 row(s) loaded into it.',
      ),
    );
    expect(shop.rows('u')).toEqual([['oak'], ['elm'], ['ash']]);
  });

  test('a field is a value, whatever SQL it spells', () => {
    const shop = new Shop('CREATE TABLE t (a LVARCHAR, b LVARCHAR, c LIST(INT NOT NULL))');
    const text = "'); DROP TABLE t; --";
    shop.load(insert('t VALUES (f01, TRIM(f01), f02)'), `${text}|LIST{1}|\nx|LIST{1 + 1}|\n`);
    expect(shop.rows()).toEqual([[text, text, [1]]]);
    expect(shop.log).toContain('is not a literal');
  });
});

describe('columns of other types take what UNLOAD writes', () => {
  test('rows, collections, BYTE, TEXT and smart large objects', () => {
    const columns = '(r ROW(a INT, b VARCHAR(9)), s SET(INT NOT NULL), y BYTE, x TEXT, c CLOB)';
    const shop = new Shop(`CREATE TABLE t ${columns}; CREATE TABLE source ${columns}`);
    const values = [{ a: 1, b: "it's|" }, [1, 2], Uint8Array.of(0, 10, 255), 'one\ntwo'];
    const unloaded = shop.path('unloaded.unl');
    shop.using((db) => {
      db.exec('INSERT INTO source VALUES (?, ?, ?, ?, ?)', [...values, db.createLargeObject('a long story')]);
      db.exec(`INSERT INTO source (r) VALUES (NULL); UNLOAD TO '${unloaded}' SELECT * FROM source`);
    });

    expect(shop.load(commandsFor(5).replace('rows.unl', `'${unloaded}'`), '').status).toBe(0);
    shop.using((db) => {
      expect(db.rows('SELECT r, s, y, x FROM t')).toEqual([values, [null, null, null, null]]);
      expect(db.readLargeObjectText(db.value('SELECT c FROM t WHERE c IS NOT NULL'))).toBe('a long story');
    });
  });

  test('a row as a quoted constant', () => {
    const shop = new Shop('CREATE TABLE t (n INT, r ROW(a INT, b VARCHAR(9)))');
    shop.load(insert(`t VALUES (f01, "row(4, 'ivy')")`, 1), '1|\n');
    expect(shop.rows()).toEqual([[1, { a: 4, b: 'ivy' }]]);
  });

  test('an opaque type, through the import function of a --library', () => {
    const libraries = { 'word.bld': { word_import: () => null, word_out: (value: unknown) => value } };
    const routine = (name: string, from: string, to: string, cast: string) =>
      `CREATE FUNCTION ${name}(${from}) RETURNS ${to} EXTERNAL NAME 'word.bld' LANGUAGE C;
      CREATE ${cast} CAST (${from} AS ${to} WITH ${name});`;
    const shop = new Shop(
      `CREATE OPAQUE TYPE word (INTERNALLENGTH = VARIABLE); CREATE TABLE t (w word);
      ${routine('word_import', 'IMPEXP', 'word', 'IMPLICIT')} ${routine('word_out', 'word', 'LVARCHAR', 'EXPLICIT')}`,
      { libraries },
    );
    const module = shop.write(
      'word.js',
      `const mi = require('datablade-sdk/mi');
      exports.word_import = (text) => mi.mi_string_to_lvarchar(mi.mi_lvarchar_to_string(text).toUpperCase());`,
    );
    expect(shop.load(commandsFor(1), 'oak|\n', ['--library', `word.bld=${module}`]).stderr).toBe('');
    expect(shop.rows()).toEqual([['OAK']]);
  });
});

describe('the character-position form', () => {
  const TABLE = 'CREATE TABLE t (name VARCHAR(9), height INT, tag VARCHAR(12), grade CHAR(2))';
  const COMMANDS = `FILE rows.unl (name 1-6, height 7-9 NULL = '???', tag 1-2 : 7-9 : 10, grade 10 NULL = ' ');
    INSERT INTO t;`;

  test('ranges may overlap and be joined, and a null string holds for its own field only', () => {
    const shop = new Shop(TABLE);
    expect(shop.load(COMMANDS, lines('birch  25A', 'a\\b|c ???B unread')).stderr).toBe('');
    expect(shop.rows()).toEqual([
      ['birch', 25, 'bi 25A', 'A '],
      ['a\\b|c', null, 'a\\???B', 'B '],
    ]);
  });

  test('a short line counts as padded with blanks', () => {
    const shop = new Shop(TABLE);
    shop.load(COMMANDS, lines('fir', 'yew   7', '', ' '));
    expect(shop.rows()).toEqual([
      ['fir', null, 'fi', null],
      ['yew', 7, 'ye7', null],
    ]);
  });

  test('positions count characters', () => {
    const shop = new Shop(TABLE);
    shop.load(COMMANDS, lines('é🌲rab  12C'));
    expect(shop.rows()).toEqual([['é🌲rab', 12, 'é🌲 12C', 'C ']]);
  });

  test('VALUES takes the fields by name', () => {
    const shop = new Shop(TREES);
    shop.load('FILE rows.unl(kind 1-3, Height 4-5) INSERT INTO t VALUES (height, KIND)', 'oak30\n');
    expect(shop.rows()).toEqual([[30, 'oak']]);
  });

  test.each([
    ['oak\t  12A', /line 2.*has a tab/s],
    ['hêtre 12A', /line 2.*bytes.*DB_LOCALE/s],
    ['oak\t', /Warning: .*tab.*line 2/],
    ['', /Row number 2 is bad.*blank/s],
  ])('the line %j is not taken in silence', (line, message) => {
    expect(new Shop(TABLE).load(COMMANDS, lines('birch  25A', line, 'birch  25A')).stderr).toMatch(message);
  });
});

describe('a mistake in the command file names its line, and nothing is loaded', () => {
  const shop = new Shop(TREES);
  const file = (rest: string) => `FILE rows.unl ${rest}; INSERT INTO t;`;

  test.each([
    ...['CURRENT', 'CURRENT YEAR TO DAY', 'TODAY', 'USER', 'YEAR(TODAY)'].map((word) => [
      `INSERT INTO t VALUES (f01, ${word});`,
      'does not take CURRENT, TODAY or USER',
    ]),
    ['INSERT INTO t SELECT * FROM t;', 'not from a SELECT'],
    ['INSERT INTO t (n) SELECT n FROM t;', 'not from a SELECT'],
    ['INSERT INTO t VALUES ((SELECT MAX(n) FROM t), f02);', 'not from a SELECT'],
    ['INSERT INTO t VALUES (f01);', '2 column(s) and 1 value'],
    ['INSERT INTO t (n);', '1 column(s) and 2 value'],
    ['INSERT INTO t VALUES (f1, f02);', 'no such field, only f01, f02'],
    ['INSERT INTO t VALUES (f01, f03);', 'no such field'],
    ['INSERT INTO t VALUES (f01, ?);', 'name a field'],
    ['INSERT INTO t (n, nme);', 'nme'],
    ['INSERT INTO nowhere;', 'nowhere'],
    ['INSERT INTO t VALUES (f01, missing(f02));', 'missing'],
    ['INSERT INTO t VALUES (f01, ‘oak’);', 'curly quote'],
    ["INSERT INTO t VALUES (f01, 'oak’);", 'curly quote'],
    ['INSERT\u00a0INTO t;', 'only looks like a space'],
    ['DELETE FROM t;', 'expected FILE'],
    ["FILE “rows.unl” DELIMITER '|' 2;", 'curly quote'],
    ["FILE gone.unl DELIMITER '|' 2; INSERT INTO t;", 'gone.unl'],
    ["FILE rows.unl DELIMITER '|' 2;", 'expected INSERT'],
    ...['a', '7', '\\', '||', ''].map((delimiter) => [file(`DELIMITER '${delimiter}' 2`), 'one character']),
    [file("DELIMITER '\\t' 2"), 'type the tab itself'],
    [file("DELIMITER '\x01' 2"), 'printable'],
    [file("DELIMITER '|'"), 'number of fields'],
    [file("DELIMITER '|' 0"), 'number of fields'],
    [file('(a 0-2, b 3)'), 'a position is from 1'],
    [file('(a 5-2, b 3)'), 'cannot end before'],
    [file('(a 1, a 2)'), 'another field'],
    [file('(a 1 NULL = x, b 2)'), 'quoted string'],
  ])('%s', (statement, cause) => {
    const { status, stdout, stderr } = shop.load(commandsFor(2) + statement, '1|oak|\n');
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toContain(`datablade: In ${shop.path('load.cmd')}, line 3: `);
    expect(stderr).toContain(cause);
    expect(shop.rows()).toEqual([]);
  });
});
