import { ARRAY, elementsOf, isComposite, valueOf, type Content } from './bson';

const NUMBERS = [1, 16, 18, 19];
const STRINGS = [2, 14];
const [BOOLEAN, DATE, TIMESTAMP] = [8, 9, 17];

/** The kinds of value in MongoDB's order, by their codes: from MinKey and null, to regular expressions and MaxKey. */
const RANKS = [
  [255],
  [6, 10],
  NUMBERS,
  STRINGS,
  [3],
  [ARRAY],
  [5],
  [7],
  [BOOLEAN],
  [DATE],
  [TIMESTAMP],
  [11],
];

function rankOf({ type }: Content): number {
  const rank = RANKS.findIndex((types) => types.includes(type));
  return rank < 0 ? RANKS.length + type : rank;
}

/** The value of a number of any width. */
export function numberIn(content: Content | undefined): number | bigint | undefined {
  if (!content || !NUMBERS.includes(content.type)) return undefined;
  const value = valueOf(content);
  return typeof value === 'bigint' ? value : Number(value);
}

function magnitudeOf(content: Content): number | bigint | undefined {
  const { type, bytes } = content;
  if (type === DATE) return Buffer.from(bytes).readBigInt64LE();
  return type === TIMESTAMP ? Buffer.from(bytes).readBigUInt64LE() : numberIn(content);
}

function compareMembers(a: Content, b: Content): number {
  const [left, right] = [elementsOf(a.bytes), elementsOf(b.bytes)];
  for (const [i, x] of left.slice(0, right.length).entries()) {
    const y = right[i];
    const order =
      rankOf(x) - rankOf(y) ||
      Buffer.compare(Buffer.from(x.name), Buffer.from(y.name)) ||
      compareValues(x, y);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

/** Orders values of any kinds as MongoDB does. Numbers of different widths can be equal. */
export function compareValues(a: Content, b: Content): number {
  if (rankOf(a) !== rankOf(b)) return rankOf(a) - rankOf(b);
  if (isComposite(a)) return compareMembers(a, b);
  const [x, y] = [magnitudeOf(a), magnitudeOf(b)];
  if (x !== undefined && y !== undefined)
    return Number(Number.isNaN(y)) - Number(Number.isNaN(x)) || Number(x > y) - Number(x < y);
  // A string starts with its length.
  const start = STRINGS.includes(a.type) ? 4 : 0;
  return Buffer.compare(a.bytes.subarray(start), b.bytes.subarray(start));
}
