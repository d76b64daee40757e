import type { Choices } from './choices';
import {
  aggregate,
  anyKind,
  condition,
  OPERATORS,
  term,
  value,
  windowCall,
  type Context,
} from './expressions';
import type { Kind, Relation, Term } from './schema';

interface From {
  readonly sql: string;
  readonly terms: readonly Term[];
  /** What has to go in WHERE. */
  readonly conditions: readonly string[];
}

/** Every derived table has a column of each kind. */
const DERIVED: readonly Term[] = [
  { sql: 'c0', kind: 'number' },
  { sql: 'c1', kind: 'text' },
  { sql: 'c2', kind: 'number' },
];
const DERIVED_KINDS = DERIVED.map(({ kind }) => kind);

function seeing(context: Context, terms: readonly Term[]): Context {
  return { ...context, terms };
}

function single(context: Context): From {
  const { c, depth } = context;
  const { name, columns } =
    depth > 0 && c.onceIn(5)
      ? { name: `(${query({ ...context, depth: depth - 1 }, DERIVED_KINDS).sql})`, columns: DERIVED }
      : c.pick(context.relations);
  const alias = c.fresh('x');
  const terms = columns.map(({ sql, kind }) => ({ sql: `${alias}.${sql}`, kind }));
  return { sql: `${name} ${alias}`, terms, conditions: [] };
}

/** A comparison that reads both sides. */
function link(c: Choices, left: readonly Term[], right: readonly Term[]): string {
  const kind = anyKind(c);
  const operator = c.onceIn(4) ? c.pick(OPERATORS) : '=';
  return `${term({ c, terms: left }, kind)} ${operator} ${term({ c, terms: right }, kind)}`;
}

function joined(context: Context, count: number): From {
  const { c } = context;
  if (count === 1) return single(context);
  const rightCount = c.onceIn(3) ? 1 + c.below(count - 1) : 1;
  const [left, right] = [joined(context, count - rightCount), joined(context, rightCount)];
  const terms = [...left.terms, ...right.terms];
  const type = c.pick(['INNER', 'LEFT', 'LEFT OUTER', 'RIGHT', 'FULL', 'CROSS']);
  const inner = { ...context, terms, depth: Math.min(context.depth, 1) };
  const tests = [link(c, left.terms, right.terms), ...(c.onceIn(3) ? [condition(inner, 1)] : [])];
  const on = type === 'CROSS' ? '' : ` ON ${tests.join(c.onceIn(4) ? ' OR ' : ' AND ')}`;
  const sql = `${left.sql} ${type} JOIN ${rightCount > 1 ? `(${right.sql})` : right.sql}${on}`;
  return { sql, terms, conditions: [] };
}

function commaJoined(context: Context): From {
  const { c } = context;
  const parts = c.several(2, 3, () => single(context));
  return {
    sql: parts.map(({ sql }) => sql).join(', '),
    terms: parts.flatMap(({ terms }) => terms),
    conditions: parts.slice(1).map((part, i) => link(c, parts[c.below(i + 1)].terms, part.terms)),
  };
}

/** In Informix's syntax, every condition on a subordinate table belongs to its join, and none to WHERE. */
function informixOuter(context: Context, nests: boolean): From & { readonly dominant: readonly Term[] } {
  const { c } = context;
  const first = single(context);
  let { sql, terms, conditions } = first;
  for (let left = nests ? 1 + c.below(2) : 1; left > 0; left--) {
    const inner = nests && c.onceIn(4) ? informixOuter(context, false) : undefined;
    const side = inner ?? (nests && c.onceIn(4) ? commaJoined(context) : single(context));
    const own = inner?.dominant ?? side.terms;
    const on = [link(c, first.terms, own), ...side.conditions];
    if (c.onceIn(2)) on.push(`${term({ c, terms: own }, 'number')} ${c.pick(['> 0', 'IS NULL', '<> 2'])}`);
    const tables = side.terms.length > 4 ? `(${side.sql})` : side.sql;
    sql += c.either(`, OUTER ${tables}`, ` LEFT JOIN ${tables} ON ${on.join(' AND ')}`);
    if (c.dialect === 'informix') conditions = [...conditions, ...on];
    terms = [...terms, ...side.terms];
  }
  return { sql, terms, conditions, dominant: first.terms };
}

/** FROM and WHERE. */
function source(context: Context): { readonly sql: string; readonly terms: readonly Term[] } {
  const { c, depth, terms: outer } = context;
  const most = depth > 1 ? 4 : 2;
  const from = c.oneOf<From & { readonly dominant?: readonly Term[] }>(
    () => single(context),
    () => joined(context, 1 + c.below(most)),
    () => joined(context, 2 + c.below(most - 1)),
    () => (depth > 0 ? commaJoined(context) : single(context)),
    () => informixOuter(context, depth > 1),
  );
  const filterable = from.dominant ?? from.terms;
  const conditions = [...from.conditions];
  if (outer.length > 0 && c.onceIn(2)) conditions.push(link(c, filterable, outer));
  const inner = seeing(context, [...filterable, ...(c.onceIn(3) ? outer : [])]);
  for (let left = c.pick([0, 1, 0, 1, 0, 1, 2]); left > 0; left--) conditions.push(condition(inner));
  const where = conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
  return { sql: `FROM ${from.sql}${where}`, terms: from.terms };
}

function list(items: readonly string[]): string {
  return items.map((item, i) => `${item} AS c${i}`).join(', ');
}

function grouped(context: Context, kinds: readonly Kind[], from: string): string {
  const { c } = context;
  const keys = c.several(0, 2, (): Term => {
    const kind = anyKind(c);
    const key = term(context, kind);
    return { sql: kind === 'number' && c.onceIn(4) ? `ABS(${key} - 1)` : key, kind };
  });
  const totals = DERIVED_KINDS.map((kind) => ({ sql: aggregate(context, kind), kind }));
  // SQLite does not let a subquery read an aggregate of the query around it.
  const after = (): Context =>
    c.onceIn(4)
      ? seeing(
          context,
          keys.filter(({ sql }) => !sql.startsWith('ABS')),
        )
      : { ...context, terms: [...keys, ...totals], depth: 0 };
  if (keys.length === 0) return `${list(kinds.map((kind) => aggregate(context, kind)))} ${from}`;
  const having = c.onceIn(3) ? ` HAVING ${condition(after(), 1)}` : '';
  const items = list(kinds.map((kind) => value(after(), kind)));
  return `${items} ${from} GROUP BY ${keys.map(({ sql }) => sql).join(', ')}${having}`;
}

/** A SELECT, without that word. */
function block(context: Context, kinds: readonly Kind[]): string {
  const { c } = context;
  const { sql, terms } = source(context);
  const distinct = c.onceIn(5) ? 'DISTINCT ' : '';
  if (c.onceIn(4)) return distinct + grouped(seeing(context, terms), kinds, sql);
  const inner = seeing(context, [...terms, ...context.terms]);
  return `${distinct}${list(kinds.map((kind) => value(inner, kind)))} ${sql}`;
}

function setOperation(context: Context, kinds: readonly Kind[]): string {
  const { c } = context;
  const operand = (): string => `SELECT ${block(context, kinds)}`;
  const operator = (): string =>
    c.pick(['UNION', 'UNION ALL', 'INTERSECT', 'EXCEPT', c.either('MINUS', 'EXCEPT')]);
  const pair = (): string => `${operand()} ${operator()} ${operand()}`;
  const nested = (): string => `${c.either('', 'SELECT * FROM ')}(${pair()})`;
  return c.oneOf(
    pair,
    () => `${pair()} ${c.pick(['UNION', 'UNION ALL', 'EXCEPT'])} ${operand()}`,
    () => `${operand()} ${operator()} ${nested()}`,
  );
}

export interface Query {
  readonly sql: string;
  /** Whether the order of its rows is fixed. */
  readonly ordered: boolean;
}

function query(context: Context, kinds: readonly Kind[]): Query {
  const { c } = context;
  const sql = c.onceIn(6) ? setOperation(context, kinds) : `SELECT ${block(context, kinds)}`;
  if (!c.onceIn(3)) return { sql, ordered: false };
  const turn = c.below(kinds.length);
  const keys = kinds.map((_, i) => {
    const position = (i + turn) % kinds.length;
    return (
      c.pick([`${position + 1}`, `c${position}`]) + c.pick(['', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST'])
    );
  });
  const sorted = `${sql} ORDER BY ${keys.join(', ')}`;
  if (!c.onceIn(2)) return { sql: sorted, ordered: true };
  const [skip, first] = [c.pick([0, 0, 1, 2]), 1 + c.below(5)];
  const limited = sorted.replace('SELECT', `SELECT SKIP ${skip} ${c.pick(['FIRST', 'LIMIT'])} ${first}`);
  return { sql: c.either(limited, `${sorted} LIMIT ${first} OFFSET ${skip}`), ordered: true };
}

function subquery(outer: Context, kind: Kind, oneRow: boolean): string {
  const context = { ...outer, depth: outer.depth - 1 };
  if (!oneRow)
    return context.c.onceIn(8) ? setOperation(context, [kind]) : `SELECT ${block(context, [kind])}`;
  const { sql, terms } = source(context);
  return `SELECT ${aggregate(seeing(context, terms), kind)} ${sql}`;
}

/** Window functions over stored tables, whose ids tell the rows apart, or over their groups. */
function windowed(context: Context, kinds: readonly Kind[]): Query {
  const { c } = context;
  const { sql, terms } = source({ ...context, depth: 0 });
  let inner = seeing(context, terms);
  let identity = terms.map((each) => each.sql).filter((name) => name.endsWith('.id'));
  let groupBy = '';
  if (c.onceIn(4)) {
    const keys = DERIVED_KINDS.slice(0, 2).map((kind) => ({ sql: term(inner, kind), kind }));
    identity = keys.map((each) => each.sql);
    groupBy = ` GROUP BY ${identity.join(', ')}`;
    inner = seeing(context, [...keys, { sql: aggregate(inner, 'number'), kind: 'number' }]);
  }
  const items = [...identity, ...kinds.map((kind) => windowCall(inner, kind, identity))];
  return { sql: `SELECT ${list(items)} ${sql}${groupBy}`, ordered: false };
}

export function statement(c: Choices, tables: readonly Relation[]): Query {
  const context: Context = { c, relations: tables, terms: [], depth: 2, subquery };
  const kinds = c.several(1, 3, () => anyKind(c));
  if (c.onceIn(6)) return windowed(context, kinds);
  if (!c.onceIn(6)) return query(context, kinds);
  const relations = [...tables];
  const definitions = c.several(1, 2, () => {
    const name = c.fresh('w');
    const { sql } = query({ ...context, relations: [...relations], depth: 1 }, DERIVED_KINDS);
    relations.push({ name, columns: DERIVED }, { name, columns: DERIVED });
    return `${name} AS (${sql})`;
  });
  const main = query({ ...context, relations, depth: 1 }, kinds);
  return { ...main, sql: `WITH ${definitions.join(', ')} ${main.sql}` };
}
