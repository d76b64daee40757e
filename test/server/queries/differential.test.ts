import fc from 'fast-check';
import { Database } from 'node-sqlite3-wasm';
import { connect } from '../../support';
import { Choices } from './generator/choices';
import { statement } from './generator/queries';
import { schema } from './generator/schema';

// For a longer search: DIFFERENTIAL_RUNS=5000 DIFFERENTIAL_SEED=7 npx jest differential
const RUNS = Number(process.env.DIFFERENTIAL_RUNS ?? 80);
const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1410);
const QUERIES_PER_SCHEMA = 12;

const tape = fc.noBias(fc.array(fc.nat(2 ** 20), { minLength: 400, maxLength: 400 }));

/** Leaves out what the two are known to differ in: padding, and the types and last digits of numbers. */
function plain(value: unknown): string | number | null {
  if (value === null) return null;
  return typeof value === 'string' ? value.trimEnd() : Math.round(Number(value) * 1e6) / 1e6;
}

function comparable(rows: readonly (readonly unknown[])[], ordered: boolean): string[] {
  const lines = rows.map((row) => JSON.stringify(row.map(plain)));
  return ordered ? lines : lines.sort();
}

test('generated queries get the answers that SQLite gives, with and without indexes', () => {
  const tally = { queries: 0, withRows: 0 };
  const agrees = (schemaTape: number[], queryTapes: number[][]): void => {
    const { tables, script, indexes } = schema(new Choices(schemaTape, 'informix'));
    const sessions = { 'without indexes': connect(script), [indexes]: connect(`${script}; ${indexes}`) };
    const oracle = new Database();
    try {
      oracle.exec(`PRAGMA case_sensitive_like = ON; PRAGMA automatic_index = OFF; ${script}`);
      for (const queryTape of queryTapes) {
        const { sql, ordered } = statement(new Choices(queryTape, 'informix'), tables);
        const translated = statement(new Choices(queryTape, 'sqlite'), tables).sql;
        const expected = comparable(oracle.all(translated).map(Object.values), ordered);
        for (const [setting, db] of Object.entries(sessions)) {
          try {
            expect(comparable(db.rows(sql), ordered)).toEqual(expected);
          } catch (cause) {
            throw new Error([script, setting, sql, `In SQLite: ${translated}`].join(';\n'), { cause });
          }
        }
        tally.queries++;
        if (expected.length > 0) tally.withRows++;
      }
    } finally {
      oracle.close();
    }
  };

  const queries = fc.array(tape, { minLength: QUERIES_PER_SCHEMA, maxLength: QUERIES_PER_SCHEMA });
  fc.assert(fc.property(tape, queries, agrees), { seed: SEED, numRuns: RUNS, endOnFailure: true });

  // Two empty answers agree whatever the engine does.
  expect(tally.withRows / tally.queries).toBeGreaterThan(0.55);
}, 3_600_000);
