import type { Placed, Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { someNode, type Expr } from '../plan/expr';

/** The parts of a plan that are data or catalog entries, and hold no more of the plan. */
const LEAVES: ReadonlySet<string> = new Set(['table', 'index', 'routine', 'database', 'type']);

/** Whether any source in a plan, however deep, is the table. */
function reads(part: unknown, table: Table): boolean {
  if (typeof part !== 'object' || part === null) return false;
  if ('kind' in part && part.kind === 'constant') return false;
  if ('intent' in part && 'table' in part && (part.table as Placed<Table>).relation === table) return true;
  return Object.entries(part).some(([key, inner]) => !LEAVES.has(key) && reads(inner, table));
}

function isCorrelated(expr: Expr): boolean {
  return expr.args.length > (expr.kind === 'quantified' ? 1 : 0);
}

/** An UPDATE or DELETE may read its own table only in a subquery of its WHERE clause that is not correlated. */
export function refuseSelfReads(table: Table, conditions: readonly Expr[], values: readonly Expr[]): void {
  const readsTable = (expr: Expr): boolean => 'query' in expr && reads(expr.query, table);
  if (
    values.some((value) => someNode(value, readsTable)) ||
    conditions.some((condition) => someNode(condition, (expr) => isCorrelated(expr) && readsTable(expr)))
  ) {
    throw sqlError('TARGET_IN_SUBQUERY', {
      detail: `Select what you need from ${table.name} into a temporary table first.`,
    });
  }
}
