import { etxError } from './errors';

export type Logic<Word> =
  | { readonly kind: 'word'; readonly word: Word }
  | { readonly kind: 'phrase'; readonly words: readonly Word[] }
  | { readonly kind: 'not'; readonly part: Logic<Word> }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Logic<Word>[] };

const MAX_DEPTH = 200;

/** `undefined` stands for a part that has nothing but stopwords, which is as if it had not been written. */
export function joined<Word>(
  kind: 'and' | 'or',
  given: readonly (Logic<Word> | undefined)[],
): Logic<Word> | undefined {
  const parts = given.filter((part) => part !== undefined);
  return parts.length > 1 ? { kind, parts } : parts.at(0);
}

/**
 * NOT binds most tightly, and then AND. Words with no operator between them are a phrase, and `a !b` is `a & !b`.
 *
 * @param wordsOf - Cuts up the text between operators.
 */
export function parseBoolean<Word>(clue: string, wordsOf: (text: string) => Word[]): Logic<Word> | undefined {
  type Part = Logic<Word> | undefined;
  const tokens = (clue.match(/[&|!^()]|(?:\\.|[^&|!^()])+/gs) ?? [])
    .map((token) => token.trim())
    .filter(Boolean);
  let next = 0;
  const isAt = (...marks: string[]): boolean => marks.includes(tokens[next]);
  const accept = (...marks: string[]): boolean => isAt(...marks) && ++next > 0;
  const error = (problem: string): Error =>
    etxError(
      `${problem} ${next < tokens.length ? `at '${tokens[next]}' in` : 'at the end of'} the Boolean clue.`,
    );

  function operand(depth: number): Part {
    if (depth > MAX_DEPTH) throw error(`operators nest more than ${MAX_DEPTH} deep`);
    if (accept('!', '^')) {
      const part = operand(depth + 1);
      return part && { kind: 'not', part };
    }
    if (accept('(')) {
      const part = alternatives(depth + 1);
      if (!accept(')')) throw error('a parenthesis has to close');
      return part;
    }
    if (next === tokens.length || isAt('&', '|', ')')) throw error('a word has to come');
    const words = wordsOf(tokens[next++].replace(/\\(.)/gs, '$1'));
    if (words.length > 1) return { kind: 'phrase', words };
    return words.length === 1 ? { kind: 'word', word: words[0] } : undefined;
  }

  function alternatives(depth: number): Part {
    const parts: Part[] = [];
    do {
      const factors = [operand(depth)];
      while (accept('&') || isAt('!', '^')) factors.push(operand(depth));
      parts.push(joined('and', factors));
    } while (accept('|'));
    if (next < tokens.length && !isAt(')')) throw error('an operator has to come');
    return joined('or', parts);
  }

  const logic = alternatives(0);
  if (next < tokens.length) throw error('a parenthesis closes that was not open');
  return logic;
}
