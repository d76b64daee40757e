import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, interleave, type Params, type Session } from 'datablade-sdk';
import { packages } from 'datablade-sdk/extensions';
import fc from 'fast-check';
import { runScript } from '../cli/datablade';
import { failure } from '../support';

/** Only SPL can read an OUT parameter, so each of these hands them back. */
const WRAPPERS = `
  CREATE FUNCTION wait_one(alert LVARCHAR, seconds INT DEFAULT 0) RETURNS LVARCHAR, INT;
    DEFINE message LVARCHAR; DEFINE status INT;
    CALL DBMS_ALERT.WAITONE(alert, message, status, seconds); RETURN message, status;
  END FUNCTION;
  CREATE FUNCTION wait_any() RETURNS LVARCHAR, LVARCHAR, INT;
    DEFINE alert VARCHAR(128); DEFINE message LVARCHAR; DEFINE status INT;
    CALL dbms_alert_waitany(alert, message, status, 60); RETURN alert, message, status;
  END FUNCTION;
  CREATE FUNCTION next_line() RETURNS LVARCHAR(32672), INT;
    DEFINE line LVARCHAR(32672); DEFINE status INT;
    CALL DBMS_OUTPUT.GET_LINE(line, status); RETURN line, status;
  END FUNCTION;
  CREATE FUNCTION next_lines(wanted INT) RETURNS DBMS_OUTPUT.CHARARR, INT;
    DEFINE lines DBMS_OUTPUT.CHARARR;
    CALL DBMS_OUTPUT.GET_LINES(lines, wanted); RETURN lines, wanted;
  END FUNCTION;
  CREATE FUNCTION file_line(file INT) RETURNS LVARCHAR;
    DEFINE line LVARCHAR; CALL UTL_FILE.GET_LINE(file, line); RETURN line;
  END FUNCTION;
  CREATE FUNCTION file_close(file INT) RETURNS INT; CALL UTL_FILE.FCLOSE(file); RETURN file; END FUNCTION;
  CREATE FUNCTION read_text(amount INT, at INT) RETURNS LVARCHAR, INT;
    DEFINE piece LVARCHAR;
    CALL DBMS_LOB.READ_CLOB((SELECT c FROM doc), amount, at, piece); RETURN piece, amount;
  END FUNCTION;
  CREATE FUNCTION read_bytes(amount INT, at INT) RETURNS BLOB, INT;
    DEFINE piece BLOB;
    CALL DBMS_LOB.READ_BLOB((SELECT b FROM doc), amount, at, piece); RETURN piece, amount;
  END FUNCTION;
  CREATE FUNCTION erase_clob(amount INT, at INT) RETURNS INT;
    CALL DBMS_LOB.ERASE_CLOB((SELECT c FROM doc), amount, at); RETURN amount;
  END FUNCTION;
  CREATE FUNCTION erase_blob(amount INT, at INT) RETURNS INT;
    CALL dbms_lob_erase((SELECT b FROM doc), amount, at); RETURN amount;
  END FUNCTION;
  CREATE TABLE doc (c CLOB, b BLOB);`;

const server = createServer({ blades: [packages] });
const [db, other] = [server.connect(), server.connect()];
db.exec(WRAPPERS);
const fresh = server.snapshot();
beforeEach(() => server.restore(fresh));

/** The name that an error's text begins with. */
const conditionOf = (action: () => unknown) => failure(action).text.split(':')[0];

describe('DBMS_ALERT', () => {
  const signal = (name: string, message: string | null, session: Session = other) =>
    session.call('dbms_alert.signal', name, message);
  const NOTHING = [null, 1];
  beforeEach(() => db.call('dbms_alert.register', 'stock'));

  test('a signal reaches each registered session once, when it commits', () => {
    other.call('dbms_alert_register', 'stock');
    other.exec('BEGIN');
    signal('stock', 'low');
    expect(db.call('wait_one', 'stock')).toEqual(NOTHING);
    other.exec('COMMIT');
    for (const session of [db, other])
      expect([session.call('wait_one', 'stock'), session.call('wait_one', 'stock')]).toEqual([
        ['low', 0],
        NOTHING,
      ]);
  });

  test('a signal that is rolled back, wholly or to a savepoint, never arrives', () => {
    other.exec(`BEGIN; EXECUTE PROCEDURE dbms_alert_signal('stock', 'one'); ROLLBACK;
      BEGIN; EXECUTE PROCEDURE dbms_alert_signal('stock', 'two'); SAVEPOINT here;
      EXECUTE PROCEDURE dbms_alert_signal('stock', 'three'); ROLLBACK TO SAVEPOINT here; COMMIT`);
    expect([db.call('wait_one', 'stock'), db.call('wait_one', 'stock')]).toEqual([['two', 0], NOTHING]);
  });

  test("a trigger's signal goes with its statement", () => {
    other.exec(`CREATE TABLE item (n INT CHECK (n > 0));
      CREATE TRIGGER tell INSERT ON item BEFORE (EXECUTE PROCEDURE DBMS_ALERT.SIGNAL('stock', 'changed'))`);
    failure(() => other.exec('INSERT INTO item VALUES (0)'));
    expect(db.call('wait_one', 'stock')).toEqual(NOTHING);
    other.exec('INSERT INTO item VALUES (1)');
    expect(db.call('wait_one', 'stock')).toEqual(['changed', 0]);
  });

  test('WAITANY gives the oldest, and WAITONE passes over other names', () => {
    db.call('dbms_alert_register', 'price');
    for (const [name, message] of [
      ['stock', 'a'],
      ['unheard', 'b'],
      ['price', 'c'],
      ['stock', null],
    ])
      signal(name!, message);
    expect(db.call('wait_one', 'price')).toEqual(['c', 0]);
    expect([db.call('wait_any'), db.call('wait_any'), db.call('wait_any')]).toEqual([
      ['stock', 'a', 0],
      ['stock', null, 0],
      [null, null, 1],
    ]);
  });

  test.each<[string, Params]>([
    ['remove', ['stock']],
    ['removeall', []],
  ])('%s drops what is waiting, and what comes until the next REGISTER', (name, args) => {
    signal('stock', 'early');
    db.call(`dbms_alert.${name}`, ...args);
    signal('stock', 'late');
    db.call('dbms_alert_register', 'stock');
    expect(db.call('wait_one', 'stock')).toEqual(NOTHING);
  });

  test('a test can signal in the middle of a wait', () => {
    db.call('dbms_alert_set_defaults', 5);
    db.exec(`CREATE PROCEDURE listen(); DEFINE GLOBAL heard LVARCHAR DEFAULT ''; DEFINE status INT;
        CALL dbms_alert_waitone('stock', heard, status, 9); END PROCEDURE;
      CREATE FUNCTION heard() RETURNS LVARCHAR; DEFINE GLOBAL heard LVARCHAR DEFAULT ''; RETURN heard; END FUNCTION`);
    const race = { first: () => db.call<void>('listen'), second: () => void signal('stock', 'now') };
    expect(interleave(server, race, 1).label).toBe('mi_yield()');
    expect(db.call('heard')).toBe('now');
  });

  test.each<[string, Params]>([
    ['dbms_alert_register', [null]],
    ['dbms_alert_register', ['x'.repeat(129)]],
    ['dbms_alert_signal', ['', 'text']],
    ['dbms_alert_set_defaults', [-1]],
    ['wait_one', ['stock', -1]],
  ])('%s refuses wrong argument %#', (name, args) => {
    expect(conditionOf(() => db.call(name, ...args))).toBe('invalid_argval');
  });
});

describe('DBMS_OUTPUT', () => {
  const output = (name: string, ...args: Params) => db.call(`dbms_output.${name}`, ...args);

  test('a line is there once it has been ended, for its own session alone, whatever is rolled back', () => {
    output('enable', null);
    other.call('dbms_output_enable');
    output('put', 'one, ');
    expect(db.call('next_line')).toEqual([null, 1]);
    db.exec('BEGIN');
    output('put_line', 2);
    output('new_line');
    db.exec('ROLLBACK');
    expect(other.call('next_line')).toEqual([null, 1]);
    expect([db.call('next_line'), db.call('next_line'), db.call('next_line')]).toEqual([
      ['one, 2', 0],
      ['', 0],
      [null, 1],
    ]);
  });

  test('GET_LINES takes as many as it is asked for, and says how many there were', () => {
    output('enable', 5000);
    for (const line of 'abc') output('put_line', line);
    expect([2, 5, 1].map((count) => db.call('next_lines', count))).toEqual([
      [['a', 'b'], 2],
      [['c'], 1],
      [[], 0],
    ]);
  });

  test('a buffer that is not enabled ignores text, and DISABLE discards what it had', () => {
    output('put_line', 'before');
    output('enable', 2000);
    expect(db.call('next_line')).toEqual([null, 1]);
    output('put_line', 'during');
    output('disable');
    output('put_line', 'after');
    output('enable', 2000);
    expect(db.call('next_line')).toEqual([null, 1]);
  });

  test.each([
    [10, 2000],
    [null, 20000],
    [3000, 3000],
  ])('a size of %j holds %d bytes, and getting a line makes room', (size, capacity) => {
    const full = 'é'.repeat(capacity / 2);
    output('enable', size);
    output('put_line', full);
    expect(conditionOf(() => output('put', 'x'))).toBe('buffer_overflow');
    expect(db.call('next_line')).toEqual([full, 0]);
    output('put_line', 'y');
    expect(db.call('next_line')).toEqual(['y', 0]);
  });
});

describe('DBMS_RANDOM', () => {
  const draw = (count = 5, session = db) =>
    Array.from({ length: count }, () => session.call<number>('dbms_random_random'));

  test('a seed decides the sequence of its own session, and TERMINATE goes back to the seed 0', () => {
    const unseeded = draw();
    db.exec('EXECUTE PROCEDURE dbms_random_initialize(17809465)');
    const seeded = draw();
    expect(seeded).not.toEqual(unseeded);
    db.exec('EXECUTE PROCEDURE dbms_random_seed(17809465)');
    expect([draw(5, other), draw()]).toEqual([unseeded, seeded]);
    db.exec('EXECUTE PROCEDURE dbms_random_terminate()');
    expect(draw()).toEqual(unseeded);
  });

  test('each row gets a value of its own', () => {
    db.exec(
      'CREATE TABLE lot (n INT); INSERT INTO lot SELECT dbms_random_random() FROM TABLE(LIST{1, 2, 3})',
    );
    db.exec('INSERT INTO lot VALUES (dbms_random_random())');
    expect(db.value('SELECT COUNT(DISTINCT n) FROM lot')).toBe(4);
  });

  test('each of the 31 bits is set about half the time', () => {
    const values = draw(1000);
    // Five standard deviations of a fair coin.
    for (let bit = 0; bit < 31; bit++)
      expect(Math.abs(values.filter((value) => (value >> bit) & 1).length - 500)).toBeLessThan(80);
  });
});

describe('DBMS_LOB', () => {
  const store = (text: string, bytes: number[] = []) =>
    db.exec('DELETE FROM doc; INSERT INTO doc VALUES (?, ?)', [lob(text), lob(bytes)]);
  const lob = (contents: string | number[]) =>
    db.createLargeObject(typeof contents === 'string' ? contents : Uint8Array.from(contents));
  const text = () => db.readLargeObjectText(db.value('SELECT c FROM doc'));
  const bytes = (handle = db.value<Uint8Array>('SELECT b FROM doc')) => [...db.readLargeObject(handle)];
  const compute = (expression: string, ...params: Params) =>
    db.value(`SELECT ${expression} FROM doc`, params);
  const change = (name: string, rest: string, ...params: Params) =>
    db.exec(
      `EXECUTE PROCEDURE DBMS_LOB.${name}((SELECT ${name.endsWith('blob') ? 'b' : 'c'} FROM doc), ${rest})`,
      params,
    );

  test.each<[string, unknown]>([
    ['dbms_lob.getlength(c)', 9],
    ['dbms_lob.getlength(b)', 4],
    ['dbms_lob.substr(c)', 'né😀 né né'],
    ['dbms_lob.substr(c, 3, 2)', 'é😀 '],
    ['dbms_lob.substr(c, 3, 10)', ''],
    ['dbms_lob.substr(c, 0)', null],
    ['dbms_lob.substr(c, 32768)', null],
    ["dbms_lob.instr(c, 'né')", 1],
    ["dbms_lob.instr(c, 'né', 2)", 5],
    ["dbms_lob.instr(c, 'né', 1, 3)", 8],
    ["dbms_lob.instr(c, 'né', 1, 4)", 0],
    ["dbms_lob.instr(c, 'né', 0)", null],
    ['dbms_lob.instr(b, dbms_lob.substr(b, 1, 2), 1, 2)', 4],
    ['dbms_lob.compare(c, c)', 0],
    ['dbms_lob.compare(c, c, 2, 1, 5)', 0],
    ['dbms_lob.compare(c, c, 3, 1, 5)', 1],
    ['dbms_lob.compare(b, b, 2, 1, 3)', -1],
    ['dbms_lob.compare(b, b, 0)', null],
    ['dbms_lob.getlength(NULL::CLOB)', null],
  ])('%s is %j: a CLOB counts characters, and a BLOB bytes', (expression, expected) => {
    store('né😀 né né', [0, 255, 7, 255]);
    expect(compute(expression)).toBe(expected);
  });

  test('READ gives a piece and its size, and NO_DATA_FOUND past the end', () => {
    store('héllo', [1, 2, 3]);
    expect(db.call('read_text', 9, 2)).toEqual(['éllo', 4]);
    const [piece, count] = db.call<[Uint8Array, number]>('read_bytes', 9, 2);
    expect([bytes(piece), count]).toEqual([[2, 3], 2]);
    expect(conditionOf(() => db.call('read_text', 1, 6))).toBe('NO_DATA_FOUND');
  });

  test("a BLOB's gaps and erasures are zeros", () => {
    store('', [1, 2, 3]);
    change('append_blob', '?', lob([4]));
    change('write_blob', '1, 6, ?', lob([6, 99]));
    change('copy_blob', '?, 2, 8, 2', lob([99, 8, 9, 99]));
    expect(db.call('erase_blob', 2, 2)).toBe(2);
    expect(bytes()).toEqual([1, 0, 0, 4, 0, 6, 0, 8, 9]);
    change('trim_blob', '1');
    expect(bytes()).toEqual([1]);
  });

  test('a CLOB changes as an array of its characters would', () => {
    const piece = fc.array(fc.constantFrom('a', 'é', '€', '😀'), { minLength: 1, maxLength: 4 });
    const step = fc.tuple(fc.constantFrom('append', 'write', 'copy', 'erase', 'trim'), piece, fc.nat(8));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
        const model = [...'s\0é'];
        store(model.join(''));
        for (const [name, characters, at] of steps) {
          const [given, count] = [characters.join(''), characters.length];
          if (name === 'append') {
            change('append_clob', '?', lob(given));
            model.push(...characters);
          } else if (name === 'trim') {
            model.splice(at);
            change('trim_clob', '?', model.length);
          } else if (name === 'erase') {
            expect(db.call('erase_clob', count, at + 1)).toBe(model.slice(at, at + count).length);
            model.fill(' ', at, at + count);
          } else {
            if (name === 'write') change('write_clob', '?, ?, ?', count, at + 1, `${given}unused`);
            else change('copy_clob', '?, 99, ?, 2', lob(`-${given}`), at + 1);
            while (model.length < at) model.push(' ');
            model.splice(at, count, ...characters);
          }
          expect(text()).toBe(model.join(''));
        }
      }),
      { numRuns: 40 },
    );
  });

  test.each([0, 1, 2, 3])(
    'a long CLOB with %i letters before its wide ones is read and written in pieces',
    (lead) => {
      const model = [
        ...('a'.repeat(lead) + '😀'.repeat(20_000) + 'x'.repeat(140_000) + 'é€z'.repeat(15_000)),
      ];
      store('');
      for (let at = 0; at < model.length; at += 7000) {
        const piece = model.slice(at, at + 7000);
        change('write_clob', '?, ?, ?', piece.length, at + 1, piece.join(''));
      }
      expect([text(), compute('dbms_lob.getlength(c)')]).toEqual([model.join(''), model.length]);
      for (const at of [16_380, 19_999, 100_000, 159_999, 200_000, model.length - 2])
        expect(compute('dbms_lob.substr(c, 9, ?)', at + 1)).toBe(model.slice(at, at + 9).join(''));
    },
  );

  test('in a code set of single bytes, each byte of a CLOB is a character', () => {
    const latin = createServer({ blades: [packages], env: { DB_LOCALE: 'en_US.819' } }).connect();
    const clob = latin.createLargeObject('Ã©tÃ©');
    expect(
      latin.rows(
        'SELECT dbms_lob_getlength(?::CLOB), dbms_lob_substr(?::CLOB, 2, 2) FROM sysmaster:sysdual',
        [clob, clob],
      ),
    ).toEqual([[5, '©t']]);
  });

  test.each([
    ['trim_clob', '6'],
    ['trim_clob', '-1'],
    ['write_clob', "3, 1, 'ab'"],
    ['write_clob', "1, 0, 'ab'"],
    ['write_clob', "1, 2000000000, 'ab'"],
    ['write_clob', '1, 1, NULL'],
    ['append_clob', 'NULL'],
    ['copy_clob', '(SELECT c FROM doc), 0'],
  ])('%s(lob, %s) is refused, and changes nothing', (name, rest) => {
    store('hello');
    expect(conditionOf(() => change(name, rest))).toBe('invalid_argval');
    expect(text()).toBe('hello');
  });

  test('a rollback takes a change back, and no object is left open', () => {
    store('hello');
    db.exec('BEGIN');
    change('append_clob', '(SELECT c FROM doc)');
    expect(text()).toBe('hellohello');
    db.exec('ROLLBACK');
    expect([text(), server.findings()]).toEqual(['hello', []]);
  });

  test('a BLOB and a CLOB cannot be mixed', () => {
    store('a', [1]);
    expect(failure(() => compute('dbms_lob.compare(b, c)')).sqlcode).toBe(-674);
  });
});

test('DBMS_LOB compares CLOBs by their bytes', () => {
  // In UTF-8 the first starts with F0 and the second with EF. In UTF-16 the order is the other.
  const lobs = ['😀', 'ｆ'].map((text) => db.createLargeObject(text));
  expect(db.value('EXECUTE FUNCTION dbms_lob_compare(?::CLOB, ?::CLOB)', lobs)).toBe(1);
});

describe('UTL_FILE', () => {
  const folder = mkdtempSync(join(tmpdir(), 'datablade-utl-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  afterEach(() => db.call('utl_file.fclose_all'));
  const open = (name: string, ...rest: Params) => db.call<number>('utl_file.fopen', folder, name, ...rest);
  const contents = (name: string) => readFileSync(join(folder, name), 'utf8');
  const given = (text: string, ...rest: Params) => (
    writeFileSync(join(folder, 'in.txt'), text),
    open('in.txt', 'r', ...rest)
  );

  test('w starts a file afresh and a adds to it', () => {
    writeFileSync(join(folder, 'out.txt'), 'old text');
    const file = open('out.txt', 'w');
    db.call('utl_file.put', file, 'né');
    db.call('utl_file.new_line', file, 2);
    db.call('utl_file.fflush', file);
    expect(contents('out.txt')).toBe('né\n\n');
    expect(db.call('file_close', file)).toBe(0);
    const again = open('out.txt', 'A');
    db.call('utl_file.put', again, 'more');
    db.call('utl_file.new_line', again);
    expect(contents('out.txt')).toBe('né\n\nmore\n');
  });

  test('GET_LINE leaves out either line ending, and then raises NO_DATA_FOUND', () => {
    const file = given('one\r\n\ntwö\nend', 4);
    expect([1, 2, 3, 4].map(() => db.call('file_line', file))).toEqual(['one', '', 'twö', 'end']);
    expect(conditionOf(() => db.call('file_line', file))).toBe('NO_DATA_FOUND');
  });

  test('a line may be as long as max_linesize, which is 1024 unless it is given', () => {
    const [input, output] = [given(`${'x'.repeat(1024)}\n${'x'.repeat(1025)}\n`), open('short.txt', 'w', 3)];
    expect(db.call('file_line', input)).toHaveLength(1024);
    expect(conditionOf(() => db.call('file_line', input))).toBe('read_error');
    db.call('utl_file_put', output, 'abc\nde');
    expect(conditionOf(() => db.call('utl_file_put', output, 'fg'))).toBe('write_error');
    expect(contents('short.txt')).toBe('abc\nde');
  });

  test.each<[string, () => unknown]>([
    ['invalid_mode', () => open('kept.txt', 'rw')],
    ['invalid_maxlinesize', () => open('kept.txt', 'w', 0)],
    ['invalid_maxlinesize', () => open('kept.txt', 'w', 32673)],
    ['invalid_filename', () => open('missing.txt', 'r')],
    ['invalid_filename', () => open('./kept.txt', 'w')],
    ['invalid_path', () => db.call('utl_file_fopen', join(folder, 'missing'), 'kept.txt', 'w')],
    ['invalid_path', () => db.call('utl_file_fopen', join(folder, 'kept.txt', 'under'), 'a.txt', 'w')],
    ['invalid_path', () => db.call('utl_file_fopen', join(folder, 'kept.txt'), 'a.txt', 'r')],
    ['invalid_operation', () => (mkdirSync(join(folder, 'inner')), open('inner', 'w'))],
    ['invalid_operation', () => (mkdirSync(join(folder, 'nested')), open('nested', 'r'))],
    ['invalid_operation', () => db.call('utl_file_put', open('kept.txt', 'r'), 'x')],
    ['invalid_operation', () => db.call('file_line', open('kept.txt', 'a'))],
    ['file_open', () => (open('kept.txt', 'a'), open('kept.txt', 'w'))],
    ['invalid_filehandle', () => db.call('utl_file_put', null, 'x')],
    ['invalid_filehandle', () => other.call('utl_file_put', open('kept.txt', 'a'), 'x')],
    [
      'invalid_filehandle',
      () => db.call('utl_file_put', [open('kept.txt', 'a'), db.call('utl_file_fclose_all')][0], 'x'),
    ],
  ])('%s (%#) leaves the file as it was', (condition, action) => {
    writeFileSync(join(folder, 'kept.txt'), 'kept');
    expect(conditionOf(action)).toBe(condition);
    expect(contents('kept.txt')).toBe('kept');
  });

  test('a script can read to the end with a handler, and the command needs no flag for it', () => {
    writeFileSync(join(folder, 'poem.txt'), 'first\nsecond\n');
    const { status, stdout } = runScript(`
      CREATE FUNCTION joined() RETURNS VARCHAR(40);
        DEFINE file UTL_FILE.FILE_TYPE; DEFINE line, whole VARCHAR(40); DEFINE code, isam INT; DEFINE text LVARCHAR;
        ON EXCEPTION IN (-937) SET code, isam, text
          CALL UTL_FILE.FCLOSE(file); RETURN whole || text[1, 13];
        END EXCEPTION;
        LET whole = ''; LET file = UTL_FILE.FOPEN('${folder}', 'poem.txt', 'r');
        WHILE 1 = 1 CALL UTL_FILE.GET_LINE(file, line); LET whole = whole || line || '/'; END WHILE;
      END FUNCTION;
      EXECUTE FUNCTION joined();`);
    expect([status, stdout]).toEqual([0, expect.stringContaining('first/second/NO_DATA_FOUND')]);
  });
});

test("a member's bare name means nothing, and a user's routine is no package's member", () => {
  db.exec('CREATE PROCEDURE shop_open(); END PROCEDURE');
  for (const call of ["put_line('x')", 'shop.open()'])
    expect(failure(() => db.exec(`EXECUTE PROCEDURE ${call}`)).sqlcode).toBe(-674);
  expect(runScript('EXECUTE FUNCTION DBMS_RANDOM.RANDOM()').status).toBe(0);
});
