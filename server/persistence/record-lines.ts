import { CODES } from '../errors/messages';
import { SqlError } from '../errors/sql-error';
import type { Output } from './codec';
import { BLOCK_BYTES } from './file-access';
import { damaged, Unreadable } from './refusal';

/** Makes records, by handing each to `add`. */
export type Fill = (add: Output['add']) => void;

/**
 * Turns records into lines: the kind, a blank, and a JSON object.
 *
 * @param spill - Takes the text so far, whenever that has grown to a block and more is coming.
 * @returns The rest of the text.
 */
export function writeLines(fill: Fill, spill: (text: string) => void): string {
  let pending = '';
  fill((kind, fields) => {
    if (pending.length >= BLOCK_BYTES) {
      spill(pending);
      pending = '';
    }
    // JSON escapes newlines, and the lone surrogates that stand for bytes that are no character.
    pending += `${kind} ${JSON.stringify(fields)}\n`;
  });
  return pending;
}

/** Hands over the record in a line. `number` is for the message if that fails. */
export function readLine(line: string, number: number, add: (kind: string, fields: unknown) => void): void {
  const kind = /^[\w-]*/.exec(line)?.[0] ?? '';
  try {
    add(kind, JSON.parse(line.slice(kind.length)));
  } catch (error) {
    if (error instanceof SqlError && error.sqlcode === CODES.OUT_OF_MEMORY) throw error;
    // JSON, SQL and values that do not parse all end here.
    const problem = error instanceof Unreadable ? error : damaged((error as Error).message);
    const place = [kind.slice(0, 40), ...problem.path].join('.');
    throw new Unreadable(problem.reason, `in line ${number} (${place}), ${problem.message}`);
  }
}
