import type { Choices } from './choices';
import { NUMBERS, WORDS, type Kind, type Relation, type Term } from './schema';

/** What may be written at one place in a query. */
export interface Context {
  readonly c: Choices;
  readonly relations: readonly Relation[];
  readonly terms: readonly Term[];
  /** How many more queries may nest here. */
  readonly depth: number;
  /** Makes a query of one column, `c0`. With `single`, it has exactly one row. */
  readonly subquery: (context: Context, kind: Kind, single: boolean) => string;
}

export const OPERATORS = ['=', '<=', '>=', '<>', '<', '>'];

export function anyKind(c: Choices): Kind {
  return c.onceIn(4) ? 'text' : 'number';
}

function literal(c: Choices, kind: Kind): string {
  return c.pick(kind === 'text' ? WORDS : NUMBERS);
}

export function term({ c, terms }: Pick<Context, 'c' | 'terms'>, kind: Kind): string {
  const fitting = terms.filter((each) => each.kind === kind);
  return fitting.length > 0 ? c.pick(fitting).sql : literal(c, kind);
}

export function value(context: Context, kind: Kind, size = 2): string {
  const { c } = context;
  if (size === 0 || !c.onceIn(3)) return c.onceIn(8) ? literal(c, kind) : term(context, kind);
  const part = (of = kind): string => value(context, of, size - 1);
  const test = (): string => condition(context, size - 1);
  const general = [
    () => `${c.either('NVL', 'IFNULL')}(${part()}, ${part()})`,
    () => `COALESCE(${part()}, ${part()}, ${part()})`,
    () => `NULLIF(${part()}, ${part()})`,
    () => `CASE WHEN ${test()} THEN ${part()} END`,
    () => `CASE WHEN ${test()} THEN ${part()} WHEN ${test()} THEN NULL ELSE ${part()} END`,
    () => {
      const [of, when, then, otherwise] = [part('number'), literal(c, 'number'), part(), part()];
      const standard = `CASE ${of} WHEN ${when} THEN ${then} ELSE ${otherwise} END`;
      return c.onceIn(2) ? c.either(`DECODE(${of}, ${when}, ${then}, ${otherwise})`, standard) : standard;
    },
    () => (context.depth > 0 ? `(${context.subquery(context, kind, true)})` : part()),
  ];
  // Only Informix pads text, so it is trimmed wherever the blanks would show.
  if (kind === 'text')
    return c.oneOf(
      ...general,
      () => `(TRIM(${part()}) || TRIM(${part()}))`,
      () => `UPPER(${part()})`,
    );
  return c.oneOf(
    () => `(${part()} ${c.pick(['+', '-'])} ${part()})`,
    () => `(${part()} * ${c.pick(['2', '-1', '0'])})`,
    () => `(${part()} / ${c.either('2', '2.0')})`,
    () => `ABS(${part()})`,
    () => `LENGTH(TRIM(${part('text')}))`,
    ...general,
  );
}

/** SQLite has no ANY or ALL, so it gets their definition in three-valued logic. */
function quantified(context: Context, kind: Kind): string {
  const { c } = context;
  const test = `${term(context, kind)} ${c.pick(OPERATORS)}`;
  const query = context.subquery(context, kind, false);
  const all = c.onceIn(2);
  const alias = c.fresh('q');
  const some = (outcome: string): string =>
    `EXISTS (SELECT 1 FROM (${query}) ${alias} WHERE (${test} ${alias}.c0) IS ${outcome})`;
  const decisive = Number(!all);
  return c.either(
    `${test} ${all ? 'ALL' : 'ANY'} (${query})`,
    `CASE WHEN ${some(`${decisive}`)} THEN ${decisive} WHEN ${some('NULL')} THEN NULL ELSE ${1 - decisive} END`,
  );
}

export function condition(context: Context, size = 2): string {
  const { c } = context;
  const kind = anyKind(c);
  const part = (): string => value(context, kind, Math.max(size - 1, 0));
  const not = (): string => (c.onceIn(2) ? 'NOT ' : '');
  const inner = (): string => condition(context, size - 1);
  const simple = [
    () => `${part()} ${c.pick(OPERATORS)} ${part()}`,
    () => `${term(context, kind)} ${c.pick(OPERATORS)} ${literal(c, kind)}`,
    () => `${literal(c, kind)} ${c.pick(OPERATORS)} ${term(context, kind)}`,
    () => `${part()} IS ${not()}NULL`,
    () => `${part()} ${not()}BETWEEN ${part()} AND ${part()}`,
    () =>
      `${part()} ${not()}IN (${c.several(1, 4, () => (c.onceIn(4) ? part() : literal(c, kind))).join(', ')})`,
    () => `TRIM(${term(context, 'text')}) ${not()}LIKE ${c.pick(["'a%'", "'_'", "'%b'"])}`,
  ];
  const compound = [
    () => `(${inner()} OR ${inner()})`,
    () => `(${inner()} OR ${inner()})`,
    () => `(${inner()} AND ${inner()})`,
    () => `NOT (${inner()})`,
  ];
  const nested = [
    () => `${not()}EXISTS (${context.subquery(context, kind, false)})`,
    () => `${part()} ${not()}IN (${context.subquery(context, kind, false)})`,
    () => `${part()} ${c.pick(OPERATORS)} (${context.subquery(context, kind, true)})`,
    () => quantified(context, kind),
  ];
  return c.oneOf(...simple, ...(size > 0 ? compound : []), ...(size > 0 && context.depth > 0 ? nested : []));
}

export function aggregate(context: Context, kind: Kind): string {
  const { c } = context;
  // An aggregate that read no column of its own query would belong to an outer one.
  const argument = (of: Kind): string => {
    const own = term(context, of);
    return of === 'number' && c.onceIn(4) ? `${own} + ${value({ ...context, depth: 0 }, of, 1)}` : own;
  };
  const distinct = (): string => (c.onceIn(4) ? 'DISTINCT ' : '');
  const extreme = (): string => `${c.pick(['MIN', 'MAX'])}(${argument(kind)})`;
  if (kind === 'text') return extreme();
  return c.oneOf(
    () => 'COUNT(*)',
    () => `COUNT(${distinct()}${argument(anyKind(c))})`,
    () => `SUM(${distinct()}${argument(kind)})`,
    extreme,
  );
}

function frame(c: Choices): string {
  const edges = [
    'UNBOUNDED PRECEDING',
    '2 PRECEDING',
    '1 PRECEDING',
    'CURRENT ROW',
    '1 FOLLOWING',
    '2 FOLLOWING',
  ];
  const start = c.below(edges.length);
  return `BETWEEN ${edges[start]} AND ${c.pick([...edges.slice(Math.max(start, 1)), 'UNBOUNDED FOLLOWING'])}`;
}

/** @param identity - Terms that tell all rows apart, for the functions that depend on the order of ties. */
export function windowCall(context: Context, kind: Kind, identity: readonly string[]): string {
  const { c } = context;
  const partition = c.onceIn(2) ? `PARTITION BY ${term(context, anyKind(c))} ` : '';
  const direction = c.pick(['', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST']);
  const loose = `${partition}ORDER BY ${term(context, 'number')}${direction}`;
  const total = [loose, ...identity].join(', ');
  const of = term(context, kind);
  const fold = `${c.pick(kind === 'text' ? ['MIN', 'MAX'] : ['SUM', 'COUNT', 'MIN', 'MAX', 'AVG'])}(${of})`;
  const ranks = [
    () => `${c.pick(['RANK', 'DENSE_RANK', 'PERCENT_RANK', 'CUME_DIST'])}() OVER (${loose})`,
    () => `${c.pick(['ROW_NUMBER()', 'NTILE(2)', 'NTILE(3)'])} OVER (${total})`,
  ];
  return c.oneOf(
    () => `${fold} OVER (${c.pick([partition, loose])})`,
    () => `${fold} OVER (${total} ROWS ${frame(c)})`,
    () => `${fold} OVER (${loose} RANGE ${frame(c)})`,
    () =>
      `${c.pick(['LAG', 'LEAD'])}(${of}${c.pick(['', ', 2', `, 1, ${literal(c, kind)}`])}) OVER (${total})`,
    () => `${c.pick(['FIRST_VALUE', 'LAST_VALUE'])}(${of}) OVER (${total} ROWS ${frame(c)})`,
    ...(kind === 'number' ? ranks : []),
  );
}
