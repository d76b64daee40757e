import { sqlError } from '../errors/sql-errors';
import { LIMITS, pastLimit } from '../limits';
import { noteRowKept } from '../memory/heap-watch';
import type { Expr } from '../plan/expr';
import type { QueryNode } from '../plan/query-plan';
import type { Fetch } from '../statements/plan';
import type { Row } from '../values/value';
import { compileCallRows } from './calls';
import { compileRowComparator, compileSortOrder } from './comparator';
import type { Compilation, RowSource } from './compilation';
import { compileGrouping } from './grouping';
import { allRows } from './subqueries';
import type { TableReader } from './table-reader';
import { firstTimeTest, valueMap } from './value-map';
import { compileWindows } from './windows';

type Of<Kind extends QueryNode['kind']> = QueryNode & { readonly kind: Kind };

/** Rows that are not computed until the first is asked for. */
function buffered(compute: () => readonly Row[]): Fetch {
  let rows: readonly Row[] | undefined;
  let position = 0;
  return () => (rows ??= compute())[position++];
}

function filtered(fetch: Fetch, keep: (row: Row) => boolean): Fetch {
  return () => {
    let row = fetch();
    while (row !== undefined && !keep(row)) row = fetch();
    return row;
  };
}

function compileSelect(compilation: Compilation, node: Of<'select'>): RowSource {
  const { slots, grouping, windows } = node;
  let source = compilation.source(node.source);
  if (grouping) source = compileGrouping(compilation, source, slots, grouping);
  if (windows)
    source = compileWindows(compilation, source, grouping ? [...slots, grouping.slot] : slots, windows);
  const output = compilation.row(node.outputs);
  const fetch: Fetch = () => (source.next() ? output() : undefined);
  return () => {
    source.open();
    return fetch;
  };
}

/** Sorts rows under CURSOR STABILITY. Each takes the locks of the rows that it came from when it is fetched. */
function sortWithLocks(
  readers: readonly TableReader[],
  open: RowSource,
  order: (a: Row, b: Row) => number,
  width: number,
): Fetch {
  const sorted = buffered(() => {
    const fetch = open();
    const withRowids = (): Row | undefined =>
      fetch()?.concat(readers.map(({ currentRowid }) => currentRowid ?? null));
    return allRows(withRowids).sort(order);
  });
  return () => {
    const row = sorted();
    readers.forEach((reader, i) =>
      reader.returnTo((row?.at(i - readers.length) ?? undefined) as number | undefined),
    );
    return row?.slice(0, width);
  };
}

function compileSort(compilation: Compilation, { input, keys, width }: Of<'sort'>): RowSource {
  const { length } = compilation.readers;
  const open = compilation.query(input);
  const readers = compilation.readers.slice(length);
  const order = compileSortOrder(compilation, keys);
  const hasExtras = keys.some(({ index }) => index >= width);
  return () =>
    compilation.connection.isolationNow === 'cursor stability'
      ? sortWithLocks(readers, open, order, width)
      : buffered(() => {
          const rows = allRows(open()).sort(order);
          if (hasExtras) for (let i = 0; i < rows.length; i++) rows[i] = rows[i].slice(0, width);
          return rows;
        });
}

function compileCount(compilation: Compilation, expr: Expr | undefined, otherwise: number): () => number {
  if (!expr) return () => otherwise;
  const evaluate = compilation.expression(expr);
  return () => {
    const count = evaluate() as number | null;
    if (count === null || count < 0) {
      throw sqlError('SYNTAX_ERROR', {
        detail: `SKIP, FIRST and LIMIT take a number of rows, not ${count ?? 'NULL'}.`,
      });
    }
    return count;
  };
}

function compileLimit(compilation: Compilation, node: Of<'limit'>): RowSource {
  const open = compilation.query(node.input);
  const skipCount = compileCount(compilation, node.skip, 0);
  const firstCount = compileCount(compilation, node.first, Infinity);
  return () => {
    let skip = skipCount();
    let left = firstCount();
    const fetch = filtered(open(), () => skip-- <= 0);
    return () => (left-- > 0 ? fetch() : undefined);
  };
}

function compileAppend(compilation: Compilation, { inputs }: Of<'append'>): RowSource {
  const sources = inputs.map((input) => compilation.query(input));
  return () => {
    let position = 0;
    let fetch = sources[0]();
    return () => {
      let row = fetch();
      while (row === undefined && ++position < sources.length) row = (fetch = sources[position]())();
      return row;
    };
  };
}

function compileComparison(compilation: Compilation, node: Of<'intersect' | 'except'>): RowSource {
  const [left, right] = [compilation.query(node.left), compilation.query(node.right)];
  const comparator = compileRowComparator(compilation, node.orders);
  const wanted = node.kind === 'intersect';
  return () =>
    buffered(() => {
      const others = valueMap<true>(comparator);
      for (const row of allRows(right())) if (!others.get(row)) others.add(row, true);
      const isNew = firstTimeTest(comparator);
      return allRows(left()).filter((row) => (others.get(row) ?? false) === wanted && isNew(row));
    });
}

function compileRecursive(compilation: Compilation, node: Of<'recursive'>): RowSource {
  const [seed, step] = [compilation.query(node.seed), compilation.query(node.step)];
  const comparator = node.orders && compileRowComparator(compilation, node.orders);
  return () => {
    const isNew = comparator ? firstTimeTest(comparator) : (): boolean => true;
    let fetch = filtered(seed(), isNew);
    let round: Row[] = [];
    let total = 0;
    return () => {
      let row = fetch();
      if (row === undefined && round.length > 0) {
        compilation.rows[node.slot] = [round];
        round = [];
        row = (fetch = filtered(step(), isNew))();
      }
      if (row === undefined) return undefined;
      if (++total > LIMITS.recursiveRows.most) throw pastLimit('recursiveRows', 'Does it end?');
      noteRowKept();
      round.push(row);
      return row;
    };
  };
}

function compileElements(compilation: Compilation, { collection, spread }: Of<'elements'>): RowSource {
  const elements = compilation.expression(collection);
  const nulls = new Array<null>(spread ?? 0).fill(null);
  return () =>
    buffered(() =>
      ((elements() as Row | null) ?? []).map((element, i) =>
        spread === undefined ? [element, i + 1] : [...((element as Row | null) ?? nulls), i + 1],
      ),
    );
}

export function compileQuery(compilation: Compilation, node: QueryNode): RowSource {
  switch (node.kind) {
    case 'select':
      return compileSelect(compilation, node);
    case 'distinct': {
      const open = compilation.query(node.input);
      const comparator = compileRowComparator(compilation, node.orders);
      return () => filtered(open(), firstTimeTest(comparator));
    }
    case 'sort':
      return compileSort(compilation, node);
    case 'limit':
      return compileLimit(compilation, node);
    case 'append':
      return compileAppend(compilation, node);
    case 'intersect':
    case 'except':
      return compileComparison(compilation, node);
    case 'recursive':
      return compileRecursive(compilation, node);
    case 'call':
      return compileCallRows(compilation, node.call);
    case 'elements':
      return compileElements(compilation, node);
  }
}
