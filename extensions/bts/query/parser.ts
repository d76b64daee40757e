import { ANY_CHARACTER, ANY_RUN } from '../../../common/wildcards';
import { parseError, tokenize, type Token } from './lexer';
import type { Clause, Pattern, Query, Role } from './syntax';

const DEFAULT_SIMILARITY = 0.5;
const MAX_DEPTH = 200;

function unescaped(text: string): string {
  return text.replace(/\\(.)/gs, '$1');
}

function partsOf(word: string): Pattern {
  return (word.match(/[*?]|(?:\\.|[^*?\\])+/gs) ?? []).map((part) =>
    part === '*' ? ANY_RUN : part === '?' ? ANY_CHARACTER : unescaped(part),
  );
}

function hasWildcards(word: string): boolean {
  return partsOf(word).some((part) => typeof part !== 'string');
}

class Parser {
  private readonly tokens: readonly Token[];
  private position = 0;

  constructor(
    private readonly source: string,
    private readonly defaultOperator: 'and' | 'or',
  ) {
    this.tokens = tokenize(source);
  }

  /** As in Lucene, operators have no precedence: each one sets the roles of the clauses on its two sides. */
  group(field: string, closer: ')' | 'end', depth: number): Query {
    if (depth > MAX_DEPTH) throw this.error(`parentheses nest more than ${MAX_DEPTH} deep`);
    const clauses: Clause[] = [];
    do {
      if (this.peek().kind === 'end' && clauses.length > 0) throw this.error('a parenthesis is not closed');
      const before = clauses.at(-1);
      const operator = before && this.accept('and', 'or')?.kind;
      if (operator === 'and' && this.peek().kind === '-')
        throw this.error('- cannot follow AND: write AND NOT');
      const joined = (operator ?? this.defaultOperator) === 'and' ? 'required' : 'optional';
      if (before && before.role !== 'excluded' && operator && operator !== this.defaultOperator)
        clauses[clauses.length - 1] = { ...before, role: joined };
      const sign = this.accept('+', '-', 'not')?.kind;
      const role: Role = sign === undefined ? joined : sign === '+' ? 'required' : 'excluded';
      clauses.push({ role, query: this.operand(this.field() ?? field, depth), boost: this.boost() });
    } while (!this.accept(closer));
    return { kind: 'group', clauses };
  }

  private field(): string | undefined {
    const { kind, text } = this.peek();
    if (kind !== 'word' || this.tokens[this.position + 1].kind !== ':') return undefined;
    if (hasWildcards(text)) throw this.error('a field name cannot have a wildcard');
    this.position += 2;
    return unescaped(text);
  }

  private operand(field: string, depth: number): Query {
    const token = this.accept('(', '[', '{', 'phrase', 'word');
    if (!token) throw this.error('a word, a phrase, a range or a group has to come');
    if (token.kind === '(') return this.group(field, ')', depth + 1);
    if (token.kind === '[' || token.kind === '{') return this.range(field, token.kind === '[');
    const tilde = this.accept('~');
    const text = unescaped(token.text);
    if (token.kind === 'phrase') {
      if (tilde && !/^\d+$/.test(tilde.text))
        throw this.error('~ after a phrase needs a count of words', tilde);
      return { kind: 'text', field, text, slop: Number(tilde?.text ?? 0) };
    }
    if (hasWildcards(token.text)) {
      if (token.text.startsWith('*')) throw this.error('a word cannot start with *', token);
      if (tilde) throw this.error('a word with a wildcard cannot be fuzzy', tilde);
      return { kind: 'wildcard', field, parts: partsOf(token.text) };
    }
    if (!tilde) return { kind: 'text', field, text, slop: 0 };
    const similarity = tilde.text === '' ? DEFAULT_SIMILARITY : this.number(tilde);
    if (similarity > 1) throw this.error('a similarity is between 0 and 1', tilde);
    return { kind: 'fuzzy', field, text, similarity };
  }

  private range(field: string, inclusive: boolean): Query {
    const ends: string[] = [];
    for (let end; (end = this.accept('word', 'phrase'));) ends.push(unescaped(end.text));
    if (ends.length === 3 && ends[1].toLowerCase() === 'to') ends.splice(1, 1);
    if (ends.length !== 2 || ends[1] === 'TO' || !this.accept(inclusive ? ']' : '}'))
      throw this.error('a range is like [first TO last] or {first TO last}');
    return { kind: 'range', field, low: ends[0], high: ends[1], inclusive };
  }

  private boost(): number {
    const caret = this.accept('^');
    const boost = caret ? this.number(caret) : 1;
    if (boost === 0) throw this.error('a boost has to be more than 0', caret);
    return boost;
  }

  private number(token: Token): number {
    if (/^(\d{1,9}(\.\d*)?|\.\d+)$/.test(token.text)) return Number(token.text);
    throw this.error(`${token.kind} needs a number`, token);
  }

  private peek(): Token {
    return this.tokens[this.position];
  }

  private accept<Kind extends Token['kind']>(...kinds: Kind[]): (Token & { kind: Kind }) | undefined {
    if (!kinds.includes(this.peek().kind as Kind)) return undefined;
    return this.tokens[this.position++] as Token & { kind: Kind };
  }

  private error(problem: string, token = this.peek()): Error {
    return parseError(problem, this.source, token.offset);
  }
}

export function parseQuery(source: string, field: string, operator: 'and' | 'or'): Query {
  return new Parser(source, operator).group(field, 'end', 0);
}
