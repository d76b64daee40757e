import { bsonLibrary } from '../../common/document-libraries';
import { invalidDocument } from './json';
import { MAX_DEPTH } from './types';

export const DOUBLE = 1;
export const OBJECT = 3;
export const ARRAY = 4;
export const INT32 = 16;
export const INT64 = 18;

/** A value, with the code of its kind. */
export interface Content {
  readonly type: number;
  readonly bytes: Uint8Array;
}

/** One member of a document or an array. */
export interface Element extends Content {
  readonly name: string;
}

export const NULL_CONTENT: Content = { type: 10, bytes: new Uint8Array() };

export function isComposite({ type }: Content): boolean {
  return type === OBJECT || type === ARRAY;
}

/** In their stored order, which an object would not keep. */
export function elementsOf(document: Uint8Array): Element[] {
  const { parseToElements } = bsonLibrary().onDemand;
  return Array.from(parseToElements(document), ([type, nameStart, nameLength, start, length]) => ({
    type,
    name: Buffer.from(document.subarray(nameStart, nameStart + nameLength)).toString(),
    bytes: document.subarray(start, start + length),
  }));
}

export function documentOf(elements: readonly Element[]): Uint8Array {
  const parts = elements.flatMap(({ type, name, bytes }) => [
    Buffer.of(type),
    Buffer.from(`${name}\0`),
    bytes,
  ]);
  const document = Buffer.concat([Buffer.alloc(4), ...parts, Buffer.of(0)]);
  document.writeInt32LE(document.length);
  return new Uint8Array(document);
}

export function arrayOf(items: readonly Content[]): Content {
  return { type: ARRAY, bytes: documentOf(items.map((item, i) => ({ ...item, name: `${i}` }))) };
}

export function contentOf(value: unknown): Content {
  return elementsOf(bsonLibrary().serialize({ value }))[0];
}

export function valueOf(content: Content): unknown {
  const document = documentOf([{ ...content, name: 'value' }]);
  return bsonLibrary().deserialize(document, { useBigInt64: true, bsonRegExp: true }).value;
}

/** The element at a path of names and array positions, such as `cars.0`. */
export function elementAt(document: Uint8Array, path: string): Element | undefined {
  let element: Element | undefined = { type: OBJECT, name: '', bytes: document };
  for (const step of path.split('.'))
    element =
      element && isComposite(element)
        ? elementsOf(element.bytes).find(({ name }) => name === step)
        : undefined;
  return element;
}

export function elementText(element: Element, depth = 1): string {
  if (!isComposite(element)) {
    const value = valueOf(element);
    if (element.type === INT64) return String(value);
    const text = bsonLibrary().EJSON.stringify(value ?? null);
    // The point keeps it a double when it is read back.
    return element.type === DOUBLE && /^-?\d+$/.test(text) ? `${text}.0` : text;
  }
  if (depth > MAX_DEPTH) throw new Error(`it is nested more than ${MAX_DEPTH} deep`);
  const isArray = element.type === ARRAY;
  const members = elementsOf(element.bytes).map(
    (member) => (isArray ? '' : `${JSON.stringify(member.name)}:`) + elementText(member, depth + 1),
  );
  return isArray ? `[${members.join(',')}]` : `{${members.join(',')}}`;
}

/** Runs `read` on a document that is sound. A routine can make a BSON value of any bytes. */
export function reading<T>(document: Uint8Array, read: () => T): T {
  try {
    bsonLibrary().deserialize(document, { bsonRegExp: true });
    return read();
  } catch (error) {
    throw invalidDocument(`It is not BSON: ${(error as Error).message}.`);
  }
}

export function bsonToJson(bytes: Uint8Array): string {
  return reading(bytes, () => elementText({ type: OBJECT, name: '', bytes }));
}

export function checkedBson(bytes: Uint8Array): Uint8Array {
  bsonToJson(bytes);
  return bytes;
}
