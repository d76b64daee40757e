import type { Binder } from '../binder/binder';
import type { Compilation } from '../executor/compilation';
import type { QueryNode, ResultColumn } from '../plan/query-plan';
import type { Statement } from '../syntax/ast/statements';
import type { Row } from '../values/value';

/** Gives the next row, or `undefined` after the last. */
export type Fetch = () => Row | undefined;

/** A bound statement. */
export interface Plan {
  /** Present if the statement returns rows. */
  readonly columns?: readonly ResultColumn[];
  /** Whether it executes an iterator. */
  readonly iterates?: boolean;
  /** What SET EXPLAIN describes. */
  readonly queries?: readonly QueryNode[];
  /** For a positioned cursor: the id of the table that it reads. */
  readonly cursorTable?: number;
  /** Makes the function that runs the statement, or for a query starts it. */
  readonly compile: (compilation: Compilation) => () => Fetch | undefined;
}

/** A statement, or work of the server's own that runs as one. */
export type Plannable = Statement | { readonly kind: 'internal'; readonly plan: (binder: Binder) => Plan };

export function queryPlan(columns: readonly ResultColumn[], node: QueryNode): Plan {
  return { columns, queries: [node], compile: (compilation) => compilation.query(node) };
}

/** A plan for a statement that returns no rows and has nothing to compile. */
export function actionPlan(action: (compilation: Compilation) => void): Plan {
  return { compile: (compilation) => () => void action(compilation) };
}
