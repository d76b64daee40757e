import { isCollection, isScalar, representation, type SqlType } from '../../server/types/sql-type';
import { signatureName } from '../../server/types/type-name';
import { apiCall } from '../core/api-call';
import { MI_FALSE } from '../core/constants';
import { live } from '../core/handle';
import { MI_TYPEID } from './type-id';

function typeOf(typeId: MI_TYPEID | null): SqlType {
  return live(typeId, MI_TYPEID).type;
}

function kindOf(typeId: MI_TYPEID | null): SqlType['kind'] {
  return representation(typeOf(typeId)).kind;
}

/**
 * Whether two identifiers are of one type. Length, precision and qualifier do not count.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_equals(first: MI_TYPEID | null, second: MI_TYPEID | null): number {
  return apiCall('mi_typeid_equals', MI_FALSE, () =>
    Number(signatureName(typeOf(first)) === signatureName(typeOf(second))),
  );
}

/**
 * Whether a type is built in: neither opaque, distinct, a row nor a collection.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_is_builtin(typeId: MI_TYPEID | null): number {
  return apiCall('mi_typeid_is_builtin', MI_FALSE, () => Number(isScalar(typeOf(typeId))));
}

/**
 * Whether a type is a distinct type.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_is_distinct(typeId: MI_TYPEID | null): number {
  return apiCall('mi_typeid_is_distinct', MI_FALSE, () => Number(typeOf(typeId).kind === 'distinct'));
}

/**
 * Whether a type is a row or a collection, or is a distinct type of one.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_is_complex(typeId: MI_TYPEID | null): number {
  return apiCall('mi_typeid_is_complex', MI_FALSE, () =>
    Number(kindOf(typeId) === 'row' || isCollection(representation(typeOf(typeId)))),
  );
}

/**
 * Whether a type is a row type, named or not, or is a distinct type of one.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_is_row(typeId: MI_TYPEID | null): number {
  return apiCall('mi_typeid_is_row', MI_FALSE, () => Number(kindOf(typeId) === 'row'));
}

/**
 * Whether a type is a SET, MULTISET or LIST, or is a distinct type of one.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_is_collection(typeId: MI_TYPEID | null): number {
  return apiCall('mi_typeid_is_collection', MI_FALSE, () =>
    Number(isCollection(representation(typeOf(typeId)))),
  );
}

/**
 * Whether a type is a SET, or is a distinct type of one.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_is_set(typeId: MI_TYPEID | null): number {
  return apiCall('mi_typeid_is_set', MI_FALSE, () => Number(kindOf(typeId) === 'set'));
}

/**
 * Whether a type is a MULTISET, or is a distinct type of one.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_is_multiset(typeId: MI_TYPEID | null): number {
  return apiCall('mi_typeid_is_multiset', MI_FALSE, () => Number(kindOf(typeId) === 'multiset'));
}

/**
 * Whether a type is a LIST, or is a distinct type of one.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group Types
 */
export function mi_typeid_is_list(typeId: MI_TYPEID | null): number {
  return apiCall('mi_typeid_is_list', MI_FALSE, () => Number(kindOf(typeId) === 'list'));
}
