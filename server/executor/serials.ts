import type { Column } from '../catalog/relations';
import type { Execution } from '../statements/execution';
import type { TableStore } from '../storage/table-store';
import type { Value } from '../values/value';

const MAX_SERIAL = 2n ** 31n - 1n;
const MAX_SERIAL8 = 2n ** 63n - 1n;

/** Notes a value that a serial column holds, so that generated ones come after it. */
export function noteSerial(store: TableStore, { id, type }: Column, value: bigint): void {
  if (value < (store.serials.get(id) ?? 1n)) return;
  store.serials.set(id, value >= (type.kind === 'serial' ? MAX_SERIAL : MAX_SERIAL8) ? 1n : value + 1n);
}

/** The value that a serial column gets: the one given or, for zero, the next. */
export function serialValue(execution: Execution, store: TableStore, column: Column, given: Value): Value {
  if (given === null) return null;
  const value =
    given === 0 || given === 0n ? (store.serials.get(column.id) ?? 1n) : BigInt(given as number | bigint);
  noteSerial(store, column, value);
  const { last } = execution.connection;
  const { kind } = column.type;
  if (kind === 'serial') return (execution.serial = last.serial = Number(value));
  if (typeof execution.serial !== 'number') execution.serial = value;
  return (last[kind === 'serial8' ? 'serial8' : 'bigserial'] = value);
}
