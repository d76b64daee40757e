import { sqlError } from '../../server/errors/sql-errors';
import { isCollection, representation } from '../../server/types/sql-type';
import { typeName } from '../../server/types/type-name';
import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { currentPool } from '../core/context';
import { expectHandle, live, release } from '../core/handle';
import { put, type Ref } from '../core/ref';
import { sessionOf } from '../types/session-of';
import { MI_TYPEID } from '../types/type-id';
import { MI_COLLECTION } from './collection';
import { MI_COLL_NOSCROLL, MI_COLL_READONLY } from './constants';
import { MI_COLL_DESC } from './cursor';

function open(
  connection: MI_CONNECTION | null,
  collection: MI_COLLECTION | null,
  options: number,
): MI_COLL_DESC {
  sessionOf(connection);
  integerArgument(options, 'control', 0, MI_COLL_READONLY | MI_COLL_NOSCROLL);
  return new MI_COLL_DESC(live(collection, MI_COLLECTION), options, currentPool());
}

/**
 * Makes an empty collection of a type, in the current duration.
 *
 * @group Collections
 */
export function mi_collection_create(
  connection: MI_CONNECTION | null,
  typeId: MI_TYPEID | null,
): MI_COLLECTION | null {
  return apiCall('mi_collection_create', null, () => {
    sessionOf(connection);
    const type = representation(live(typeId, MI_TYPEID).type);
    if (!isCollection(type) || type.generic)
      throw badArgument(
        'type_id',
        `it has to be a collection type with its element type, not ${typeName(type)}.`,
      );
    return new MI_COLLECTION(type, [], currentPool());
  });
}

/**
 * Makes an independent copy of a collection, in the current duration.
 *
 * @group Collections
 */
export function mi_collection_copy(
  connection: MI_CONNECTION | null,
  collection: MI_COLLECTION | null,
): MI_COLLECTION | null {
  return apiCall('mi_collection_copy', null, () => {
    sessionOf(connection);
    const { type, elements } = live(collection, MI_COLLECTION);
    return new MI_COLLECTION(type, elements, currentPool());
  });
}

/**
 * Frees a collection. It has to be closed first.
 *
 * @group Collections
 */
export function mi_collection_free(
  connection: MI_CONNECTION | null,
  collection: MI_COLLECTION | null,
): number {
  return apiCall('mi_collection_free', MI_ERROR, () => {
    sessionOf(connection);
    const { cursors, ending } = expectHandle(collection, MI_COLLECTION);
    if (cursors > 0 && !ending)
      throw sqlError('FREEING_SHARED_COLLECTION', { detail: 'Call mi_collection_close() first.' });
    release(collection, MI_COLLECTION);
    return MI_OK;
  });
}

/**
 * How many elements a collection has. It need not be open.
 *
 * @param isNull - Set to `MI_TRUE` for a NULL collection, whose count is 0, and otherwise to `MI_FALSE`.
 * @group Collections
 */
export function mi_collection_card(collection: MI_COLLECTION | null, isNull?: Ref<number> | null): number {
  return apiCall('mi_collection_card', MI_ERROR, () => {
    const size = collection === null ? 0 : live(collection, MI_COLLECTION).size;
    put(isNull, Number(collection === null));
    return size;
  });
}

/**
 * Opens a collection, in the current duration, with a cursor that can scroll and change it. The cursor starts
 * before the first element.
 *
 * @group Collections
 */
export function mi_collection_open(
  connection: MI_CONNECTION | null,
  collection: MI_COLLECTION | null,
): MI_COLL_DESC | null {
  return apiCall('mi_collection_open', null, () => open(connection, collection, 0));
}

/**
 * As `mi_collection_open`, with `MI_COLL_READONLY`, `MI_COLL_NOSCROLL` or both.
 *
 * @group Collections
 */
export function mi_collection_open_with_options(
  connection: MI_CONNECTION | null,
  collection: MI_COLLECTION | null,
  control: number,
): MI_COLL_DESC | null {
  return apiCall('mi_collection_open_with_options', null, () => open(connection, collection, control));
}

/**
 * Closes a collection's descriptor. The collection stays, with the changes that were made.
 *
 * @group Collections
 */
export function mi_collection_close(
  connection: MI_CONNECTION | null,
  descriptor: MI_COLL_DESC | null,
): number {
  return apiCall('mi_collection_close', MI_ERROR, () => {
    sessionOf(connection);
    release(descriptor, MI_COLL_DESC);
    return MI_OK;
  });
}
