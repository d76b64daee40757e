import { textOf, type Document } from './documents';
import { etxError } from './errors';

/**
 * What etx_contains and etx_HiliteDoc take: a clue, or a ROW of one and perhaps its tuning parameters. A clue is
 * text, or an IfxDocDesc that leads to some.
 */
export type Request = string | Readonly<Record<string, unknown>>;

/** The SQL types of a request. */
export const REQUEST_TYPES = ['lvarchar', 'row'] as const;

function isClue(value: unknown): value is Document {
  return typeof value === 'string' || (typeof value === 'object' && value !== null && 'location' in value);
}

export function partsOf(request: Request): [clue: string, tuning: string] {
  const [clue, tuning = null, ...more] = isClue(request) ? [request] : Object.values(request);
  if (clue === null) throw etxError('a clue cannot be NULL.');
  if (isClue(clue) && (tuning === null || typeof tuning === 'string') && more.length === 0)
    return [textOf(clue), tuning ?? ''];
  throw etxError(
    'a search takes Row(clue) or Row(clue, tuning).',
    'Both are text, or the clue is an IfxDocDesc.',
  );
}
