import { bsonLibrary } from '../../common/document-libraries';
import { sqlError } from '../errors/sql-errors';
import {
  ARRAY,
  arrayOf,
  contentOf,
  DOUBLE,
  elementAt,
  elementsOf,
  INT32,
  INT64,
  NULL_CONTENT,
  OBJECT,
  type Content,
} from './bson';
import { compareValues, numberIn } from './order';

/** A field's new value, given its old one and the operator's operand. `undefined` is no field. */
export type Operator = (old: Content | undefined, operand: Content) => Content | undefined;

export function unsupportedUpdate(detail: string): Error {
  return sqlError('UNSUPPORTED_JSON_UPDATE', { detail });
}

function itemsOf(content: Content | undefined, what: string): Content[] {
  if (content && content.type !== ARRAY) throw unsupportedUpdate(`${what} is not an array.`);
  return content ? elementsOf(content.bytes) : [];
}

function wholeNumber(content: Content | undefined, what: string): number | undefined {
  const number = Number(numberIn(content));
  if (content && !Number.isInteger(number)) throw unsupportedUpdate(`${what} takes a whole number.`);
  return content && number;
}

function direction(content: Content, what: string): number {
  const number = Number(numberIn(content));
  if (Math.abs(number) !== 1) throw unsupportedUpdate(`${what} takes 1 or -1.`);
  return number;
}

/** The sum has the wider of the two kinds, or 8 bytes if it outgrows 4. */
const increment: Operator = (old, operand) => {
  const { Double, Int32, Long } = bsonLibrary();
  const terms = old ? [old, operand] : [operand];
  const types = terms.map(({ type }) => type);
  if (!types.every((type) => type === INT32 || type === INT64 || type === DOUBLE))
    throw unsupportedUpdate('$inc adds an integer or a double to another.');
  const numbers = terms.map((term) => numberIn(term) ?? 0);
  if (types.includes(DOUBLE)) return contentOf(new Double(numbers.map(Number).reduce((a, b) => a + b)));
  const sum = numbers.map(BigInt).reduce((a, b) => a + b);
  if (BigInt.asIntN(64, sum) !== sum) throw unsupportedUpdate(`$inc gives ${sum}, which needs over 8 bytes.`);
  const isNarrow = !types.includes(INT64) && BigInt.asIntN(32, sum) === sum;
  return contentOf(isNarrow ? new Int32(Number(sum)) : Long.fromBigInt(sum));
};

/** The items to add, which are those of `$each` or else the operand itself, and the modifiers beside `$each`. */
function additions(
  operand: Content,
  allowed: readonly string[],
): { readonly items: Content[]; readonly modifiers: ReadonlyMap<string, Content> } {
  const members = operand.type === OBJECT ? elementsOf(operand.bytes) : [];
  const modifiers = new Map<string, Content>(members.map((member) => [member.name, member]));
  if (!members.some(({ name }) => name.startsWith('$'))) return { items: [operand], modifiers: new Map() };
  const other = members.find(({ name }) => name !== '$each' && !allowed.includes(name));
  if (other) throw unsupportedUpdate(`${other.name} is not a modifier of this operator.`);
  if (!modifiers.has('$each')) throw unsupportedUpdate(`${members[0].name} needs $each beside it.`);
  return { items: itemsOf(modifiers.get('$each'), 'The operand of $each'), modifiers };
}

function sortOrder(sort: Content): (a: Content, b: Content) => number {
  if (sort.type !== OBJECT) {
    const sign = direction(sort, '$sort');
    return (a, b) => sign * compareValues(a, b);
  }
  const keys = elementsOf(sort.bytes).map((key) => ({ path: key.name, sign: direction(key, '$sort') }));
  const field = ({ type, bytes }: Content, path: string): Content =>
    (type === OBJECT ? elementAt(bytes, path) : undefined) ?? NULL_CONTENT;
  return (a, b) =>
    keys.reduce((order, { path, sign }) => order || sign * compareValues(field(a, path), field(b, path)), 0);
}

const push: Operator = (old, operand) => {
  const { items, modifiers } = additions(operand, ['$position', '$sort', '$slice']);
  const before = itemsOf(old, 'The field of $push');
  const position = wholeNumber(modifiers.get('$position'), '$position') ?? before.length;
  const all = [...before.slice(0, position), ...items, ...before.slice(position)];
  const sort = modifiers.get('$sort');
  if (sort) all.sort(sortOrder(sort));
  const kept = wholeNumber(modifiers.get('$slice'), '$slice') ?? all.length;
  return arrayOf(kept < 0 ? all.slice(kept) : all.slice(0, kept));
};

function isAmong(item: Content, items: readonly Content[]): boolean {
  return items.some((other) => compareValues(item, other) === 0);
}

const addToSet: Operator = (old, operand) => {
  const all = itemsOf(old, 'The field of $addToSet');
  for (const item of additions(operand, []).items) if (!isAmong(item, all)) all.push(item);
  return arrayOf(all);
};

const pop: Operator = (old, operand) => {
  const items = itemsOf(old, 'The field of $pop');
  const rest = direction(operand, '$pop') > 0 ? items.slice(0, -1) : items.slice(1);
  return old && arrayOf(rest);
};

const pullAll: Operator = (old, operand) => {
  const unwanted = itemsOf(operand, 'The operand of $pullAll');
  return old && arrayOf(itemsOf(old, 'The field of $pullAll').filter((item) => !isAmong(item, unwanted)));
};

/** Those of MongoDB's update operators that Informix takes. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['$set', (_, operand) => operand],
  ['$unset', () => undefined],
  ['$inc', increment],
  ['$push', push],
  ['$addToSet', addToSet],
  ['$pop', pop],
  ['$pullAll', pullAll],
]);
