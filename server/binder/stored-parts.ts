import { sqlError } from '../errors/sql-errors';
import { HANDLE_SIZE, isSmartLargeObject } from '../large-objects/handle';
import { lenient, retype, strict, type Expr } from '../plan/expr';
import { isCollection, representation } from '../types/sql-type';
import { typeName } from '../types/type-name';
import { LITTLE_ENDIAN } from '../values/reinterpretation';
import type { Value } from '../values/value';
import type { Binder } from './binder';
import { mapElements, mapFields } from './composites';
import { supportCall } from './routine-calls';

const COUNT_SIZE = 4;

/**
 * A value with each opaque part changed, however deep in rows and collections it is.
 *
 * @param other - What stands for a field in which nothing is changed.
 * @returns `undefined` if `change` takes no part.
 */
export function mapOpaqueParts(
  binder: Binder,
  value: Expr,
  change: (part: Expr) => Expr | undefined,
  other: (field: Expr) => Expr[] = (field) => [field],
): Expr | undefined {
  const type = representation(value.type);
  const inside = (part: Expr): Expr | undefined => mapOpaqueParts(binder, part, change, other);
  if (type.kind === 'opaque') return change(value);
  if (isCollection(type)) return mapElements(binder, retype(value, type), type.element, inside);
  if (type.kind !== 'row') return undefined;
  return mapFields(binder, retype(value, type), type, (fields) => {
    const changed = fields.map(inside);
    if (changed.every((field) => field === undefined)) return undefined;
    return lenient(
      'row',
      type,
      changed.flatMap((field, i) => field ?? other(fields[i])),
      (...values: Value[]) => values,
    );
  });
}

/** A LOLIST is a count, and then that many handles. */
function splitList(list: Uint8Array, owner: string): Uint8Array[] {
  const count =
    list.length < COUNT_SIZE ? -1 : new DataView(list.buffer, list.byteOffset).getInt32(0, LITTLE_ENDIAN);
  if (count < 0 || COUNT_SIZE + count * HANDLE_SIZE > list.length)
    throw sqlError('LARGE_OBJECT_ERROR', {
      detail: `lohandles(${owner}) returned ${list.length} bytes, which are not a count and that many handles.`,
    });
  return Array.from({ length: count }, (_, i) =>
    list.subarray(COUNT_SIZE + i * HANDLE_SIZE).subarray(0, HANDLE_SIZE),
  );
}

/** The handles in a value, as nested arrays with NULLs among them. It is `undefined` for a type that has none. */
export function handlesIn(binder: Binder, value: Expr): Expr | undefined {
  const handlesOf = (part: Expr): Expr | undefined => {
    if (isSmartLargeObject(part.type)) return part;
    const call = supportCall(binder, 'lohandles', [part]);
    if (!call) return undefined;
    const owner = typeName(part.type);
    if (representation(call.type).kind !== 'opaque')
      throw sqlError('LARGE_OBJECT_ERROR', { detail: `lohandles(${owner}) has to return LOLIST.` });
    return strict('handles', call.type, [call], (list: Uint8Array) => splitList(list, owner));
  };
  return mapOpaqueParts(binder, value, handlesOf, () => []);
}
