import type { Qualifier, TimeField } from '../../types/sql-type';
import type { Parser } from '../parser';
import type { Token } from '../token';
import { unsignedInteger } from './literals';

const FIELDS: readonly TimeField[] = ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction'];
const DEFAULT_SCALE = 3;

export function isTimeField({ key }: Token): boolean {
  return FIELDS.some((field) => field === key);
}

/** Whether a qualifier begins `distance` tokens ahead. A field alone could be a name. */
export function atQualifier(p: Parser, distance = 0): boolean {
  if (!isTimeField(p.peek(distance))) return false;
  const { key } = p.peek(distance + 1);
  return key === 'to' || key === '(';
}

export function timeField(p: Parser): TimeField {
  const field = p.acceptOneOf(...FIELDS);
  if (field !== undefined) return field;
  const what = 'YEAR, MONTH, DAY, HOUR, MINUTE, SECOND or FRACTION';
  const plural = FIELDS.some((singular) => p.is(`${singular}s`));
  throw plural ? p.error('INVALID_QUALIFIER', `expected ${what}`) : p.expected(what);
}

function optionalDigits(p: Parser): number | undefined {
  return p.is('(') ? p.parenthesised(unsignedInteger) : undefined;
}

export function qualifier(p: Parser, kind: 'datetime' | 'interval'): Qualifier {
  const { at } = p;
  const first = timeField(p);
  const precision = optionalDigits(p);
  p.expect('to');
  const last = timeField(p);
  const scale = optionalDigits(p);

  const check = (valid: boolean, problem: string): void => {
    if (!valid) throw p.error('INVALID_QUALIFIER', problem, p.since(at));
  };
  check(FIELDS.indexOf(first) <= FIELDS.indexOf(last), 'the larger field has to come first');
  if (kind === 'interval') {
    const ofMonths = (field: TimeField): boolean => field === 'year' || field === 'month';
    check(ofMonths(first) === ofMonths(last), 'an INTERVAL cannot span both months and days');
  }
  if (precision !== undefined) {
    check(kind === 'interval', 'only an INTERVAL has a precision on its first field');
    check(precision >= 1 && precision <= 9, 'the first field has 1 to 9 digits');
  }
  if (scale !== undefined) {
    check(last === 'fraction', 'only FRACTION takes a number of digits after TO');
    check(scale >= 1 && scale <= 5, 'FRACTION has 1 to 5 digits');
  }
  return {
    first,
    last,
    precision: first === 'fraction' ? 0 : (precision ?? (first === 'year' ? 4 : 2)),
    scale: last === 'fraction' ? (scale ?? DEFAULT_SCALE) : 0,
  };
}
