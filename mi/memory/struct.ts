import { currentLocale } from '../core/context';
import { fatal, fault } from '../core/faults';
import { Pointer } from './pointer';

/**
 * The JavaScript type of each C type that a field may have.
 *
 * @group Pointers
 */
export interface FieldTypes {
  /** One signed byte. */
  mi_int1: number;
  /** One signed byte. */
  mi_char1: number;
  /** One unsigned byte. */
  mi_unsigned_char1: number;
  /** One byte: `MI_TRUE` or `MI_FALSE`. */
  mi_boolean: number;
  /** Two bytes. */
  mi_smallint: number;
  /** Two bytes, unsigned. */
  mi_unsigned_smallint: number;
  /** Four bytes. */
  mi_integer: number;
  /** Four bytes, unsigned. */
  mi_unsigned_integer: number;
  /** Four bytes: a count of days. */
  mi_date: number;
  /** Eight bytes. */
  mi_bigint: bigint;
  /** A four-byte float. */
  mi_real: number;
  /** An eight-byte float. */
  mi_double_precision: number;
  /** An array of characters that holds a terminated string. */
  [text: `mi_char[${number}]`]: string;
}

/**
 * The layout of a C structure.
 *
 * @group Pointers
 */
export interface Struct<Fields extends Readonly<Record<string, keyof FieldTypes>>> {
  /** What `sizeof` gives in C. */
  readonly size: number;
  /** What `offsetof` gives in C. */
  offsetOf(field: keyof Fields): number;
  /** The structure that a pointer points at. Each field reads and writes the memory itself, with its checks. */
  at(pointer: Pointer | null): { -readonly [Name in keyof Fields]: FieldTypes[Fields[Name]] };
}

interface Accessor {
  readonly size: number;
  readonly alignment: number;
  readonly get: (pointer: Pointer, offset: number) => unknown;
  readonly set: (pointer: Pointer, offset: number, value: never) => void;
}

type Cell = 'Int8' | 'Uint8' | 'Int16' | 'Uint16' | 'Int32' | 'Uint32' | 'BigInt64' | 'Float32' | 'Float64';

const CELLS: ReadonlyMap<string, readonly [Cell, number]> = new Map([
  ['mi_int1', ['Int8', 1]],
  ['mi_char1', ['Int8', 1]],
  ['mi_unsigned_char1', ['Uint8', 1]],
  ['mi_boolean', ['Int8', 1]],
  ['mi_smallint', ['Int16', 2]],
  ['mi_unsigned_smallint', ['Uint16', 2]],
  ['mi_integer', ['Int32', 4]],
  ['mi_unsigned_integer', ['Uint32', 4]],
  ['mi_date', ['Int32', 4]],
  ['mi_bigint', ['BigInt64', 8]],
  ['mi_real', ['Float32', 4]],
  ['mi_double_precision', ['Float64', 8]],
]);

function textAccessor(name: string, size: number): Accessor {
  return {
    size,
    alignment: 1,
    get: (pointer, offset) => pointer.getString(offset, size).split('\0', 1)[0],
    set: (pointer, offset, text: string) => {
      const bytes = currentLocale().codeSet.encode(text);
      if (bytes.length >= size) {
        fault(
          'overrun',
          `wrote ${bytes.length + 1} bytes to the field ${name}, which has ${size}`,
          'Make it large enough for the text and its terminator.',
        );
      }
      const padded = new Uint8Array(size);
      padded.set(bytes.subarray(0, size - 1));
      pointer.setBytes(offset, padded);
    },
  };
}

function accessorOf(name: string, type: string): Accessor {
  const length = /^mi_char\[([1-9]\d*)\]$/.exec(type)?.[1];
  if (length) return textAccessor(name, Number(length));
  const known = CELLS.get(type);
  if (!known)
    throw new TypeError(
      `The field ${name} cannot be of type ${type}. It may be ${[...CELLS.keys()].join(', ')} or mi_char[n].`,
    );
  const [cell, size] = known;
  return {
    size,
    alignment: size,
    get: (pointer, offset) => pointer[`get${cell}`](offset),
    set: (pointer, offset, value) => pointer[`set${cell}`](offset, value),
  };
}

/**
 * Describes a structure in C's layout, padding included, so that C and TypeScript can share its memory.
 *
 * @example
 * ```ts
 * const Counter = struct({ hits: 'mi_integer' });
 * Counter.at(mi_zalloc(Counter.size)).hits++;
 * ```
 * @group Pointers
 */
export function struct<const Fields extends Readonly<Record<string, keyof FieldTypes>>>(
  fields: Fields,
): Struct<Fields> {
  const align = (offset: number, to: number): number => Math.ceil(offset / to) * to;
  let end = 0;
  const members = Object.entries(fields).map(([name, type]) => {
    const accessor = accessorOf(name, type);
    const offset = align(end, accessor.alignment);
    end = offset + accessor.size;
    return { ...accessor, name, offset };
  });
  return {
    size: align(end, Math.max(1, ...members.map(({ alignment }) => alignment))),
    offsetOf: (field) => {
      const member = members.find(({ name }) => name === field);
      if (!member) throw new TypeError(`The structure has no field named ${String(field)}.`);
      return member.offset;
    },
    at: (pointer) => {
      if (!(pointer instanceof Pointer))
        throw fatal(
          'bad-pointer',
          `looked for a structure at ${String(pointer)}`,
          'Check that the memory was found or allocated.',
        );
      const view = {};
      for (const { name, offset, get, set } of members) {
        Object.defineProperty(view, name, {
          enumerable: true,
          get: () => get(pointer, offset),
          set: (value: never) => set(pointer, offset, value),
        });
      }
      return view as ReturnType<Struct<Fields>['at']>;
    },
  };
}
