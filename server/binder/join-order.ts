import { NotEmulatedError } from '../errors/not-emulated-error';
import { someNode, varies, type Expr } from '../plan/expr';
import { ONE_ROW, type Source } from '../plan/query-plan';
import { chooseAccess, filtered, joinKeys, type Access } from './access-path';
import type { Binder } from './binder';
import {
  localsOf,
  localsProduced,
  outsideReads,
  slotsOf,
  slotsRead,
  unitReads,
  unitSlots,
  type Group,
  type Unit,
} from './join-graph';
import { allOf } from './operators';
import { throughIndexes, wantsOuterValue } from './virtual-access';

interface Condition {
  readonly expr: Expr;
  /** The group's own slots that it reads. */
  readonly needs: readonly number[];
}

function planFullJoin(binder: Binder, unit: Extract<Unit, { kind: 'full' }>, repeated: boolean): Source {
  const [left, right] = [unit.left, unit.right].map((group) => ({
    source: planGroup(binder, group, repeated),
    slots: slotsOf(group),
  }));
  if (outsideReads(unit.right).some((slot) => left.slots.includes(slot)))
    throw new NotEmulatedError('a FULL JOIN whose right side reads its left side');
  const { keys, rest } = joinKeys(binder, throughIndexes(binder, unit.on), right.slots);
  return { kind: 'full', left, right, ...keys, condition: rest.length > 0 ? allOf(rest) : undefined };
}

function planOptional(binder: Binder, unit: Extract<Unit, { kind: 'optional' }>): Source {
  const slots = [...unitSlots(unit), ...localsOf(unit)];
  return { kind: 'optional', input: planGroup(binder, unit.group, true), slots };
}

/** How soon a unit should come: lower is sooner. A cross product is the last resort. */
function urgency(
  unit: Unit,
  access: Access | undefined,
  joins: boolean,
  filters: boolean,
  first: boolean,
): number {
  if (unit.kind === 'optional') return first ? 8 : 4;
  // Nothing can search a FULL JOIN's rows, so anywhere else it would be computed again for each row.
  if (unit.kind === 'full' && first) return -1;
  if (access?.unique) return 0;
  if (joins) return access?.keyed ? 1 : 3;
  if (unitReads(unit).length > 0 && !first) return 3;
  return access?.keyed ? 5 : filters ? 6 : 7;
}

/**
 * Orders a join greedily: next comes the unit that the conditions tie most tightly to those already placed.
 *
 * @param repeated - Whether the whole join is run again for each row of something else.
 */
export function planGroup(
  binder: Binder,
  written: Group,
  repeated: boolean = outsideReads(written).length > 0,
): Source {
  const group = binder.viewIndexes?.pushDown(written) ?? written;
  const [only] = group.units;
  if (group.units.length === 1 && only.kind === 'table' && group.conditions.length === 0)
    return { kind: 'loops', inputs: [chooseAccess(binder, only, [], repeated).source] };
  const own = new Set(slotsOf(group));
  const locals = written.conditions.flatMap(localsProduced);
  const produces = (expr: Expr): boolean => localsProduced(expr).length > 0;
  // These wait for whole rows: they set or read statement-local variables, or must be asked afresh for each row.
  const isLate = (expr: Expr): boolean =>
    produces(expr) ||
    someNode(expr, (node) => node.kind === 'column' && locals.includes(node.slot)) ||
    (varies(expr) && !slotsRead(expr).some((slot) => own.has(slot)));
  const conditions = throughIndexes(binder, group.conditions);
  const late = conditions.filter(isLate).sort((a, b) => Number(produces(b)) - Number(produces(a)));
  let waiting = conditions
    .filter((expr) => !isLate(expr))
    .map((expr): Condition => ({ expr, needs: slotsRead(expr).filter((slot) => own.has(slot)) }));

  const constant = waiting.filter(({ needs }) => needs.length === 0).map(({ expr }) => expr);
  const inputs = constant.length > 0 ? [filtered(ONE_ROW, constant)] : [];
  waiting = waiting.filter(({ needs }) => needs.length > 0);

  const placed = new Set<number>();
  const left = group.units.map((unit) => ({
    unit,
    slots: unitSlots(unit),
    reads: unitReads(unit).filter((slot) => own.has(slot)),
  }));
  while (left.length > 0) {
    const first = placed.size === 0;
    const candidates = left
      .filter(({ reads }) => reads.every((slot) => placed.has(slot)))
      .map((entry) => {
        const { unit, slots } = entry;
        const ready = waiting.filter(({ needs }) =>
          needs.every((slot) => placed.has(slot) || slots.includes(slot)),
        );
        const exprs = ready.map(({ expr }) => expr);
        const access = 'slot' in unit ? chooseAccess(binder, unit, exprs, repeated || !first) : undefined;
        const joins = ready.some(({ needs }) => needs.some((slot) => placed.has(slot)));
        return {
          entry,
          ready,
          exprs,
          access,
          urgency:
            urgency(unit, access, joins, ready.length > 0, first) +
            (wantsOuterValue(binder, slots, waiting, ready) ? 0.5 : 0),
        };
      });
    if (candidates.length === 0) throw new NotEmulatedError('outer joins that depend on each other');
    const { entry, ready, exprs, access } = candidates.reduce((best, next) =>
      next.urgency < best.urgency ? next : best,
    );
    const { unit, slots } = entry;
    // An access method whose reading takes its rows away has to know that some may yet be discarded.
    const isTestedLater =
      late.length > 0 ||
      waiting.some((each) => !ready.includes(each) && each.needs.some((slot) => slots.includes(slot)));
    if (access?.source.kind === 'virtual-table' && isTestedLater)
      inputs.push({ ...access.source, filtered: true });
    else if (access) inputs.push(access.source);
    else if (unit.kind === 'full')
      inputs.push(filtered(planFullJoin(binder, unit, repeated || !first), exprs));
    else if (unit.kind === 'optional') inputs.push(filtered(planOptional(binder, unit), exprs));
    for (const slot of slots) placed.add(slot);
    left.splice(left.indexOf(entry), 1);
    const applied = new Set(ready);
    waiting = waiting.filter((condition) => !applied.has(condition));
  }
  return filtered({ kind: 'loops', inputs }, late);
}
