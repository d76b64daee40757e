import { characterCount } from '../../common/characters';
import { editDistance } from '../../common/edit-distance';
import { matches, prefixOf, type Step } from '../../common/wildcards';
import type { TextIndex } from './text-index';

// The terms of an index that one word of a query stands for.

export interface Range {
  readonly low: string;
  readonly high: string;
  readonly inclusive: boolean;
}

export function termsMatching(index: TextIndex, field: string, pattern: readonly Step[]): string[] {
  const prefix = prefixOf(pattern);
  return index.terms(
    field,
    (term) => matches(pattern, term),
    prefix,
    (term) => term.startsWith(prefix),
  );
}

export function termsBetween(index: TextIndex, field: string, { low, high, inclusive }: Range): string[] {
  return index.terms(
    field,
    (term) => inclusive || (term !== low && term !== high),
    low,
    (term) => term <= high,
  );
}

/** One, less the edits for each character of the shorter word. */
export function similarity(a: string, b: string): number {
  const shorter = Math.min(characterCount(a), characterCount(b));
  // One division rounds as a written fraction does, so that 7 of 10 is not more than 0.7.
  return (shorter - editDistance(a, b)) / shorter;
}

/** The word itself, and the terms whose {@link similarity} to it is more than `minimum`. */
export function termsLike(index: TextIndex, field: string, word: string, minimum: number): string[] {
  const length = characterCount(word);
  return index.terms(field, (term) => {
    const other = characterCount(term);
    const shorter = Math.min(length, other);
    // The difference in length is the least that the distance can be.
    const mayBe = (shorter - Math.abs(length - other)) / shorter > minimum;
    return term === word || (mayBe && similarity(word, term) > minimum);
  });
}
