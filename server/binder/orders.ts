import { cannotHash } from '../catalog/hashable';
import { sqlError } from '../errors/sql-errors';
import { BLOB, CLOB } from '../large-objects/handle';
import { column, type Expr, type Order } from '../plan/expr';
import { INTEGER, isCollection, isScalar, representation, type SqlType } from '../types/sql-type';
import { signatureName, typeName } from '../types/type-name';
import { scalarOrder } from '../values/scalar-order';
import type { Binder } from './binder';
import { HANDLE_ORDER } from './large-objects';
import { routinesNamed } from './resolution';
import { supportCall } from './routine-calls';

/** `match` only has to tell equal values from unequal ones. */
export type OrderPurpose = 'sort' | 'index' | 'group' | 'distinct' | 'match';

const LARGE_OBJECT_ERRORS = {
  sort: 'TEXT_BYTE_IN_ORDER_BY',
  index: 'TEXT_BYTE_IN_INDEX',
  group: 'TEXT_BYTE_IN_GROUP_BY',
  distinct: 'TEXT_BYTE_IN_DISTINCT',
  match: 'TEXT_BYTE_IN_EXPRESSION',
} as const;
const COLLECTION_ERRORS = {
  sort: 'COLLECTION_IN_ORDER_BY',
  index: 'COLLECTION_IN_EXPRESSION',
  group: 'COLLECTION_IN_GROUP_BY',
  distinct: 'COLLECTION_IN_DISTINCT',
} as const;

function routineOrder(binder: Binder, type: SqlType, name: 'compare' | 'equal'): Order | undefined {
  const slot = binder.slot(2);
  const call: Expr | undefined = supportCall(binder, name, [column(type, slot, 0), column(type, slot, 1)]);
  return call && { kind: name, slot, test: name === 'compare' ? binder.convert(call, INTEGER) : call };
}

/** Whether a type has a routine of this name to itself. */
export function hasOwn(binder: Binder, type: SqlType, name: string): boolean {
  return routinesNamed(binder, { name }).some(
    ({ params }) => params.length > 0 && signatureName(params[0].type) === signatureName(type),
  );
}

/** A CANNOTHASH type can be hashed only by a hash() of its own. */
export function isHashable(binder: Binder, type: SqlType): boolean {
  return !cannotHash(binder.database, type) || hasOwn(binder, representation(type), 'hash');
}

export function requireHashable(binder: Binder, type: SqlType): void {
  if (!isHashable(binder, type)) throw sqlError('TYPE_NOT_HASHABLE', signatureName(representation(type)));
}

/** The order of a type. A user's compare() decides it wherever there is one. */
export function bindOrder(binder: Binder, type: SqlType, purpose: OrderPurpose): Order {
  if (isScalar(type)) {
    const order = scalarOrder(type.kind === 'null' ? INTEGER : type);
    if (!order) throw sqlError(LARGE_OBJECT_ERRORS[purpose]);
    return { kind: 'scalar', ...order };
  }
  if (purpose === 'group') requireHashable(binder, type);
  const ordered = purpose === 'sort' || purpose === 'index';
  if (!ordered && (type === BLOB || type === CLOB)) return HANDLE_ORDER;
  const own = (name: 'compare' | 'equal'): Order | undefined =>
    type.kind === 'opaque' || hasOwn(binder, type, name) ? routineOrder(binder, type, name) : undefined;
  const byRoutine = own('compare') ?? (ordered ? undefined : own('equal'));
  if (byRoutine) return byRoutine;

  if (type.kind === 'distinct') return bindOrder(binder, type.source, purpose);
  if (type.kind === 'row') {
    if (purpose !== 'match' && purpose !== 'group')
      throw sqlError('COMPOSITE_NOT_COMPARABLE', {
        detail: 'A named row type gets an order from a compare() function.',
      });
    return { kind: 'row', fields: type.fields.map((field) => bindOrder(binder, field.type, purpose)) };
  }
  if (isCollection(type)) {
    if (purpose !== 'match') throw sqlError(COLLECTION_ERRORS[purpose]);
    return { kind: type.kind === 'list' ? 'list' : 'bag', element: bindOrder(binder, type.element, purpose) };
  }
  const name = ordered ? 'compare' : 'equal';
  const detail = `Values of ${typeName(type)} cannot be compared without ${name}(${type.name}, ${type.name}).`;
  throw sqlError(purpose === 'index' ? 'COMPARE_NOT_FOUND' : 'ROUTINE_NOT_RESOLVED', { names: name, detail });
}
