import { bsonLibrary } from '../../common/document-libraries';
import type { Routine } from '../catalog/routines';
import { builtInFunction } from '../routines/built-in-function';
import type { RoutineBody } from '../routines/routine-instance';
import { BIGINT, BOOLEAN, DATE, FLOAT, INTEGER, LVARCHAR, type SqlType } from '../types/sql-type';
import { narrowCheck, wideCheck } from '../values/integer-range';
import { SqlDate } from '../values/sql-date';
import { UTF8 } from '../values/utf8';
import type { Value } from '../values/value';
import { checkedBson, documentOf, elementAt, elementText, reading, valueOf, type Element } from './bson';
import { BSON_TYPE, JSON_TYPE } from './types';
import { updated } from './update';

type Read = (element: Element, path: string) => Value;

function numberOf(element: Element): number | bigint | undefined {
  const value = valueOf(element);
  return typeof value === 'bigint' || Number.isFinite(value) ? (value as number | bigint) : undefined;
}

function numeric(convert: (value: number | bigint) => Value): Read {
  return (element) => {
    const value = numberOf(element);
    return value === undefined ? null : convert(value);
  };
}

const text: Read = (element) => {
  const value = valueOf(element) ?? null;
  return value === null || typeof value === 'string' ? value : elementText(element);
};

const boolean: Read = (element) => {
  const value = valueOf(element);
  return typeof value === 'boolean' ? value : null;
};

const objectId: Read = (element) => {
  const value = valueOf(element);
  return value instanceof bsonLibrary().ObjectId ? value.toHexString() : null;
};

const date: Read = (element) => {
  const value = valueOf(element);
  if (!(value instanceof Date)) return null;
  return SqlDate.of(value.getUTCFullYear(), value.getUTCMonth() + 1, value.getUTCDate());
};

const whole = (value: number | bigint): bigint =>
  typeof value === 'bigint' ? value : BigInt(Math.trunc(value));

/** Each gives NULL for a field that is missing, or that is of another kind. */
const READERS: readonly (readonly [name: string, returns: SqlType, read: Read])[] = [
  ['bson_value_lvarchar', LVARCHAR, text],
  ['bson_value_varchar', { kind: 'varchar', length: 255 }, text],
  ['bson_value_int', INTEGER, numeric((value) => narrowCheck(INTEGER)(Number(whole(value))))],
  ['bson_value_bigint', BIGINT, numeric((value) => wideCheck(BIGINT)(whole(value)))],
  ['bson_value_double', FLOAT, numeric(Number)],
  ['bson_value_boolean', BOOLEAN, boolean],
  ['bson_value_objectid', LVARCHAR, objectId],
  ['bson_get', BSON_TYPE, (element, path) => documentOf([{ ...element, name: path }])],
  ['bson_value_date', DATE, date],
];

function builtIn(
  name: string,
  params: readonly SqlType[],
  returns: SqlType,
  run: RoutineBody,
): Omit<Routine, 'id'> {
  return builtInFunction(name, params, returns, run, { variant: false });
}

function readField(document: Value, given: Value, read: Read): Value {
  const [bytes, path] = [document as Uint8Array, (given as string).trimEnd()];
  const element = reading(bytes, () => elementAt(bytes, path));
  return element ? read(element, path) : null;
}

const size: RoutineBody = ([document, path = '']) =>
  (path as string).trimEnd() === ''
    ? (document as Uint8Array).length
    : readField(document, path, ({ bytes }) => bytes.length);

const renamed: RoutineBody = ([document, path, name]) =>
  readField(document, path, (element) =>
    checkedBson(documentOf([{ ...element, name: (name as string).trimEnd() }])),
  );

const update: RoutineBody = ([document, json]) => {
  return updated(document as Uint8Array, UTF8.decode(json as Uint8Array));
};

/** The functions of BSON documents. genBSON, which takes any row, is the binder's. */
export const DOCUMENT_ROUTINES: readonly Omit<Routine, 'id'>[] = [
  ...READERS.map(([name, returns, read]) =>
    builtIn(name, [BSON_TYPE, LVARCHAR], returns, ([document, path], { execution }) => {
      const value = readField(document, path, read);
      const isCut = returns.kind === 'varchar' && typeof value === 'string';
      return isCut ? execution.connection.engine.locale.codeSet.truncate(value, returns.length ?? 0) : value;
    }),
  ),
  builtIn('bson_get', [BSON_TYPE, LVARCHAR, LVARCHAR], BSON_TYPE, renamed),
  builtIn('bson_size', [BSON_TYPE], INTEGER, size),
  builtIn('bson_size', [BSON_TYPE, LVARCHAR], INTEGER, size),
  builtIn('bson_update', [BSON_TYPE, JSON_TYPE], BSON_TYPE, update),
];
