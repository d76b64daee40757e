import { createServer, defineBlade, NotEmulatedError, udr, type Server } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { failure } from '../support';
import { failureInRoutine, inRoutine, routineHost } from './support';

function firstValue(conn: mi.MI_CONNECTION | null, sql: string): string {
  const value = mi.ref<string>();
  mi.mi_exec(conn, sql, mi.MI_QUERY_NORMAL);
  mi.mi_get_result(conn);
  mi.mi_value(mi.mi_next_row(conn), 0, value);
  mi.mi_query_finish(conn);
  return value.value;
}

const WHO = "SELECT DBSERVERNAME || '/' || DBINFO('dbname') || '/' || USER FROM sysmaster:sysdual";

describe('in a routine', () => {
  test('mi_open reaches the calling session, and takes only NULLs', () => {
    expect(
      inRoutine(
        (conn) => firstValue(conn, 'SELECT a FROM mine'),
        'CREATE TEMP TABLE mine (a INT); INSERT INTO mine VALUES (4)',
      ),
    ).toBe('4');
    expect(failureInRoutine(() => mi.mi_open('test', null, null)).sqlcode).toBe(-7420);
  });

  test('a closed connection is a stale handle, and closing it again a double free', () => {
    const used = failureInRoutine((conn) => (mi.mi_close(conn), mi.mi_exec(conn, 'BEGIN', 0)));
    expect(used).toMatchObject({
      kind: 'stale-handle',
      message: expect.stringMatching(/probe\(\).*mi_exec\(\).*mi_close\(\)[^]*mi_open\(\).*PER_STMT_EXEC/),
    });
    expect(failureInRoutine((conn) => (mi.mi_close(conn), mi.mi_close(conn)))).toMatchObject({
      kind: 'double-free',
    });
  });

  test('a connection ends with its statement', () => {
    const { run } = routineHost();
    const kept = run((conn) => conn);
    expect(failure(() => run(() => mi.mi_get_result(kept)))).toMatchObject({ kind: 'stale-handle' });
  });

  test("a routine cannot close another statement's connection", () => {
    let outer: mi.MI_CONNECTION;
    const closer = udr('closer', { params: [], returns: 'integer' }, () => mi.mi_close(outer));
    const blades = [defineBlade({ name: 'closer', routines: [closer] })];
    expect(
      failureInRoutine((conn) => mi.mi_exec((outer = conn), 'EXECUTE FUNCTION closer()', 0), '', { blades })
        .sqlcode,
    ).toBe(-7475);
  });

  test('the session connection keeps its user data from statement to statement, and cannot be closed', () => {
    const { server, run } = routineHost();
    const read = () => {
      const data = mi.ref<unknown>('unset');
      mi.mi_get_connection_user_data(mi.mi_get_session_connection(), data);
      return data.value;
    };
    run(() => mi.mi_set_connection_user_data(mi.mi_get_session_connection(), { visits: 1 }));
    expect([run(read), run(read, server.connect())]).toEqual([{ visits: 1 }, null]);
    expect(failure(() => run(() => mi.mi_close(mi.mi_get_session_connection()))).sqlcode).toBe(-7476);
  });

  test('the default information is that of the session, and setting it is ignored', () => {
    const { server, run } = routineHost('', { name: 'north', env: { SERVERNUM: '7' } });
    const infos = run(
      (conn) => {
        const all = [{}, {}, {}, {}];
        mi.mi_set_default_connection_info({ server_name: 'south' });
        mi.mi_set_default_database_info({ database_name: 'other' });
        mi.mi_get_connection_info(conn, all[0]);
        mi.mi_get_default_connection_info(all[1]);
        mi.mi_get_database_info(conn, all[2]);
        mi.mi_get_default_database_info(all[3]);
        return all;
      },
      server.connect('stock', { user: 'clerk' }),
    );
    const [place, login] = [
      { server_name: 'north', server_port: 7 },
      { database_name: 'stock', user_name: 'clerk' },
    ];
    expect(infos).toMatchObject([place, place, login, login]);
    expect(mi.mi_sysname()).toBe('north');
  });

  test('mi_get_id gives the session, and a new number for each statement', () => {
    const { db, run } = routineHost();
    expect(run((conn) => mi.mi_get_id(conn, mi.MI_SESSION_ID))).toBe(
      db.value("SELECT DBINFO('sessionid') FROM sysmaster:sysdual"),
    );
    const ids = () =>
      run((conn) => [mi.mi_get_id(conn, mi.MI_STATEMENT_ID), mi.mi_get_id(null, mi.MI_STATEMENT_ID)]);
    const [first, second] = [ids(), ids()];
    expect([first[0] === first[1], first[0] === second[0]]).toEqual([true, false]);
    expect(failure(() => run((conn) => mi.mi_get_id(conn, 9))).sqlcode).toBe(-7420);
  });

  test('mi_get_connection_option tells a logged database from one that is not', () => {
    const { db, run } = routineHost();
    const options = (conn: mi.MI_CONNECTION) =>
      [mi.MI_IS_LOGGED_DB, mi.MI_IS_ANSI_DB, mi.MI_IS_EXCLUSIVE_DB].map((option) => {
        const result = mi.ref<number>();
        mi.mi_get_connection_option(conn, option, result);
        return result.value;
      });
    expect(run(options)).toEqual([1, 0, 0]);
    db.exec('CREATE DATABASE plain');
    expect(run(options)).toEqual([0, 0, 0]);
  });

  test("the environment is the server's, and the caller is not a client", () => {
    const seen = inRoutine(
      () => {
        const [set, unset] = [mi.ref<string | null>(), mi.ref<string | null>('stale')];
        mi.mi_get_serverenv('DBDATE', set);
        mi.mi_get_serverenv('PATH', unset);
        return [set.value, unset.value, mi.mi_client(), mi.mi_client_locale(), mi.mi_init_library(0)];
      },
      '',
      { env: { DBDATE: 'DMY4.', CLIENT_LOCALE: 'de_DE.utf8' } },
    );
    expect(seen).toEqual(['DMY4.', null, 0, 'de_DE.utf8', mi.MI_OK]);
  });

  test.each<[string, (conn: mi.MI_CONNECTION) => unknown]>([
    ['mi_server_connect', () => mi.mi_server_connect({})],
    ['mi_server_reconnect', (conn) => mi.mi_server_reconnect(conn)],
    ['mi_login', (conn) => mi.mi_login(conn, { database_name: 'test' })],
    ['mi_dbcreate', () => mi.mi_dbcreate(null, { database_name: 'x' })],
    ['mi_dbdrop', () => mi.mi_dbdrop(null, 'x')],
    ['mi_get_dbnames', () => mi.mi_get_dbnames(null, [])],
    ['mi_get_next_sysname', () => mi.mi_get_next_sysname(mi.ref(0), mi.ref())],
  ])('%s is for clients only', (_, work) => {
    expect(failureInRoutine(work).sqlcode).toBe(-7401);
  });
});

describe('in a client', () => {
  let server: Server;
  let events: [event: number, level: number][];
  let handle: mi.MI_CALLBACK_HANDLE | null;

  beforeEach(() => {
    server = createServer({ name: 'alpha' });
    server.connect('stock').exec('CREATE TABLE t (a INT)');
    events = [];
    handle = mi.mi_register_callback(null, mi.MI_All_Events, (event, _conn, data) => {
      events.push([
        event,
        event === mi.MI_Xact_State_Change ? mi.mi_transition_type(data) : mi.mi_error_level(data),
      ]);
    });
  });

  afterEach(() => {
    mi.mi_set_default_connection_info({});
    mi.mi_set_default_database_info({});
    mi.mi_set_parameter_info({});
    mi.mi_unregister_callback(null, mi.MI_All_Events, handle);
    server.close();
    jest.restoreAllMocks();
  });

  test('mi_open reaches the newest server, unless one is named', () => {
    const newer = createServer({ name: 'beta' });
    expect(firstValue(mi.mi_open('test', null, null), WHO)).toBe('beta/test/informix');
    expect(firstValue(mi.mi_open('stock@alpha', 'clerk', 'secret'), WHO)).toBe('alpha/stock/clerk');
    jest.replaceProperty(process, 'env', { ...process.env, INFORMIXSERVER: 'alpha' });
    expect(firstValue(mi.mi_open('stock', null, null), WHO)).toBe('alpha/stock/informix');
    expect(mi.mi_client()).toBe(1);
    newer.close();
  });

  test('defaults that a client sets serve mi_server_connect and mi_login', () => {
    const newer = createServer({ name: 'beta' });
    mi.mi_set_default_connection_info({ server_name: 'alpha', server_port: 12 });
    mi.mi_set_default_database_info({ database_name: 'stock', user_name: 'clerk' });
    const [place, login]: [mi.MI_CONNECTION_INFO, mi.MI_DATABASE_INFO] = [{}, {}];
    mi.mi_get_default_connection_info(place);
    mi.mi_get_default_database_info(login);
    expect([place.server_name, place.server_port, login.user_name]).toEqual(['alpha', 12, 'clerk']);

    const conn = mi.mi_server_connect(place);
    expect(mi.mi_exec(conn, 'SELECT * FROM t', 0)).toBe(mi.MI_ERROR);
    expect(mi.mi_login(conn, login)).toBe(mi.MI_OK);
    expect(firstValue(conn, WHO)).toBe('alpha/stock/clerk');
    expect(mi.mi_login(conn, login)).toBe(mi.MI_ERROR);
    newer.close();
  });

  test('closing a connection ends its session, and rolls its transaction back', () => {
    const conn = mi.mi_open('stock', null, null);
    mi.mi_exec(conn, 'BEGIN; INSERT INTO t VALUES (1)', 0);
    expect(mi.mi_close(conn)).toBe(mi.MI_OK);
    expect(server.connect('stock').value('SELECT COUNT(*) FROM t')).toBe(0);
  });

  test.each<[string, number, number, (conn: mi.MI_CONNECTION | null) => unknown]>([
    [
      'a failed statement',
      mi.MI_Exception,
      mi.MI_EXCEPTION,
      (conn) => mi.mi_exec(conn, 'SELECT * FROM nowhere', 0),
    ],
    ['an unknown database', mi.MI_Exception, mi.MI_EXCEPTION, () => mi.mi_open('nowhere', null, null)],
    ['a NULL connection', mi.MI_Client_Library_Error, mi.MI_LIB_BADARG, () => mi.mi_exec(null, 'BEGIN', 0)],
    [
      'a closed connection',
      mi.MI_Client_Library_Error,
      mi.MI_LIB_BADARG,
      (conn) => (mi.mi_close(conn), mi.mi_get_result(conn)),
    ],
    [
      'an unknown server',
      mi.MI_Client_Library_Error,
      mi.MI_LIB_BADSERV,
      () => mi.mi_server_connect({ server_name: 'gamma' }),
    ],
    [
      'a closed server',
      mi.MI_Client_Library_Error,
      mi.MI_LIB_DROPCONN,
      (conn) => (server.close(), mi.mi_exec(conn, 'BEGIN', 0)),
    ],
    ['a fetch with no query', mi.MI_Client_Library_Error, mi.MI_LIB_USAGE, (conn) => mi.mi_next_row(conn)],
    [
      "a routine's function",
      mi.MI_Client_Library_Error,
      mi.MI_LIB_USAGE,
      () => mi.mi_get_session_connection(),
    ],
  ])('%s fires its event, and the call returns', (_, event, level, work) => {
    expect([null, mi.MI_ERROR]).toContain(work(mi.mi_open('stock', null, null)));
    expect(events).toEqual([[event, level]]);
  });

  test('MI_LIB_NOIMP and MI_LIB_INTERR are thrown after their callbacks', () => {
    expect(() => mi.mi_dbcreate(null, { database_name: 'x' }, null, mi.MI_DBCREATE_LOG_ANSI)).toThrow(
      NotEmulatedError,
    );
    const broken = createServer({ clock: () => JSON.parse('{') });
    expect(() => firstValue(mi.mi_open('test', null, null), 'SELECT TODAY FROM sysmaster:sysdual')).toThrow(
      'JSON',
    );
    expect(events.map(([, level]) => level)).toEqual([mi.MI_LIB_NOIMP, mi.MI_LIB_INTERR]);
    broken.close();
  });

  test('a client hears of each transaction beginning and ending', () => {
    mi.mi_exec(
      mi.mi_open('stock', null, null),
      'BEGIN; COMMIT; INSERT INTO t VALUES (1); BEGIN; ROLLBACK',
      0,
    );
    expect(events.map(([, type]) => type)).toEqual([
      mi.MI_BEGIN,
      mi.MI_NORMAL_END,
      mi.MI_BEGIN,
      mi.MI_ABORT_END,
    ]);
  });

  test("a connection's own callback comes in place of the default ones", () => {
    const conn = mi.mi_open('stock', null, null);
    const own = jest.fn();
    mi.mi_register_callback(conn, mi.MI_Exception, own);
    mi.mi_exec(conn, 'nonsense', 0);
    expect([own.mock.calls.length, events]).toEqual([1, []]);
  });

  test('with callbacks disabled, an error is printed as mi_default_callback prints it', () => {
    const printed = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    const conn = mi.mi_open('stock', null, null);
    mi.mi_register_callback(conn, mi.MI_Exception, mi.mi_default_callback);
    mi.mi_exec(conn, 'DROP TABLE nowhere', 0);

    const info: mi.MI_PARAMETER_INFO = {};
    mi.mi_set_parameter_info({ callbacks_enabled: 0 });
    mi.mi_get_parameter_info(info);
    mi.mi_exec(mi.mi_open('stock', null, null), 'DROP TABLE nowhere', 0);
    expect([info, events]).toEqual([{ callbacks_enabled: 0, pointer_checks_enabled: 1 }, []]);
    expect(printed.mock.calls).toEqual(Array(2).fill([expect.stringMatching(/-206.*nowhere/)]));
  });

  test('mi_server_reconnect finds a new server of the same name', () => {
    const conn = mi.mi_open('stock', 'clerk', null);
    server.close();
    expect(mi.mi_server_reconnect(conn)).toBe(mi.MI_ERROR);
    (server = createServer({ name: 'alpha' })).connect('stock');
    expect(mi.mi_server_reconnect(conn)).toBe(mi.MI_OK);
    expect(firstValue(conn, WHO)).toBe('alpha/stock/clerk');
  });

  test('a client creates, lists and drops databases', () => {
    const conn = mi.mi_server_connect(null);
    const list = (most?: number, size?: number) => {
      const names: string[] = [];
      return [mi.mi_get_dbnames(conn, names, most, null, size), names];
    };
    expect(mi.mi_dbcreate(conn, { database_name: 'ledger' }, null, mi.MI_DBCREATE_LOG)).toBe(mi.MI_OK);
    expect(mi.mi_dbcreate(conn, { database_name: 'ledger' })).toBe(mi.MI_ERROR);
    expect([list(), list(1), list(9, 'stock'.length + 2)]).toEqual([
      [2, ['stock', 'ledger']],
      [1, ['stock']],
      [1, ['stock']],
    ]);
    expect([mi.mi_dbdrop(conn, 'ledger'), mi.mi_dbdrop(conn, 'ledger'), list()]).toEqual([
      mi.MI_OK,
      mi.MI_ERROR,
      [1, ['stock']],
    ]);
  });

  test('mi_sysname changes the default server, and mi_get_next_sysname lists them', () => {
    const newer = createServer({ name: 'beta' });
    const [position, name] = [mi.ref(0), mi.ref<string>()];
    const names = [];
    while (mi.mi_get_next_sysname(position, name, 128) === mi.MI_OK) names.push(name.value);
    expect(names.slice(0, 2)).toEqual(['beta', 'alpha']);
    expect([mi.mi_sysname('alpha'), mi.mi_sysname(null)]).toEqual(['beta', 'alpha']);
    newer.close();
  });

  test("a client's memory has no duration", () => {
    const memory = mi.mi_dalloc(4, mi.PER_ROUTINE);
    mi.mi_exec(mi.mi_open('stock', null, null), 'INSERT INTO t VALUES (1)', 0);
    memory.setInt32(0, 9);
    expect(memory.getInt32()).toBe(9);
  });
});
