import type { Node, ParseError } from 'jsonc-parser';
import { bsonLibrary, jsonLibrary } from '../../common/document-libraries';
import { sqlError } from '../errors/sql-errors';
import { MAX_DEPTH } from './types';

const BARE_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;
const ISO_DATE = /ISODate\(\s*("[^"\\]*")\s*\)/y;
const COLON_AHEAD = /\s*:/y;
/** The names that make an object stand for a date, an ObjectId and so on. */
const EXTENDED =
  /^\$(oid|date|number(Int|Long|Double|Decimal)|binary|timestamp|regularExpression|(min|max)Key)$/;

export function invalidDocument(detail: string): Error {
  return sqlError('INVALID_JSON', { detail });
}

/** Informix takes names without quotes, and `ISODate("...")`. */
function standardized(text: string): string {
  const scanner = jsonLibrary().createScanner(text, true);
  let [result, copied, depth] = ['', 0, 0];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    const token = text.slice(start, end);
    if (token === '}' || token === ']') depth--;
    if ((token === '{' || token === '[') && ++depth > MAX_DEPTH)
      throw invalidDocument(`It is nested more than ${MAX_DEPTH} deep.`);
    ISO_DATE.lastIndex = start;
    const date = ISO_DATE.exec(text);
    if (date) {
      result += `${text.slice(copied, start)}{"$date":${date[1]}}`;
      scanner.setPosition((copied = ISO_DATE.lastIndex));
      continue;
    }
    COLON_AHEAD.lastIndex = end;
    if (!BARE_NAME.test(token) || !COLON_AHEAD.test(text)) continue;
    result += `${text.slice(copied, start)}"${token}"`;
    copied = end;
  }
  return result + text.slice(copied);
}

function parse(text: string): Node {
  const { parseTree, printParseErrorCode } = jsonLibrary();
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { disallowComments: true });
  if (errors.length > 0) {
    const [{ error, offset }] = errors;
    const problem = printParseErrorCode(error).replace(
      /(?<=[a-z])[A-Z]/g,
      (first) => ` ${first.toLowerCase()}`,
    );
    const place = offset < text.length ? `at ${text.slice(offset, offset + 30)}` : 'at the end';
    throw invalidDocument(`${problem}, ${place}`);
  }
  if (root?.type !== 'object') throw invalidDocument('A document is an object, in braces.');
  return root;
}

/** The text as standard JSON, and otherwise as it was written. */
export function checkedJson(given: string): string {
  const text = standardized(given.trim());
  parse(text);
  return text;
}

/** The members of a document as text, with any that have the same name. */
export function membersOf(json: string): { readonly name: string; readonly text: string }[] {
  return (parse(json).children ?? []).map(({ children: [name, { offset, length }] = [] }) => ({
    name: name.value as string,
    text: json.slice(offset, offset + length),
  }));
}

/** A whole number takes 4 bytes or else 8, and any other is a double. */
function bsonNumber(digits: string): unknown {
  const { Double, Int32, Long } = bsonLibrary();
  const whole = /^-?\d{1,19}$/.test(digits) ? BigInt(digits) : undefined;
  if (whole === undefined || BigInt.asIntN(64, whole) !== whole) return new Double(Number(digits));
  return BigInt.asIntN(32, whole) === whole ? new Int32(digits) : Long.fromBigInt(whole);
}

function bsonValue(text: string, { type, value, offset, length, children = [] }: Node): unknown {
  if (type === 'array') return children.map((child) => bsonValue(text, child));
  if (type === 'number') return bsonNumber(text.slice(offset, offset + length));
  if (type !== 'object') return value;
  const members = children.map(
    ({ children: [name, member] = [] }) => [name.value as string, member] as const,
  );
  // A Map keeps names that are numbers in their places.
  if (members.length !== 1 || !EXTENDED.test(members[0][0]))
    return new Map(members.map(([name, member]) => [name, bsonValue(text, member)]));
  const [[name, member]] = members;
  const extended: unknown =
    name === '$date' && member.type === 'number'
      ? new Date(member.value as number)
      : bsonLibrary().EJSON.parse(text.slice(offset, offset + length), { relaxed: false });
  if (extended instanceof Date && Number.isNaN(extended.getTime())) throw new Error('a $date is not a date');
  return extended;
}

export function jsonToBson(json: string): Uint8Array {
  const root = parse(json);
  const { serialize, calculateObjectSize, setInternalBufferSize } = bsonLibrary();
  try {
    const document = bsonValue(json, root) as Map<string, unknown>;
    setInternalBufferSize(calculateObjectSize(document));
    return new Uint8Array(serialize(document));
  } catch (error) {
    throw invalidDocument(`It has no form in BSON: ${(error as Error).message}.`);
  }
}
