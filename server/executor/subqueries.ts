import { sqlError } from '../errors/sql-errors';
import { noteRowKept } from '../memory/heap-watch';
import { freeColumns, type Expr } from '../plan/expr';
import type { QueryNode } from '../plan/query-plan';
import type { Fetch } from '../statements/plan';
import type { Row, Value } from '../values/value';
import type { Compilation, Evaluator } from './compilation';
import { membershipTest } from './value-map';

type Subquery = Extract<Expr, { kind: 'subquery' }>;

export function allRows(fetch: Fetch): Row[] {
  const rows: Row[] = [];
  for (let row = fetch(); row !== undefined; row = fetch()) {
    noteRowKept();
    rows.push(row);
  }
  return rows;
}

function onlyRow(fetch: Fetch): Row | null {
  const row = fetch();
  if (row !== undefined && fetch() !== undefined) throw sqlError('SUBQUERY_NOT_ONE_ROW');
  return row ?? null;
}

const READERS: Readonly<Record<Subquery['mode'], (fetch: Fetch) => Value>> = {
  value: (fetch) => onlyRow(fetch)?.[0] ?? null,
  row: onlyRow,
  exists: (fetch) => fetch() !== undefined,
  rows: allRows,
};

/** A subquery that reads no outer column runs once for its statement. */
function compileRun<T>(
  compilation: Compilation,
  query: QueryNode,
  correlated: boolean,
  read: (fetch: Fetch) => T,
): () => T {
  const { open, command } = compilation.subquery(query);
  const run = (): T => {
    const result = read(open());
    command.end();
    return result;
  };
  return correlated ? run : compilation.once(run);
}

export function compileSubquery(compilation: Compilation, { query, args, mode }: Subquery): Evaluator {
  return compileRun(compilation, query, args.length > 0, READERS[mode]);
}

export function compileQuantified(
  compilation: Compilation,
  expr: Extract<Expr, { kind: 'quantified' }>,
): Evaluator {
  const { rows } = compilation;
  const { slot, all, query } = expr;
  const [test, ...outer] = expr.args;
  const correlated = outer.length > 0;
  const candidates = compileRun(compilation, query, correlated, allRows);

  const isMembership = !all && test.kind === 'compare' && test.operator === '=';
  if (isMembership && !correlated && freeColumns(test.args[1]).every((column) => column.slot === slot)) {
    const [operand, member] = test.args.map((arg) => compilation.expression(arg));
    const comparator = compilation.comparator(test.order);
    const memberOf = (row: Row): Value => {
      rows[slot] = row;
      return member();
    };
    const contains = compilation.once(() => membershipTest(comparator, candidates().map(memberOf)));
    return () => contains()(operand());
  }

  const holds = compilation.expression(test);
  return () => {
    let result: Value = all;
    for (const row of candidates()) {
      rows[slot] = row;
      const outcome = holds();
      if (outcome === !all) return outcome;
      if (outcome === null) result = null;
    }
    return result;
  };
}
