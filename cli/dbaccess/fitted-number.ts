import type { Decimal } from 'decimal.js';

/** Below this power of ten, leading zeros take more room than an exponent does. */
const SMALLEST_PLAIN_EXPONENT = -4;

function exponential(value: Decimal, width: number): string {
  for (let places = width; ; places--) {
    const text = value.toExponential(places).replace('e+', 'e');
    if (text.length <= width || places === 0) return text;
  }
}

/** A floating number with as many decimal places as fill `width`, up to `mostPlaces`. */
export function fittedNumber(value: Decimal, width: number, mostPlaces: number | undefined): string {
  const room = width - (value.isNegative() ? 1 : 0) - Math.max(value.e + 1, 1) - 1;
  const vanishes = value.e < SMALLEST_PLAIN_EXPONENT && value.decimalPlaces() > room;
  if (vanishes && mostPlaces === undefined) return exponential(value, width);
  // Rounding can carry into a new digit, which then takes the room of a place.
  for (let places = Math.max(Math.min(room, mostPlaces ?? room), 0); places >= 0; places--) {
    const text = value.toDecimalPlaces(places).toFixed(places);
    if (text.length <= width) return text;
  }
  return exponential(value, width);
}
