import type { Origin } from '../server/memory/origin';
import { Decimal } from 'decimal.js';
import { inspect, types } from 'node:util';
import type { Connection } from '../server/connection';
import { sqlError } from '../server/errors/sql-errors';
import type { MemoryPool } from '../server/memory/memory-pool';
import { STREAM } from '../server/types/built-in-types';
import {
  BIGINT,
  DECIMAL,
  FLOAT,
  INTEGER,
  isCharacter,
  isCollection,
  isDecimal,
  isFloat,
  isInteger,
  isScalar,
  isWideInteger,
  LVARCHAR,
  representation,
  type CollectionType,
  type OpaqueType,
  type RowType,
  type ScalarType,
  type SqlType,
} from '../server/types/sql-type';
import { typeName } from '../server/types/type-name';
import { scalarConversion } from '../server/values/conversions';
import { Datetime } from '../server/values/datetime';
import { SqlDecimal } from '../server/values/decimal';
import { Interval } from '../server/values/interval';
import { qualifierOf } from '../server/values/qualifier';
import { LITTLE_ENDIAN } from '../server/values/reinterpretation';
import { SqlDate } from '../server/values/sql-date';
import type { PointerValue, Row, Value } from '../server/values/value';
import { MI_COLLECTION } from './collections/collection';
import { badArgument } from './core/arguments';
import { castValue } from './core/casts';
import { live } from './core/handle';
import { allocateCopy, bufferArgument } from './memory/buffers';
import { Pointer } from './memory/pointer';
import { MI_ROW, MI_ROW_DESC } from './rows/row';
import { streamDatum, streamValue } from './streams/stream-values';
import { typedDatum } from './untyped-datum';
import { mi_lvarchar } from './varying/lvarchar';

/**
 * A value as C would get it.
 *
 * | SQL type | Datum |
 * |---|---|
 * | SMALLINT, INTEGER, SERIAL, SMALLFLOAT, FLOAT | `number` |
 * | BOOLEAN | `MI_TRUE` or `MI_FALSE` |
 * | DATE | the `number` of days since 31 December 1899 |
 * | INT8, BIGINT | `bigint` |
 * | DECIMAL, MONEY; DATETIME; INTERVAL | `Decimal`; `Datetime`; `Interval` |
 * | character types, TEXT, BYTE, varying-length opaque types | `mi_lvarchar` |
 * | fixed-length opaque types | `Pointer`, or a `number` if PASSEDBYVALUE |
 * | BLOB, CLOB | a `Pointer` to the `MI_LO_HANDLE` |
 * | ROW; collections | `MI_ROW`; `MI_COLLECTION` |
 * | STREAM | `MI_STREAM` |
 * | POINTER | any value |
 *
 * @group Pointers
 */
export type MI_DATUM = number | bigint | string | boolean | object | null;

/** Where the memory and handles of a datum go. */
export interface DatumHome {
  readonly session: Connection;
  readonly pool: MemoryPool;
  readonly origin?: Origin;
}

/** Whether C passes a type's values in the word itself. */
export function isByValue(declared: SqlType): boolean {
  const type = representation(declared);
  if (type.kind === 'opaque') return type.byValue;
  return type.kind === 'date' || type.kind === 'boolean' || (isInteger(type) && !isWideInteger(type));
}

function opaqueDatum(bytes: Uint8Array, type: OpaqueType, { pool, origin }: DatumHome): MI_DATUM {
  const { length, byValue } = type;
  if (type === STREAM) return streamDatum(bytes, pool, origin);
  if (length === null) return new mi_lvarchar(bytes, pool, origin);
  return byValue
    ? Buffer.from(bytes)[LITTLE_ENDIAN ? 'readIntLE' : 'readIntBE'](0, length)
    : allocateCopy(bytes, pool, origin);
}

/** A NULL is zero where C passes by value, and otherwise `null`. */
export function toDatum(value: Value, declared: SqlType, home: DatumHome): MI_DATUM {
  const type = representation(declared);
  if (value === null) return isByValue(type) ? 0 : null;
  if (typeof value === 'string') return new mi_lvarchar(value, home.pool, home.origin);
  if (isCollection(type)) return new MI_COLLECTION(type, value as Row, home.pool, home.origin);
  switch (type.kind) {
    case 'boolean':
      return Number(value);
    case 'date':
      return (value as SqlDate).days;
    case 'byte':
      return new mi_lvarchar(value as Uint8Array, home.pool, home.origin);
    case 'opaque':
      return opaqueDatum(value as Uint8Array, type, home);
    case 'pointer':
      return (value as PointerValue).target as MI_DATUM;
    case 'row':
      return new MI_ROW(
        MI_ROW_DESC.of(type, home.pool),
        value as Row,
        { binary: true, session: home.session },
        home.pool,
        home.origin,
      );
    default:
      return value;
  }
}

function opaqueValue(datum: unknown, type: OpaqueType): Value | undefined {
  if (type === STREAM) return streamValue(datum);
  if (type.length === null) return datum instanceof mi_lvarchar ? live(datum, mi_lvarchar).bytes : undefined;
  if (!type.byValue) {
    return datum instanceof Pointer || types.isUint8Array(datum)
      ? bufferArgument(datum, 'value').getBytes(0, type.length)
      : undefined;
  }
  if (!Number.isInteger(datum)) return undefined;
  const bytes = new Uint8Array(Int32Array.of(datum as number).buffer);
  return LITTLE_ENDIAN ? bytes.slice(0, type.length) : bytes.slice(4 - type.length);
}

/** A scalar datum with the type that it has by itself, if it is of the kind that `type` calls for. */
function ownValue(datum: unknown, type: ScalarType): [Value, ScalarType] | undefined {
  if (isCharacter(type) || type.kind === 'text')
    return datum instanceof mi_lvarchar ? [live(datum, mi_lvarchar).text, LVARCHAR] : undefined;
  if (type.kind === 'byte')
    return datum instanceof mi_lvarchar ? [live(datum, mi_lvarchar).bytes, type] : undefined;
  if (type.kind === 'boolean')
    return typeof datum === 'number' || typeof datum === 'boolean' ? [Boolean(datum), type] : undefined;
  if (type.kind === 'pointer') return [{ target: datum }, type];
  if (isDecimal(type))
    return Decimal.isDecimal(datum) && datum.isFinite()
      ? [new SqlDecimal(datum.toString()), DECIMAL]
      : undefined;
  if (isFloat(type)) return Number.isFinite(datum) ? [datum as number, FLOAT] : undefined;
  if (isWideInteger(type))
    return typeof datum === 'bigint' ? [new SqlDecimal(datum.toString()), DECIMAL] : undefined;
  if (isInteger(type)) return Number.isInteger(datum) ? [BigInt(datum as number), BIGINT] : undefined;
  if (type.kind === 'date')
    return datum instanceof SqlDate
      ? [datum, type]
      : Number.isInteger(datum)
        ? [datum as number, INTEGER]
        : undefined;
  if (type.kind === 'datetime' && datum instanceof Datetime)
    return [datum, { kind: 'datetime', qualifier: qualifierOf(datum) }];
  return type.kind === 'interval' && datum instanceof Interval
    ? [datum, { kind: 'interval', qualifier: qualifierOf(datum) }]
    : undefined;
}

function converted(value: Row, from: SqlType, to: SqlType, session: Connection): Value {
  return from === to || typeName(from) === typeName(to) ? value : castValue(session, value, from, to);
}

function rowValue(datum: unknown, type: RowType, session: Connection): Value | undefined {
  if (!(datum instanceof MI_ROW)) return undefined;
  const { values, descriptor } = live(datum, MI_ROW);
  if (type.generic) return values;
  const own = descriptor.type;
  if (own.fields.length !== type.fields.length && !own.under) return undefined;
  const row = converted(values, own, type, session) as Row;
  const missing = type.fields.find(({ notNull }, i) => notNull && row[i] === null);
  if (missing) throw sqlError('NULL_NOT_ALLOWED', `${type.name ?? 'row'}.${missing.name}`);
  return row;
}

function collectionValue(datum: unknown, type: CollectionType, session: Connection): Value | undefined {
  if (!(datum instanceof MI_COLLECTION)) return undefined;
  const { elements, type: own } = live(datum, MI_COLLECTION);
  return type.generic ? elements : converted(elements, own, type, session);
}

/** Copies a datum into the server. It throws a TypeError if the datum is not of the kind that the type calls for. */
export function fromDatum(datum: unknown, declared: SqlType, session: Connection): Value {
  if (datum === null) return null;
  const type = representation(declared);
  let value: Value | undefined;
  if (
    type.kind === 'integer' &&
    typeof datum === 'number' &&
    (datum | 0) === datum &&
    datum !== -0x80000000
  ) {
    value = datum + 0;
  } else if (type.kind === 'lvarchar' && datum instanceof mi_lvarchar) {
    const { text } = live(datum, mi_lvarchar);
    value = type.length === null ? text : session.engine.locale.codeSet.truncate(text, type.length);
  } else if (isScalar(type)) {
    const own = ownValue(datum, type);
    value =
      own && (own[1] === type ? own[0] : scalarConversion(own[1], type, session.engine.locale)?.(own[0]));
  } else if (type.kind === 'opaque') {
    value = opaqueValue(datum, type);
  } else if (type.kind === 'row') {
    value = rowValue(datum, type, session);
  } else {
    value = collectionValue(datum, type, session);
  }
  if (value !== undefined) return value;
  const hint = typeof datum === 'string' ? ' Use mi_string_to_lvarchar().' : '';
  throw new TypeError(
    `${inspect(datum, { depth: -1 })} is not a datum of type ${typeName(declared)}.${hint}`,
  );
}

/** Copies a datum that an API function was given. One of the wrong kind is a bad argument. */
export function datumArgument(datum: unknown, type: SqlType, session: Connection, name: string): Value {
  try {
    return fromDatum(typedDatum(datum, type), type, session);
  } catch (error) {
    throw error instanceof TypeError ? badArgument(name, error.message) : error;
  }
}
