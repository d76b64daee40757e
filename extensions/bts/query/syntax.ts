/** Runs of text, and the wildcards of common/wildcards.ts between them. */
export type Pattern = readonly (string | number)[];

/** What a clause's presence means for a row. */
export type Role = 'optional' | 'required' | 'excluded';

export interface Clause {
  readonly role: Role;
  readonly boost: number;
  readonly query: Query;
}

/** A query as it is written, before any analysis. */
export type Query =
  | { readonly kind: 'group'; readonly clauses: readonly Clause[] }
  /** A word or a phrase. `slop` is how many other words may come between its own. */
  | { readonly kind: 'text'; readonly field: string; readonly text: string; readonly slop: number }
  /** Each string among its parts is a run of characters. */
  | { readonly kind: 'wildcard'; readonly field: string; readonly parts: Pattern }
  | { readonly kind: 'fuzzy'; readonly field: string; readonly text: string; readonly similarity: number }
  | {
      readonly kind: 'range';
      readonly field: string;
      readonly low: string;
      readonly high: string;
      readonly inclusive: boolean;
    };
