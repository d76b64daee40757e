import type * as Jsonc from 'jsonc-parser';
import { bsonLibrary, jsonLibrary } from '../../../common/document-libraries';
import { badDocument } from '../errors';
import type { JsonSettings } from '../settings';
import { Growth, type Extract } from './fields';

/** A value's text, or its members, or `null` if it is of a kind that is not indexed. An array's have numbers. */
export type Tree = string | null | readonly (readonly [key: string | number, value: Tree])[];

/** As for the JSON and BSON types. */
const MAX_DEPTH = 200;
const TOO_DEEP = `It is nested more than ${MAX_DEPTH} deep.`;

/** JSON.parse would reorder names that are numbers, and round long numbers. */
function fromNode(text: string, { type, value, offset, length, children }: Jsonc.Node, depth = 1): Tree {
  if (type === 'number') return text.slice(offset, offset + length);
  if (!children) return type === 'string' ? (value as string) : null;
  if (depth > MAX_DEPTH) throw badDocument(TOO_DEEP);
  if (type === 'array') return children.map((child, i) => [i, fromNode(text, child, depth + 1)]);
  return children.map(({ children: [key, child] = [] }) => [
    key.value as string,
    fromNode(text, child, depth + 1),
  ]);
}

export function parseJson(text: string): Tree {
  const { parseTree, printParseErrorCode } = jsonLibrary();
  const errors: Jsonc.ParseError[] = [];
  try {
    const root = parseTree(text, errors, { disallowComments: true });
    if (errors.length === 0 && root?.type === 'object') return fromNode(text, root);
  } catch (error) {
    throw error instanceof RangeError ? badDocument(TOO_DEEP) : error;
  }
  if (errors.length === 0) throw badDocument('A document is an object, in braces.');
  throw badDocument(`${printParseErrorCode(errors[0].error)} at character ${errors[0].offset + 1}.`);
}

function fromValue(value: unknown): Tree {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return null;
  if (Array.isArray(value)) return value.map((element, i) => [i, fromValue(element)]);
  if (value instanceof Date) return value.toJSON();
  const { BSONValue, DBRef, Timestamp } = bsonLibrary();
  if (value instanceof DBRef) return fromValue(value.toJSON());
  if (value instanceof Timestamp) return String((BigInt(value.t) << 32n) + BigInt(value.i));
  return value instanceof BSONValue
    ? null
    : Object.entries(value).map(([key, each]) => [key, fromValue(each)]);
}

export function parseBson(bytes: Uint8Array): Tree {
  const { deserialize } = bsonLibrary();
  let document: object;
  try {
    document = deserialize(bytes, { useBigInt64: true, bsonRegExp: true });
  } catch (error) {
    throw badDocument(`It is not BSON: ${(error as Error).message}.`);
  }
  return fromValue(document);
}

function fieldOf({ names, allNames }: JsonSettings, path: string): string | undefined {
  // A query could not tell such a name from a term.
  if (/^\d*$/.test(path)) return undefined;
  return allNames ? path : names.find((name) => path === name || path.endsWith(`.${name}`));
}

export function extractJson(document: Tree, size: number, settings: JsonSettings): Extract {
  const growth = new Growth(size, (problem) => badDocument(`It cannot be indexed: ${problem}`));
  const fields: [string, string][] = [];
  const words: string[] = [];

  const hasFields = settings.allNames || settings.names.length > 0;

  /** @param path - The last name alone, unless paths are indexed. */
  function walk(tree: Tree, path: string): void {
    if (typeof tree === 'string') {
      const field = hasFields ? fieldOf(settings, growth.checkedPath(path)) : undefined;
      if (field !== undefined) {
        growth.addField(field);
        fields.push([field, tree]);
      }
      words.push(tree);
      return;
    }
    for (const [key, value] of tree ?? []) {
      const isName = typeof key === 'string' || settings.arrays;
      if (isName && settings.contents === 'all') words.push(String(key));
      walk(value, !isName ? path : settings.paths && path !== '' ? `${path}.${key}` : String(key));
    }
  }

  walk(document, '');
  return { fields, contents: settings.contents === 'none' ? undefined : words.join(' ') };
}
