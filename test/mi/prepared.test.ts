import { Decimal } from 'decimal.js';
import * as mi from 'datablade-sdk/mi';
import { MI_BINARY, MI_DML, MI_ERROR, MI_FALSE, MI_OK, MI_ROWS, MI_TRUE } from 'datablade-sdk/mi';
import { drain, handleErrors, send, valuesOf } from './results-support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const SCHEMA = `
  CREATE TABLE stock (id SERIAL, label VARCHAR(20) NOT NULL, price DECIMAL(7,2), seen DATE);
  INSERT INTO stock VALUES (0, 'bolt', 0.25, NULL); INSERT INTO stock VALUES (0, 'nut', 0.10, NULL);`;
const INSERT = 'INSERT INTO stock VALUES (?, ?, ?, ?)';
const TYPES = ['serial', 'char(20)', 'decimal(7,2)', 'date'];
const BY_ID = 'SELECT label FROM stock WHERE id = ?';
const NEW_ROW = 'SELECT * FROM stock WHERE id = 3';

type Work<T> = (statement: mi.MI_STATEMENT | null, conn: mi.MI_CONNECTION) => T;
const run = <T>(sql: string, work: Work<T>) =>
  inRoutine((conn) => work(mi.mi_prepare(conn, sql, null), conn), SCHEMA);
const failing = (sql: string, work: Work<unknown> = () => 0) =>
  failureInRoutine((conn) => work(mi.mi_prepare(conn, sql, null), conn), SCHEMA);
const execText = (statement: mi.MI_STATEMENT | null, ...values: (string | null)[]) =>
  mi.mi_exec_prepared_statement(statement, 0, MI_FALSE, values.length, values, null, null, null, 0, null);

describe('parameters', () => {
  test('may be text, with the names of their types', () => {
    const seen = run(INSERT, (statement, conn) => {
      const values = ['0', 'washer', '1.5', '02/03/2004'];
      const status = mi.mi_exec_prepared_statement(
        statement,
        0,
        MI_FALSE,
        4,
        values,
        [0, 6, 0, 0],
        [0, 0, 0, 0],
        TYPES,
        0,
        null,
      );
      return [status, mi.mi_get_result(conn), mi.mi_result_row_count(conn), send(conn, NEW_ROW)];
    });
    expect(seen).toEqual([MI_OK, MI_DML, 1, [['3', 'washer', '1.50', '02/03/2004']]]);
  });

  test.each([
    ['named', TYPES],
    ['of their columns', null],
  ])('may be datums, with types %s', (_, types) => {
    const rows = run(INSERT, (statement, conn) => {
      const values = [0, mi.mi_string_to_lvarchar('washer'), new Decimal('1.5'), 1];
      mi.mi_exec_prepared_statement(
        statement,
        0,
        MI_TRUE,
        4,
        values,
        [0, 0, 0, 0],
        [0, 0, 0, 0],
        types,
        0,
        null,
      );
      return send(conn, NEW_ROW);
    });
    expect(rows).toEqual([['3', 'washer', '1.50', '01/01/1900']]);
  });

  test('are NULL by their flag or by being null', () => {
    const rows = run(INSERT, (statement, conn) => {
      mi.mi_exec_prepared_statement(
        statement,
        0,
        MI_FALSE,
        4,
        ['0', 'pin', '9', null],
        null,
        [0, 0, MI_TRUE, 0],
        TYPES,
      );
      return send(conn, NEW_ROW);
    });
    expect(rows).toEqual([['3', 'pin', null, null]]);
  });

  test.each([
    ['text', MI_FALSE, 'nutmeg'],
    ['a buffer', MI_TRUE, new TextEncoder().encode('nutmeg')],
  ])('of character data in %s end at their length', (_, binary, value) => {
    const rows = run('SELECT id FROM stock WHERE label = ?', (statement, conn) => {
      mi.mi_exec_prepared_statement(statement, 0, binary, 1, [value], [3], null, ['varchar']);
      return drain(conn).rows;
    });
    expect(rows).toEqual([['2']]);
  });

  test('choose the overload that their type names', () => {
    const rows = inRoutine(
      (conn) => {
        const statement = mi.mi_prepare(conn, 'EXECUTE FUNCTION kind(?)');
        return ['integer', 'float'].map((type) => {
          mi.mi_exec_prepared_statement(statement, 0, MI_FALSE, 1, ['1'], null, null, [type]);
          return drain(conn).rows[0][0];
        });
      },
      `CREATE FUNCTION kind(n INT) RETURNING CHAR(1); RETURN 'i'; END FUNCTION;
       CREATE FUNCTION kind(n FLOAT) RETURNING CHAR(1); RETURN 'f'; END FUNCTION;`,
    );
    expect(rows).toEqual(['i', 'f']);
  });

  test("may come from the connection's last row", () => {
    const rows = run('SELECT id FROM stock WHERE label = ?', (statement, conn) => {
      mi.mi_exec(conn, 'SELECT label FROM stock WHERE id = 2', mi.MI_QUERY_BINARY);
      mi.mi_get_result(conn);
      const values = valuesOf(mi.mi_next_row(conn)) as mi.MI_DATUM[];
      mi.mi_exec_prepared_statement(statement, 0, MI_TRUE, 1, values, null, null, ['lvarchar']);
      return drain(conn).rows;
    });
    expect(rows).toEqual([['2']]);
  });
});

describe('execution', () => {
  test('can be repeated with new values, and after a change of schema', () => {
    const seen = run('SELECT * FROM stock WHERE id = ?', (statement, conn) => {
      execText(statement, '1');
      const first = drain(conn);
      send(conn, 'ALTER TABLE stock DROP (price, seen)');
      execText(statement, '2');
      return [first, drain(conn).rows];
    });
    expect(seen).toEqual([
      { statuses: [MI_ROWS, MI_DML], rows: [['1', 'bolt', '0.25', null]] },
      [['2', 'nut']],
    ]);
  });

  test('gives datums with MI_BINARY, cast to the result types', () => {
    const rows = run('SELECT id, id FROM stock WHERE id = 2', (statement, conn) => {
      mi.mi_exec_prepared_statement(statement, MI_BINARY, MI_FALSE, 0, null, null, null, null, 2, [
        null,
        'bigint',
      ]);
      return drain(conn).rows;
    });
    expect(rows).toEqual([[2, 2n]]);
  });

  test('shares the parameters among statements that were prepared together', () => {
    const seen = run('DELETE FROM stock WHERE id = ?; UPDATE stock SET label = ?', (statement, conn) => {
      execText(statement, '1', 'only');
      return [drain(conn).statuses, send(conn, 'SELECT id, label FROM stock')];
    });
    expect(seen).toEqual([[MI_DML, MI_DML], [['2', 'only']]]);
  });

  test('can be closed though never opened, which drops the unread rows', () => {
    const seen = run(BY_ID, (statement, conn) => {
      execText(statement, '1');
      return [mi.mi_close_statement(statement), execText(statement, '2'), drain(conn).rows];
    });
    expect(seen).toEqual([MI_OK, MI_OK, [['nut']]]);
  });

  test('can be tried again after a handled failure', () => {
    const seen = run('UPDATE stock SET label = ?', (statement, conn) => {
      handleErrors(conn);
      return [execText(statement, null), execText(statement, 'x'), drain(conn).statuses];
    });
    expect(seen).toEqual([MI_ERROR, MI_OK, [MI_DML]]);
  });

  test('works from a client, whose failures return', () => {
    const { server } = routineHost(SCHEMA);
    const conn = mi.mi_open('test', null, null);
    handleErrors(conn);
    const statement = mi.mi_prepare(conn, BY_ID, null);
    mi.mi_exec_prepared_statement(statement, 0, MI_TRUE, 1, [2], [0], [0], ['integer'], 0, null);
    expect(drain(conn).rows).toEqual([['nut']]);
    expect(mi.mi_prepare(conn, 'SELECT * FROM nowhere', null)).toBeNull();
    server.close();
  });
});

describe('information', () => {
  const parameters = (sql: string) =>
    run(sql, (statement) =>
      Array.from({ length: mi.mi_parameter_count(statement) }, (_, i) => [
        mi.mi_parameter_type_name(statement, i),
        mi.mi_parameter_nullable(statement, i),
      ]),
    );

  test("an INSERT's parameters have their columns' types", () => {
    expect(parameters('INSERT INTO stock (price, id, label) VALUES (?, 0, ?)')).toEqual([
      ['decimal(7,2)', 1],
      ['varchar(20)', 0],
    ]);
  });

  test("an UPDATE's have those of the columns that they set or test", () => {
    expect(parameters('UPDATE stock SET seen = ? WHERE ? = label AND price BETWEEN 1 AND ?')).toEqual([
      ['date', 1],
      ['varchar(20)', 0],
      ['decimal(7,2)', 1],
    ]);
  });

  test('a parameter has a precision, a scale and a type identifier', () => {
    const seen = run(INSERT, (statement, conn) => [
      mi.mi_parameter_precision(statement, 2),
      mi.mi_parameter_scale(statement, 2),
      mi.mi_typeid_equals(mi.mi_parameter_type_id(statement, 3), mi.mi_typestring_to_id(conn, 'date')),
    ]);
    expect(seen).toEqual([7, 2, MI_TRUE]);
  });

  test.each([
    ['SELECT label, price + ? AS dearer FROM stock', 'select', ['label', 'dearer']],
    ['UPDATE stock SET price = ? WHERE id = ?', 'update', ['price', 'id']],
    ['DROP TABLE stock', 'drop', null],
  ])('%s has its verb and its columns before it runs', (sql, verb, columns) => {
    const seen = run(sql, (statement) => {
      const descriptor = mi.mi_get_statement_row_desc(statement);
      const names =
        descriptor &&
        Array.from({ length: mi.mi_column_count(descriptor) }, (_, i) => mi.mi_column_name(descriptor, i));
      return [mi.mi_statement_command_name(statement), names];
    });
    expect(seen).toEqual([verb, columns]);
  });

  describe.each([
    'mi_parameter_nullable',
    'mi_parameter_precision',
    'mi_parameter_scale',
    'mi_parameter_type_id',
    'mi_parameter_type_name',
  ] as const)('%s', (name) => {
    test.each([
      [BY_ID, 0, -7434],
      ['DELETE FROM stock WHERE id = ?', 0, -7436],
      ['UPDATE stock SET price = price * ?', 0, -7436],
      [INSERT, 4, -7420],
    ])('refuses %s at %i', (sql, position, code) => {
      expect(failing(sql, (statement) => mi[name](statement, position)).sqlcode).toBe(code);
    });
  });
});

describe('the end of a statement', () => {
  test('one that is dropped is no finding, and one that is not is', () => {
    const { run: host, server } = routineHost(SCHEMA);
    expect(host((conn) => mi.mi_drop_prepared_statement(mi.mi_prepare(conn, BY_ID)))).toBe(MI_OK);
    expect(server.findings()).toEqual([]);
    host((conn) => mi.mi_prepare(conn, BY_ID));
    expect(server.findings()).toEqual([
      { kind: 'statement-not-dropped', routine: 'probe', message: expect.stringContaining(BY_ID) as string },
    ]);
  });

  test.each<[string, Work<unknown>]>([
    ['it is dropped', (statement) => mi.mi_drop_prepared_statement(statement)],
    ['its connection is closed', (_, conn) => mi.mi_close(conn)],
  ])('it cannot be used after %s', (_, end) => {
    expect(
      failing(BY_ID, (statement, conn) => [end(statement, conn), execText(statement, '1')]),
    ).toMatchObject({ kind: 'stale-handle' });
  });

  test('dropping it twice is a double free', () => {
    const drop = mi.mi_drop_prepared_statement;
    expect(failing(BY_ID, (statement) => [drop(statement), drop(statement)])).toMatchObject({
      kind: 'double-free',
    });
  });

  test('dropping it frees the connection of its unread rows', () => {
    const rows = run(BY_ID, (statement, conn) => {
      execText(statement, '1');
      mi.mi_drop_prepared_statement(statement);
      return send(conn, 'SELECT COUNT(*) FROM stock');
    });
    expect(rows).toEqual([['2']]);
  });
});

describe('misuse', () => {
  test.each([
    ['SELEC 1', -201],
    ['', -201],
    ['SELECT * FROM nowhere WHERE n = ?', -206],
    ['UPDATE stock SET colour = ?', -217],
    ['INSERT INTO stock VALUES (?)', -236],
    ['EXECUTE FUNCTION nothing()', -674],
    ['DELETE FROM stock; SELECT * FROM stock', -555],
  ])('mi_prepare refuses "%s"', (sql, code) => {
    expect(failing(sql).sqlcode).toBe(code);
  });

  const exec = mi.mi_exec_prepared_statement;
  test.each<[string, number, Work<unknown>]>([
    ['too few values', -254, (s) => execText(s)],
    ['no array of values', -7520, (s) => exec(s, 0, MI_FALSE, 1, null)],
    ['a short array', -7420, (s) => exec(s, 0, MI_FALSE, 1, [])],
    ['a number as text', -7420, (s) => exec(s, 0, MI_FALSE, 1, [1])],
    ['text that is not of its type', -1213, (s) => exec(s, 0, MI_FALSE, 1, ['one'], null, null, ['integer'])],
    ['a datum of another type', -7420, (s) => exec(s, 0, MI_TRUE, 1, ['1'], null, null, ['integer'])],
    ['a datum of no known type', -7520, (s) => exec(s, 0, MI_TRUE, 1, [1])],
    ['an unknown type', -9628, (s) => exec(s, 0, MI_TRUE, 1, [1], null, null, ['widget'])],
    ['an unknown flag', -7420, (s) => exec(s, 0x100, MI_FALSE, 1, ['1'])],
    [
      'too many result types',
      -7423,
      (s) => exec(s, 0, MI_FALSE, 1, ['1'], null, null, null, 2, ['int', 'int']),
    ],
    ['executing over unread rows', -7432, (s) => [execText(s, '1'), execText(s, '1')]],
    ['closing what never ran', -7442, (s) => mi.mi_close_statement(s)],
    ['a connection for a statement', -7427, (_, conn) => mi.mi_parameter_count(conn as never)],
  ])('%s is error %i', (_, code, work) => {
    expect(failing(BY_ID, work).sqlcode).toBe(code);
  });

  test.each([
    'mi_get_statement_row_desc',
    'mi_statement_command_name',
    'mi_drop_prepared_statement',
  ] as const)('%s needs a statement', (name) => {
    expect(failing(BY_ID, () => mi[name](null)).sqlcode).toBe(-7520);
  });
});
