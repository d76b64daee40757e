import { textOf, type Document } from './documents';
import { etxError } from './errors';

/**
 * What etx_contains and etx_HiliteDoc take: a clue, or a ROW of one and perhaps its tuning parameters. A clue is
 * text, or an IfxDocDesc that leads to some.
 */
export type Request = string | Readonly<Record<string, unknown>>;

/** The SQL types of a request. A field with no length would cut a clue at 2,048 bytes. */
export const REQUEST_TYPES = [
  'lvarchar',
  'row(clue lvarchar(32739))',
  'row(clue lvarchar(32739), tuning lvarchar)',
  'ifxdocdesc',
  'row(clue ifxdocdesc)',
  'row(clue ifxdocdesc, tuning lvarchar)',
] as const;

export function partsOf(request: Request): [clue: string, tuning: string] {
  const isBare = typeof request === 'string' || 'location' in request;
  const [clue, tuning] = isBare ? [request] : Object.values(request);
  if (clue === null) throw etxError('a clue cannot be NULL.');
  return [textOf(clue as Document), typeof tuning === 'string' ? tuning : ''];
}
