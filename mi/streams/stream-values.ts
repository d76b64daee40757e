import type { MemoryPool } from '../../server/memory/memory-pool';
import type { Origin } from '../../server/memory/origin';
import { live } from '../core/handle';
import { allocateCopy } from '../memory/buffers';
import { predefinedSource, Span } from './predefined';
import { MI_STREAM } from './stream';

/** A STREAM value has no bytes of its own. It stands for a descriptor, on its way from one routine to another. */
const DESCRIPTORS = new WeakMap<Uint8Array, MI_STREAM>();

export function streamValue(datum: unknown): Uint8Array | undefined {
  if (!(datum instanceof MI_STREAM)) return undefined;
  const value = new Uint8Array();
  DESCRIPTORS.set(value, live(datum, MI_STREAM));
  return value;
}

/** A value that came from somewhere else, such as a cast, is opened as a stream on its bytes. */
export function streamDatum(value: Uint8Array, pool: MemoryPool, origin?: Origin): MI_STREAM {
  const known = DESCRIPTORS.get(value);
  if (known) return known;
  const stream = new MI_STREAM(pool, origin);
  stream.source = predefinedSource(new Span(allocateCopy(value, pool, origin), value.length));
  return stream;
}
