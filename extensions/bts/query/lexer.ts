import { btsError } from '../errors';

export interface Token {
  readonly kind: 'word' | 'phrase' | 'and' | 'or' | 'not' | 'end' | Punctuation;
  /** As written, escapes and all. Of a phrase, what is in the quotes; of ~ and ^, what follows. */
  readonly text: string;
  readonly offset: number;
}

type Punctuation = '+' | '-' | '(' | ')' | '[' | ']' | '{' | '}' | ':' | '~' | '^';

const OPERATORS = new Map<string, Token['kind']>([
  ['and', 'and'],
  ['&&', 'and'],
  ['or', 'or'],
  ['||', 'or'],
  ['not', 'not'],
  ['!', 'not'],
]);

const WORD_CHARACTER = String.raw`(?:\\.|(?!&&|\|\|)[^\s!(){}[\]^"~:\\])`;
const TOKEN = new RegExp(
  String.raw`"(?<phrase>(?:\\.|[^\\"])*)"|(?<suffix>[~^])${WORD_CHARACTER}*|(?<mark>[-+(){}[\]:])|&&|\|\||!|${WORD_CHARACTER}+`,
  'sy',
);
/** In a range, only a blank or the closing bracket ends a word, so that -5 and 10:30 need no escapes. */
const TOKEN_IN_RANGE = /"(?<phrase>(?:\\.|[^\\"])*)"|(?<mark>[\]}])|(?:\\.|[^\s\]}"\\])+/sy;
const BLANKS = /\s*/y;

export function parseError(problem: string, query: string, offset: number): Error {
  const place = offset < query.length ? `at character ${offset + 1}` : 'at the end';
  const shown = query.length > 80 ? `...${query.slice(Math.max(offset - 40, 0), offset + 40)}...` : query;
  return btsError('BTSA5', [`${problem}, ${place} of '${shown}'`]);
}

export function tokenize(query: string): Token[] {
  const tokens: Token[] = [];
  for (let [end, pattern] = [0, TOKEN]; ;) {
    BLANKS.lastIndex = end;
    BLANKS.test(query);
    const offset = (pattern.lastIndex = BLANKS.lastIndex);
    if (offset === query.length) return [...tokens, { kind: 'end', text: '', offset }];
    const match = pattern.exec(query);
    if (!match)
      throw parseError(
        query[offset] === '"' ? 'a phrase is not closed' : 'nothing follows \\',
        query,
        offset,
      );
    const { phrase, suffix, mark } = match.groups as Partial<Record<string, string>>;
    const [text] = match;
    if (phrase !== undefined) tokens.push({ kind: 'phrase', text: phrase, offset });
    else if (suffix ?? mark) tokens.push({ kind: text[0] as Punctuation, text: text.slice(1), offset });
    else
      tokens.push({ kind: (pattern === TOKEN && OPERATORS.get(text.toLowerCase())) || 'word', text, offset });
    end = pattern.lastIndex;
    if (mark) pattern = mark === '[' || mark === '{' ? TOKEN_IN_RANGE : TOKEN;
  }
}
