import { types } from 'node:util';
import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import { isShortAscii } from '../../server/values/ascii';
import { badArgument, required } from '../core/arguments';
import { call, CLIENT_MEMORY, currentLocale } from '../core/context';
import { Block } from './block';
import { Pointer } from './pointer';

/** What C would pass as a `char *` to data. @group Pointers */
export type DataBuffer = Pointer | Uint8Array;

/** Allocates a block that holds a copy of some bytes, then `extra` zeros. */
export function allocateCopy(
  bytes: Uint8Array,
  pool: MemoryPool,
  origin: Origin = `${call.name}()`,
  extra = 0,
): Pointer {
  const block = new Block(bytes.length + extra, pool, origin);
  block.bytes.set(bytes);
  return new Pointer(block);
}

/** The same for text, in the database's code set. */
export function allocateText(
  text: string,
  pool: MemoryPool,
  origin: Origin = `${call.name}()`,
  extra = 0,
): Pointer {
  return isShortAscii(text)
    ? new Pointer(new Block(text.length + extra, pool, origin, text))
    : allocateCopy(currentLocale().codeSet.encode(text), pool, origin, extra);
}

/** A buffer argument as a pointer, so that a caller's array is checked for overruns too. */
export function bufferArgument(given: DataBuffer | null | undefined, name: string): Pointer {
  const buffer = required(given, name);
  if (buffer instanceof Pointer) return buffer;
  if (!types.isUint8Array(buffer)) throw badArgument(name, 'it has to be a Pointer or a Uint8Array.');
  return new Pointer(
    new Block(
      buffer.length,
      CLIENT_MEMORY,
      'the caller, as a Uint8Array',
      new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length),
    ),
  );
}
