import { literalSteps } from '../../../common/wildcards';
import { similarity, termsBetween, termsLike, termsMatching } from '../../text-index/expansions';
import { phraseCount, placements, shortestSpan } from '../../text-index/phrases';
import type { TextIndex } from '../../text-index/text-index';
import type { Analysis } from '../analysis/analysis';
import { btsError } from '../errors';
import type { Clause, Query, Role } from './syntax';

/** The weight of each row that matches, by rowid. */
type Weights = Map<number, number>;

interface Answer extends Omit<Clause, 'query'> {
  readonly weights: Weights;
}

/** What a search needs of its index. */
export interface Searchable {
  readonly terms: TextIndex;
  readonly analysis: Analysis;
  readonly maxClauses: number;
  /** The texts of the thesaurus that have a word. */
  synonymsOf(word: string): readonly string[];
}

export interface Hit {
  readonly rowid: number;
  readonly score: number;
}

const ROLES: readonly Role[] = ['required', 'optional', 'excluded'];

/** Nested boosts could take a weight to 0 or to infinity. */
function bounded(weight: number): number {
  return Math.min(Math.max(weight, 1e-200), 1e200);
}

/**
 * A row's weight is the sum of its clauses', times the share of the clauses that it has.
 *
 * @param answers - The required ones first and the excluded ones last. Only one is in memory at a time.
 */
function combine(answers: Iterable<Answer>): Weights | undefined {
  const tallies = new Map<number, { sum: number; count: number }>();
  let [isEmpty, wanted, isClosed] = [true, 0, false];
  for (const { role, boost, weights } of answers) {
    isEmpty = false;
    if (role === 'excluded') {
      for (const rowid of weights.keys()) tallies.delete(rowid);
      continue;
    }
    wanted++;
    if (role === 'required')
      for (const rowid of tallies.keys()) if (!weights.has(rowid)) tallies.delete(rowid);
    weights.forEach((weight, rowid) => {
      const tally = tallies.get(rowid);
      if (tally) {
        tally.sum += weight * boost;
        tally.count++;
      } else if (!isClosed) tallies.set(rowid, { sum: weight * boost, count: 1 });
    });
    isClosed ||= role === 'required';
  }
  if (isEmpty) return undefined;
  const combined: Weights = new Map();
  for (const [rowid, { sum, count }] of tallies) combined.set(rowid, bounded((sum * count) / wanted));
  return combined;
}

/** Weighs rows by Lucene's classic formula: the root of a word's frequency, times the square of its rarity. */
class Search {
  constructor(private readonly index: Searchable) {}

  /** `undefined` for a query of nothing but stopwords, which is as if it had not been written. */
  answer(query: Query): Weights | undefined {
    if (query.kind === 'group') return this.group(query.clauses);
    const { terms, analysis } = this.index;
    const { field } = query;
    const analyzer = analysis.of(field);
    switch (query.kind) {
      case 'text':
        return this.text(field, query.text, query.slop);
      case 'wildcard': {
        const pattern = query.parts.flatMap((part) =>
          typeof part === 'string' ? literalSteps(analyzer.spelling(part)) : part,
        );
        return this.anyOf(field, this.limited(termsMatching(terms, field, pattern)));
      }
      case 'fuzzy': {
        const word = analyzer.spelling(query.text);
        const found = this.limited(termsLike(terms, field, word, query.similarity));
        return this.anyOf(field, found, (term) => similarity(word, term));
      }
      case 'range': {
        analyzer.require('range searches');
        const [low, high] = [analyzer.spelling(query.low), analyzer.spelling(query.high)];
        return this.anyOf(field, termsBetween(terms, field, { low, high, inclusive: query.inclusive }));
      }
    }
  }

  private group(clauses: readonly Clause[]): Weights | undefined {
    const [{ role, boost, query }] = this.limited(clauses);
    const isPlain = clauses.length === 1 && role !== 'excluded' && boost === 1;
    return isPlain ? this.answer(query) : combine(this.answers(clauses));
  }

  private *answers(clauses: readonly Clause[]): Generator<Answer> {
    for (const { role, boost, query } of ROLES.flatMap((own) => clauses.filter(({ role }) => role === own))) {
      const weights = this.answer(query);
      if (weights) yield { role, boost, weights };
    }
  }

  private text(field: string, text: string, slop: number): Weights | undefined {
    const analyzer = this.index.analysis.of(field);
    if (slop > 0) analyzer.require('proximity searches');
    const words = analyzer.terms(text);
    if (words.length === 0) return undefined;
    if (words.length > 1) return this.phrase(field, words, slop);
    const synonyms = slop > 0 ? [] : this.index.synonymsOf(text).flatMap((each) => analyzer.terms(each));
    if (synonyms.length === 0) return this.anyOf(field, words);
    const all = this.limited([...new Set([...words, ...synonyms])]);
    return combine(all.map((term) => ({ role: 'optional', boost: 1, weights: this.anyOf(field, [term]) })));
  }

  private anyOf(field: string, terms: readonly string[], boostOf?: (term: string) => number): Weights {
    const weights: Weights = new Map();
    for (const term of terms) {
      const factor = this.rarity(field, term) ** 2 * (boostOf?.(term) ?? 1);
      this.index.terms.visit(field, term, (rowid, { count, length }) => {
        weights.set(rowid, (weights.get(rowid) ?? 0) + factor * Math.sqrt(count / length));
      });
    }
    return weights;
  }

  private phrase(field: string, words: readonly string[], slop: number): Weights {
    const counts = new Map<string, number>();
    for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
    const needed = [...counts.values()];
    // A word that comes again is looked up once.
    const sought = [...counts.keys()].map((word) => [word]);
    const places = new Map(sought.map(([word], i) => [word, i]));
    const order = words.map((word) => places.get(word) ?? 0);
    const factor = [...counts].reduce((sum, [word, n]) => sum + n * this.rarity(field, word), 0) ** 2;
    const closeness = (positions: readonly (readonly number[])[]): number => {
      const between = shortestSpan(positions, needed) + 1 - words.length;
      return between <= slop ? 1 / (between + 1) : 0;
    };
    const weights: Weights = new Map();
    for (const [rowid, { length, positions }] of placements(this.index.terms, field, sought)) {
      if (needed.some((count, i) => positions[i].length < count)) continue;
      const frequency = slop === 0 ? phraseCount(order.map((i) => positions[i])) : closeness(positions);
      if (frequency > 0) weights.set(rowid, factor * Math.sqrt(frequency / length));
    }
    return weights;
  }

  private rarity(field: string, term: string): number {
    const { terms } = this.index;
    return 1 + Math.log(terms.size / (terms.visit(field, term) + 1));
  }

  private limited<T>(clauses: readonly T[]): readonly T[] {
    const { maxClauses } = this.index;
    if (clauses.length <= maxClauses) return clauses;
    const detail = `The query comes to ${clauses.length} terms, and the index's max_clause_count is ${maxClauses}.`;
    throw btsError('BTSB0', [], detail);
  }
}

/** The rows that match, the best first. It scores 100, and the others in proportion. */
export function search(index: Searchable, query: Query): Hit[] {
  const weights = new Search(index).answer(query) ?? new Map<number, number>();
  let best = 0;
  for (const weight of weights.values()) best = Math.max(best, weight);
  const hits = Array.from(weights, ([rowid, weight]) => ({
    rowid,
    score: Math.fround(100 * (weight / best)),
  }));
  return hits.sort((a, b) => b.score - a.score || a.rowid - b.rowid);
}
