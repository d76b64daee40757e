import { join } from 'node:path';
import iconv from 'iconv-lite';
import { datablade, directory, file, lines, runScript } from './datablade';

const SELECTED = lines('', 'Database selected.', '');
const CLOSED = lines('', 'Database closed.', '');

describe('a transcript', () => {
  const script = lines('-- fruit', 'CREATE TABLE t (n INT);', '', 'SELECT n', '  FROM t;', '{ end }');

  test('-e echoes comments and blank lines, in order with rows and status lines', () => {
    const { status, output } = runScript(script, ['-e']);
    expect(output).toBe(
      SELECTED +
        lines('-- fruit', 'CREATE TABLE t (n INT);', 'Table created.', '', '', '', 'SELECT n', '  FROM t;') +
        lines('', '          n ', '', '', 'No rows found.', '', '', '{ end }') +
        CLOSED,
    );
    expect(status).toBe(0);
  });

  test('the echo and the rows go to standard output, and the rest to standard error', () => {
    const { stdout, stderr } = runScript(script, ['-e']);
    expect(stdout).toBe(script.replace('FROM t;', 'FROM t;\n\n          n \n\n'));
    expect(stderr).toBe(SELECTED + lines('', 'Table created.', '', '', 'No rows found.', '') + CLOSED);
  });

  test('standard input ends with one more newline, and - selects no database', () => {
    const { output } = datablade(['sql', '-', '-'], { input: 'CREATE DATABASE shop WITH LOG;\n' });
    expect(output).toBe(lines('', 'Database created.', '', '') + CLOSED);
    expect(datablade(['sql', '-'], { input: 'CREATE TABLE t (n INT)' }).stderr).toMatch(/^\n {2}349: /);
  });

  test('each kind of statement has its status line', () => {
    const unloaded = file('rows.unl', '');
    const steps = [
      ['CREATE TABLE t (n INT)', 'Table created.'],
      ['BEGIN WORK', 'Started transaction.'],
      ['INSERT INTO t VALUES (1)', '1 row(s) inserted.'],
      ['COMMIT WORK', 'Data committed.'],
      [`UNLOAD TO '${unloaded}' SELECT * FROM t`, '1 row(s) unloaded.'],
      [`LOAD FROM '${unloaded}' INSERT INTO t`, '1 row(s) loaded.'],
      ['UPDATE t SET n = 2', '2 row(s) updated.'],
      ['SELECT * FROM t', '2 row(s) retrieved.'],
      ['SELECT * FROM t INTO TEMP u', '2 row(s) retrieved into temp table.'],
      ['DELETE FROM t WHERE n = 9', '0 row(s) deleted.'],
      ['CREATE TEMP TABLE v (n INT)', 'Temporary table created.'],
      ['CREATE PROCEDURE p() DELETE FROM t; END PROCEDURE', 'Routine created.'],
      ['EXECUTE PROCEDURE p()', 'Routine executed.'],
      ['CREATE ROW TYPE r (a INT)', 'Row type created.'],
      ['DROP ROW TYPE r RESTRICT', 'Row type dropped.'],
      ['UPDATE STATISTICS', 'Statistics updated.'],
      ['RENAME TABLE t TO w', 'Table renamed.'],
      ['CLOSE DATABASE', 'Database closed.'],
    ];
    const { stderr } = runScript(steps.map(([statement]) => statement).join(';\n'));
    expect(stderr).toBe(SELECTED + steps.map(([, status]) => `\n${status}\n\n`).join(''));
  });
});

describe('an error', () => {
  test("of the optimizer is placed a character before the statement's end", () => {
    const setUp = 'CREATE OPAQUE TYPE o (INTERNALLENGTH = 4, CANNOTHASH); CREATE TABLE t (v o);';
    expect(runScript(lines(setUp, 'SELECT COUNT(*) FROM t', 'GROUP BY v;')).stderr).toContain(
      'is not hashable.\nError in line 3\nNear character position 8\n',
    );
  });

  const script = lines('-- tidy up', '', 'DROP TABLE gone;', 'CREATE TABLE t (n INT);');
  const gone = (line: number): string =>
    lines('', '  206: The specified table (gone) is not in the database.', '') +
    lines('  111: ISAM error:  no record found.', `Error in line ${line}`, 'Near character position 15');
  const picky = lines(
    'CREATE FUNCTION picky(n INT) RETURNING INT;',
    "  IF n > 1 THEN RAISE EXCEPTION -937, 0, 'too big'; END IF;",
    '  RETURN n;',
    'END FUNCTION;',
  );

  test('has its ISAM line and position, and the script goes on', () => {
    expect(runScript(script)).toMatchObject({
      status: 1,
      stderr: SELECTED + gone(3) + lines('', 'Table created.', '') + CLOSED,
    });
  });

  test('stops the script under -a', () => {
    expect(runScript(script, ['-a'])).toMatchObject({ status: 1, stderr: SELECTED + gone(3) + CLOSED });
  });

  test("counts lines from the statement's start on standard input", () => {
    expect(datablade(['sql', 'test'], { input: script }).stderr).toContain(gone(1));
  });

  test('of a routine follows the heading', () => {
    expect(runScript(`${picky}EXECUTE FUNCTION picky(2);`).output).toContain(
      lines('(expression) ', '', '', '(U0001) - too big', 'Error in line 5', 'Near character position 25'),
    );
  });

  test('follows the rows before it, and counts a later line from 0', () => {
    const query = 'SELECT picky(n) AS p\nFROM TABLE(LIST{1, 2}) t(n);';
    expect(runScript(picky + query).output).toContain(
      lines('          p ', '', '          1', '', '(U0001) - too big') +
        lines('Error in line 6', 'Near character position 26'),
    );
  });

  test('is one character later when a blank comes before the semicolon', () => {
    expect(runScript(`${picky}EXECUTE FUNCTION picky(2)\n;`).stderr).toContain(
      lines('Error in line 5', 'Near character position 26'),
    );
  });

  test('of syntax points at the token, and has a hint unless --no-hints is given', () => {
    const plain = lines(
      '',
      '  201: A syntax error has occurred.',
      'Error in line 1',
      'Near character position 8',
    );
    expect(runScript('SELECT ) FROM t;', ['--no-hints']).stderr).toBe(SELECTED + plain + CLOSED);
    expect(runScript('SELECT ) FROM t;').stderr).toContain(`${plain}  Line 1, column 8`);
  });

  test('during LOAD names the line of the file', () => {
    const rows = file('bad.unl', '1|\nten|\n');
    expect(runScript(`CREATE TABLE t (n INT); LOAD FROM '${rows}' INSERT INTO t;`).stderr).toContain(
      `\n  In ${rows}, line 2, column n.`,
    );
  });
});

describe('a line that begins with !', () => {
  const script = lines('-- before', "!echo it\\'s; echo done", 'BEGIN WORK;');

  test('runs in the shell, and is not echoed', () => {
    expect(runScript(script, ['-e', '--allow-shell'], { env: process.env })).toMatchObject({
      status: 0,
      stdout: lines('-- before', "it's", 'done', '', 'BEGIN WORK;'),
    });
  });

  test('does not hang the command if it kills its own parent', () => {
    const input = '!kill -9 $PPID\nCREATE TABLE t (n INT);';
    expect(datablade(['sql', '--allow-shell', 'test'], { input }).output).toContain('Table created');
  });

  test('is an error that names the flag, without it', () => {
    const { status, stdout, stderr } = runScript(script);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain('needs --allow-shell.\nError in line 2\n\nStarted transaction.');
  });
});

test('the prompt runs each statement once it is complete', () => {
  const input = [
    'BEGIN\n',
    'WORK; CREATE PROCEDURE p()\n',
    'RETURN;\n',
    'END PROCEDURE;\n',
    'oops;\n',
    'COMMIT\n',
  ];
  const { stderr } = datablade(['sql', '--no-hints', 'test'], { input, interactive: true });
  expect(stderr).toBe(
    `${SELECTED}> . \nStarted transaction.\n\n. . \nRoutine created.\n\n> ` +
      lines('', '  201: A syntax error has occurred.', 'Error in line 1', 'Near character position 1') +
      `> . \nData committed.\n\n${CLOSED}`,
  );
});

test('changes that a script leaves uncommitted in a data directory fail the command', () => {
  const sql = (database: string, input: string) =>
    datablade(['sql', database, '--data', join(directory, 'uncommitted')], { input });
  sql('-', 'CREATE DATABASE shop WITH LOG; CREATE TABLE t (n INT)');
  expect(sql('shop', 'BEGIN WORK; SELECT * FROM t').status).toBe(0);
  expect(sql('shop', 'BEGIN WORK; INSERT INTO t VALUES (1)')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('rolled back. End it with COMMIT WORK.'),
  });
});

describe("the client's code set", () => {
  test.each([
    ['tr_TR.cp1254', 'cp1254', 'Işık ğ'],
    ['ja_JP.sjis', 'shiftjis', '表ソ'],
  ])('%s is that of a script and of its output', (CLIENT_LOCALE, encoding, text) => {
    const script = iconv.encode(`SELECT '${text}', OCTET_LENGTH('${text}') FROM sysmaster:sysdual`, encoding);
    for (const args of [[], [file('coded.sql', script)]]) {
      const pieces: Buffer[] = [];
      const out = (data: string | Uint8Array) => void pieces.push(Buffer.from(data));
      datablade(['sql', 'test', ...args], {
        env: { DB_LOCALE: 'en_US.utf8', CLIENT_LOCALE },
        input: script,
        out,
      });
      expect(iconv.decode(Buffer.concat(pieces), encoding)).toMatch(
        new RegExp(`${text} +${Buffer.byteLength(text)}\\n`),
      );
    }
  });

  test('fails a query whose rows it cannot hold', () => {
    const env = { DB_LOCALE: 'en_US.utf8', CLIENT_LOCALE: 'en_US.8859-1' };
    const { status, stderr } = runScript("\uFEFFSELECT '松' FROM sysmaster:sysdual", [], { env });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/23103: [^]*CLIENT_LOCALE/)]);
  });
});
