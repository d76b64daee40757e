import { requireRoutine } from '../mi/core/context';
import type { Ref } from '../mi/core/ref';
import { allocate } from '../mi/memory/allocation';
import { mi_lvarchar } from '../mi/varying/lvarchar';
import type { MemoryPool } from '../server/memory/memory-pool';
import { LOANS } from '../server/memory/origin';
import type { SqlType } from '../server/types/sql-type';
import type { AddressSpace } from './address-space';
import { datumCodec } from './datum-words';
import { outputSlot } from './marshalling/slots';

/** The arguments of one call of a C routine. */
export interface Passing {
  readonly pool: MemoryPool;
  readonly words: number[];
  /** After the call, each reads the OUT parameter at its position back into its box. */
  readonly collectors: [position: number, collect: () => void][];
}

/** Gives the word of one argument. The datum of an OUT parameter is a box. */
type Passer = (datum: unknown, passing: Passing, position: number) => number;

/** An OUT parameter is a pointer to the server's storage for the value, which the routine changes in place. */
export function parameterPasser(space: AddressSpace, type: SqlType, isOutput: boolean): Passer {
  const { encode } = datumCodec(space, type);
  if (!isOutput) return (datum, { pool }) => encode(datum, pool, LOANS.argument);
  return (datum, { pool, collectors }, position) => {
    const box = datum as Ref<unknown>;
    const slot = outputSlot(type, requireRoutine().routine);
    if (!slot) return space.wordOf((box.value ??= new mi_lvarchar('', pool, LOANS.outParameter)));
    const storage = allocate(slot.size, pool, LOANS.outParameter);
    if (box.value !== null) slot.write(storage, box.value as never, space);
    collectors.push([position, () => (box.value = slot.read(storage, space))]);
    return space.wordOf(storage);
  };
}
