import type { Qualifier, TimeField } from '../../types/sql-type';
import type { Located, ObjectName, TypeReference } from './names';
import type { OrderItem, Query } from './queries';

export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | '/';

export interface Argument {
  /** From `name = value`, which is a named argument when it stands alone in a call. */
  readonly name?: string;
  readonly value: Expression;
}

export type FrameBound =
  | { readonly kind: 'unbounded-preceding' | 'current-row' | 'unbounded-following' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Expression };

export interface Window {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
  readonly frame?: { readonly unit: 'rows' | 'range'; readonly start: FrameBound; readonly end: FrameBound };
}

/**
 * Any function, built-in or not. Special forms arrive as plain calls: `SUBSTRING(s FROM a FOR b)` as
 * `substring(s, a, b)`, and `TRIM(LEADING c FROM s)` as `trim(s, 'leading', c)`.
 */
export interface Call extends Located {
  readonly kind: 'call';
  readonly name: ObjectName;
  readonly args: readonly Argument[];
  /** `COUNT(*)`. */
  readonly star?: boolean;
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly over?: Window;
}

/**
 * A dotted name: a column, variable, row field, `seq.NEXTVAL`, or a word such as USER, TODAY or a bare
 * CURRENT. Which it is, the binder decides.
 */
export interface Name extends Located {
  readonly kind: 'name';
  readonly database?: string;
  readonly path: readonly string[];
}

type Node<Kind extends string, Fields = unknown> = Located & { readonly kind: Kind } & Readonly<Fields>;

/** Negated forms such as NOT IN and IS NOT NULL are wrapped in `not`. */
export type Expression =
  | Call
  | Name
  | Node<'null'>
  /** The text includes a minus sign that stands directly before the number. */
  | Node<'number', { text: string }>
  | Node<'string', { value: string }>
  | Node<'datetime' | 'interval', { text: string; qualifier: Qualifier }>
  /** A `?`, numbered from 0 within its statement. */
  | Node<'parameter', { index: number }>
  /** `CURRENT first TO last`. */
  | Node<'current', { qualifier: Qualifier }>
  | Node<'extend', { operand: Expression; qualifier?: Qualifier }>
  | Node<'units', { operand: Expression; field: TimeField }>
  | Node<'sign', { operator: '+' | '-'; operand: Expression }>
  | Node<'arithmetic', { operator: ArithmeticOperator; left: Expression; right: Expression }>
  | Node<'concat', { left: Expression; right: Expression }>
  | Node<'comparison', { operator: ComparisonOperator; left: Expression; right: Expression }>
  /** Flat, however long the chain. */
  | Node<'and' | 'or', { operands: readonly Expression[] }>
  | Node<'not' | 'is-null', { operand: Expression }>
  | Node<'between', { operand: Expression; low: Expression; high: Expression }>
  | Node<'in-list', { operand: Expression; items: readonly Expression[] }>
  /** `x IN collection`, with no parentheses. */
  | Node<'in-collection', { operand: Expression; collection: Expression }>
  /** `x IN (SELECT ...)` is `= ANY`. */
  | Node<
      'quantified',
      { operator: ComparisonOperator; quantifier: 'any' | 'all'; operand: Expression; query: Query }
    >
  | Node<'like' | 'matches', { operand: Expression; pattern: Expression; escape?: Expression }>
  | Node<'exists' | 'subquery', { query: Query }>
  | Node<
      'case',
      {
        operand?: Expression;
        branches: readonly { readonly when: Expression; readonly then: Expression }[];
        otherwise?: Expression;
      }
    >
  | Node<'cast', { operand: Expression; type: TypeReference }>
  /** `name # type`. */
  | Node<'local-variable', { name: string; type: TypeReference }>
  | Node<'row', { items: readonly Expression[] }>
  | Node<'collection', { collection: 'set' | 'multiset' | 'list'; items: readonly Expression[] }>
  /** `MULTISET(SELECT [ITEM] ...)`. */
  | Node<'collection-query', { query: Query; item: boolean }>
  /** `.field` after something other than a name. */
  | Node<'field', { operand: Expression; field: string }>
  /** `x[first, last]`. */
  | Node<'subscript', { operand: Expression; first: Expression; last?: Expression }>;
