import { etxError } from './errors';

/** What etx_contains and etx_HiliteDoc take: a clue, or a ROW of one and perhaps its tuning parameters. */
export type Request = string | Readonly<Record<string, unknown>>;

/** The SQL types of a request. A field with no length would cut a clue at 2,048 bytes. */
export const REQUEST_TYPES = [
  'lvarchar',
  'row(clue lvarchar(32739))',
  'row(clue lvarchar(32739), tuning lvarchar)',
] as const;

export function partsOf(request: Request): [clue: string, tuning: string] {
  const [clue, tuning] = typeof request === 'string' ? [request] : Object.values(request);
  if (typeof clue !== 'string') throw etxError('a clue cannot be NULL.');
  return [clue, typeof tuning === 'string' ? tuning : ''];
}
