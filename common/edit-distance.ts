import { distance } from 'fastest-levenshtein';
import { hasSurrogates } from './characters';

/** The library counts UTF-16 units, so each character is given one of its own. */
function inSingleUnits(words: readonly string[]): string[] {
  const units = new Map<string, string>();
  const unitOf = (character: string): string => {
    const unit = units.get(character) ?? String.fromCharCode(units.size);
    units.set(character, unit);
    return unit;
  };
  return words.map((word) => Array.from(word, unitOf).join(''));
}

/** The Levenshtein distance, in characters. */
export function editDistance(a: string, b: string): number {
  if (!hasSurrogates(a) && !hasSurrogates(b)) return distance(a, b);
  const [left, right] = inSingleUnits([a, b]);
  return distance(left, right);
}
