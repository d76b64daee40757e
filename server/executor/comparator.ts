import type { Order } from '../plan/expr';
import type { SortKey } from '../plan/query-plan';
import type { HashKey, Row, Value } from '../values/value';
import type { Compilation } from './compilation';

/** An `Order`, ready to use. NULL equals NULL here, and is lower than every value. */
export interface Comparator {
  readonly compare: (a: Value, b: Value) => number;
  /** Absent when only a user's routine can tell which values are equal. */
  readonly key?: (value: Value) => HashKey;
  /** False when `compare` only tells equal (0) from unequal. */
  readonly ordered: boolean;
}

function withNulls({ compare, key, ordered }: Comparator): Comparator {
  return {
    compare: (a, b) => (a === null ? (b === null ? 0 : -1) : b === null ? 1 : compare(a, b)),
    key: key && ((value) => (value === null ? null : key(value))),
    ordered,
  };
}

function joinKeys(values: Row, keyOf: (value: Value, position: number) => HashKey, length: number): string {
  let joined = '';
  for (let i = 0; i < length; i++) {
    const key = keyOf(values[i], i);
    joined += typeof key === 'string' ? `${key.length}"${key}` : `${key},`;
  }
  return joined;
}

/** Compares rows by their first columns, one comparator for each. */
export function rowComparator(fields: readonly Comparator[]): Comparator {
  const keys = fields.flatMap(({ key }) => (key ? [key] : []));
  const keyOf = (value: Value, position: number): HashKey => keys[position](value);
  const key: Comparator['key'] =
    keys.length === 1 ? (row) => keys[0]((row as Row)[0]) : (row) => joinKeys(row as Row, keyOf, keys.length);
  return {
    compare: (a, b) => {
      for (let i = 0; i < fields.length; i++) {
        const order = fields[i].compare((a as Row)[i], (b as Row)[i]);
        if (order !== 0) return order;
      }
      return 0;
    },
    key: keys.length === fields.length ? key : undefined,
    ordered: fields.every(({ ordered }) => ordered),
  };
}

function listComparator({ compare, key, ordered }: Comparator): Comparator {
  return {
    compare: (left, right) => {
      const [a, b] = [left as Row, right as Row];
      for (let i = 0; i < a.length && i < b.length; i++) {
        const order = compare(a[i], b[i]);
        if (order !== 0) return order;
      }
      return a.length - b.length;
    },
    key: key && ((list) => joinKeys(list as Row, key, (list as Row).length)),
    ordered,
  };
}

function bagComparator({ compare, key }: Comparator): Comparator {
  if (key) {
    const keyOf = (bag: Value): string =>
      (bag as Row)
        .map((element) => joinKeys([element], key, 1))
        .sort()
        .join('');
    return {
      compare: (a, b) => Number((a as Row).length !== (b as Row).length || keyOf(a) !== keyOf(b)),
      key: keyOf,
      ordered: false,
    };
  }
  return {
    compare: (a, b) => {
      const unmatched = [...(b as Row)];
      for (const element of a as Row) {
        const match = unmatched.findIndex((other) => compare(element, other) === 0);
        if (match < 0) return 1;
        unmatched.splice(match, 1);
      }
      return unmatched.length;
    },
    ordered: false,
  };
}

export function compileComparator(compilation: Compilation, order: Order): Comparator {
  switch (order.kind) {
    case 'scalar':
      return withNulls({ compare: order.compare, key: order.key, ordered: true });
    case 'compare':
    case 'equal': {
      const { rows } = compilation;
      const test = compilation.expression(order.test);
      const ordered = order.kind === 'compare';
      const compare = (a: Value, b: Value): number => {
        rows[order.slot] = [a, b];
        const result = test();
        return ordered ? ((result as number | null) ?? 0) : Number(result !== true);
      };
      return withNulls({ compare, ordered });
    }
    case 'row':
      return withNulls(rowComparator(order.fields.map((field) => compilation.comparator(field))));
    case 'list':
      return withNulls(listComparator(compilation.comparator(order.element)));
    case 'bag':
      return withNulls(bagComparator(compilation.comparator(order.element)));
  }
}

export function compileRowComparator(compilation: Compilation, orders: readonly Order[]): Comparator {
  return rowComparator(orders.map((order) => compilation.comparator(order)));
}

export function compileSortOrder(
  compilation: Compilation,
  keys: readonly SortKey[],
): (a: Row, b: Row) => number {
  const compares = keys.map(({ order }) => compilation.comparator(order).compare);
  return (a, b) => {
    for (let i = 0; i < keys.length; i++) {
      const { index, descending, nullsFirst } = keys[i];
      const order = compares[i](a[index], b[index]);
      if (order === 0) continue;
      if (a[index] === null || b[index] === null) return nullsFirst ? order : -order;
      return descending ? -order : order;
    }
    return 0;
  };
}
