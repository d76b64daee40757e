import { CLIENT_MEMORY, currentPool } from '../../mi/core/context';
import { Handle } from '../../mi/core/handle';
import { allocateText } from '../../mi/memory/buffers';
import type { Pointer } from '../../mi/memory/pointer';
import type { MemoryPool } from '../../server/memory/memory-pool';
import { LOANS } from '../../server/memory/origin';
import type { AddressSpace } from '../address-space';
import { setWord, type Marshallers } from './marshaller';

export function stringAt(space: AddressSpace, word: number): string | null {
  return word === 0 ? null : space.pointerAt(word).getString();
}

export function newString(space: AddressSpace, text: unknown, pool: MemoryPool): number {
  return typeof text === 'string' ? space.wordOf(allocateText(text, pool, undefined, 1)) : 0;
}

/** A string that lasts as long as the handle that it describes. Asking again gives the same one. */
function ownedString(space: AddressSpace, text: unknown, [owner]: readonly unknown[]): number {
  if (!(owner instanceof Handle) || typeof text !== 'string')
    return newString(space, text, currentPool('PER_STMT_EXEC'));
  const { lentStrings } = space.memory;
  const known = lentStrings.get(owner) ?? new Map<string, Pointer>();
  // The descriptor of a row type outlasts the server, and must not keep it alive through the string.
  const pool = owner.pool === CLIENT_MEMORY ? CLIENT_MEMORY : owner.contents;
  if (!known.has(text)) known.set(text, allocateText(text, pool, LOANS.descriptorPart, 1));
  lentStrings.set(owner, known);
  return space.wordOf(known.get(text));
}

export const STRING_MARSHALLERS: Marshallers = [
  ['const char *', { read: (space, words, index) => stringAt(space, words.word(index)) }],
  ['mi_string *', { write: (space, text) => newString(space, text, currentPool()) }],
  ['owned mi_string *', { write: ownedString }],
  [
    'fill char *',
    {
      read: () => ({ value: undefined }),
      store: (_, { value }, target) => value !== undefined && target.setString(0, (value as string) ?? ''),
    },
  ],
  [
    'out mi_string **',
    {
      read: () => ({ value: undefined }),
      store: (space, { value }, target) =>
        value !== undefined && setWord(target, newString(space, value, currentPool())),
    },
  ],
];
