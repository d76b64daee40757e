import type { Column } from '../../server/catalog/relations';
import type { Connection } from '../../server/connection';
import { fieldValue, takesEmptyText } from '../../server/files/field-values';
import { createFrom } from '../../server/large-objects/contents';
import { hasHandle } from '../../server/large-objects/embedded-objects';
import { BLOB, isSmartLargeObject } from '../../server/large-objects/handle';
import {
  HOST_BYTES,
  isCharacter,
  isInteger,
  isNumeric,
  isScalar,
  representation,
  STRING,
  type CharacterType,
  type ScalarType,
  type SqlType,
} from '../../server/types/sql-type';
import { typeName } from '../../server/types/type-name';
import { scalarConversion } from '../../server/values/conversions';
import type { Locale } from '../../server/values/locale';
import type { Value } from '../../server/values/value';
import { CsvProblem, shown } from './csv-problem';
import { placesOf, type NumberReader } from './number-reader';
import type { TimeReader } from './time-reader';

/** Turns the fields of one column into values. */
export interface FieldReader {
  /** The type of those values. */
  readonly type: SqlType;
  /** Whether an empty string is a value, and not NULL. */
  readonly takesEmpty: boolean;
  readonly read: (field: string) => Value;
}

export interface FileContext {
  readonly connection: Connection;
  readonly numbers: NumberReader;
  readonly times: TimeReader;
  /** Says something about the row that is being read. */
  warn(message: string): void;
}

type Read = FieldReader['read'];

const TRUTH = /^(?:(t|true|y|yes|1)|f|false|n|no|0)$/i;

function fromSqlText(type: ScalarType, locale: Locale): Read {
  const plain: Locale = { ...locale, money: { front: '', point: '.', back: '' } };
  return scalarConversion(STRING, type, plain) ?? ((field) => field);
}

function textReader(type: CharacterType, locale: Locale): Read {
  const convert = fromSqlText(type, locale);
  return (field) => {
    const stored = convert(field) as string;
    if (stored === field || stored.startsWith(field.trimEnd())) return stored;
    throw new CsvProblem(
      `${shown(field)} has ${locale.codeSet.byteLength(field)} bytes, and ${typeName(type).toUpperCase()} keeps ` +
        `${type.length}. Shorten it, or widen the column.`,
    );
  };
}

function numberReader(name: string, type: ScalarType, context: FileContext): Read {
  const convert = fromSqlText(type, context.connection.engine.locale);
  const places = placesOf(type);
  const excess = places === Infinity ? undefined : new RegExp(`\\.\\d{${places}}\\d*[1-9]\\d*$`);
  const isWhole = isInteger(type);
  return (field) => {
    const number = context.numbers.read(field, type);
    if (isWhole && /e/i.test(number))
      throw new CsvProblem(
        `${shown(field)} has an exponent, so a spreadsheet may have dropped its last digits. Write them all.`,
      );
    if (excess?.test(number)) {
      if (isWhole)
        throw new CsvProblem(`${shown(field)} is not a whole number. Round it, or change the column's type.`);
      context.warn(`A number was rounded to the ${places} decimal place(s) of the column ${name}.`);
    }
    return convert(number);
  };
}

function readBoolean(field: string): boolean {
  const match = TRUTH.exec(field);
  if (match) return match.at(1) !== undefined;
  throw new CsvProblem(`${shown(field)} is not a BOOLEAN. Write true or false.`);
}

function scalarReader(name: string, type: ScalarType, context: FileContext): Read {
  const { locale } = context.connection.engine;
  if (isCharacter(type)) return textReader(type, locale);
  if (isNumeric(type)) return numberReader(name, type, context);
  const convert = fromSqlText(type, locale);
  switch (type.kind) {
    case 'date':
      return (field) => context.times.date(field);
    case 'datetime':
      return (field) => convert(context.times.datetime(field, type));
    case 'boolean':
      return readBoolean;
    case 'byte':
      return (field) => fieldValue(field, type);
    default:
      return convert;
  }
}

/** A smart large object's field has its contents, as `--format csv` writes them, and never a file's name. */
function objectReader({ type, storage }: Column, { connection }: FileContext): Read {
  const { codeSet } = connection.engine.locale;
  const isBinary = representation(type) === BLOB;
  return (field) =>
    createFrom(
      connection,
      [isBinary ? (fieldValue(field, HOST_BYTES) as Uint8Array) : codeSet.encode(field)],
      storage,
    );
}

/** The INSERT casts the text, by the type's input function or as a literal. */
function textToCast(field: string, type: SqlType): Value {
  if (!hasHandle(field)) return fieldValue(field, type);
  // In another data directory, the handle would name nothing or some other object.
  throw new CsvProblem(
    `${shown(field)} has a large object's handle, and not its contents. Use UNLOAD and LOAD.`,
  );
}

export function fieldReader(column: Column, context: FileContext): FieldReader {
  const source = representation(column.type);
  const takesEmpty = takesEmptyText(source);
  if (isSmartLargeObject(column.type))
    return { type: column.type, takesEmpty, read: objectReader(column, context) };
  if (!isScalar(source)) return { type: STRING, takesEmpty, read: (field) => textToCast(field, source) };
  const read = scalarReader(column.name, source, context);
  if (takesEmpty) return { type: column.type, takesEmpty, read };
  return {
    type: column.type,
    takesEmpty,
    read: (field) => (field.trim() === '' ? null : read(field.trim())),
  };
}
