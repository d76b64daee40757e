import type { SqlError } from '../errors/sql-error';
import { sqlError, type ErrorName } from '../errors/sql-errors';
import type { Qualifier, TemporalType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import { MAX_SCALE, RANK, resolution } from './qualifier';

/** What stands before each field. */
const DELIMITERS = ['', '-', '-', ' ', ':', ':', '.'];
const PATTERN = 'yyyy-mm-dd hh:mm:ss.fffff';
const PATTERN_OFFSETS = [0, 5, 8, 11, 14, 17, 19];

/** The fields of a DATETIME or INTERVAL as they were written. Only the fraction's range has been checked. */
export interface ScannedFields {
  readonly negative: boolean;
  /** Indexed by `RANK`, with 0 for a field outside the qualifier. The fraction is in ticks. */
  readonly fields: number[];
  /** How many digits the first field has. */
  readonly leadingDigits: number;
}

export function textError(code: ErrorName, text: string, type: TemporalType): SqlError {
  const { first, last, scale } = type.qualifier;
  const end =
    last === 'fraction' ? PATTERN_OFFSETS[RANK.fraction] + 1 + scale : Math.min(4 + 3 * RANK[last], 19);
  const pattern = PATTERN.slice(PATTERN_OFFSETS[RANK[first]], end);
  return sqlError(code, {
    detail: `'${text.trim()}' is not a value of ${typeName(type).toUpperCase()}, which is written ${pattern}.`,
  });
}

function digitsEnd(text: string, start: number): number {
  let end = start;
  while (text[end] >= '0' && text[end] <= '9') end++;
  return end;
}

export function scanFields(written: string, type: TemporalType): ScannedFields {
  const { qualifier } = type;
  const text = written.trim();
  const signed = type.kind === 'interval' && (text[0] === '-' || text[0] === '+');
  const fields = [0, 0, 0, 0, 0, 0, 0];
  let leadingDigits = 0;
  let at = signed ? 1 : 0;

  for (let rank: number = RANK[qualifier.first]; rank <= RANK[qualifier.last]; rank++) {
    const leading = rank === RANK[qualifier.first];
    const fraction = rank === RANK.fraction;
    if (at === text.length) {
      if (fraction && !leading) break;
      throw textError('INVALID_DATETIME_FIELD', written, type);
    }
    if (leading && fraction && text.startsWith('0.', at)) at++;
    if (fraction || !leading) {
      if (text[at++] !== DELIMITERS[rank])
        throw textError(leading ? 'FRACTION_WITHOUT_POINT' : 'NON_DIGIT_IN_DATETIME', written, type);
    }
    while (!fraction && text[at] === ' ') at++;

    const digits = text.slice(at, digitsEnd(text, at));
    if (digits === '' && at < text.length) throw textError('NON_DIGIT_IN_DATETIME', written, type);
    if (digits === '' || (!leading && !fraction && digits.length > 2))
      throw textError('INVALID_DATETIME_FIELD', written, type);
    if (fraction && /[1-9]/.test(digits.slice(qualifier.scale)))
      throw textError('INVALID_DATETIME_FIELD', written, type);
    if (leading && !fraction) leadingDigits = digits.length;
    fields[rank] = Number(fraction ? digits.slice(0, MAX_SCALE).padEnd(MAX_SCALE, '0') : digits);
    at += digits.length;
  }
  if (at < text.length) throw textError('EXTRA_TEXT_AFTER_DATETIME', written, type);
  return { negative: signed && text[0] === '-', fields, leadingDigits };
}

export function zeroPadded(value: number, digits: number): string {
  return String(value).padStart(digits, '0');
}

/** The reverse of `scanFields`, without a sign. */
export function joinFields(fields: readonly number[], qualifier: Qualifier, leadingDigits: number): string {
  const first = RANK[qualifier.first];
  let text = '';
  for (let rank: number = first; rank <= RANK[qualifier.last]; rank++) {
    if (rank === RANK.fraction)
      text += '.' + zeroPadded(fields[rank] / resolution(qualifier), qualifier.scale);
    else if (rank === first) text += zeroPadded(fields[rank], leadingDigits);
    else text += DELIMITERS[rank] + zeroPadded(fields[rank], 2);
  }
  return text;
}
