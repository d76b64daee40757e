import { defineBlade, iterator, udr } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { MI_DDL, MI_DML, MI_ERROR, MI_NO_MORE_RESULTS, MI_OK, MI_ROWS, ref } from 'datablade-sdk/mi';
import { connectWith, failure } from '../support';
import { drain, handleErrors, send, valuesOf } from './results-support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const SCHEMA = `
  CREATE TABLE pets (id INT PRIMARY KEY, name VARCHAR(10));
  INSERT INTO pets VALUES (1, 'Rex'); INSERT INTO pets VALUES (2, NULL); INSERT INTO pets VALUES (3, 'Tom');
  CREATE FUNCTION seven() RETURNING INT; RETURN 7; END FUNCTION;
  CREATE PROCEDURE adopt() INSERT INTO pets VALUES (9, 'Kit'); END PROCEDURE;`;
const IDS = 'SELECT id FROM pets ORDER BY id';
const TEXT = mi.MI_QUERY_NORMAL;

const run = <T>(work: (conn: mi.MI_CONNECTION) => T) => inRoutine(work, SCHEMA);
const codeOf = (work: (conn: mi.MI_CONNECTION) => unknown) => failureInRoutine(work, SCHEMA).sqlcode;

function start(conn: mi.MI_CONNECTION, sql: string, control = TEXT): number {
  mi.mi_exec(conn, sql, control);
  return mi.mi_get_result(conn);
}

describe('the results of a statement', () => {
  test.each([
    [IDS, [MI_ROWS, MI_DML], 'select', 3],
    ['SELECT id FROM pets WHERE id > 5', [MI_ROWS, MI_DML], 'select', 0],
    ['EXECUTE FUNCTION seven()', [MI_ROWS, MI_DML], 'execute', 1],
    ["INSERT INTO pets VALUES (4, 'Bo')", [MI_DML], 'insert', 1],
    ["UPDATE pets SET name = 'x' WHERE id > 1", [MI_DML], 'update', 2],
    ['DELETE FROM pets', [MI_DML], 'delete', 3],
    ['EXECUTE PROCEDURE adopt()', [MI_DDL], 'execute', undefined],
    ['CREATE TABLE toys (n INT)', [MI_DDL], 'create', undefined],
    ['GRANT SELECT ON pets TO ann', [MI_DDL], 'grant', undefined],
    ['UPDATE STATISTICS', [MI_DDL], 'update', undefined],
  ])('%s reports in order, with its verb and its count', (sql, statuses, verb, count) => {
    const seen = run((conn) => {
      const reports = [start(conn, sql)];
      if (reports[0] === MI_ROWS) {
        while (mi.mi_next_row(conn));
        reports.push(mi.mi_get_result(conn));
      }
      const rows = reports.at(-1) === MI_DML ? mi.mi_result_row_count(conn) : undefined;
      return [reports, mi.mi_result_command_name(conn), rows, mi.mi_get_result(conn)];
    });
    expect(seen).toEqual([statuses, verb, count, MI_NO_MORE_RESULTS]);
  });

  test('a connection that has been sent nothing has nothing to report', () => {
    expect(run(mi.mi_get_result)).toBe(MI_NO_MORE_RESULTS);
  });

  test('MI_ROWS repeats while rows remain', () => {
    const seen = run((conn) => {
      const reports: unknown[] = [];
      for (let status = start(conn, IDS); status === MI_ROWS; status = mi.mi_get_result(conn))
        reports.push(valuesOf(mi.mi_next_row(conn))[0]);
      return reports;
    });
    expect(seen).toEqual(['1', '2', '3']);
  });

  test('the end of the rows is no error', () => {
    const error = ref(99);
    expect(
      run((conn) => start(conn, 'SELECT * FROM pets WHERE id = 0') && mi.mi_next_row(conn, error)),
    ).toBeNull();
    expect(error.value).toBe(0);
  });

  test('several statements run in order, and each is reported', () => {
    const seen = run((conn) => {
      mi.mi_exec(
        conn,
        'CREATE TABLE t (n INT); INSERT INTO t VALUES (5); SELECT n FROM t; DELETE FROM t; SELECT COUNT(*) FROM t',
        TEXT,
      );
      return drain(conn);
    });
    expect(seen).toEqual({
      statuses: [MI_DDL, MI_DML, MI_ROWS, MI_DML, MI_DML, MI_ROWS, MI_DML],
      rows: [['5'], ['0']],
    });
  });

  test.each([
    ['mi_query_finish runs', mi.mi_query_finish, '0'],
    ['mi_query_interrupt drops', (conn: mi.MI_CONNECTION) => mi.mi_query_interrupt(conn, 0), '3'],
  ])('%s the statements after a query', (_, end, left) => {
    const seen = run((conn) => {
      start(conn, `${IDS}; DELETE FROM pets`);
      return [end(conn), mi.mi_get_result(conn), send(conn, 'SELECT COUNT(*) FROM pets')];
    });
    expect(seen).toEqual([MI_OK, MI_NO_MORE_RESULTS, [[left]]]);
  });

  test('a handled failure is reported once, after what came before it, and stops what comes after', () => {
    const seen = run((conn) => {
      handleErrors(conn);
      const sent = mi.mi_exec(
        conn,
        "DELETE FROM pets WHERE id = 3; INSERT INTO pets VALUES (1, 'x'); DELETE FROM pets",
        TEXT,
      );
      return [sent, mi.mi_command_is_finished(conn), drain(conn).statuses, send(conn, IDS)];
    });
    expect(seen).toEqual([MI_ERROR, 1, [MI_DML, MI_ERROR], [['1'], ['2']]]);
  });

  test('a handled failure in a fetch ends the query', () => {
    const error = ref<number>();
    const seen = run((conn) => {
      handleErrors(conn);
      start(conn, 'SELECT 1 / (2 - id) FROM pets');
      return [mi.mi_next_row(conn) !== null, mi.mi_next_row(conn, error), drain(conn).statuses];
    });
    expect([...seen, error.value]).toEqual([true, null, [MI_ERROR], MI_ERROR]);
  });
});

describe('rows', () => {
  test('are described before any is fetched', () => {
    const names = run((conn) => {
      start(conn, 'SELECT id, name AS called FROM pets');
      const descriptor = mi.mi_get_row_desc_without_row(conn);
      return Array.from({ length: mi.mi_column_count(descriptor) }, (_, i) =>
        mi.mi_column_name(descriptor, i),
      );
    });
    expect(names).toEqual(['id', 'called']);
  });

  test('give strings in text mode and datums in binary mode', () => {
    const sql = 'SELECT id, MDY(1, 2, 1900), 5::BIGINT, name FROM pets WHERE id = 1';
    const seen = run((conn) => {
      const text = [send(conn, sql)[0], mi.mi_binary_query(conn)];
      start(conn, sql, mi.MI_QUERY_BINARY);
      const values = valuesOf(mi.mi_next_row(conn));
      return [
        text,
        [values.with(3, mi.mi_lvarchar_to_string(values[3] as mi.mi_lvarchar)), mi.mi_binary_query(conn)],
      ];
    });
    expect(seen).toEqual([
      [['1', '01/02/1900', '5', 'Rex'], 0],
      [[1, 2, 5n, 'Rex'], 1],
    ]);
  });

  test('say which values are NULL, rows and collections', () => {
    const statuses = run((conn) => {
      start(conn, 'SELECT id, name, ROW(1, 2), SET{1} FROM pets WHERE id = 2', mi.MI_QUERY_BINARY);
      const row = mi.mi_next_row(conn);
      return [0, 1, 2, 3].map((i) => mi.mi_value(row, i, ref()));
    });
    expect(statuses).toEqual([mi.MI_NORMAL_VALUE, mi.MI_NULL_VALUE, mi.MI_ROW_VALUE, mi.MI_COLLECTION_VALUE]);
  });

  test('are computed as they are fetched', () => {
    let made = 0;
    const endless = iterator('endless', { params: [], returns: 'integer' }, function* () {
      for (;;) yield ++made;
    });
    const blades = [defineBlade({ name: 'b', routines: [endless] })];
    inRoutine(
      (conn) => {
        start(conn, 'SELECT * FROM TABLE(endless())');
        mi.mi_next_row(conn);
        mi.mi_next_row(conn);
        mi.mi_query_finish(conn);
      },
      '',
      { blades },
    );
    expect(made).toBe(2);
  });

  test('that are unread block the next statement, on that connection only', () => {
    expect(codeOf((conn) => start(conn, IDS) && mi.mi_exec(conn, IDS, TEXT))).toBe(-7432);
    expect(run((conn) => start(conn, IDS) && send(mi.mi_open(null, null, null), IDS))).toHaveLength(3);
  });

  test('have all been read when the command is finished', () => {
    const seen = run((conn) => {
      const before = mi.mi_command_is_finished(conn);
      start(conn, IDS);
      return [before, ...[1, 2, 3].map(() => mi.mi_next_row(conn) && mi.mi_command_is_finished(conn))];
    });
    expect(seen).toEqual([1, 0, 0, 1]);
  });

  test('cannot be used after the next fetch, and nor can their values', () => {
    const late = (use: (row: mi.MI_ROW | null, name: mi.mi_lvarchar) => unknown) =>
      failureInRoutine((conn) => {
        start(conn, 'SELECT name FROM pets ORDER BY id', mi.MI_QUERY_BINARY);
        const row = mi.mi_next_row(conn);
        const [name] = valuesOf(row);
        mi.mi_next_row(conn);
        use(row, name as mi.mi_lvarchar);
      }, SCHEMA);
    const fault = { kind: 'stale-handle', message: expect.stringContaining('at the next fetch') as string };
    expect(late((row) => mi.mi_value(row, 0, ref()))).toMatchObject(fault);
    expect(late((_, name) => mi.mi_lvarchar_to_string(name))).toMatchObject(fault);
  });
});

describe('information', () => {
  test('the last serial of each kind is the one that was just generated', () => {
    const [serial, serial8, bigserial] = [ref<number>(), ref<bigint>(), ref<bigint>()];
    const statuses = run((conn) => {
      send(conn, 'CREATE TABLE a (n SERIAL(10), m SERIAL8(20)); CREATE TABLE b (n BIGSERIAL(30))');
      send(conn, 'INSERT INTO a VALUES (0, 0); INSERT INTO b VALUES (0)');
      return [
        mi.mi_last_serial(conn, serial),
        mi.mi_last_serial8(conn, serial8),
        mi.mi_last_bigserial(conn, bigserial),
      ];
    });
    expect(statuses).toEqual([MI_OK, MI_OK, MI_OK]);
    expect([serial.value, serial8.value, bigserial.value]).toEqual([10, 20n, 30n]);
  });

  test('an inserted row has no reference', () => {
    const reference = ref(5);
    expect(
      run(
        (conn) => start(conn, "INSERT INTO pets VALUES (4, 'Bo')") && mi.mi_result_reference(conn, reference),
      ),
    ).toBe(0);
    expect(reference.value).toBe(0);
  });

  test('a routine can tell which statement called it', () => {
    const db = connectWith(
      udr('verb', { params: [], returns: 'lvarchar' }, () => mi.mi_current_command_name(null)),
    );
    db.exec('CREATE TABLE t (v LVARCHAR); INSERT INTO t VALUES (verb())');
    expect(db.rows('SELECT v, verb() FROM t')).toEqual([['insert', 'select']]);
    expect(db.value('EXECUTE FUNCTION verb()')).toBe('execute');
  });

  test('a client was called by no statement', () => {
    const { server } = routineHost();
    const conn = mi.mi_open('test', null, null);
    mi.mi_register_callback(conn, mi.MI_Client_Library_Error, () => mi.MI_CB_EXC_HANDLED, null, null);
    expect(mi.mi_current_command_name(conn)).toBeNull();
    server.close();
  });
});

describe('misuse', () => {
  test.each<[string, number, (conn: mi.MI_CONNECTION) => unknown]>([
    ['bad SQL', -201, (conn) => mi.mi_exec(conn, 'SELEC 1', TEXT)],
    ['a missing table', -206, (conn) => mi.mi_exec(conn, 'DELETE FROM nowhere', TEXT)],
    ['a ? with no value', -254, (conn) => mi.mi_exec(conn, 'DELETE FROM pets WHERE id = ?', TEXT)],
    ['no text', -7520, (conn) => mi.mi_exec(conn, null, TEXT)],
    ['a fetch with no query', -7426, (conn) => mi.mi_next_row(conn)],
    ['a descriptor with no query', -7426, (conn) => mi.mi_get_row_desc_without_row(conn)],
    ['a count before MI_DML', -7433, (conn) => start(conn, IDS) && mi.mi_result_row_count(conn)],
    ['a verb with no statement', -7426, (conn) => mi.mi_result_command_name(conn)],
    ['a verb before the rows end', -7432, (conn) => start(conn, IDS) && mi.mi_result_command_name(conn)],
    [
      'a reference after a DELETE',
      -7401,
      (conn) => start(conn, 'DELETE FROM pets') && mi.mi_result_reference(conn),
    ],
  ])('%s is error %i', (_, code, work) => {
    expect(codeOf(work)).toBe(code);
  });

  test.each([
    'mi_get_result',
    'mi_next_row',
    'mi_query_finish',
    'mi_query_interrupt',
    'mi_binary_query',
    'mi_command_is_finished',
    'mi_last_serial',
    'mi_last_serial8',
    'mi_last_bigserial',
  ] as const)('%s needs a connection', (name) => {
    expect(codeOf(() => mi[name](null))).toBe(-7520);
  });

  test('a routine cannot use the connection whose statement called it', () => {
    let busy: mi.MI_CONNECTION;
    const inner = udr('inner_one', { params: [], returns: 'integer' }, () => mi.mi_query_finish(busy));
    const host = routineHost('', { blades: [defineBlade({ name: 'b', routines: [inner] })] });
    expect(
      failure(() => host.run((conn) => send((busy = conn), 'EXECUTE FUNCTION inner_one()'))).sqlcode,
    ).toBe(-7432);
  });
});
