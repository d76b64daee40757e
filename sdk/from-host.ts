import { Decimal } from 'decimal.js';
import { types } from 'node:util';
import { Pointer } from '../mi/memory/pointer';
import { HOST_OBJECTS } from '../server/binder/host-objects';
import { mergeTypes } from '../server/binder/unification';
import type { Engine } from '../server/engine';
import { sqlError } from '../server/errors/sql-errors';
import { HANDLE_SIZE, idIn, isSmartLargeObject } from '../server/large-objects/handle';
import { LIMITS, pastLimit } from '../server/limits';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DECIMAL,
  FLOAT,
  HOST_BYTES,
  INTEGER,
  isCharacter,
  isCollection,
  isDecimal,
  isFloat,
  isInteger,
  isScalar,
  isWideInteger,
  NULL,
  representation,
  STRING,
  type OpaqueType,
  type ScalarType,
  type SqlType,
} from '../server/types/sql-type';
import { typeName } from '../server/types/type-name';
import { scalarConversion } from '../server/values/conversions';
import { Datetime } from '../server/values/datetime';
import { fitDecimal, SqlDecimal } from '../server/values/decimal';
import { Interval } from '../server/values/interval';
import type { Locale } from '../server/values/locale';
import { qualifierOf } from '../server/values/qualifier';
import { checkOpaqueLength } from '../server/values/reinterpretation';
import { SqlDate } from '../server/values/sql-date';
import type { Value } from '../server/values/value';
import { OpaqueValue } from './authoring/opaque-values';
import { describeValue } from './describe-value';
import { withoutRepeats } from './set-elements';

const POINTER: ScalarType = { kind: 'pointer' };
const MAX_INTEGER = 2 ** 31 - 1;
const MAX_BIGINT = 2n ** 63n - 1n;

/** What a server says about how JavaScript's values are held. */
export type Host = Pick<Engine, 'locale' | 'hostTypes'>;

function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function holdsHandle(value: unknown): value is Pointer {
  return (
    value instanceof Pointer &&
    value.byteLength >= HANDLE_SIZE &&
    idIn(value.getBytes(0, HANDLE_SIZE)) !== undefined
  );
}

function scalarTypeOf(value: unknown): ScalarType | undefined {
  switch (typeof value) {
    case 'number':
      if (!Number.isSafeInteger(value)) return Number.isFinite(value) ? FLOAT : undefined;
      return Math.abs(value) <= MAX_INTEGER ? INTEGER : BIGINT;
    case 'string':
      return STRING;
    case 'bigint':
      return value <= MAX_BIGINT && value >= -MAX_BIGINT ? BIGINT : DECIMAL;
    case 'boolean':
      return BOOLEAN;
    default:
      if (value === null) return NULL;
      if (value instanceof SqlDate) return DATE;
      if (value instanceof Datetime) return { kind: 'datetime', qualifier: qualifierOf(value) };
      if (value instanceof Interval) return { kind: 'interval', qualifier: qualifierOf(value) };
      if (types.isUint8Array(value) || holdsHandle(value)) return HOST_BYTES;
      return Decimal.isDecimal(value) && value.isFinite() ? DECIMAL : undefined;
  }
}

/** The type of the SQL literal that matches a JavaScript value. */
function typeOfHost(value: unknown, depth = 1): SqlType {
  const scalar = scalarTypeOf(value);
  if (scalar) return scalar;
  if (value instanceof OpaqueValue) return value.type;
  if (depth > LIMITS.typeDepth.most) throw pastLimit('typeDepth', 'Does the value contain itself?');
  if (Array.isArray(value)) {
    const element = mergeTypes(Array.from(value, (each) => typeOfHost(each, depth + 1)));
    if (element) return { kind: 'list', element };
  } else if (isPlainObject(value)) {
    return {
      kind: 'row',
      byName: true,
      fields: Object.entries(value).map(([name, field]) => ({
        name: name.toLowerCase(),
        type: typeOfHost(field, depth + 1),
      })),
    };
  }
  const hint =
    value === undefined
      ? ' Use null for NULL.'
      : types.isDate(value)
        ? ' A Date has a time zone: use SqlDate or Datetime.'
        : '';
  throw new TypeError(`${describeValue(value)} is not a SQL value.${hint}`);
}

/** Holds a JavaScript scalar as its own type says. */
function held(value: unknown, type: ScalarType): Value {
  if (type === INTEGER || type === FLOAT) return (value as number) + 0;
  if (type === BIGINT) return BigInt(value as number | bigint);
  if (type === DECIMAL) return fitDecimal(new SqlDecimal((value as Decimal | bigint).toString()), DECIMAL);
  if (type !== HOST_BYTES) return value as Value;
  return holdsHandle(value) ? value.getBytes(0, HANDLE_SIZE) : Uint8Array.from(value as Uint8Array);
}

/** Whether a JavaScript value is of the very kind that the manual gives for a type. */
function isExactly(value: unknown, own: ScalarType, type: ScalarType): boolean {
  if (isWideInteger(type)) return typeof value === 'bigint';
  if (isInteger(type)) return Number.isInteger(value);
  if (isFloat(type)) return typeof value === 'number';
  if (isDecimal(type)) return Decimal.isDecimal(value);
  return isCharacter(type) || type.kind === 'text' ? own === STRING : own.kind === type.kind;
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

function scalarFromHost(value: unknown, type: ScalarType, locale: Locale, exact: boolean): Value | undefined {
  if (type.kind === 'pointer') return { target: value };
  const own = scalarTypeOf(value);
  if (!own || (exact && !isExactly(value, own, type))) return undefined;
  if (own === type || (own.kind === type.kind && own === INTEGER)) return held(value, own);
  if (
    exact &&
    isCharacter(type) &&
    type.length !== null &&
    locale.codeSet.byteLength(withoutPadding(value as string)) > type.length
  ) {
    throw sqlError('STRING_TOO_LONG', { detail: `${describeValue(value)} does not fit ${typeName(type)}.` });
  }
  return scalarConversion(own, type, locale)?.(held(value, own));
}

function opaqueFromHost(value: unknown, type: OpaqueType, { hostTypes }: Host): Value | undefined {
  if (value instanceof OpaqueValue)
    return value.type.name === type.name ? checkOpaqueLength(value.bytes, type) : undefined;
  const own = hostTypes.get(type.name);
  if (own)
    return value === undefined || types.isPromise(value)
      ? undefined
      : checkOpaqueLength(own.encode(value), type);
  const fits = types.isUint8Array(value) && (type.length === null || value.length === type.length);
  return fits ? checkOpaqueLength(Uint8Array.from(value), type) : undefined;
}

/**
 * A JavaScript value as the server holds one of `declared`. It throws a TypeError if the value is of another kind.
 *
 * @param exact - Whether to refuse what a cast would accept, such as a string for a number.
 */
export function fromHost(value: unknown, declared: SqlType, host: Host, exact = false): Value {
  if (value === null) return null;
  if (
    declared.kind === 'integer' &&
    typeof value === 'number' &&
    (value | 0) === value &&
    value >= -MAX_INTEGER
  )
    return value | 0;
  const type = representation(declared);
  let converted: Value | undefined;
  if (isScalar(type)) {
    converted = scalarFromHost(value, type, host.locale, exact);
  } else if (isSmartLargeObject(type) && value instanceof Pointer) {
    converted = value.getBytes(0, HANDLE_SIZE);
  } else if (type.kind === 'opaque') {
    converted = opaqueFromHost(value, type, host);
  } else if (isCollection(type)) {
    const elements =
      Array.isArray(value) && !(exact && value.includes(null)) ? [...(value as unknown[])] : undefined;
    converted = elements?.map((element) => fromHost(element, type.element, host, exact));
    if (converted && type.kind === 'set') converted = withoutRepeats(converted, type.element);
  } else if (isPlainObject(value) && Object.keys(value).length === type.fields.length) {
    const fields = new Map(Object.entries(value).map(([name, field]) => [name.toLowerCase(), field]));
    converted = type.fields.map((field) => fromHost(fields.get(field.name), field.type, host, exact));
  }
  if (converted === undefined)
    throw new TypeError(`${describeValue(value)} is not a value of type ${typeName(declared)}.`);
  return converted;
}

/** An instance of a user's class can only be meant as a value of an opaque type. */
function isInstance(value: unknown): boolean {
  const isOfClass = Object.prototype.toString.call(value) === '[object Object]' && !isPlainObject(value);
  return isOfClass && !scalarTypeOf(value) && !(value instanceof OpaqueValue || value instanceof Pointer);
}

export function parameterType(value: unknown, { hostTypes }: Host): SqlType {
  return hostTypes.size > 0 && typeof value === 'object' && isInstance(value) ? POINTER : typeOfHost(value);
}

export function parameterValue(value: unknown, type: SqlType, host: Host): Value {
  if (type === INTEGER || type === STRING) return held(value, type);
  const converted = fromHost(value, type, host);
  if (host.hostTypes.size > 0 && (type === POINTER || type.kind === 'row' || type.kind === 'list'))
    HOST_OBJECTS.set(converted as object, value as object);
  return converted;
}
