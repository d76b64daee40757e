import { phraseCount, placements, shortestSpan } from '../text-index/phrases';
import type { TextIndex } from '../text-index/text-index';
import type { Logic } from './boolean-clue';
import type { Clue, ClueWord } from './clue';
import { ALL_WORDS, WORDS, type EtxIndex } from './etx-index';

const EXACT_SCORE = 100;
const PATTERN_SCORE = 90;

export interface Hit {
  readonly rowid: number;
  readonly score: number;
}

/** What an index has for one word of a clue. */
interface Found {
  readonly terms: readonly string[];
  /** By rowid. */
  readonly scores: ReadonlyMap<number, number>;
}

class Search {
  private readonly terms: TextIndex;
  private readonly field: string;
  private readonly found = new Map<ClueWord, Found>();
  /** The rows that have each phrase, by its words' numbers. */
  private readonly phrases = new Map<string, ReadonlySet<number>>();
  private readonly numbers = new Map<ClueWord, number>();
  private readonly distinct: readonly ClueWord[];

  constructor(
    { terms, settings }: EtxIndex,
    private readonly clue: Clue,
  ) {
    this.terms = terms;
    this.field = clue.tuning.considersStopwords && settings.indexesStopwords ? ALL_WORDS : WORDS;
    this.distinct = [...new Set(clue.words)];
  }

  hits(): Hit[] {
    const { logic, words, tuning } = this.clue;
    const scored = (rows: Iterable<number>, shareOf: (rowid: number) => number = () => 1): Hit[] =>
      Array.from(rows, (rowid) => ({ rowid, score: Math.fround(this.quality(rowid) * shareOf(rowid)) }));
    if (!logic) return [];
    switch (tuning.searchType) {
      case 'word':
        return scored(this.rowsOf(logic));
      case 'boolean_search':
        // Rows may meet different parts of the clue, so none is ranked, even by its patterns.
        return this.rowsOf(logic).map((rowid) => ({ rowid, score: EXACT_SCORE }));
      case 'phrase_exact':
        return scored(this.rowsWithPhrase(words));
      case 'prox_search':
        return scored(
          this.rowsPlacing(this.distinct, (positions) => shortestSpan(positions) <= tuning.distance),
        );
      case 'phrase_approx':
        return scored(this.rowsOf(logic), this.phraseShare());
    }
  }

  /** The mean score of the clue's words that a row has. */
  private quality(rowid: number): number {
    const scores = this.distinct.flatMap((word) => this.find(word).scores.get(rowid) ?? []);
    return scores.reduce((a, b) => a + b) / scores.length;
  }

  /** Of the clue's words, and of its pairs of neighbours, the share that a row has. */
  private phraseShare(): (rowid: number) => number {
    const { words } = this.clue;
    const pairs = words.slice(1).map((second, i) => this.rowsWithPhrase([words[i], second]));
    const parts = [...words.map((word) => this.find(word).scores), ...pairs];
    return (rowid) => parts.filter((rows) => rows.has(rowid)).length / parts.length;
  }

  private rowsOf(logic: Logic<ClueWord>): number[] {
    if (logic.kind === 'word') return [...this.find(logic.word).scores.keys()];
    if (logic.kind === 'phrase') return [...this.rowsWithPhrase(logic.words)];
    if (logic.kind === 'or') return [...new Set(logic.parts.flatMap((part) => this.rowsOf(part)))];
    const start = logic.kind === 'and' ? logic.parts.find(({ kind }) => kind !== 'not') : undefined;
    return (start ? this.rowsOf(start) : [...this.terms.rows()]).filter((rowid) => this.holds(logic, rowid));
  }

  private holds(logic: Logic<ClueWord>, rowid: number): boolean {
    if (logic.kind === 'word') return this.find(logic.word).scores.has(rowid);
    if (logic.kind === 'phrase') return this.rowsWithPhrase(logic.words).has(rowid);
    if (logic.kind === 'not') return !this.holds(logic.part, rowid);
    return logic.parts[logic.kind === 'and' ? 'every' : 'some']((part) => this.holds(part, rowid));
  }

  /** A word or a phrase that comes again is looked up once. */
  private rowsWithPhrase(words: readonly ClueWord[]): ReadonlySet<number> {
    for (const word of words) if (!this.numbers.has(word)) this.numbers.set(word, this.numbers.size);
    const key = words.map((word) => this.numbers.get(word)).join();
    const known = this.phrases.get(key);
    if (known) return known;
    const distinct = [...new Set(words)];
    const order = words.map((word) => distinct.indexOf(word));
    const rows = new Set(
      this.rowsPlacing(distinct, (positions) => phraseCount(order.map((i) => positions[i])) > 0),
    );
    this.phrases.set(key, rows);
    return rows;
  }

  private rowsPlacing(
    words: readonly ClueWord[],
    accepts: (positions: readonly (readonly number[])[]) => boolean,
  ): number[] {
    const terms = words.map((word) => this.find(word).terms);
    return [...placements(this.terms, this.field, terms)]
      .filter(([, { positions }]) => accepts(positions))
      .map(([rowid]) => rowid);
  }

  private find(word: ClueWord): Found {
    const known = this.found.get(word);
    if (known) return known;
    const { spellings, resembles } = word;
    const others = resembles
      ? this.terms.terms(this.field, (term) => !spellings.includes(term) && resembles(term))
      : [];
    const scores = new Map<number, number>();
    for (const term of others)
      this.terms.visit(this.field, term, (rowid) => scores.set(rowid, PATTERN_SCORE));
    for (const term of spellings)
      this.terms.visit(this.field, term, (rowid) => scores.set(rowid, EXACT_SCORE));
    const found = { terms: [...spellings, ...others], scores };
    this.found.set(word, found);
    return found;
  }
}

/** The rows that match, the best first. */
export function search(index: EtxIndex, clue: Clue): Hit[] {
  const hits = new Search(index, clue).hits();
  return hits.sort((a, b) => b.score - a.score || a.rowid - b.rowid).slice(0, clue.tuning.maxMatches);
}
