import { MI_SQL } from '../mi/errors/constants';
import type { AddressSpace } from './address-space';
import { FIELD, MAX_WORDS, type Words } from './exchange';
import { stringAt } from './string-marshallers';

/** The `...` of `mi_db_error_raise`: pairs of `"NAME%x"` and a value, up to a zero. Reals go by reference. */
export function messageArguments(
  space: AddressSpace,
  words: Words,
  [, type, ...fixed]: readonly unknown[],
): unknown[] {
  const args: unknown[] = [];
  let index = FIELD.words + 2 + fixed.length;
  while (type === MI_SQL && index + 2 < FIELD.words + MAX_WORDS && words.integer(index) !== 0) {
    const marker = stringAt(space, words.word(index++)) ?? '';
    const letter = /%l*(\w)$/.exec(marker)?.[1];
    args.push(marker);
    if (!letter) break;
    if (letter === 't') args.push(words.integer(index++));
    const word = words.word(index);
    if (letter === 't') args.push(space.pointerAt(word).getString(0, Math.max(args.at(-1) as number, 0)));
    else if (letter === 's') args.push(stringAt(space, word));
    else if (letter === 'T') args.push(space.handleAt(word));
    else if ('feEgG'.includes(letter)) args.push(space.pointerAt(word).getFloat64());
    else args.push(marker.includes('%l') ? words.bigint(index) : words.integer(index));
    index++;
  }
  return args;
}
