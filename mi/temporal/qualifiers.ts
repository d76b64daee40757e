/** The YEAR field of a qualifier. @group Dates and times */
export const TU_YEAR = 0;
/** The MONTH field of a qualifier. @group Dates and times */
export const TU_MONTH = 2;
/** The DAY field of a qualifier. @group Dates and times */
export const TU_DAY = 4;
/** The HOUR field of a qualifier. @group Dates and times */
export const TU_HOUR = 6;
/** The MINUTE field of a qualifier. @group Dates and times */
export const TU_MINUTE = 8;
/** The SECOND field of a qualifier. @group Dates and times */
export const TU_SECOND = 10;
/** FRACTION as the first field of a qualifier. @group Dates and times */
export const TU_FRAC = 12;
/** FRACTION(1) as the last field of a qualifier. @group Dates and times */
export const TU_F1 = 11;
/** FRACTION(2) as the last field of a qualifier. @group Dates and times */
export const TU_F2 = 12;
/** FRACTION(3) as the last field of a qualifier. @group Dates and times */
export const TU_F3 = 13;
/** FRACTION(4) as the last field of a qualifier. @group Dates and times */
export const TU_F4 = 14;
/** FRACTION(5) as the last field of a qualifier. @group Dates and times */
export const TU_F5 = 15;

/**
 * Encodes a qualifier that has `digits` digits in all. Like the other macros, it checks nothing.
 *
 * @group Dates and times
 */
export function TU_ENCODE(digits: number, first: number, last: number): number {
  return (digits << 8) | (first << 4) | last;
}

/**
 * Encodes the qualifier of an INTERVAL whose first field has `precision` digits.
 *
 * @group Dates and times
 */
export function TU_IENCODE(precision: number, first: number, last: number): number {
  return TU_ENCODE(precision + last - first, first, last);
}

/**
 * Encodes the qualifier of a DATETIME.
 *
 * @group Dates and times
 */
export function TU_DTENCODE(first: number, last: number): number {
  return TU_IENCODE(first === TU_YEAR ? 4 : 2, first, last);
}

/**
 * An encoded qualifier's first field.
 *
 * @group Dates and times
 */
export function TU_START(qualifier: number): number {
  return (qualifier >> 4) & 0xf;
}

/**
 * An encoded qualifier's last field.
 *
 * @group Dates and times
 */
export function TU_END(qualifier: number): number {
  return qualifier & 0xf;
}

/**
 * How many digits an encoded qualifier has in all.
 *
 * @group Dates and times
 */
export function TU_LEN(qualifier: number): number {
  return (qualifier >> 8) & 0xff;
}

/**
 * How many digits an encoded qualifier has in its first field.
 *
 * @group Dates and times
 */
export function TU_FLEN(qualifier: number): number {
  return TU_LEN(qualifier) - (TU_END(qualifier) - TU_START(qualifier));
}
