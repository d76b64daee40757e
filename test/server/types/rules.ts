import type { ServerOptions } from 'datablade-sdk';
import { codeOf, connect } from '../../support';

/** The text of a value, `null`, or an error number. */
type Outcome = string | null | number;

/** Every test runs at noon on 15 June 2030. */
function options(env: Record<string, string>): ServerOptions {
  return { clock: () => new Date(Date.UTC(2030, 5, 15, 12)), env: { TZ: 'UTC', ...env } };
}

/** States a rule by expressions, and what each gives when it is cast to text. */
export function computes(
  name: string,
  cases: readonly [sql: string, Outcome][],
  env: Record<string, string> = {},
): void {
  describe(name, () => {
    test.each(cases)('%s gives %p', (expression, expected) => {
      const db = connect('', options(env));
      const sql = `SELECT (${expression})::LVARCHAR FROM sysmaster:sysdual`;
      expect(typeof expected === 'number' ? codeOf(db, sql) : db.value(sql)).toBe(expected);
    });
  });
}

/** States a rule by values that are inserted into columns, and the text of what each then holds. */
export function stores(
  name: string,
  cases: readonly [type: string, sql: string, Outcome][],
  env: Record<string, string> = {},
): void {
  describe(name, () => {
    test.each(cases)('%s given %s: %p', (type, value, expected) => {
      const db = connect(`CREATE TABLE t (c ${type})`, options(env));
      const insert = `INSERT INTO t VALUES (${value})`;
      if (typeof expected === 'number') {
        expect(codeOf(db, insert)).toBe(expected);
        return;
      }
      db.exec(insert);
      expect(db.value('SELECT c::LVARCHAR FROM t')).toBe(expected);
    });
  });
}
