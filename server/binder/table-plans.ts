import { positionOf, type Constraint, type ForeignKey, type Placed, type Table } from '../catalog/relations';
import type { Reference, TablePlan } from '../plan/change-plan';
import { column, strict, type Expr } from '../plan/expr';
import { representation } from '../types/sql-type';
import { checkOpaqueLength } from '../values/reinterpretation';
import type { Binder } from './binder';
import { bindIndex } from './index-plans';
import { supportCall } from './routine-calls';
import { Scope } from './scope';
import { handlesIn, mapOpaqueParts } from './stored-parts';
import { storedColumns } from './table-ranges';
import { bindVirtualIndexes, bindVirtualObject } from './virtual-objects';

function indexOf(
  { indexes }: Table,
  constraint: Constraint | undefined,
): Table['indexes'][number] | undefined {
  return indexes.find(({ id }) => constraint && 'index' in constraint && id === constraint.index);
}

/** Follows a foreign key from the row in `slot` to the other side. */
function bindReference(
  binder: Binder,
  { database, relation }: Placed<Table>,
  slot: number,
  key: ForeignKey,
  child: Table,
  towards: 'parent' | 'child',
): Reference[] {
  const other = towards === 'child' ? child : database.relationById(key.parent);
  if (!key.enabled || other?.kind !== 'table') return [];
  const index = indexOf(
    other,
    towards === 'child' ? key : other.constraints.find(({ id }) => id === key.parentConstraint),
  );
  if (!index) return [];
  const positions = (towards === 'child' ? key.parentColumns : key.columns).map((id) =>
    positionOf(relation, id),
  );
  const prefix = positions.map((position) => column(relation.columns[position].type, slot, position));
  const table = { database, relation: other };
  const otherSlot = binder.slot(other.columns.length + 1);
  const plan = bindIndex(binder, table, index, otherSlot);
  return [
    {
      key,
      child,
      positions,
      matches: { kind: 'index', slot: otherSlot, table, intent: 'write', index: plan, prefixes: [prefix] },
    },
  ];
}

/** A parameter may be longer than its type's MAXLEN, as long as it is not stored. */
function withinMaxLength(value: Expr): Expr | undefined {
  const type = representation(value.type);
  if (type.kind !== 'opaque' || type.length !== null) return undefined;
  return strict('maxlen', value.type, [value], (bytes: Uint8Array) => checkOpaqueLength(bytes, type));
}

/** Binds a table's indexes, constraints and support functions over the row in `slot`. */
export function bindTablePlan(
  binder: Binder,
  table: Placed<Table>,
  slot: number,
  viewChecks: readonly Expr[] = [],
): TablePlan {
  const { database, relation } = table;
  const forColumns = (bind: (value: Expr, position: number) => Expr | undefined): TablePlan['assigns'] =>
    relation.columns.flatMap(({ type }, position) => {
      const call = bind(column(type, slot, position), position);
      return call ? [{ position, call }] : [];
    });
  const supportCalls = (name: 'assign' | 'destroy'): TablePlan['assigns'] =>
    forColumns((value, position) =>
      mapOpaqueParts(binder, value, (part) => {
        const call = supportCall(binder, name, [part]);
        if (!call) return name === 'assign' ? withinMaxLength(part) : undefined;
        return { ...call, call: { ...call.call, subject: { table: relation, slot, position } } };
      }),
    );
  const checks = relation.constraints.flatMap((constraint) => {
    if (constraint.kind !== 'check' || !constraint.enabled) return [];
    const scope = Scope.over([
      { name: relation.name, columns: storedColumns(relation, constraint.names, slot) },
    ]);
    const { condition } = constraint;
    return [
      { constraint, condition: binder.inDefinition(condition, () => binder.condition(condition, scope)) },
    ];
  });
  return {
    table,
    slot,
    checks,
    viewChecks,
    indexes: relation.indexes
      .filter(({ enabled, using }) => enabled && !using)
      .map((index) => bindIndex(binder, table, index, slot)),
    virtualIndexes: bindVirtualIndexes(binder, table),
    virtualTable: relation.using && bindVirtualObject(binder, table),
    assigns: supportCalls('assign'),
    destroys: supportCalls('destroy'),
    // What a virtual table's rows refer to is for its access method to count.
    handles: relation.using ? [] : forColumns((value) => handlesIn(binder, value)),
    parents: relation.constraints.flatMap((key) =>
      key.kind === 'foreign-key' ? bindReference(binder, table, slot, key, relation, 'parent') : [],
    ),
    children: database
      .referencesTo(relation)
      .flatMap(({ child, key }) => bindReference(binder, table, slot, key, child, 'child')),
  };
}
