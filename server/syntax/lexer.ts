import type { ErrorName } from '../errors/sql-errors';
import { keys, type Token, type TokenKind } from './token';

export interface ParseOptions {
  /** Whether a quoted string may span lines. */
  readonly allowNewline: boolean;
  /** DELIMIDENT: double quotes delimit identifiers instead of strings. */
  readonly delimitedIdentifiers: boolean;
}

const MAX_IDENTIFIER_BYTES = 128;

/** The words after which a brace can open a collection literal instead of a comment. */
export const COLLECTION_WORDS = keys('set multiset list');

const PAIRS = keys(':: || <= >= <> != ^= == << >>');
const WORD = /[\p{L}_][\p{L}\p{M}\p{Nd}_$]*/uy;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const CURLY_QUOTE = /[\u2018-\u201f]/;
const REST_OF_LINE = /[^\r\n]*/y;

function token(kind: TokenKind, key: string, value: string, start: number, end: number): Token {
  return { kind, key, value, start, end, code: undefined };
}

function invalid(code: ErrorName, problem: string, start: number, end: number): Token {
  return { kind: 'invalid', key: '', value: problem, start, end, code };
}

/** Where a sticky pattern's match at `start` ends, or `start` if there is none. */
export function matchEnd(pattern: RegExp, script: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(script) ? pattern.lastIndex : start;
}

function isSpace(code: number): boolean {
  const byteOrderMark = 0xfeff;
  return code === 32 || (code >= 9 && code <= 13) || code === byteOrderMark;
}

/** The first token at or after `offset`. With `braceOpens`, a brace that comes next is a symbol. */
export function scan(script: string, offset: number, options: ParseOptions, braceOpens = false): Token {
  let at = offset;
  for (;;) {
    while (isSpace(script.charCodeAt(at))) at++;
    if (at >= script.length) return token('end', '', '', script.length, script.length);
    const first = script[at];
    if (first === '-' && script[at + 1] === '-') {
      at = matchEnd(REST_OF_LINE, script, at);
    } else if (first === '{' ? !braceOpens : first === '/' && script[at + 1] === '*') {
      const closer = first === '{' ? '}' : '*/';
      const close = script.indexOf(closer, at + closer.length);
      if (close < 0)
        return invalid('UNTERMINATED_COMMENT', `this comment has no closing ${closer}`, at, script.length);
      at = close + closer.length;
    } else {
      return first === "'" || first === '"' ? quoted(script, at, options) : unquoted(script, at);
    }
  }
}

function unquoted(script: string, start: number): Token {
  let end = matchEnd(WORD, script, start);
  if (end > start) return identifier('word', script.slice(start, end).toLowerCase(), start, end);

  end = matchEnd(NUMBER, script, start);
  if (end > start) return token('number', '', script.slice(start, end), start, end);

  const code = script.codePointAt(start) ?? 0;
  if (code < 32 || code > 126) return illegalCharacter(code, start);
  const pair = script.slice(start, start + 2);
  const symbol = PAIRS.has(pair) ? pair : script[start];
  return token('symbol', symbol, symbol, start, start + symbol.length);
}

function identifier(kind: 'word' | 'delimited', name: string, start: number, end: number): Token {
  if (name.length * 3 > MAX_IDENTIFIER_BYTES && Buffer.byteLength(name) > MAX_IDENTIFIER_BYTES) {
    return invalid(
      'IDENTIFIER_TOO_LONG',
      `a name can have at most ${MAX_IDENTIFIER_BYTES} bytes`,
      start,
      end,
    );
  }
  if (name === '') return invalid('SYNTAX_ERROR', 'a delimited identifier cannot be empty', start, end);
  return token(kind, kind === 'word' ? name : '', name, start, end);
}

function illegalCharacter(code: number, start: number): Token {
  const character = String.fromCodePoint(code);
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  let problem = `the character ${name} can stand only in a string or a comment`;
  if (CURLY_QUOTE.test(character)) problem = `${name} is a curly quote; use a straight ' or "`;
  else if (/\s/.test(character)) problem = `${name} only looks like a space; use a plain one`;
  return invalid('ILLEGAL_CHARACTER', problem, start, start + character.length);
}

function quoted(script: string, start: number, options: ParseOptions): Token {
  const quote = script[start];
  let close = script.indexOf(quote, start + 1);
  while (close >= 0 && script[close + 1] === quote) close = script.indexOf(quote, close + 2);
  if (close < 0) return unmatchedQuote(script, start);

  const end = close + 1;
  const text = script.slice(start + 1, close);
  if (!options.allowNewline && text.includes('\n')) {
    // Recovery goes on after this token, so it matters whether the later quote closes this string or opens
    // another one.
    if (!/^[\s,;)|:]?$/.test(script.charAt(end))) return unmatchedQuote(script, start);
    const problem = "a string can span lines only after EXECUTE PROCEDURE ifx_allow_newline('t')";
    return invalid('UNMATCHED_QUOTE', problem, start, end);
  }
  const value = text.replaceAll(quote + quote, quote);
  if (quote === '"' && options.delimitedIdentifiers) return identifier('delimited', value, start, end);
  return token('string', '', value, start, end);
}

function unmatchedQuote(script: string, start: number): Token {
  const isCurly = CURLY_QUOTE.test(script.slice(start, matchEnd(REST_OF_LINE, script, start)));
  const cause = isCurly ? ', because a curly quote does not close it; use a straight one' : '';
  return invalid('UNMATCHED_QUOTE', `this quote is never closed${cause}`, start, start + 1);
}
