import { unpaddedLength } from '../../common/characters';
import { ANY_CHARACTER, ANY_RUN, matches, type CharacterSet, type Step } from '../../common/wildcards';
import { checkLimit } from '../limits';

export type PatternKind = 'like' | 'matches';

const WILDCARDS: Record<PatternKind, Partial<Record<string, number>>> = {
  like: { _: ANY_CHARACTER, '%': ANY_RUN },
  matches: { '?': ANY_CHARACTER, '*': ANY_RUN },
};

interface PatternCharacter {
  readonly code: number;
  /** The character, unless it was escaped and so has no special meaning. */
  readonly bare?: string;
}

function readCharacters(pattern: string, escape: string): PatternCharacter[] {
  const written = [...pattern];
  const characters: PatternCharacter[] = [];
  for (let at = 0; at < written.length; at++) {
    const escaped = written[at] === escape && at + 1 < written.length;
    const character = written[escaped ? ++at : at];
    characters.push({ code: character.codePointAt(0)!, bare: escaped ? undefined : character });
  }
  while (characters.at(-1)?.bare === ' ') characters.pop();
  return characters;
}

function readSet(members: readonly PatternCharacter[]): CharacterSet {
  const negated = members[0]?.bare === '^';
  const ranges: [number, number][] = [];
  for (let at = negated ? 1 : 0; at < members.length; at++) {
    const low = members[at].code;
    if (members[at + 1]?.bare === '-' && at + 2 < members.length) at += 2;
    ranges.push([low, members[at].code]);
  }
  return { negated, ranges };
}

function readSteps(kind: PatternKind, characters: readonly PatternCharacter[]): Step[] {
  const lastBracket = kind === 'matches' ? characters.findLastIndex(({ bare }) => bare === ']') : -1;
  const steps: Step[] = [];
  for (let at = 0; at < characters.length; at++) {
    const { code, bare } = characters[at];
    if (bare === '[' && at < lastBracket) {
      const first = at + 1;
      while (characters[at].bare !== ']') at++;
      steps.push(readSet(characters.slice(first, at)));
    } else {
      steps.push(WILDCARDS[kind][bare ?? ''] ?? code);
    }
  }
  return steps;
}

/**
 * The test that a LIKE or MATCHES pattern makes. As in a comparison, padding does not count: the pattern
 * need not cover the blanks at the end of the text, and its own are dropped unless they are escaped.
 */
export function compilePattern(
  kind: PatternKind,
  pattern: string,
  escape: string,
): (text: string) => boolean {
  checkLimit('pattern', pattern.length);
  const steps = readSteps(kind, readCharacters(pattern, escape));
  return (text) => matches(steps, text, unpaddedLength(text));
}
