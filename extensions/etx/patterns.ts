import { editDistance } from '../../common/edit-distance';
import type { Tuning } from './tuning';

/** Whether a word is, or starts with, something within so many edits of the clue's. */
function startsLike(clue: string, word: string, edits: number): boolean {
  if (word.length > 2 * clue.length) return false;
  const longest = Math.min(word.length, clue.length + edits);
  for (let length = clue.length - edits; length <= longest;) {
    const excess = editDistance(clue, word.slice(0, length)) - edits;
    if (excess <= 0) return true;
    // One more character saves at most one edit.
    length += excess;
  }
  return false;
}

/** Whether a word is a pattern match for one of a clue. Its word score is the share of the clue's that needs no edit. */
export function isPatternMatch(clue: string, word: string, { patterns, wordScore }: Tuning): boolean {
  const edits = Math.floor((clue.length * (100 - wordScore)) / 100);
  if (patterns.has('basic') && wordScore < 100 && startsLike(clue, word, edits)) return true;
  if (edits === 0 || word.length !== clue.length) return false;
  let i = 0;
  while (i < clue.length && clue[i] === word[i]) i++;
  const agreeFrom = (start: number): boolean => clue.slice(start) === word.slice(start);
  if (patterns.has('subs') && agreeFrom(i + 1)) return true;
  return patterns.has('trans') && clue[i] === word[i + 1] && clue[i + 1] === word[i] && agreeFrom(i + 2);
}
