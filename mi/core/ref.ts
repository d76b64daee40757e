import type { MemoryPool } from '../../server/memory/memory-pool';
import type { SqlType } from '../../server/types/sql-type';
import { badArgument, required } from './arguments';

/**
 * Stands for a C output pointer: the function that is given it sets `value`.
 *
 * @group Pointers
 */
export interface Ref<T> {
  /** What was stored. */
  value: T;
  /**
   * For a datum, what C needs to lay it out: its type, or `text` for a C string, and whose memory it goes in.
   * @internal
   */
  layout?: { readonly type: SqlType | 'text'; readonly pool: MemoryPool };
}

/**
 * Makes a box for an output parameter.
 *
 * @example
 * ```ts
 * const text = ref<string>();
 * mi_value(row, 0, text);
 * ```
 * @group Pointers
 */
export function ref<T>(initial?: T): Ref<T> {
  return { value: (initial ?? null) as T };
}

export function isBox<T>(box: Ref<T> | null | undefined): box is Ref<T> {
  return typeof box === 'object' && box !== null && 'value' in box;
}

/** Checks a box whose value is read as well as set, or that makes no sense left out. */
export function boxArgument<B extends Ref<unknown>>(given: B | null | undefined, name: string): B {
  const box = required(given, name);
  if (!isBox(box)) throw badArgument(name, 'it has to be a box from ref().');
  return box;
}

/** Sets an output that the caller may have left out. */
export function put<T>(box: Ref<T> | null | undefined, value: T): void {
  if (box !== null && box !== undefined) boxArgument(box, 'output').value = value;
}
