import { ANY_RUN, literalSteps, matches } from '../../common/wildcards';
import { joined, parseBoolean, type Logic } from './boolean-clue';
import { wordsOf, type CharacterSet } from './character-sets';
import { listText } from './lists';
import { isPatternMatch } from './patterns';
import type { Settings } from './settings';
import { checkPhraseSupport, parseTuning, type Tuning } from './tuning';

/** One word of a clue. */
export interface ClueWord {
  /** It and its synonyms. */
  readonly spellings: readonly string[];
  /** Whether another word is a wildcard or pattern match, if any can be. */
  readonly resembles: ((word: string) => boolean) | undefined;
}

/** A clue and its tuning, as one index takes them. */
export interface Clue {
  readonly tuning: Tuning;
  /** Those that a document is wanted for, in order. */
  readonly words: readonly ClueWord[];
  /** For a keyword or a Boolean search. */
  readonly logic: Logic<ClueWord> | undefined;
}

const STAR = '*';

/** Each line is a root word and then its synonyms. */
function synonymsIn(list: string, characters: CharacterSet): Map<string, string[]> {
  const synonyms = new Map<string, string[]>();
  for (const line of listText('synwlst', list).split(/[\r\n]+/)) {
    const [root, ...others] = wordsOf(characters, line);
    if (others.length > 0) synonyms.set(root, [...(synonyms.get(root) ?? []), ...others]);
  }
  return synonyms;
}

function wantedWords(logic: Logic<ClueWord> | undefined, isWanted = true): ClueWord[] {
  if (!logic) return [];
  if (logic.kind === 'word') return isWanted ? [logic.word] : [];
  if (logic.kind === 'phrase') return isWanted ? [...logic.words] : [];
  if (logic.kind === 'not') return wantedWords(logic.part, !isWanted);
  return logic.parts.flatMap((part) => wantedWords(part, isWanted));
}

export function parseClue(text: string, parameters: string, settings: Settings): Clue {
  const tuning = parseTuning(parameters, settings);
  const { characters, stopwords } = settings;
  const ignored = new Set(tuning.considersStopwords ? [] : stopwords);
  const synonyms = tuning.synonymList === undefined ? undefined : synonymsIn(tuning.synonymList, characters);
  const star = STAR.charCodeAt(0);
  const set = tuning.wildcards ? characters.slice(0, star) + STAR + characters.slice(star + 1) : characters;

  function clueWord(word: string): ClueWord {
    if (tuning.wildcards && word.includes(STAR)) {
      const pattern = [...word].flatMap((character) =>
        character === STAR ? ANY_RUN : literalSteps(character),
      );
      return { spellings: [], resembles: (other) => !ignored.has(other) && matches(pattern, other) };
    }
    const spellings = [...new Set([word, ...(synonyms?.get(word) ?? [])])].filter(
      (each) => !ignored.has(each),
    );
    const resembles = (other: string): boolean => !ignored.has(other) && isPatternMatch(word, other, tuning);
    return { spellings, resembles: tuning.patterns.size > 0 ? resembles : undefined };
  }

  // A word that comes twice is one object.
  const known = new Map<string, ClueWord>();
  const clueWords = (part: string): ClueWord[] =>
    wordsOf(set, part)
      .filter((word) => !ignored.has(word))
      .map((word) => {
        const found = known.get(word) ?? clueWord(word);
        known.set(word, found);
        return found;
      });
  const operandWords = (part: string): ClueWord[] => {
    const words = clueWords(part);
    if (words.length > 1) checkPhraseSupport(`the phrase '${part}'`, settings);
    return words;
  };
  const logic =
    tuning.searchType === 'boolean_search'
      ? parseBoolean(text, operandWords)
      : joined(
          'or',
          clueWords(text).map((word) => ({ kind: 'word', word })),
        );
  return { tuning, words: wantedWords(logic), logic };
}
