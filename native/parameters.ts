import type { Ref } from '../mi/core/ref';
import { isByValue } from '../mi/datums';
import { allocate } from '../mi/memory/allocation';
import { mi_lvarchar } from '../mi/varying/lvarchar';
import { NotEmulatedError } from '../server/errors/not-emulated-error';
import type { MemoryPool } from '../server/memory/memory-pool';
import { isCollection, representation, type SqlType } from '../server/types/sql-type';
import { typeName } from '../server/types/type-name';
import type { AddressSpace } from './address-space';
import { datumCodec, widthOf } from './datum-words';
import { LAYOUTS, type Layout } from './layouts';

/** The arguments of one call of a C routine. */
export interface Passing {
  readonly pool: MemoryPool;
  readonly words: number[];
  /** After the call, each reads the OUT parameter at its position back into its box. */
  readonly collectors: [position: number, collect: () => void][];
}

/** Adds one argument to a call. That of an OUT parameter is a box. */
type Passer = (datum: unknown, passing: Passing) => void;

const ORIGIN = 'the server, for an OUT parameter';

/** By width, for values that are otherwise passed in the word itself. */
const SMALL_VALUES: Readonly<Partial<Record<number, Layout>>> = {
  1: { size: 1, read: (at) => at.getInt8(), write: (at, value: number) => at.setInt8(0, value) },
  2: { size: 2, read: (at) => at.getInt16(), write: (at, value: number) => at.setInt16(0, value) },
  4: { size: 4, read: (at) => at.getInt32(), write: (at, value: number) => at.setInt32(0, value) },
};

/** An OUT parameter is a pointer to the server's storage for the value, which the routine changes in place. */
export function parameterPasser(space: AddressSpace, declared: SqlType, isOutput: boolean): Passer {
  const { encode } = datumCodec(space, declared);
  if (!isOutput) return (datum, { pool, words }) => void words.push(encode(datum, pool));

  const type = representation(declared);
  const layout = isByValue(type) ? SMALL_VALUES[widthOf(type)] : LAYOUTS[type.kind];
  if (layout) {
    return (datum, { pool, words, collectors }) => {
      const box = datum as Ref<unknown>;
      const storage = allocate(layout.size, pool, ORIGIN);
      if (box.value !== null) layout.write(storage, box.value as never);
      collectors.push([words.length, () => (box.value = layout.read(storage))]);
      words.push(space.wordOf(storage));
    };
  }
  if (isByValue(type) || isCollection(type) || type.kind === 'row' || type.kind === 'pointer')
    throw new NotEmulatedError(`OUT parameters of type ${typeName(declared)} in C`);
  return (datum, { pool, words }) => {
    const box = datum as Ref<unknown>;
    words.push(space.wordOf((box.value ??= new mi_lvarchar('', pool, ORIGIN))));
  };
}
