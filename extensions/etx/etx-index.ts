import { TextIndex } from '../text-index/text-index';
import { wordsOf } from './character-sets';
import type { Settings } from './settings';

/** The field without stopwords. */
export const WORDS = 'words';
/** The field with them, for CONSIDER_STOPWORDS. Its words have other positions. */
export const ALL_WORDS = 'all';

/** One etx index. */
export class EtxIndex {
  readonly terms = new TextIndex();
  private readonly stopwords: ReadonlySet<string>;

  constructor(
    readonly name: string,
    readonly operatorClass: string,
    readonly settings: Settings,
  ) {
    this.stopwords = new Set(settings.stopwords);
  }

  insert(rowid: number, text: string): void {
    const words = wordsOf(this.settings.characters, text);
    const document = new Map([[WORDS, [words.filter((word) => !this.stopwords.has(word))]]]);
    if (this.settings.indexesStopwords) document.set(ALL_WORDS, [words]);
    this.terms.add(rowid, document);
  }
}
