import type { Database } from '../catalog/database';
import { castKey } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import { isSmartLargeObject } from '../large-objects/handle';
import { IMPEXP } from '../types/built-in-types';
import { isCharacter, isScalar, representation, STRING, type SqlType } from '../types/sql-type';
import { calendarDay } from '../values/calendar';
import { fullYear } from '../values/century';
import { formatDate } from '../values/date-text';
import type { Locale } from '../values/locale';
import type { SqlDate } from '../values/sql-date';
import { textForm } from '../values/text-form';
import type { Value } from '../values/value';

/** The type to give a column's fields in. An opaque type gets them through its import cast, if it has one. */
export function fieldType(database: Database, type: SqlType): SqlType {
  const source = representation(type);
  if (source.kind === 'byte') return source;
  if (isSmartLargeObject(type)) return type;
  return [type, source].some((each) => database.casts.peek(castKey(IMPEXP, each))) ? IMPEXP : STRING;
}

function hexadecimal(field: string): Uint8Array {
  const bytes = Buffer.from(field, 'hex');
  if (bytes.length * 2 === field.length && !/[^\da-f]/i.test(field)) return Uint8Array.from(bytes);
  throw sqlError('TEXT_BYTE_CONVERSION', {
    detail: 'A BYTE value is written in hexadecimal, with two digits for each byte.',
  });
}

/** Whether a field with no characters can stand for a value of the type. */
export function takesEmptyText(columnType: SqlType): boolean {
  const type = representation(columnType);
  return isCharacter(type) || type.kind === 'text' || type.kind === 'opaque' || type.kind === 'byte';
}

/** What a field gives a column. Blanks are NULL, unless the column's type can take them for text. */
export function fieldValue(field: string, columnType: SqlType): Value {
  if (representation(columnType).kind === 'byte') return hexadecimal(field);
  return takesEmptyText(columnType) || field.trim() !== '' ? field : null;
}

/** A year has all four digits, whatever DBDATE says, if two would be read back as another century's. */
function dateField(date: SqlDate, locale: Locale): string {
  const { year, month, day } = calendarDay(date.days);
  const isKept = locale.date.yearDigits === 4 || fullYear(year % 100, month, day, locale) === year;
  return formatDate(date, isKept ? locale.date : { ...locale.date, yearDigits: 4 });
}

/** The text that UNLOAD gives a value. One that is not of a built-in type has already been cast to text. */
export function fieldWriter(type: SqlType, locale: Locale): (value: Value) => string {
  const form = textForm(isScalar(type) ? type : STRING, locale);
  switch (type.kind) {
    case 'char':
    case 'nchar':
      return (value) => form(value).replace(/(?<=^.|[^ ]) +$/s, '');
    case 'money':
      return textForm(type, { ...locale, money: { ...locale.money, front: '', back: '' } });
    case 'interval':
      return (value) => form(value).trim();
    case 'date':
      return (value) => dateField(value as SqlDate, locale);
    default:
      return form;
  }
}
