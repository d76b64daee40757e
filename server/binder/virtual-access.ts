import type { Placed, Table } from '../catalog/relations';
import { copyWith } from '../copy-with';
import { compileProbe } from '../executor/index-probes';
import { column, freeColumns, varies, type ColumnExpr, type Expr } from '../plan/expr';
import type { Source, TableAccess } from '../plan/query-plan';
import type { Qualification, SimpleQualification, VirtualObject } from '../plan/virtual-plan';
import { BOOLEAN, INTEGER } from '../types/sql-type';
import type { Binder } from './binder';
import { bindKeys } from './index-plans';
import { localsProduced, slotsRead } from './join-graph';
import { joined, qualificationOf, simpleQualification, type Subject } from './qualifications';
import { bindVirtualIndexes, bindVirtualObject } from './virtual-objects';

/** A source, and the conditions that it leaves to the server. */
export interface VirtualAccess {
  readonly source: Source;
  readonly rest: readonly Expr[];
}

/** An index, and a test of one of its keys as it is asked. */
export interface Answer {
  readonly object: VirtualObject;
  readonly qualification: SimpleQualification;
}

/** A call of a strategy function that an index answers, for the row in `slot`. */
interface Probe extends Answer {
  readonly slot: number;
}

const PROBES = new WeakMap<Expr, Probe>();

function keysOf(binder: Binder, { table, index }: VirtualObject, slot: number): Subject[] {
  if (!index) return [];
  const keys = bindKeys(binder, table, index.definition, slot);
  return keys.map((expr, i) => ({ expr, operatorClass: index.classes[i] }));
}

/** The first virtual index that can answer a test of the table's row in `slot`. */
export function indexAnswering(
  binder: Binder,
  test: Expr,
  table: Placed<Table>,
  slot: number,
): Answer | undefined {
  for (const object of bindVirtualIndexes(binder, table)) {
    const qualification = simpleQualification(binder, test, keysOf(binder, object, slot), () => true);
    if (qualification) return { object, qualification };
  }
  return undefined;
}

/** What stands for a call: it looks a rowid up among those that the index finds. */
export function probeFor({ object, qualification }: Answer, call: Expr, rowid: ColumnExpr, key: Expr): Expr {
  const { name, constant } = qualification;
  const probe: Expr = {
    kind: 'context',
    name: `${name} by index`,
    type: call.type,
    args: [rowid, key, ...(constant ? freeColumns(constant) : [])],
    varies: false,
    make: (compilation) => compileProbe(compilation, object, qualification),
  };
  PROBES.set(probe, { slot: rowid.slot, object, qualification });
  return probe;
}

function probeOf(binder: Binder, call: Expr): Expr | undefined {
  for (const slot of slotsRead(call)) {
    const table = binder.virtuallyIndexed.get(slot);
    const answer = table && indexAnswering(binder, call, table, slot);
    if (!answer) continue;
    const key = keysOf(binder, answer.object, slot)[answer.qualification.column].expr;
    return probeFor(answer, call, column(INTEGER, slot, table.relation.columns.length), key);
  }
  return binder.viewIndexes?.probeOf(call);
}

/**
 * Has the virtual indexes answer every call of their strategy functions. Where an index cannot lead to the rows, as
 * under an OR with something else, it is searched once and each row is looked up in what it found.
 */
export function throughIndexes(binder: Binder, conditions: readonly Expr[]): readonly Expr[] {
  if (binder.virtuallyIndexed.size === 0) return conditions;
  const rewrite = (expr: Expr): Expr => {
    const probe = expr.kind === 'routine' ? probeOf(binder, expr) : undefined;
    return probe ?? (expr.args.length === 0 ? expr : { ...expr, args: expr.args.map(rewrite) });
  };
  return conditions.map(rewrite);
}

function probesIn(expr: Expr): Probe[] {
  const probe = PROBES.get(expr);
  return probe ? [probe] : expr.args.flatMap(probesIn);
}

/** The statement-local variables that a condition sets, by a call or by an index's answer for one. */
export function localsSet(condition: Expr): number[] {
  const answered = probesIn(condition).flatMap(({ qualification: { output } }) =>
    output && 'slot' in output.target ? [output.target.slot] : [],
  );
  return [...localsProduced(condition), ...answered];
}

/** A call that OR or CASE passes over leaves its variable NULL, and not as it was for the row before. */
export function withFreshLocals(condition: Expr): Expr {
  const slots = localsSet(condition);
  if (slots.length === 0) return condition;
  const clear: Expr = {
    kind: 'context',
    name: 'clear locals',
    type: BOOLEAN,
    args: [],
    varies: true,
    make:
      ({ rows }) =>
      () => {
        for (const slot of slots) rows[slot] = [null];
        return true;
      },
  };
  return { kind: 'and', type: BOOLEAN, args: [clear, condition] };
}

/** Whether a table's index could lead to its rows, if only the other tables that a condition reads came first. */
export function wantsOuterValue(
  binder: Binder,
  slots: readonly number[],
  waiting: readonly { readonly expr: Expr }[],
  ready: readonly object[],
): boolean {
  if (binder.virtuallyIndexed.size === 0) return false;
  const later = waiting.filter((condition) => !ready.includes(condition));
  return later.flatMap(({ expr }) => probesIn(expr)).some(({ slot }) => slots.includes(slot));
}

function split(
  conditions: readonly Expr[],
  simple: (test: Expr) => SimpleQualification | undefined,
): { qualification?: Qualification; rest: Expr[] } {
  const all = conditions.map((condition) => qualificationOf(condition, simple));
  const parts = all.filter((part) => part !== undefined);
  const rest = conditions.filter((_, i) => !all[i]);
  return { qualification: parts.length > 0 ? joined('and', parts) : undefined, rest };
}

function ofTable(binder: Binder, access: TableAccess, conditions: readonly Expr[]): VirtualAccess {
  const { slot, table } = access;
  const { columns } = table.relation;
  const object = bindVirtualObject(binder, table);
  const isConstant = (expr: Expr): boolean => !slotsRead(expr).includes(slot) && !varies(expr);
  const base = { ...access, kind: 'virtual-table', object } as const;

  const isRowid = (expr: Expr): boolean =>
    expr.kind === 'column' && expr.slot === slot && expr.index === columns.length;
  const byId = conditions.find(
    (each) =>
      each.kind === 'compare' && each.operator === '=' && isRowid(each.args[0]) && isConstant(each.args[1]),
  );
  if (byId && object.method.functions.am_getbyid)
    return { source: { ...base, rowid: byId.args[1] }, rest: conditions };

  const subjects = columns.map(({ type }, i) => ({ expr: column(type, slot, i) }));
  const { qualification, rest } = split(conditions, (test) =>
    simpleQualification(binder, test, subjects, isConstant),
  );
  return { source: { ...base, qualification, filtered: rest.length > 0 }, rest };
}

function byIndex(
  binder: Binder,
  access: TableAccess,
  conditions: readonly Expr[],
): VirtualAccess | undefined {
  const { slot, table } = access;
  const isOuter = (expr: Expr | undefined): boolean => !expr || !slotsRead(expr).includes(slot);
  for (const object of bindVirtualIndexes(binder, table)) {
    const keys = keysOf(binder, object, slot);
    const { qualification, rest } = split(conditions, (test) => {
      const probe = PROBES.get(test);
      if (!probe) return simpleQualification(binder, test, keys, (other) => isOuter(other) && !varies(other));
      const isOwn = probe.slot === slot && probe.object.index?.definition === object.index?.definition;
      return isOwn && isOuter(probe.qualification.constant) ? probe.qualification : undefined;
    });
    if (qualification)
      return { source: copyWith(access, { kind: 'virtual-index', object, qualification }), rest };
  }
  // A hash would test its rows long before they are used, and lose their statement-local variables.
  const setsLocals = conditions.flatMap(probesIn).some(({ qualification }) => qualification.output);
  return setsLocals ? { source: { ...access, kind: 'scan' }, rest: conditions } : undefined;
}

/** How to read a table through an access method, if one has a part in it. */
export function virtualAccess(
  binder: Binder,
  access: TableAccess,
  conditions: readonly Expr[],
): VirtualAccess | undefined {
  if (access.table.relation.using) return ofTable(binder, access, conditions);
  return binder.virtuallyIndexed.has(access.slot) ? byIndex(binder, access, conditions) : undefined;
}
