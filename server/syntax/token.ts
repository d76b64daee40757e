import type { ErrorName } from '../errors/sql-errors';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * `delimited` is an identifier in double quotes. `invalid` is text that no rule accepts: it becomes an error
 * only when the parser stops at it, so that looking ahead and recovering never throw.
 */
export type TokenKind = 'word' | 'delimited' | 'string' | 'number' | 'symbol' | 'invalid' | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** What the grammar matches: a word in lower case, or a symbol. Empty for every other kind. */
  readonly key: string;
  /** A name, a string without its quotes, a number's text, or what is wrong with an invalid token. */
  readonly value: string;
  /** The error for an invalid token. */
  readonly code?: ErrorName;
}

/** A set of token keys, written with spaces between them. */
export function keys(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export function isName({ kind }: Token): boolean {
  return kind === 'word' || kind === 'delimited';
}
