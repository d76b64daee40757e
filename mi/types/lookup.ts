import type { Connection } from '../../server/connection';
import { CODES } from '../../server/errors/messages';
import { isCatchable } from '../../server/errors/sql-errors';
import type { SqlType } from '../../server/types/sql-type';
import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { textArgument } from '../core/arguments';
import { live } from '../core/handle';
import { mi_lvarchar } from '../varying/lvarchar';
import { sessionOf } from './session-of';
import { MI_TYPEID, parseTypeName, typeDescOf, typeIdOf, type MI_TYPE_DESC } from './type-id';

/** The errors of text that is not a type's name, and of a name that no type has. */
const NOT_FOUND: ReadonlySet<number> = new Set([CODES.SYNTAX_ERROR, CODES.TYPE_NOT_FOUND]);
/** The grammar takes any name with an owner for a user's type. */
const SYSTEM_OWNER = /^\s*(["']?)informix\1\s*\./i;

function lookUp<T>(session: Connection, name: string, handleOf: (type: SqlType) => T): T | null {
  try {
    return handleOf(parseTypeName(session, name.replace(SYSTEM_OWNER, '')));
  } catch (error) {
    if (isCatchable(error) && NOT_FOUND.has(error.sqlcode)) return null;
    throw error;
  }
}

/**
 * The identifier of the type that SQL text names, such as `decimal(8,2)`, `owner.point` or `set(integer not null)`.
 *
 * @returns The identifier, or without an exception `null` if there is no such type.
 * @group Types
 */
export function mi_typestring_to_id(connection: MI_CONNECTION | null, name: string | null): MI_TYPEID | null {
  return apiCall('mi_typestring_to_id', null, () =>
    lookUp(sessionOf(connection), textArgument(name, 'type_name'), typeIdOf),
  );
}

/**
 * As `mi_typestring_to_id`, for a name in an `mi_lvarchar`.
 *
 * @group Types
 */
export function mi_typename_to_id(
  connection: MI_CONNECTION | null,
  name: mi_lvarchar | null,
): MI_TYPEID | null {
  return apiCall('mi_typename_to_id', null, () =>
    lookUp(sessionOf(connection), live(name, mi_lvarchar).text, typeIdOf),
  );
}

/**
 * The descriptor of the type that SQL text names, such as `decimal(8,2)`, `owner.point` or `set(integer not null)`.
 *
 * @returns The descriptor, or without an exception `null` if there is no such type.
 * @group Types
 */
export function mi_typestring_to_typedesc(
  connection: MI_CONNECTION | null,
  name: string | null,
): MI_TYPE_DESC | null {
  return apiCall('mi_typestring_to_typedesc', null, () =>
    lookUp(sessionOf(connection), textArgument(name, 'type_name'), typeDescOf),
  );
}

/**
 * As `mi_typestring_to_typedesc`, for a name in an `mi_lvarchar`.
 *
 * @group Types
 */
export function mi_typename_to_typedesc(
  connection: MI_CONNECTION | null,
  name: mi_lvarchar | null,
): MI_TYPE_DESC | null {
  return apiCall('mi_typename_to_typedesc', null, () =>
    lookUp(sessionOf(connection), live(name, mi_lvarchar).text, typeDescOf),
  );
}

/**
 * The descriptor of the type that an identifier stands for. In a routine the connection may be NULL.
 *
 * @group Types
 */
export function mi_type_typedesc(
  connection: MI_CONNECTION | null,
  typeId: MI_TYPEID | null,
): MI_TYPE_DESC | null {
  return apiCall('mi_type_typedesc', null, () => {
    sessionOf(connection);
    return typeDescOf(live(typeId, MI_TYPEID).type);
  });
}
