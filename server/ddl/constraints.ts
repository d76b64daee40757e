import { bindIndex } from '../binder/index-plans';
import { resolveTable } from '../binder/relations';
import { Scope } from '../binder/scope';
import { storedColumns } from '../binder/table-ranges';
import { withoutSerial } from '../binder/types';
import { isAllowed, onRelation } from '../catalog/privileges';
import { BY } from '../catalog/relation-keys';
import {
  columnNames,
  positionOf,
  type Constraint,
  type Index,
  type Placed,
  type Table,
} from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { constraintHolds, qualifiedName, violation } from '../executor/constraints';
import { freeColumns, someNode } from '../plan/expr';
import type { Identifier } from '../syntax/ast/names';
import type { ConstraintDeclaration } from '../syntax/ast/table-statements';
import { signatureName } from '../types/type-name';
import { defined, editHierarchy, holdParents, type Context } from './definition-context';
import { refuseIndexOnVirtualTable } from './virtual-objects';

type Declared<Kind> = ConstraintDeclaration & { readonly kind: Kind };
type Identity = Pick<Constraint, 'id' | 'name' | 'enabled'>;

const MAX_KEY_COLUMNS = 16;
const PREFIXES = {
  'not-null': 'n',
  unique: 'u',
  'primary-key': 'u',
  check: 'c',
  'foreign-key': 'r',
} as const;

function columnIds(table: Table, names: readonly Identifier[]): number[] {
  const ids = names.map(({ name, at }) => {
    const column = table.columns.find((each) => each.name === name);
    if (!column) throw sqlError('CONSTRAINT_COLUMN_NOT_FOUND', { names: name, at });
    return column.id;
  });
  if (new Set(ids).size < ids.length) throw sqlError('COLUMN_LISTED_TWICE');
  if (ids.length > MAX_KEY_COLUMNS) throw sqlError('CONSTRAINT_TOO_WIDE');
  return ids;
}

function sameColumns(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((id) => b.includes(id));
}

function isKey({ kind }: Constraint): boolean {
  return kind === 'unique' || kind === 'primary-key';
}

/** The types of a key's columns, which both sides of a foreign key have to share. */
export function keyTypes(table: Table, columns: readonly number[]): string {
  return columns.map((id) => signatureName(withoutSerial(table.columns[positionOf(table, id)].type))).join();
}

/** Refuses an enabled constraint that rests on a disabled index or key. */
export function checkFoundations({ database, relation }: Placed<Table>, constraint: Constraint): void {
  if (!constraint.enabled || !('index' in constraint)) return;
  const parent = constraint.kind === 'foreign-key' ? database.relationById(constraint.parent) : undefined;
  const keys = parent?.kind === 'table' ? parent.constraints : [];
  const key = keys.find(({ id }) => 'parentConstraint' in constraint && id === constraint.parentConstraint);
  const index = relation.indexes.find(({ id }) => id === constraint.index);
  if (key?.enabled === false || index?.enabled === false)
    throw sqlError('OBJECT_NEEDS_DISABLED_ONE', constraint.name);
}

/** The index that is to serve a constraint: one that the table has on those columns, or a new one. */
function indexFor(
  context: Context,
  table: Placed<Table>,
  columns: readonly number[],
  constraint: number,
  unique: boolean,
): Index {
  const { database, relation } = table;
  refuseIndexOnVirtualTable(context, relation);
  const existing = relation.indexes.find(
    ({ keys, enabled }) =>
      enabled &&
      keys.length === columns.length &&
      keys.every((key, i) => !key.function && !key.operatorClass && key.columns[0] === columns[i]),
  );
  if (existing) return existing;
  const keys = columns.map((id) => ({ columns: [id], descending: false }));
  const index = {
    id: database.nextId('index'),
    name: ` ${relation.id}_${constraint}`,
    owner: relation.owner,
    unique,
    keys,
    enabled: true,
  };
  const { binder } = context;
  bindIndex(binder, table, index, binder.slot(relation.columns.length + 1));
  return index;
}

function declareCheck(
  context: Context,
  table: Table,
  node: Declared<'check'>,
  identity: Identity,
): Constraint {
  const { binder } = context;
  const slot = binder.slot(table.columns.length + 1);
  const names = columnNames(table);
  const condition = binder.condition(
    node.condition,
    Scope.over([{ name: table.name, columns: storedColumns(table, names, slot) }]),
  );
  if (someNode(condition, (expr) => 'query' in expr || expr.kind === 'variable' || expr.kind === 'parameter'))
    throw sqlError('SUBQUERY_IN_CHECK', { at: node.at });
  const columns = [...new Set(freeColumns(condition).map(({ index }) => table.columns[index].id))];
  const [own] = columnIds(table, node.columns) as [number?];
  if (own !== undefined && columns.some((id) => id !== own))
    throw sqlError('INVALID_CHECK_COLUMN', { at: node.at });
  return { ...identity, kind: 'check', columns, condition: defined(context, node.condition), names };
}

/** The key's columns are put in the order of the parent's, so that one key serves both indexes. */
function resolveParent(
  { binder }: Context,
  { database, relation }: Placed<Table>,
  node: Declared<'foreign-key'>,
): { columns: number[]; parent: Table; key: Constraint } {
  const found = resolveTable(binder, node.parent);
  if (database.isTemporary || found.database.isTemporary)
    throw sqlError('NOT_ALLOWED_ON_TEMP_TABLE', { at: node.at });
  if (found.database !== database) throw sqlError('REFERENCE_ACROSS_DATABASES', { at: node.at });
  const parent = found.relation;
  if (!isAllowed(database, binder.authority, 'references', onRelation(parent)))
    throw sqlError('NO_REFERENCES_PRIVILEGE');
  const named = node.parentColumns && columnIds(parent, node.parentColumns);
  const key = parent.constraints.find((each) =>
    named ? isKey(each) && sameColumns(each.columns, named) : each.kind === 'primary-key',
  );
  if (!key) throw sqlError('NO_REFERENCED_KEY', { names: parent.name, at: node.at });
  const own = columnIds(relation, node.columns);
  if (own.length !== key.columns.length) throw sqlError('REFERENCE_COUNT_MISMATCH', { at: node.at });
  const columns = key.columns.map((id, i) => own[named ? named.indexOf(id) : i]);
  if (keyTypes(relation, columns) !== keyTypes(parent, key.columns))
    throw sqlError('REFERENCE_TYPE_MISMATCH', { at: node.at });
  const isRepeat = (other: Constraint): boolean =>
    other.kind === 'foreign-key' &&
    other.parentConstraint === key.id &&
    other.columns.join() === columns.join();
  if (relation.constraints.some(isRepeat)) throw sqlError('SAME_CONSTRAINT_EXISTS', { at: node.at });
  return { columns, parent, key };
}

function declare(
  context: Context,
  table: Placed<Table>,
  node: ConstraintDeclaration,
  identity: Identity,
): { constraint: Constraint; index?: Index } {
  const { relation } = table;
  if (node.kind === 'check') return { constraint: declareCheck(context, relation, node, identity) };
  if (node.kind === 'foreign-key') {
    const { columns, parent, key } = resolveParent(context, table, node);
    const index = indexFor(context, table, columns, identity.id, false);
    const target = { parent: parent.id, parentConstraint: key.id, parentColumns: key.columns };
    return {
      index,
      constraint: {
        ...identity,
        ...target,
        kind: node.kind,
        columns,
        index: index.id,
        cascade: node.cascade,
      },
    };
  }
  const columns = columnIds(relation, node.columns);
  if (node.kind === 'not-null') return { constraint: { ...identity, kind: node.kind, columns } };
  if (node.kind === 'primary-key' && relation.constraints.some(({ kind }) => kind === node.kind))
    throw sqlError('PRIMARY_KEY_EXISTS', { at: node.at });
  if (relation.constraints.some((other) => isKey(other) && sameColumns(other.columns, columns)))
    throw sqlError('SAME_CONSTRAINT_EXISTS', { at: node.at });
  const index = indexFor(context, table, columns, identity.id, true);
  return { index, constraint: { ...identity, kind: node.kind, columns, index: index.id } };
}

/** Tests the rows that a table, and those under it, already have. */
export function validateConstraint(
  { binder }: Context,
  { database, relation }: Placed<Table>,
  constraint: Constraint,
): void {
  for (const member of database.hierarchy(relation)) {
    const { heap } = database.store(member);
    if (heap.size === 0 || constraintHolds(binder.connection, database, member.id, constraint.id)) continue;
    if (constraint.kind === 'foreign-key')
      throw sqlError('EXISTING_ROWS_BREAK_REFERENCE', {
        names: qualifiedName(member, constraint),
        isam: 'ISAM_NO_RECORD',
      });
    if (!isKey(constraint)) throw violation(member, constraint);
    const hasNull = [...heap.rows()].some((row) =>
      constraint.columns.some((id) => row[positionOf(member, id)] === null),
    );
    throw constraint.kind === 'primary-key' && hasNull
      ? sqlError('NULL_IN_PRIMARY_KEY', member.name)
      : sqlError('UNIQUE_INDEX_ON_DUPLICATES', { isam: 'ISAM_DUPLICATE_KEY' });
  }
}

/** Foreign keys come last, since one may refer to a key that is declared with it. */
export function addConstraints(
  context: Context,
  { database, relation: { id: tableId } }: Placed<Table>,
  nodes: readonly ConstraintDeclaration[],
): void {
  for (const node of nodes.toSorted(
    (a, b) => Number(a.kind === 'foreign-key') - Number(b.kind === 'foreign-key'),
  )) {
    const relation = database.relationById(tableId);
    if (relation?.kind !== 'table') return;
    const id = database.nextId('constraint');
    const name = node.name ?? `${PREFIXES[node.kind]}${tableId}_${id}`;
    if (database.tablesHaving(BY.constraints, name).length > 0)
      throw sqlError('CONSTRAINT_EXISTS', { names: name, at: node.at });
    const table = { database, relation };
    const { constraint, index } = declare(context, table, node, { id, name, enabled: node.enabled });
    if (database.isTemporary && !node.enabled) throw sqlError('DISABLING_TEMP_OBJECT', { at: node.at });
    checkFoundations(table, constraint);
    const added = index && !relation.indexes.includes(index) ? [index] : [];
    editHierarchy(context, table, (member) => ({
      ...member,
      constraints: [...member.constraints, constraint],
      indexes: [...member.indexes, ...added],
    }));
    if (!node.novalidate) validateConstraint(context, table, constraint);
  }
}

/** Drops constraints, the foreign keys that rest on them, and the indexes that only served either. */
export function dropConstraints(
  context: Context,
  { database }: Pick<Placed<Table>, 'database'>,
  ids: readonly number[],
): void {
  const goes = (each: Constraint): boolean =>
    ids.includes(each.id) || (each.kind === 'foreign-key' && ids.includes(each.parentConstraint));
  for (const relation of database.tablesHaving(BY.constraintId, ...ids)) {
    editHierarchy(context, { database, relation }, (table) => {
      holdParents(context, database, table.constraints.filter(goes));
      const constraints = table.constraints.filter((each) => !goes(each));
      const isNeeded = ({ id, name }: Index): boolean =>
        !name.startsWith(' ') || constraints.some((each) => 'index' in each && each.index === id);
      for (const index of table.indexes) if (!isNeeded(index)) database.store(table).forgetIndex(index.id);
      return { ...table, constraints, indexes: table.indexes.filter(isNeeded) };
    });
  }
}
