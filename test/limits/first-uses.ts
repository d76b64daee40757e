import type { Session } from 'datablade-sdk';
import { nested } from './shapes';

/** `down` runs a statement below some levels of itself, of which the stack holds fewer than 128. */
export const DOWN = `CREATE FUNCTION down(n INT, statement LVARCHAR) RETURNS INT;
    IF n > 0 THEN RETURN ${nested(60, '1 * (', 'down(n - 1, statement)', ')')}; END IF;
    EXECUTE IMMEDIATE statement;
    RETURN 0;
  END FUNCTION`;

/** Each needs code that nothing before it has loaded. */
export const FIRST_USES = [
  'CREATE TABLE t (n SERIAL PRIMARY KEY, s LVARCHAR)',
  "INSERT INTO t (s) VALUES (UPPER('oak'))",
  'INSERT INTO t (s) VALUES (1.25::DECIMAL * 2 + 0.25)',
  "INSERT INTO t (s) VALUES (TO_CHAR(DATETIME(2020-02-29) YEAR TO DAY, '%Y'))",
  "INSERT INTO t (s) VALUES (bson_value_int(bson_update('{a: 1}'::JSON::BSON, '{$inc: {a: 1}}'::JSON), 'a'))",
  "INSERT INTO t (s) SELECT MAX(tabname) OVER () FROM systables WHERE tabname MATCHES 'syscol?mns'",
];

export const RESULTS = ['OAK', '2.75', '2020', '2', 'syscolumns'];

/**
 * Tries each statement with ever more stack until it works, and gives the errors that each met and the rows that
 * they left. It uses nothing from outside itself, so that another process can run its text.
 */
export function withLittleStack(db: Session, statements: readonly string[]): unknown {
  const errors = statements.map((statement) => {
    const met = new Set<unknown>();
    for (let levels = 127; levels >= 0; levels--) {
      try {
        db.call('down', levels, statement);
        break;
      } catch (error) {
        const { sqlcode, message } = error as { sqlcode?: number; message: string };
        met.add(sqlcode === -722 ? sqlcode : message);
      }
    }
    return [...met];
  });
  return { errors, rows: db.rows('SELECT s FROM t ORDER BY n').flat() };
}
