import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  MI_ERROR,
  mi_get_db_locale,
  mi_get_transaction_id,
  mi_library_version,
  MI_OK,
  mi_server_library_version,
  mi_system,
  mi_version_comparison,
  ref,
} from 'datablade-sdk/mi';
import { failureInRoutine, inRoutine, routineHost } from './support';

describe('versions', () => {
  test("the library's is frozen at 9.50.UC1, and a client can ask for it", () => {
    const text = ref<string>();
    expect(mi_library_version(text, 80)).toBe(MI_OK);
    expect(text.value).toMatch(/Dynamic Server Version 9\.50\.UC1$/);
  });

  test("the server's agrees with DBINFO", () => {
    const { db, run } = routineHost();
    const [text, major, minor] = [ref<string>(), ref<number>(), ref<number>()];
    expect(run(() => mi_server_library_version(text, 80, major, minor))).toBe(MI_OK);
    expect([[text.value, major.value, minor.value]]).toEqual(
      db.rows(
        "SELECT TRIM(DBINFO('version', 'full')), DBINFO('version', 'major')::INT, DBINFO('version', 'minor')::INT FROM sysmaster:sysdual",
      ),
    );
  });

  test.each([mi_library_version, mi_server_library_version])(
    'the buffer needs room for the terminator (%#)',
    (version) => {
      inRoutine(() => {
        const text = ref<string>();
        version(text, 80);
        const { length } = text.value;
        expect([version(text, length + 1), version(text, length), version(null, 80)]).toEqual([
          MI_OK,
          MI_ERROR,
          MI_ERROR,
        ]);
      });
    },
  );

  test.each([
    ['9.50.UC1', '11.50.UC1', -2],
    ['11.70.FC1', '11.50.FC9', 2],
    ['12.10.FC10', '12.10.FC9', 2],
    ['12.10.UC4', '12.10.FC4W1', 0],
    ['12.10', '12.10.FC4', 0],
    ['Server Version 14.10.FC1', '14.10', 0],
    ['twelve', '12.10', MI_ERROR],
    ['12.10', null, MI_ERROR],
  ])('%s against %s is %d', (first, second, expected) => {
    expect(inRoutine(() => mi_version_comparison(first, second))).toBe(expected);
  });
});

test('each transaction has an id of its own, and outside one there is none', () => {
  const { server, db, run } = routineHost();
  const second = server.connect();
  expect(run(mi_get_transaction_id)).toBe(MI_ERROR);
  db.exec('BEGIN WORK');
  second.exec('BEGIN WORK');
  const ids = [run(mi_get_transaction_id), run(mi_get_transaction_id, second)];
  expect(run(mi_get_transaction_id)).toBe(ids[0]);
  db.exec('ROLLBACK WORK; BEGIN WORK');
  ids.push(run(mi_get_transaction_id));
  expect(new Set(ids.filter((id) => id > 0)).size).toBe(3);
});

test("the database's locale follows DB_LOCALE", () => {
  expect(inRoutine(mi_get_db_locale)).toBe('en_us.utf8');
  expect(inRoutine(mi_get_db_locale, '', { env: { DB_LOCALE: 'de_DE.819' } })).toBe('de_de.8859-1');
});

describe('mi_system', () => {
  test('it runs a command only under allowShell', () => {
    const folder = mkdtempSync(join(tmpdir(), 'mi-system-'));
    const mark = join(folder, 'mark');
    const touch = () => mi_system(`echo > "${mark}"`);
    try {
      expect(failureInRoutine(touch)).toMatchObject({
        sqlcode: -668,
        message: expect.stringContaining('allowShell') as string,
      });
      expect(existsSync(mark)).toBe(false);
      expect(inRoutine(touch, '', { allowShell: true })).toBe(0);
      expect(existsSync(mark)).toBe(true);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  test("it returns the command's exit status", () => {
    expect(inRoutine(() => mi_system('exit 3'), '', { allowShell: true })).toBe(3);
  });

  test('it needs a command', () => {
    expect(failureInRoutine(() => mi_system(null), '', { allowShell: true }).sqlcode).toBe(-7520);
    expect(failureInRoutine(() => mi_system(''), '', { allowShell: true }).sqlcode).toBe(-7420);
  });
});

test('outside a routine, there is no locale or transaction to give', () => {
  const stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect([mi_get_db_locale(), mi_get_transaction_id()]).toEqual([null, MI_ERROR]);
  expect(stderr).toHaveBeenCalledWith(expect.stringContaining('-7401'));
  stderr.mockRestore();
});
