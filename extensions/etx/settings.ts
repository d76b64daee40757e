import type { VirtualIndex } from 'datablade-sdk';
import { BUILT_IN_SETS, parseCharacterSet, wordsOf, type CharacterSet } from './character-sets';
import { etxError } from './errors';
import { refuseFiltering } from './filtering';
import { listText } from './lists';

/** What an index was created with, its lists read. It is kept as JSON in a data directory. */
export interface Settings {
  readonly characters: CharacterSet;
  readonly stopwords: readonly string[];
  readonly indexesStopwords: boolean;
  readonly supportsPhrases: boolean;
  readonly supportsPatterns: boolean;
}

/** The first value of each is its default. */
const CHOICES = {
  filter: ['NONE', 'STOP_ON_ERROR', 'CONTINUE_ON_ERROR'],
  include_stopwords: ['FALSE', 'TRUE'],
  phrase_support: ['NONE', 'MEDIUM', 'MAXIMUM'],
  word_support: ['EXACT', 'PATTERN'],
};

const NAMES = ['char_set', 'stopword_list', ...Object.keys(CHOICES)].sort();

export function settingsOf(given: VirtualIndex['parameters']): Settings {
  const unknown = Object.keys(given).find((name) => !NAMES.includes(name));
  if (unknown !== undefined)
    throw etxError(`there is no index parameter ${unknown}.`, `There are ${NAMES.join(', ').toUpperCase()}.`);
  const isSet = (name: keyof typeof CHOICES): boolean => {
    const choices = CHOICES[name];
    const choice = choices.indexOf(given[name]?.trim().toUpperCase() ?? choices[0]);
    if (choice >= 0) return choice > 0;
    throw etxError(`${name.toUpperCase()} is one of ${choices.join(', ')}, and not '${given[name]}'.`);
  };
  if (isSet('filter')) refuseFiltering('FILTER');
  const { char_set: setName = 'ASCII', stopword_list: list } = given;
  const characters =
    BUILT_IN_SETS.get(setName.toUpperCase()) ?? parseCharacterSet(listText('charset', setName));
  return {
    characters,
    stopwords: list === undefined ? [] : wordsOf(characters, listText('stopwlst', list)),
    indexesStopwords: isSet('include_stopwords') && list !== undefined,
    supportsPhrases: isSet('phrase_support'),
    supportsPatterns: isSet('word_support'),
  };
}
