import { call } from '../mi/core/context';
import { isByValue } from '../mi/datums';
import { allocate } from '../mi/memory/allocation';
import type { MemoryPool } from '../server/memory/memory-pool';
import type { Origin } from '../server/memory/origin';
import { representation, type SqlType } from '../server/types/sql-type';
import type { AddressSpace } from './address-space';
import type { Words } from './exchange';
import { LAYOUTS } from './layouts';

export type WordSource = Pick<Words, 'word' | 'integer'>;

/** How the datums of one SQL type cross the bridge. */
export interface DatumCodec {
  /** @param pool - Where a value that goes by reference is put. By default, it comes from the running API call. */
  readonly encode: (datum: unknown, pool: MemoryPool, origin?: Origin) => number;
  readonly decode: (words: WordSource, index: number) => unknown;
}

/** The size of a type that goes by value. */
export function widthOf(type: SqlType): number {
  return type.kind === 'opaque'
    ? (type.length ?? 4)
    : type.kind === 'boolean'
      ? 1
      : type.kind === 'smallint'
        ? 2
        : 4;
}

export function datumCodec(space: AddressSpace, declared: SqlType): DatumCodec {
  const type = representation(declared);
  if (isByValue(type)) {
    const unused = 32 - 8 * widthOf(type);
    return {
      encode: (datum) => Number(datum),
      decode: (words, index) => (words.integer(index) << unused) >> unused,
    };
  }
  const layout = LAYOUTS[type.kind];
  if (layout) {
    return {
      encode: (datum, pool, origin) => {
        if (datum === null) return 0;
        const pointer = allocate(layout.size, pool, origin ?? `${call.name}()`);
        layout.write(pointer, datum as never);
        return space.wordOf(pointer);
      },
      decode: (words, index) =>
        words.word(index) === 0 ? null : layout.read(space.pointerAt(words.word(index))),
    };
  }
  const isMemory = type.kind === 'pointer' || (type.kind === 'opaque' && type.length !== null);
  return {
    encode: (datum) => space.wordOf(datum),
    decode: (words, index) =>
      isMemory ? space.anythingAt(words.word(index)) : space.handleAt(words.word(index)),
  };
}
