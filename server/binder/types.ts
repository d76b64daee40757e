import { isAllowed, onType } from '../catalog/privileges';
import type { UserType } from '../catalog/routines';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { checkLimit } from '../limits';
import type { FieldDeclaration, ObjectName, TypeReference } from '../syntax/ast/names';
import { MISSING_TYPES, NAMED_TYPES } from '../types/built-in-types';
import { genericType } from '../types/generic-types';
import {
  BIGINT,
  INT8,
  INTEGER,
  isSerial,
  isSimpleLargeObject,
  type Field,
  type SqlType,
} from '../types/sql-type';
import { withinLimits } from '../types/type-extent';
import type { Binder } from './binder';
import { resolveRows } from './relations';

export function resolveNamedType(binder: Binder, { name, owner, at }: ObjectName): SqlType {
  const { database } = binder;
  const find = (full: string): UserType | undefined => database.types.get(full, binder.transaction);
  // As for a blade's routines, `package_member` may be written `package.member`.
  const own = (owner === undefined ? undefined : find(`${owner.toLowerCase()}_${name}`)) ?? find(name);
  if (own && !isAllowed(database, binder.authority, 'usage', onType(own)))
    throw sqlError('NO_USAGE_PRIVILEGE', { at });
  const type = own?.type ?? NAMED_TYPES.find((builtIn) => builtIn.name === name);
  if (type) return type;
  if (name === 'pointer') return { kind: 'pointer' };
  if (MISSING_TYPES.has(name)) throw new NotEmulatedError(`the ${name.toUpperCase()} type`).at(at);
  throw Object.assign(sqlError('TYPE_NOT_FOUND', { names: name, at }), { qualifier: owner });
}

export function resolveFields(
  binder: Binder,
  declared: readonly FieldDeclaration[],
  inherited: readonly Field[] = [],
): Field[] {
  checkLimit('typeSize', inherited.length + declared.length);
  const fields = [...inherited];
  const names = new Set(fields.map(({ name }) => name));
  for (const { name, type, notNull } of declared) {
    if (names.has(name)) throw sqlError('COLUMN_EXISTS', name);
    names.add(name);
    fields.push({ name, type: resolveType(binder, type), notNull });
  }
  return fields;
}

/** The type of a serial column's values, anywhere but in that column. */
export function withoutSerial(type: SqlType): SqlType {
  return type.kind === 'serial'
    ? INTEGER
    : type.kind === 'serial8'
      ? INT8
      : type.kind === 'bigserial'
        ? BIGINT
        : type;
}

function mayBeElement(type: SqlType): boolean {
  if (type.kind === 'row') return type.fields.every((field) => mayBeElement(field.type));
  return !isSerial(type) && !isSimpleLargeObject(type);
}

export function resolveType(binder: Binder, reference: TypeReference): SqlType {
  switch (reference.kind) {
    case 'scalar':
      return reference.type;
    case 'named':
      return resolveNamedType(binder, reference.name);
    case 'row':
      return withinLimits({ kind: 'row', fields: resolveFields(binder, reference.fields) });
    case 'collection': {
      const element = resolveType(binder, reference.element);
      if (!mayBeElement(element)) throw sqlError('INVALID_ELEMENT_TYPE');
      return withinLimits({ kind: reference.collection, element });
    }
    case 'generic':
      return genericType(reference.name);
    case 'like': {
      const { relation } = resolveRows(binder, reference.table);
      const column = relation.columns.find(({ name }) => name === reference.column);
      if (!column) throw sqlError('COLUMN_NOT_FOUND', { names: reference.column, at: reference.table.at });
      return withoutSerial(column.type);
    }
  }
}
