import { createServer, type Server } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { send } from '../results-support';
import { routineHost } from '../support';

const WHO = "SELECT DBSERVERNAME, DBINFO('dbname'), TRIM(USER) FROM sysmaster:sysdual";

let harbour: Server;
let inland: Server;

function setEnvironment(settings: Record<string, string>): void {
  jest.replaceProperty(process, 'env', { ...process.env, ...settings });
}

function filled<T extends object>(fill: (info: T) => number): T {
  const info = {} as T;
  expect(fill(info)).toBe(mi.MI_OK);
  return info;
}

beforeEach(() => {
  harbour = createServer({ name: 'harbour', env: { SERVERNUM: '31' } });
  inland = createServer({ name: 'inland', env: { SERVERNUM: '32', SERVER_LOCALE: 'fr_FR.utf8' } });
  for (const server of [harbour, inland]) server.connect('cargo').exec('CREATE TABLE crate (id INT)');
  setEnvironment({ INFORMIXSERVER: 'harbour', SERVER_LOCALE: '' });
});

afterEach(() => {
  mi.mi_set_default_connection_info({});
  mi.mi_set_default_database_info({});
  mi.mi_set_parameter_info({});
  harbour.close();
  inland.close();
  jest.restoreAllMocks();
});

describe("the system's defaults", () => {
  test('are the server that INFORMIXSERVER names, its SERVERNUM, and American English', () => {
    expect(filled(mi.mi_get_default_connection_info)).toMatchObject({
      server_name: 'harbour',
      server_port: 31,
      locale: expect.stringMatching(/^en_us/i),
    });
  });

  test("have the client's SERVER_LOCALE, or else the server's", () => {
    setEnvironment({ INFORMIXSERVER: 'inland' });
    expect(filled(mi.mi_get_default_connection_info).locale).toBe('fr_FR.utf8');
    setEnvironment({ SERVER_LOCALE: 'de_DE.utf8' });
    expect(filled(mi.mi_get_default_connection_info).locale).toBe('de_DE.utf8');
  });

  test('name no database, so that mi_open opens none', () => {
    expect(filled(mi.mi_get_default_database_info).database_name).toBeNull();
    const conn = mi.mi_open(null, null, null);
    expect(
      filled<mi.MI_DATABASE_INFO>((info) => mi.mi_get_database_info(conn, info)).database_name,
    ).toBeNull();
  });

  test('enable callbacks and pointer checks', () => {
    expect(filled(mi.mi_get_parameter_info)).toEqual({ callbacks_enabled: 1, pointer_checks_enabled: 1 });
  });

  test('stand in for each field that a client leaves unset', () => {
    mi.mi_set_default_connection_info({ locale: 'it_IT.utf8' });
    expect(filled(mi.mi_get_default_connection_info)).toMatchObject({
      server_name: 'harbour',
      server_port: 31,
      locale: 'it_IT.utf8',
    });
    mi.mi_set_parameter_info({ pointer_checks_enabled: 0 });
    expect(filled(mi.mi_get_parameter_info)).toEqual({ callbacks_enabled: 1, pointer_checks_enabled: 0 });
  });

  test('can be read when the server that they name is not running', () => {
    setEnvironment({ INFORMIXSERVER: 'absent' });
    expect(filled(mi.mi_get_default_connection_info).server_name).toBe('absent');
  });
});

describe("a client's own defaults", () => {
  test('come before the environment, for every later connection, until they are set again', () => {
    mi.mi_set_default_connection_info({ server_name: 'inland' });
    mi.mi_set_default_database_info({ database_name: 'cargo', user_name: 'pilot' });
    const early = [mi.mi_open(null, null, null), mi.mi_open(null, null, null)];
    mi.mi_set_default_connection_info({ server_name: 'harbour' });
    mi.mi_set_default_database_info({ database_name: 'cargo', user_name: 'mate' });
    expect([...early, mi.mi_open(null, null, null)].flatMap((conn) => send(conn, WHO))).toEqual([
      ['inland', 'cargo', 'pilot'],
      ['inland', 'cargo', 'pilot'],
      ['harbour', 'cargo', 'mate'],
    ]);
  });

  test('are not what an open connection reports, if it was made otherwise', () => {
    mi.mi_set_default_database_info({ database_name: 'elsewhere', user_name: 'mate' });
    const conn = mi.mi_server_connect({ server_name: 'inland' });
    mi.mi_login(conn, { database_name: 'cargo', user_name: 'pilot' });
    expect(filled((info) => mi.mi_get_connection_info(conn, info))).toMatchObject({
      server_name: 'inland',
      server_port: 32,
      locale: 'fr_FR.utf8',
    });
    expect(filled((info) => mi.mi_get_database_info(conn, info))).toMatchObject({
      database_name: 'cargo',
      user_name: 'pilot',
    });
  });
});

describe('errors of the client library', () => {
  test.each<[string, (conn: mi.MI_CONNECTION | null) => unknown]>([
    ['a NULL pointer', (conn) => mi.mi_exec(conn, null, mi.MI_QUERY_NORMAL)],
    ['a call out of sequence', (conn) => mi.mi_next_row(conn)],
    ['an unknown server', () => mi.mi_server_connect({ server_name: 'absent' })],
    ['a lost connection', (conn) => (harbour.close(), mi.mi_exec(conn, 'BEGIN', mi.MI_QUERY_NORMAL))],
  ])('%s has the state IX000, a number and a text, and a callback keeps it from being printed', (_, work) => {
    const printed = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    const conn = mi.mi_open('cargo', null, null);
    const [state, code, text] = [mi.ref<string>(), mi.ref<number>(), mi.ref<string>()];
    const handle = mi.mi_register_callback(null, mi.MI_Client_Library_Error, (_event, _conn, error) => {
      mi.mi_error_sql_state(error, state, 6);
      mi.mi_error_sqlcode(error, code);
      mi.mi_errmsg(error, text, 200);
    });
    work(conn);
    mi.mi_unregister_callback(null, mi.MI_Client_Library_Error, handle);
    expect([state.value, Math.sign(code.value), text.value]).toEqual([
      'IX000',
      -1,
      expect.stringMatching(/\w/),
    ]);
    expect(printed).not.toHaveBeenCalled();
  });

  test("their callback does not hear the server's errors, which get the default handling", () => {
    const printed = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    const conn = mi.mi_open('cargo', null, null);
    const heard = jest.fn();
    mi.mi_register_callback(conn, mi.MI_Client_Library_Error, heard);
    mi.mi_exec(conn, 'DROP TABLE barrel', mi.MI_QUERY_NORMAL);
    expect([heard.mock.calls.length, printed.mock.calls.length]).toEqual([0, 1]);
  });

  test('one callback for all events tells them from warnings and exceptions', () => {
    const { server, run } = routineHost('', { name: 'harbour' });
    run(() => mi.mi_db_error_raise(null, mi.MI_MESSAGE, 'tide is turning'));
    const conn = mi.mi_open('test', null, null);
    const heard: number[][] = [];
    mi.mi_register_callback(conn, mi.MI_All_Events, (event, _conn, error) => {
      heard.push([event, mi.mi_error_level(error)]);
      return mi.MI_CB_CONTINUE;
    });
    send(conn, 'EXECUTE FUNCTION probe()');
    mi.mi_next_row(conn);
    mi.mi_exec(conn, 'DROP TABLE barrel', mi.MI_QUERY_NORMAL);
    server.close();
    expect(heard).toEqual([
      [mi.MI_Exception, mi.MI_MESSAGE],
      [mi.MI_Client_Library_Error, mi.MI_LIB_USAGE],
      [mi.MI_Exception, mi.MI_EXCEPTION],
    ]);
  });
});

test("each of a client's connections keeps its own user data, untouched, across transactions", () => {
  const conns = [mi.mi_open('cargo', null, null), mi.mi_open('cargo', null, null)];
  const memory = mi.mi_zalloc(4);
  memory.setInt32(0, 77);
  expect(mi.mi_set_connection_user_data(conns[0], memory)).toBe(mi.MI_OK);
  send(conns[0], 'BEGIN; INSERT INTO crate VALUES (1); ROLLBACK');
  const [own, other] = conns.map((conn) => {
    const data = mi.ref<mi.Pointer | null>();
    mi.mi_get_connection_user_data(conn, data);
    return data.value;
  });
  expect(own).toBe(memory);
  expect([own?.getInt32(0), other]).toEqual([77, null]);
});

test('a client sends parameters as datums, and 0 for a SERIAL gets the next number', () => {
  const conn = mi.mi_open('cargo', null, null);
  send(conn, 'CREATE TABLE berth (id SERIAL(40), vessel CHAR(6))');
  const insert = mi.mi_prepare(conn, 'INSERT INTO berth VALUES (?, ?)', null);
  const values = [0, mi.mi_string_to_lvarchar('Tern')];
  mi.mi_exec_prepared_statement(insert, 0, mi.MI_TRUE, 2, values, [0, 0], [0, 0], ['serial', 'char(6)']);
  expect(send(conn, 'SELECT * FROM berth')).toEqual([['40', 'Tern  ']]);
});
