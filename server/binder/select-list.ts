import type { Column } from '../catalog/relations';
import { isVariant } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import { retype, sameExpr, someNode, type Expr } from '../plan/expr';
import type { Expression } from '../syntax/ast/expressions';
import type { SelectItem } from '../syntax/ast/queries';
import { representation } from '../types/sql-type';
import { isAggregate } from './aggregates';
import type { Binder } from './binder';
import { fieldOf } from './composites';
import { readColumn } from './names';
import type { Scope } from './scope';

export interface Item {
  readonly name: string;
  readonly alias?: string;
  readonly expr: Expr;
  /** Whether it is a cast, which may have the heading of its column without being that column. */
  readonly isCast?: boolean;
  readonly nullable?: boolean;
  readonly source?: Column;
}

function isConstant(expr: Expr): boolean {
  return !someNode(expr, (node) =>
    node.kind === 'routine'
      ? isVariant(node.call.routine)
      : node.kind !== 'constant' && node.kind !== 'apply',
  );
}

/** The heading that Informix gives an item with no alias. */
function headingOf(binder: Binder, node: Expression, expr: Expr): string {
  if (node.kind === 'name' && expr.kind !== 'context' && expr.kind !== 'variable')
    return node.path[node.path.length - 1];
  if (node.kind === 'name' && node.path.length > 1) return node.path[node.path.length - 1];
  if (node.kind === 'field') return node.field;
  if (
    (node.kind === 'cast' || node.kind === 'subscript') &&
    node.operand.kind === 'name' &&
    someNode(expr, ({ kind }) => kind === 'column')
  ) {
    return node.operand.path[node.operand.path.length - 1];
  }
  if (node.kind === 'call' && (node.over || isAggregate(binder, node)))
    return node.star ? '(count(*))' : `(${node.name.name})`;
  return isConstant(expr) ? '(constant)' : '(expression)';
}

function expandStar(
  binder: Binder,
  { path, at }: Extract<SelectItem, { kind: 'all' }>,
  scope: Scope,
): Item[] {
  const name = path.at(-1);
  const ranges = scope.ranges.filter((range) => name === undefined || range.name === name);
  if (ranges.length > 0) {
    return ranges.flatMap((range) =>
      range.columns
        .filter(({ merged }) => name !== undefined || !merged)
        .map((each) => ({
          name: each.name,
          nullable: each.nullable,
          source: each.source,
          expr: readColumn(range, each, at),
        })),
    );
  }
  if (name === undefined) throw sqlError('SYNTAX_ERROR', { at, detail: 'SELECT * needs a FROM clause.' });
  const isColumn =
    path.length > 1 || scope.ranges.some(({ columns }) => columns.some((each) => each.name === name));
  const row =
    isColumn || binder.setting.variables?.find(name)
      ? binder.expression({ kind: 'name', path, at }, scope)
      : undefined;
  const type = row && representation(row.type);
  if (!row || type?.kind !== 'row') throw sqlError('TABLE_NOT_IN_QUERY', { names: name, at });
  return type.fields.map((field, i) => ({ name: field.name, expr: fieldOf(retype(row, type), type, i) }));
}

export function bindSelectList(binder: Binder, items: readonly SelectItem[], scope: Scope): Item[] {
  return items.flatMap((item) => {
    if (item.kind === 'all') return expandStar(binder, item, scope);
    const { expression, alias } = item;
    const expr = binder.expression(expression, scope);
    const source =
      expr.kind === 'column'
        ? scope.ranges.flatMap(({ columns }) => columns).find((each) => sameExpr(each.expr, expr))
        : undefined;
    return [
      {
        name: alias ?? headingOf(binder, expression, expr),
        alias,
        expr,
        isCast: expression.kind === 'cast',
        nullable: source?.nullable,
        source: source?.source,
      },
    ];
  });
}
