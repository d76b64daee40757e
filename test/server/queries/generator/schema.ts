import type { Choices } from './choices';

export type Kind = 'number' | 'text';

/** Something that a query can read: a column, or an expression that stands for one. */
export interface Term {
  readonly sql: string;
  readonly kind: Kind;
}

export interface Relation {
  readonly name: string;
  readonly columns: readonly Term[];
}

export interface Schema {
  readonly tables: readonly Relation[];
  readonly script: string;
  readonly indexes: string;
}

export const WORDS = ["'a'", "'b'", "'ab'", "'B'", "'c'"];
const WHOLE = ['1', '2', '3', '0', '-1'];
/** Halves are exact in SQLite's floating point too. */
export const NUMBERS = ['1', '2', '3', '0', '1.5', '-0.5'];

const VALUES = new Map([
  ['INTEGER', WHOLE],
  ['SMALLINT', WHOLE],
  ['BIGINT', WHOLE],
  ['INT8', WHOLE],
  ['DECIMAL(6,2)', NUMBERS],
  ['FLOAT', NUMBERS],
]);
const TEXT_TYPES = ['VARCHAR(5)', 'CHAR(3)', 'LVARCHAR'];

const COLUMNS: readonly Term[] = [
  { sql: 'id', kind: 'number' },
  { sql: 'a', kind: 'number' },
  { sql: 'b', kind: 'number' },
  { sql: 's', kind: 'text' },
];
const KEYS = ['a', 'b', 's', 'a, b', 'b DESC, a', 's, a DESC', 'a DESC', 'a, s, b'];
const UNIQUE_KEYS = ['id', 'a, id', 'id DESC, s'];

/** Three small tables, in which `id` is unique and every other column has repeats and NULLs. */
export function schema(c: Choices): Schema {
  const tables = ['t', 'u', 'v'].map((name) => ({ name, columns: COLUMNS }));
  const script = tables.flatMap(({ name }) => {
    const [a, b] = [c.pick([...VALUES.keys()]), c.pick([...VALUES.keys()])];
    const pools = [VALUES.get(a) ?? [], VALUES.get(b) ?? [], WORDS];
    const id = c.pick(['INTEGER', 'BIGINT', 'SMALLINT']);
    const insert = (i: number): string =>
      `INSERT INTO ${name} VALUES (${i}, ${pools.map((pool) => (c.onceIn(5) ? 'NULL' : c.pick(pool))).join(', ')})`;
    return [
      `CREATE TABLE ${name} (id ${id}, a ${a}, b ${b}, s ${c.pick(TEXT_TYPES)})`,
      ...(c.onceIn(40) ? [] : c.several(3, 7, insert)),
    ];
  });
  const indexes = tables.flatMap(({ name }) => [
    ...[...new Set(c.several(1, 3, () => c.pick(KEYS)))].map(
      (key) => `CREATE INDEX ${c.fresh('ix')} ON ${name} (${key})`,
    ),
    `CREATE UNIQUE INDEX ${c.fresh('ix')} ON ${name} (${c.pick(UNIQUE_KEYS)})`,
  ]);
  return { tables, script: script.join(';\n'), indexes: indexes.join(';\n') };
}
