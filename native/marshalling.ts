import { CLIENT_MEMORY, currentLocale, currentPool } from '../mi/core/context';
import { Handle } from '../mi/core/handle';
import { ref, type Ref } from '../mi/core/ref';
import { allocateCopy } from '../mi/memory/buffers';
import type { Pointer } from '../mi/memory/pointer';
import type { Signature } from '../mi/signatures';
import type { MemoryPool } from '../server/memory/memory-pool';
import type { AddressSpace } from './address-space';
import { datumCodec } from './datum-words';
import type { Words } from './exchange';

/** How one C type crosses the bridge: as an argument of an API function, as its result, or both. */
export interface Marshaller {
  readonly read?: (space: AddressSpace, words: Words, index: number) => unknown;
  /** For an output parameter: stores what the function left in the box that `read` made. */
  readonly store?: (space: AddressSpace, box: Ref<unknown>, target: Pointer) => void;
  readonly write?: (space: AddressSpace, value: unknown, args: readonly unknown[]) => number;
}

function newString(space: AddressSpace, text: unknown, pool: MemoryPool): number {
  return typeof text === 'string'
    ? space.wordOf(allocateCopy(currentLocale().codeSet.encode(text), pool, undefined, 1))
    : 0;
}

const ownedStrings = new WeakMap<Handle, Map<unknown, Pointer>>();

/** A string that lasts as long as the handle that it describes. Asking again gives the same one. */
function ownedString(space: AddressSpace, text: unknown, [owner]: readonly unknown[]): number {
  if (!(owner instanceof Handle) || typeof text !== 'string')
    return newString(space, text, currentPool('PER_STMT_EXEC'));
  const known = ownedStrings.get(owner) ?? new Map<unknown, Pointer>();
  if (!known.has(text))
    known.set(text, allocateCopy(currentLocale().codeSet.encode(text), owner.contents, 'the API', 1));
  ownedStrings.set(owner, known);
  return space.wordOf(known.get(text));
}

function storeDatum(space: AddressSpace, { value, layout }: Ref<unknown>, target: Pointer): void {
  if (!layout) return;
  const { type, pool } = layout;
  target.setBigInt64(
    0,
    BigInt(type === 'text' ? newString(space, value, pool) : datumCodec(space, type).encode(value, pool)),
  );
}

const INTEGER: Marshaller = {
  read: (_, words, index) => words.integer(index),
  write: (_, value) => Number(value),
};
const HANDLE: Marshaller = {
  read: (space, words, index) => space.handleAt(words.word(index)),
  write: (space, value) => space.wordOf(value),
};
const POINTER: Marshaller = {
  read: (space, words, index) => space.anythingAt(words.word(index)),
  write: (space, value) => space.wordOf(value),
};

const MARSHALLERS: ReadonlyMap<string, Marshaller> = new Map<string, Marshaller>([
  ['void', { write: () => 0 }],
  ...['mi_integer', 'mi_boolean', 'MI_MEMORY_DURATION', 'MI_SETREQUEST'].map(
    (type) => [type, INTEGER] as const,
  ),
  ...['MI_CONNECTION *', 'MI_FPARAM *', 'MI_ROW *', 'MI_ROW_DESC *', 'mi_lvarchar *'].map(
    (type) => [type, HANDLE] as const,
  ),
  ...['void *', 'const void *', 'char *'].map((type) => [type, POINTER] as const),
  [
    'const char *',
    {
      read: (space, words, index) =>
        words.word(index) === 0 ? null : space.pointerAt(words.word(index)).getString(),
    },
  ],
  ['mi_string *', { write: (space, text) => newString(space, text, currentPool()) }],
  ['owned mi_string *', { write: ownedString }],
  [
    'out mi_integer *',
    {
      read: () => ref(),
      store: (_, { value }, target) => value !== null && target.setInt32(0, value as number),
    },
  ],
  // Having a layout asks the function to say what type the datum is.
  [
    'out MI_DATUM *',
    {
      read: (): Ref<unknown> => ({ value: null, layout: { type: 'text', pool: CLIENT_MEMORY } }),
      store: storeDatum,
    },
  ],
]);

type Reader = Marshaller & Required<Pick<Marshaller, 'read'>>;

export interface CallPlan {
  readonly params: readonly Reader[];
  readonly write: NonNullable<Marshaller['write']>;
}

/** How a function's arguments and result cross the bridge, if all of them can. */
export function callPlan({ type, params }: Signature): CallPlan | undefined {
  const write = MARSHALLERS.get(type)?.write;
  const readers = params.map((param) => MARSHALLERS.get(param.type));
  const canRead = (marshaller: Marshaller | undefined): marshaller is Reader =>
    marshaller?.read !== undefined;
  return write && readers.every(canRead) ? { params: readers, write } : undefined;
}
