// Each cuts text into words, and leaves their case alone.

export type Tokenizer = (text: string) => string[];

const PART = String.raw`[\p{L}\p{M}\p{N}_]`;
const WORD = String.raw`[\p{L}_]${PART}*(?:['’.@&][\p{L}\p{N}]${PART}*)*`;
const NUMBER = String.raw`\p{N}+(?:[._@&]\p{N}+)*`;
const STANDARD = new RegExp(`${WORD}|${NUMBER}`, 'gu');
const NEEDS_TIDYING = /['’.]|^_/;
const INITIALS = /^\p{L}(?:\.\p{L})+$/u;

const IDEOGRAPH = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}]`;
const CJK_RUNS = new RegExp(
  String.raw`((?:(?=[\p{L}\p{N}])${IDEOGRAPH})+)|(?:(?!${IDEOGRAPH})[\p{L}\p{M}\p{N}_+#])+`,
  'gu',
);
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const SUPPLEMENTARY = /[\u{10000}-\u{10ffff}]/gu;

function matching(pattern: RegExp): Tokenizer {
  return (text) => text.match(pattern) ?? [];
}

/** A character as a regular expression with the `u` flag can have it anywhere. */
function escaped(character: string): string {
  return `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}

function tidy(word: string): string {
  if (!NEEDS_TIDYING.test(word)) return word;
  if (/^_+$/.test(word)) return '';
  return INITIALS.test(word) ? word.replaceAll('.', '') : word.replace(/['’]s$/i, '');
}

export const standardWords: Tokenizer = (text) => (text.match(STANDARD) ?? []).map(tidy).filter(Boolean);
export const letterRuns = matching(/\p{L}[\p{L}\p{M}]*/gu);
export const nonBlankRuns = matching(/\S+/g);

export function alphanumericRuns(others: string): Tokenizer {
  return matching(new RegExp(String.raw`[\p{L}\p{M}\p{N}${Array.from(others, escaped).join('')}]+`, 'gu'));
}

/** Chinese, Japanese and Korean give each pair of neighbours, and other scripts their words. */
export function cjkPairs(keepsSupplementary: boolean): Tokenizer {
  return (text) => {
    const narrow = text.replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));
    const kept = keepsSupplementary ? narrow : narrow.replace(SUPPLEMENTARY, ' ');
    return [...kept.matchAll(CJK_RUNS)].flatMap(([run, ideographs]) => {
      const characters = [...(ideographs ?? '')];
      return characters.length < 2 ? [run] : characters.slice(1).map((second, i) => characters[i] + second);
    });
  };
}
