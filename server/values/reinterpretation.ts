import { endianness } from 'node:os';
import { sqlError } from '../errors/sql-errors';
import type { OpaqueType, SqlType } from '../types/sql-type';
import type { Locale } from './locale';
import type { Conversion, Value } from './value';

export const LITTLE_ENDIAN: boolean = endianness() === 'LE';

interface Layout {
  /** `null` for a varying length. */
  readonly length: number | null;
  readonly toBytes: (value: Value) => Uint8Array;
  readonly fromBytes: (bytes: Uint8Array) => Value;
}

function numberLayout(
  array: Int16ArrayConstructor | Int32ArrayConstructor | Float32ArrayConstructor | Float64ArrayConstructor,
): Layout {
  return {
    length: array.BYTES_PER_ELEMENT,
    toBytes: (value) => new Uint8Array(array.of(value as number).buffer),
    fromBytes: (bytes) => new array(Uint8Array.from(bytes).buffer)[0],
  };
}

/** Refuses bytes that are too many for an opaque type. */
export function checkOpaqueLength(bytes: Uint8Array, { name, length, maxLength }: OpaqueType): Uint8Array {
  if (bytes.length <= (length ?? maxLength)) return bytes;
  throw sqlError('OPAQUE_VALUE_TOO_LONG', {
    detail: `The value has ${bytes.length} bytes, and ${name} holds ${length ?? maxLength}.`,
  });
}

function layoutOf(type: SqlType, { codeSet }: Locale): Layout | undefined {
  switch (type.kind) {
    case 'opaque':
      return {
        length: type.length,
        toBytes: (value) => value as Uint8Array,
        fromBytes: (bytes) => checkOpaqueLength(bytes, type),
      };
    case 'lvarchar':
      return {
        length: null,
        toBytes: (text) => codeSet.encode(text as string),
        fromBytes: (bytes) => codeSet.decode(bytes),
      };
    case 'smallint':
      return numberLayout(Int16Array);
    case 'integer':
      return numberLayout(Int32Array);
    case 'smallfloat':
      return numberLayout(Float32Array);
    case 'float':
      return numberLayout(Float64Array);
    default:
      return undefined;
  }
}

/** Reads one type's bytes as another's, if the two are of one size. */
export function reinterpretation(from: SqlType, to: SqlType, locale: Locale): Conversion | undefined {
  const [source, target] = [layoutOf(from, locale), layoutOf(to, locale)];
  if (!source || !target || source.length !== target.length) return undefined;
  return (value) => target.fromBytes(source.toBytes(value));
}
