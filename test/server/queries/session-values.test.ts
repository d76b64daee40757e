import { createServer } from 'datablade-sdk';
import { codeOf, connect } from '../../support';
import { answer, orchard, rule } from './orchard';

const DUAL = 'FROM sysmaster:sysdual';
const LAST_SECOND = Date.UTC(2033, 11, 31, 23, 59, 59, 250);

test('TODAY, CURRENT and SYSDATE come from the clock, in the zone that TZ names', () => {
  const sql = `SELECT TODAY, CURRENT, CURRENT HOUR TO MINUTE, SYSDATE ${DUAL}`;
  const at = (TZ: string): string =>
    answer(connect('', { clock: () => new Date(LAST_SECOND), env: { TZ } }), sql);

  expect(at('UTC')).toBe('12/31/2033 2033-12-31 23:59:59.250 23:59 2033-12-31 23:59:59.25000');
  expect(at('Asia/Tokyo')).toBe('01/01/2034 2034-01-01 08:59:59.250 08:59 2034-01-01 08:59:59.25000');
});

test('the time stands still for a statement, and moves on for its next run', () => {
  let days = 0;
  const db = orchard({ clock: () => new Date(LAST_SECOND + 86_400_000 * days++) });
  const statement = db.prepare(
    `SELECT TODAY d, CURRENT c FROM trees UNION SELECT TODAY, (SELECT CURRENT ${DUAL}) FROM plots`,
  );
  const [first, second] = [statement.query(), statement.query()];

  expect(first).toHaveLength(1);
  expect(second).toHaveLength(1);
  expect(second).not.toEqual(first);
});

test('USER and DBSERVERNAME name the user and the server', () => {
  const db = createServer({ name: 'barn' }).connect('farm', { user: 'ines' });

  expect(answer(db, `SELECT USER, CURRENT_USER, DBSERVERNAME, DBINFO('dbname') ${DUAL}`)).toBe(
    'ines ines barn farm',
  );
});

describe('DBINFO', () => {
  test('gives the last serial and the last count of rows', () => {
    const db = orchard();
    db.exec('CREATE TABLE crates (id SERIAL(70), big BIGSERIAL(900)); INSERT INTO crates VALUES (0, 0)');
    expect(db.rows(`SELECT DBINFO('sqlca.sqlerrd1'), DBINFO('bigserial') ${DUAL}`)).toEqual([[70, 900n]]);
    db.exec('UPDATE trees SET height = 1 WHERE plot = 1');
    expect(db.value(`SELECT DBINFO('sqlca.sqlerrd2') ${DUAL}`)).toBe(2);
  });

  test('tells sessions apart', () => {
    const server = createServer();
    const [a, b] = [server.connect(), server.connect()].map((db) =>
      db.value(`SELECT DBINFO('sessionid') ${DUAL}`),
    );

    expect(a).not.toBe(b);
  });

  test('converts to and from seconds since 1970', () => {
    const db = connect('', { clock: () => new Date(90_000_000), env: { TZ: 'UTC' } });

    expect(answer(db, `SELECT DBINFO('utc_current'), DBINFO('utc_to_datetime', 3661) ${DUAL}`)).toBe(
      '90000 1970-01-01 01:01:01',
    );
  });

  rule('knows its options', [
    [`SELECT DBINFO('version', 'major'), DBINFO('version', 'minor') ${DUAL}`, '14 10'],
    [`SELECT DBINFO('weather') ${DUAL}`, -728],
    [`SELECT DBINFO('dbspace', 1) ${DUAL}`, -999],
  ]);
});

describe('a sequence in a select list', () => {
  const withTags = (): ReturnType<typeof orchard> => {
    const db = orchard();
    db.exec('CREATE SEQUENCE tags START WITH 5 INCREMENT BY 5');
    return db;
  };

  test('advances once for each row that is returned, however often it is named', () => {
    const rows = withTags().rows(
      'SELECT tags.CURRVAL, tags.NEXTVAL, tags.NEXTVAL FROM trees WHERE height = 4',
    );

    expect(rows).toEqual([
      [5n, 5n, 5n],
      [10n, 10n, 10n],
    ]);
  });

  test('has no CURRVAL before its first NEXTVAL', () => {
    expect(codeOf(withTags(), 'SELECT tags.CURRVAL FROM plots')).toBe(-8315);
  });

  test.each([
    'SELECT plot FROM plots WHERE plot = tags.NEXTVAL',
    'SELECT plot FROM plots WHERE plot IN (SELECT tags.NEXTVAL FROM trees)',
    'SELECT DISTINCT tags.NEXTVAL FROM plots',
    'SELECT SUM(tags.NEXTVAL) FROM plots',
    'SELECT tags.NEXTVAL FROM plots GROUP BY plot',
    'SELECT tags.NEXTVAL FROM plots ORDER BY plot',
    'SELECT plot FROM plots UNION SELECT tags.NEXTVAL FROM plots',
  ])('is refused in %s', (sql) => {
    expect(codeOf(withTags(), sql)).toBe(-8319);
  });
});
