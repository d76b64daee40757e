import { resolveFields, resolveNamedType, resolveType } from '../binder/types';
import { isAllowed, onType } from '../catalog/privileges';
import { castKey, routineSignature, type Cast, type UserType } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import type { ObjectName } from '../syntax/ast/names';
import type { CreateDistinctType, CreateOpaqueType, CreateRowType } from '../syntax/ast/routine-statements';
import type { DropObject } from '../syntax/ast/table-statements';
import { isCollection, isSerial, type SqlType } from '../types/sql-type';
import { withinLimits } from '../types/type-extent';
import { allTables, localDatabase, newOwner, requireControl, type Context } from './definition-context';

const MAX_OPAQUE_LENGTH = 32767;
const DEFAULT_MAXLEN = 2048;
const NAME_TAKEN = {
  opaque: 'OPAQUE_TYPE_EXISTS',
  row: 'ROW_TYPE_EXISTS',
  distinct: 'DISTINCT_TYPE_EXISTS',
} as const;

/** Gives the type if it was made. With IF NOT EXISTS, a clash is no error. */
function register(
  context: Context,
  { name, ifNotExists }: { name: ObjectName; ifNotExists: boolean },
  make: () => UserType['type'],
): UserType['type'] | undefined {
  const database = localDatabase(context, name);
  const { transaction } = context.binder;
  const type = withinLimits(make());
  if (database.types.get(name.name, transaction)) {
    if (ifNotExists) return undefined;
    throw sqlError(NAME_TAKEN[type.kind], { names: name.name, at: name.at });
  }
  database.types.set(
    name.name,
    { id: database.nextId('type'), owner: newOwner(context, name), type },
    transaction,
  );
  return type;
}

export function createOpaqueType(context: Context, node: CreateOpaqueType): void {
  const { length, maxLength, alignment = 4, byValue, hashable } = node;
  const isSize = (size: number): boolean => size >= 1 && size <= MAX_OPAQUE_LENGTH;
  if (length !== null && !isSize(length)) throw sqlError('INVALID_INTERNALLENGTH');
  if (maxLength !== undefined && length !== null) throw sqlError('MAXLEN_ON_FIXED_TYPE');
  if (maxLength !== undefined && !isSize(maxLength)) throw sqlError('INVALID_MAXLEN');
  if (![1, 2, 4, 8].includes(alignment)) throw sqlError('INVALID_ALIGNMENT');
  if (byValue && length !== 1 && length !== 2 && length !== 4) throw sqlError('INVALID_PASSEDBYVALUE');
  const { name } = node.name;
  register(context, node, () => ({
    kind: 'opaque',
    name,
    length,
    maxLength: maxLength ?? length ?? DEFAULT_MAXLEN,
    alignment,
    byValue,
    hashable,
  }));
}

/** A distinct type comes with an explicit cast to its source and one from it. */
export function createDistinctType(context: Context, node: CreateDistinctType): void {
  const { binder } = context;
  const source = resolveType(binder, node.source);
  if (isSerial(source)) throw sqlError('INVALID_DISTINCT_SOURCE', source.kind);
  const type = register(context, node, () => ({ kind: 'distinct', name: node.name.name, source }));
  if (!type) return;
  for (const [from, to] of [
    [type, source],
    [source, type],
  ]) {
    binder.database.casts.set(
      castKey(from, to),
      { owner: newOwner(context, node.name), from, to, implicit: false },
      binder.transaction,
    );
  }
}

export function createRowType(context: Context, node: CreateRowType): void {
  const { binder } = context;
  const under = node.under && resolveNamedType(binder, node.under);
  if (under && under.kind !== 'row') throw sqlError('ROW_TYPE_NOT_FOUND', node.under?.name ?? '');
  const supertype = node.under && binder.database.types.get(node.under.name, binder.transaction);
  if (supertype && !isAllowed(binder.database, binder.authority, 'under', onType(supertype)))
    throw sqlError('NO_UNDER_PRIVILEGE');
  register(context, node, () => ({
    kind: 'row',
    name: node.name.name,
    under,
    fields: resolveFields(binder, node.fields, under?.fields),
  }));
}

/** The types that a type is made of. */
function partsOf(type: SqlType): SqlType[] {
  if (type.kind === 'row')
    return [...type.fields.map((field) => field.type), ...(type.under ? [type.under] : [])];
  return type.kind === 'distinct' ? [type.source] : isCollection(type) ? [type.element] : [];
}

function mentions(type: SqlType, name: string): boolean {
  return ('name' in type && type.name === name) || partsOf(type).some((part) => mentions(part, name));
}

function joinsSource({ from, to }: Cast, type: SqlType): boolean {
  if (type.kind !== 'distinct') return false;
  return [castKey(type, type.source), castKey(type.source, type)].includes(castKey(from, to));
}

/** A type can go only when nothing uses it, apart from the two casts that a distinct type came with. */
export function dropType(context: Context, { object, name: { name, at }, ifExists }: DropObject): void {
  const { transaction, database } = context.binder;
  const entry = database.types.get(name, transaction);
  const isRow = object === 'row type';
  if (!entry && ifExists) return;
  if (!entry || (isRow && entry.type.kind !== 'row'))
    throw sqlError(isRow ? 'ROW_TYPE_NOT_FOUND' : 'TYPE_NOT_FOUND', { names: name, at });
  if (!isRow && entry.type.kind === 'row') throw sqlError('DROP_TYPE_OF_WRONG_KIND', { at });
  requireControl(context, entry.owner, isRow ? 'NOT_ROW_TYPE_OWNER' : 'NOT_TYPE_OWNER');

  const users = database.types
    .values()
    .filter(({ type }) => partsOf(type).some((part) => mentions(part, name)));
  if (users.some(({ type }) => type.kind === 'distinct')) throw sqlError('TYPE_HAS_DISTINCT_TYPE', name);
  const casts = database.casts.values().filter(({ from, to }) => mentions(from, name) || mentions(to, name));
  const dependents = [
    ...users.map(({ type }) => `type ${type.name}`),
    ...allTables(context)
      .filter(
        ({ relation }) =>
          relation.rowType?.name === name || relation.columns.some(({ type }) => mentions(type, name)),
      )
      .map(({ relation }) => `table ${relation.name}`),
    ...casts
      .filter((cast) => !joinsSource(cast, entry.type))
      .map(({ from, to }) => `cast (${castKey(from, to)})`),
    ...database.routines
      .values()
      .flat()
      .filter(({ params, returns }) => [...params, ...returns].some(({ type }) => mentions(type, name)))
      .map((routine) => `${routine.kind} ${routineSignature(routine)}`),
  ];
  if (dependents.length > 0)
    throw sqlError(isRow ? 'ROW_TYPE_IN_USE' : 'TYPE_IN_USE', {
      names: name,
      detail: `It is used by ${dependents.join(', ')}.`,
    });

  for (const { from, to } of casts) database.casts.set(castKey(from, to), undefined, transaction);
  database.types.set(name, undefined, transaction);
  database.privileges.set(onType(entry).key, undefined, transaction);
}
