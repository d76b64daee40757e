import { SqlError, type Session } from 'datablade-sdk';
import fc from 'fast-check';
import { connect } from '../../support';

const KEYS = [0, 1, 2, 3, 4, 5];
const CATALOG = ['systables', 'syscolumns', 'sysindexes', 'sysconstraints', 'sysobjstate', 'systriggers'];

const table = fc.constantFrom('p', 'c');
const column = fc.constantFrom('a', 'b', 'k');
const key = fc.constantFrom(...KEYS);
const value = fc.oneof(
  { arbitrary: key.map(String), weight: 6 },
  { arbitrary: fc.constant('NULL'), weight: 1 },
);

/** Joins generated parts into text. */
function sql(strings: TemplateStringsArray, ...parts: fc.Arbitrary<string | number>[]): fc.Arbitrary<string> {
  return fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
}

/** Some of these fail for one value of a column, and so partway through a statement. */
const expression = fc.oneof(
  value,
  column,
  sql`${column} + 1`,
  sql`5 - ${column}`,
  sql`picky(${column}, ${key})`,
);
const filter = fc.oneof(fc.constant(''), sql`WHERE ${column} >= ${key}`, sql`WHERE ${column} = ${key}`);
const insert = sql`INSERT INTO ${table} (k, a, b) VALUES (${value}, ${value}, ${value})`;

const rule = fc.oneof(
  sql`CREATE ${fc.constantFrom('', 'UNIQUE')} INDEX i${key} ON ${table} (${fc.constantFrom('a', 'b DESC', 'a, b', 'half(a)')})`,
  sql`ALTER TABLE ${table} ADD CONSTRAINT ${fc.oneof(sql`UNIQUE (${column})`, sql`CHECK (${column} <> ${key})`)}`,
  sql`ALTER TABLE ${table} ADD CONSTRAINT FOREIGN KEY (${column}) REFERENCES p ${fc.constantFrom('', 'ON DELETE CASCADE')}`,
  sql`CREATE TRIGGER g${key} ${fc.constantFrom('INSERT', 'UPDATE')} ON ${table} REFERENCING NEW AS r
    FOR EACH ROW (INSERT INTO log VALUES (r.a), EXECUTE FUNCTION picky(r.b, ${key}) INTO ${column})`,
  sql`CREATE TRIGGER h${key} DELETE ON ${table} REFERENCING OLD AS r BEFORE (DELETE FROM log WHERE n = ${key})
    FOR EACH ROW (INSERT INTO log VALUES (picky(r.a, ${key})))`,
);

const statement = fc.oneof(
  insert,
  rule,
  sql`INSERT INTO ${table} (k, a, b) SELECT ${expression}, ${expression}, ${expression} FROM ${table} WHERE k < 3`,
  sql`UPDATE ${table} SET ${column} = ${expression} ${filter}`,
  sql`DELETE FROM ${table} ${filter}`,
  sql`MERGE INTO p USING (SELECT ${column} AS x FROM c) s ON k = x
    WHEN MATCHED THEN UPDATE SET a = ${expression} WHEN NOT MATCHED THEN INSERT (k, a) VALUES (x, picky(x, ${key}))`,
  sql`ALTER TABLE ${table} ADD (n${key} INT DEFAULT ${value} BEFORE a), MODIFY (${column} INT ${fc.constantFrom('NOT NULL', 'UNIQUE')})`,
  sql`SET CONSTRAINTS, INDEXES FOR ${table} ${fc.constantFrom('DISABLED', 'ENABLED')}`,
  sql`SELECT picky(a, ${key}) AS n FROM ${table} INTO STANDARD copy${key}`,
  sql`TRUNCATE ${table}`,
  fc.constantFrom(
    'BEGIN',
    'ROLLBACK',
    'SAVEPOINT s',
    'ROLLBACK TO SAVEPOINT s',
    'SET CONSTRAINTS ALL DEFERRED',
  ),
);

const SCHEMA = `CREATE TABLE p (k INT PRIMARY KEY, a INT, b INT); CREATE TABLE c (k INT, a INT, b INT);
  CREATE TABLE log (n INT); CREATE INDEX by_n ON log (n);
  CREATE FUNCTION half(n INT) RETURNING INT WITH (NOT VARIANT); RETURN n / 2; END FUNCTION;
  CREATE FUNCTION picky(n INT, bad INT) RETURNING INT;
    IF n = bad THEN RAISE EXCEPTION -746, 0, 'refused'; END IF RETURN n;
  END FUNCTION`;

/** The error number, if the statement fails. */
function attempt(db: Session, text: string): number | undefined {
  try {
    db.exec(text);
    return undefined;
  } catch (error) {
    if (error instanceof SqlError && ![-201, -999].includes(error.sqlcode)) return error.sqlcode;
    throw error;
  }
}

function stateOf(db: Session): string {
  const user = ['p', 'c', 'log'].map((name) => `SELECT rowid, * FROM ${name}`);
  const catalog = CATALOG.map((name) => `SELECT * FROM ${name} WHERE tabid > 99`);
  return JSON.stringify([...user, ...catalog].map((query) => db.rows(query)));
}

/** Each look-up that an index can serve finds the rows that a scan shows to have the key. */
function expectIndexesToMatch(db: Session): void {
  for (const [name, keys] of Object.entries({
    p: ['k', 'a', 'b', 'half(a)'],
    c: ['k', 'a', 'b', 'half(a)'],
    log: ['n'],
  })) {
    for (const each of keys) {
      const select = `SELECT rowid, ${each} FROM ${name}`;
      const scanned = db.rows(select).filter(([, found]) => found !== null);
      expect(db.rows(`${select} WHERE ${each} >= -99 ORDER BY 1`)).toEqual(scanned);
      expect(db.value(`SELECT COUNT(*) FROM ${name} WHERE ${each} IN (${KEYS.join()})`)).toBe(
        scanned.filter(([, found]) => KEYS.includes(found as number)).length,
      );
    }
  }
}

test('a statement that fails leaves tables, indexes and catalog as they were', () => {
  const failures = new Set<number>();
  const list = (each: fc.Arbitrary<string>, length: number): fc.Arbitrary<string[]> =>
    fc.array(each, { maxLength: length, size: 'max' });

  fc.assert(
    fc.property(list(rule, 6), list(insert, 20), list(statement, 20), (rules, rows, statements) => {
      const db = connect(SCHEMA);
      for (const text of [...rules, ...rows]) attempt(db, text);
      let before = stateOf(db);
      for (const text of statements) {
        const code = attempt(db, text);
        const after = stateOf(db);
        if (code !== undefined) {
          failures.add(code);
          expect(after).toBe(before);
        }
        before = after;
      }
      expectIndexesToMatch(db);
    }),
    { seed: 1410, numRuns: Number(process.env.PROPERTY_RUNS ?? 120) },
  );

  // The statements have to reach the failures that come after rows have changed.
  expect([...failures]).toEqual(expect.arrayContaining([-268, -371, -391, -530, -691, -703, -746]));
});
