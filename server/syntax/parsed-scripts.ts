import type { ParsedStatement } from './ast/statements';
import type { ParseOptions } from './lexer';

export interface Parsed {
  readonly statement: ParsedStatement;
  readonly options: ParseOptions;
  /** Where the next statement's text starts. */
  readonly next: number;
}

/** In characters. Trees take some 30 bytes for each. */
const [LONGEST, ROOM] = [64 * 1024, 256 * 1024];

/** A script that has been seen only once has no map, so that a stream of different ones keeps no trees alive. */
const scripts = new Map<string, Map<number, Parsed> | undefined>();
let used = 0;

/**
 * The statements of a script that have been parsed, by where they start, for the caller to add to. Test after test
 * sends the same ones, and since a tree is never changed, servers can share it.
 */
export function parsedStatements(script: string): Map<number, Parsed> | undefined {
  if (script.length > LONGEST) return undefined;
  let parsed = scripts.get(script);
  if (parsed) return parsed;
  if (scripts.has(script)) {
    parsed = new Map();
  } else if ((used += script.length) > ROOM) {
    scripts.clear();
    used = script.length;
  }
  scripts.set(script, parsed);
  return parsed;
}
