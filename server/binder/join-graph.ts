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
      /** Set where a virtual index inside the query leads to its rows. */
      readonly search?: { readonly setsLocals: boolean };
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

/** The slots of the statement-local variables that an expression sets. */
export function localsProduced(expr: Expr): number[] {
  const own =
    expr.kind === 'routine'
      ? expr.call.outputs.flatMap(({ target }) => ('slot' in target ? [target.slot] : []))
      : [];
  return [...own, ...expr.args.flatMap(localsProduced)];
}

/** The statement-local variables that are set inside a unit. Only Informix's OUTER has conditions of WHERE. */
export function localsOf(unit: Unit): number[] {
  if (unit.kind !== 'optional' || !unit.informix) return [];
  return [...unit.group.conditions.flatMap(localsProduced), ...unit.group.units.flatMap(localsOf)];
}

export function unitSlots(unit: Unit): number[] {
  if (unit.kind === 'optional') return slotsOf(unit.group);
  return unit.kind === 'full' ? [...slotsOf(unit.left), ...slotsOf(unit.right)] : [unit.slot];
}

export function slotsOf({ units }: Group): number[] {
  return units.flatMap(unitSlots);
}

/** The slots that a group reads and does not fill. It is one walk, however deeply outer joins nest. */
export function outsideReads(group: Group): number[] {
  const reads = new Set<number>();
  const own: number[] = [];
  const note = (condition: Expr): void => freeColumns(condition).forEach(({ slot }) => reads.add(slot));
  const visit = ({ units, conditions }: Group): void => {
    for (const unit of units) {
      if (unit.kind === 'optional') {
        visit(unit.group);
      } else if (unit.kind === 'full') {
        visit(unit.left);
        visit(unit.right);
        unit.on.forEach(note);
      } else {
        own.push(unit.slot);
        if (unit.kind === 'rows') for (const slot of unit.reads) reads.add(slot);
      }
    }
    conditions.forEach(note);
  };
  visit(group);
  for (const slot of own) reads.delete(slot);
  return [...reads];
}

export function unitReads(unit: Unit): readonly number[] {
  if (unit.kind === 'table') return [];
  return unit.kind === 'rows' ? unit.reads : outsideReads({ units: [unit], conditions: [] });
}
