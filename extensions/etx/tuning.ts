import { etxError } from './errors';
import type { Settings } from './settings';

export type PatternKind = 'basic' | 'subs' | 'trans';

/** How a search is to be made. */
export interface Tuning {
  searchType: 'word' | 'boolean_search' | 'phrase_exact' | 'phrase_approx' | 'prox_search';
  /** The number in PROX_SEARCH(n). */
  distance: number;
  patterns: ReadonlySet<PatternKind>;
  wordScore: number;
  maxMatches: number;
  synonymList: string | undefined;
  considersStopwords: boolean;
  wildcards: boolean;
}

const DEFAULTS: Tuning = {
  searchType: 'word',
  distance: 0,
  patterns: new Set(),
  wordScore: 70,
  maxMatches: Infinity,
  synonymList: undefined,
  considersStopwords: false,
  wildcards: false,
};

interface Parameter {
  /** As the message for a mistake shows it. */
  readonly usage: string;
  /** What may follow the name. Its groups go to `apply`. */
  readonly form: RegExp;
  apply(groups: readonly (string | undefined)[], before: Tuning): Partial<Tuning>;
}

function flag(apply: (before: Tuning) => Partial<Tuning>): Parameter {
  return { usage: 'no value', form: /^$/, apply: (_, before) => apply(before) };
}

function pattern(...kinds: PatternKind[]): Parameter {
  return flag(({ patterns }) => ({ patterns: new Set([...patterns, ...kinds]) }));
}

const PARAMETERS = new Map<string, Parameter>([
  ['consider_stopwords', flag(() => ({ considersStopwords: true }))],
  [
    'match_synonym',
    {
      usage: "no value, or a list's name",
      form: /^(?:=\s*["']?([^\s"']+)["']?)?$/,
      apply: ([synonymList = 'etx_thesaurus']) => ({ synonymList }),
    },
  ],
  [
    'max_matches',
    {
      usage: 'a number above 0',
      form: /^=\s*([1-9]\d*)$/,
      apply: ([count]) => ({ maxMatches: Number(count) }),
    },
  ],
  ['pattern_all', pattern('basic', 'subs', 'trans')],
  ['pattern_basic', pattern('basic')],
  ['pattern_subs', pattern('subs')],
  ['pattern_trans', pattern('trans')],
  [
    'search_type',
    {
      usage: 'WORD, BOOLEAN_SEARCH, PHRASE_EXACT, PHRASE_APPROX or PROX_SEARCH(n)',
      form: /^=\s*(?:(word|boolean_search|phrase_exact|phrase_approx)|prox_search\s*\(\s*(\d+)\s*\))$/,
      apply: ([type = 'prox_search', distance = 0]) => ({
        searchType: type as Tuning['searchType'],
        distance: Number(distance),
      }),
    },
  ],
  ['wildcard_clue', flag(() => ({ wildcards: true }))],
  [
    'word_score',
    {
      usage: 'a number from 1 to 100',
      form: /^=\s*(100|[1-9]\d?)$/,
      apply: ([score]) => ({ wordScore: Number(score) }),
    },
  ],
]);

function needs(what: string, parameter: string): Error {
  return etxError(`${what} needs an index that was created with ${parameter}.`);
}

export function checkPhraseSupport(what: string, { supportsPhrases }: Settings): void {
  if (!supportsPhrases) throw needs(what, "PHRASE_SUPPORT = 'MEDIUM' or 'MAXIMUM'");
}

function checkSupport({ searchType, patterns, considersStopwords }: Tuning, settings: Settings): void {
  if (searchType.startsWith('phrase')) checkPhraseSupport('a phrase search', settings);
  if (patterns.size > 0 && !settings.supportsPatterns)
    throw needs('a pattern search', "WORD_SUPPORT = 'PATTERN'");
  if (considersStopwords && settings.stopwords.length > 0 && !settings.indexesStopwords)
    throw needs('CONSIDER_STOPWORDS', "INCLUDE_STOPWORDS = 'TRUE'");
}

/** Reads parameters that are joined by `&`, for an index that has to support them. */
export function parseTuning(text: string, settings: Settings): Tuning {
  const tuning = { ...DEFAULTS };
  for (const part of text.trim() === '' ? [] : text.split('&').map((each) => each.trim())) {
    const [name = ''] = /^\w*/.exec(part.toLowerCase()) ?? [];
    const parameter = PARAMETERS.get(name);
    if (!parameter)
      throw etxError(
        `'${part}' is not a tuning parameter.`,
        `There are ${[...PARAMETERS.keys()].join(', ').toUpperCase()}, joined by &.`,
      );
    const match = parameter.form.exec(part.slice(name.length).trim().toLowerCase());
    if (!match) throw etxError(`${name.toUpperCase()} takes ${parameter.usage}, unlike in '${part}'.`);
    Object.assign(tuning, parameter.apply(match.slice(1), tuning));
  }
  checkSupport(tuning, settings);
  return tuning;
}
