import { freeColumns, type Expr } from '../plan/expr';
import type { QueryNode, TableAccess } from '../plan/query-plan';

/** Something that a join can place anywhere, once the slots that it reads are filled. */
export type Unit =
  | ({ readonly kind: 'table' } & TableAccess)
  | {
      readonly kind: 'rows';
      readonly slot: number;
      readonly query: QueryNode;
      readonly reads: readonly number[];
    }
  /** The optional side of an outer join, with the join's condition among its own. */
  | { readonly kind: 'optional'; readonly group: Group; readonly informix?: boolean }
  | { readonly kind: 'full'; readonly left: Group; readonly right: Group; readonly on: readonly Expr[] };

/** An inner join, before its order is chosen. */
export interface Group {
  readonly units: Unit[];
  readonly conditions: Expr[];
}

export function slotsRead(expr: Expr): number[] {
  return [...new Set(freeColumns(expr).map(({ slot }) => slot))];
}

export function unitSlots(unit: Unit): number[] {
  if (unit.kind === 'optional') return slotsOf(unit.group);
  return unit.kind === 'full' ? [...slotsOf(unit.left), ...slotsOf(unit.right)] : [unit.slot];
}

export function slotsOf({ units }: Group): number[] {
  return units.flatMap(unitSlots);
}

/** The slots that a group reads and does not fill. */
export function outsideReads(group: Group): number[] {
  const own = slotsOf(group);
  return [...group.units.flatMap(unitReads), ...group.conditions.flatMap(slotsRead)].filter(
    (slot) => !own.includes(slot),
  );
}

export function unitReads(unit: Unit): readonly number[] {
  switch (unit.kind) {
    case 'table':
      return [];
    case 'rows':
      return unit.reads;
    case 'optional':
      return outsideReads(unit.group);
    case 'full':
      return outsideReads({
        units: [...unit.left.units, ...unit.right.units],
        conditions: [...unit.left.conditions, ...unit.right.conditions, ...unit.on],
      });
  }
}
