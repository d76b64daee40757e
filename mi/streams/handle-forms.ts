import type { Connection } from '../../server/connection';
import { isCharacter, isCollection, representation, type SqlType } from '../../server/types/sql-type';
import { typeName } from '../../server/types/type-name';
import { checkOpaqueLength } from '../../server/values/reinterpretation';
import { SqlDate } from '../../server/values/sql-date';
import type { Row, Value } from '../../server/values/value';
import { MI_COLLECTION } from '../collections/collection';
import { badArgument } from '../core/arguments';
import { currentPool, requireRoutine } from '../core/context';
import { live } from '../core/handle';
import { toDatum, type MI_DATUM } from '../datums';
import { MI_ROW } from '../rows/row';
import { parseTypeName } from '../types/type-id';
import { mi_lvarchar } from '../varying/lvarchar';
import {
  BOOLEAN_FORM,
  BYTES_FORM,
  DATETIME_FORM,
  DECIMAL_FORM,
  decodeCount,
  DOUBLE_FORM,
  INT8_FORM,
  INTEGER_FORM,
  INTERVAL_FORM,
  malformed,
  REAL_FORM,
  SMALLINT_FORM,
  TEXT_FORM,
  type Form,
  type Take,
} from './forms';

/** A form of the server's values of one type. */
interface ValueForm {
  readonly encode: (value: never) => Uint8Array;
  readonly decode: (take: Take) => Value;
}

const SCALAR_FORMS: Readonly<Partial<Record<SqlType['kind'], ValueForm>>> = {
  smallint: SMALLINT_FORM,
  integer: INTEGER_FORM,
  serial: INTEGER_FORM,
  int8: INT8_FORM,
  serial8: INT8_FORM,
  bigint: INT8_FORM,
  bigserial: INT8_FORM,
  smallfloat: REAL_FORM,
  float: DOUBLE_FORM,
  decimal: DECIMAL_FORM,
  money: DECIMAL_FORM,
  datetime: DATETIME_FORM,
  interval: INTERVAL_FORM,
  text: TEXT_FORM,
  byte: BYTES_FORM,
  boolean: {
    encode: (value: boolean) => BOOLEAN_FORM.encode(Number(value)),
    decode: (take) => BOOLEAN_FORM.decode(take) === 1,
  },
  date: {
    encode: ({ days }: SqlDate) => INTEGER_FORM.encode(days),
    decode: (take) => SqlDate.fromDays(INTEGER_FORM.decode(take)),
  },
};

const COLLECTION_KINDS = ['set', 'multiset', 'list'] as const;
/** It keeps bytes that are not a type from exhausting the stack. */
const MAX_NESTING = 100;

function session(): Connection {
  return requireRoutine().execution.connection;
}

function encodeList<T>(items: readonly T[], encode: (item: T) => Uint8Array): Uint8Array {
  return Buffer.concat([INTEGER_FORM.encode(items.length), ...items.map(encode)]);
}

/** The count is not trusted with an allocation. */
function decodeList<T>(take: Take, decode: () => T): T[] {
  const items: T[] = [];
  for (let left = decodeCount(take); left > 0; left--) items.push(decode());
  return items;
}

/** A type is its name, unless it has parts: the fields of a query's row need not be identifiers. */
function encodeType(type: SqlType): Uint8Array {
  if (isCollection(type)) return Buffer.concat([TEXT_FORM.encode(type.kind), encodeType(type.element)]);
  if (type.kind === 'row' && type.name === undefined) {
    const fields = encodeList(type.fields, (field) =>
      Buffer.concat([TEXT_FORM.encode(field.name), encodeType(field.type)]),
    );
    return Buffer.concat([TEXT_FORM.encode('row'), fields]);
  }
  const unsized = type.kind === 'null' || (isCharacter(type) && type.length === null);
  return TEXT_FORM.encode(unsized ? 'lvarchar' : typeName(type));
}

function decodeType(take: Take, depth = 0): SqlType {
  if (depth > MAX_NESTING) throw malformed();
  const name = TEXT_FORM.decode(take);
  const kind = COLLECTION_KINDS.find((each) => each === name);
  if (kind) return { kind, element: decodeType(take, depth + 1) };
  if (name !== 'row') return parseTypeName(session(), name, 'value');
  const fields = decodeList(take, () => ({
    name: TEXT_FORM.decode(take),
    type: decodeType(take, depth + 1),
  }));
  return { kind: 'row', fields };
}

function formOf(declared: SqlType): ValueForm {
  const type = representation(declared);
  if (isCharacter(type)) return TEXT_FORM;
  if (type.kind === 'opaque')
    return { ...BYTES_FORM, decode: (take) => checkOpaqueLength(BYTES_FORM.decode(take), type) };
  if (type.kind === 'row') {
    return {
      encode: (row: Row) => Buffer.concat(type.fields.map((field, i) => encodeValue(row[i], field.type))),
      decode: (take) => type.fields.map((field) => decodeValue(take, field.type)),
    };
  }
  if (isCollection(type)) {
    return {
      encode: (elements: Row) => encodeList(elements, (element) => encodeValue(element, type.element)),
      decode: (take) => decodeList(take, () => decodeValue(take, type.element)),
    };
  }
  const form = SCALAR_FORMS[type.kind];
  if (!form) throw badArgument('value', `a ${typeName(type)} cannot be put in a stream.`);
  return form;
}

/** A byte says whether a value follows. */
function encodeValue(value: Value, type: SqlType): Uint8Array {
  if (value === null) return BOOLEAN_FORM.encode(0);
  return Buffer.concat([BOOLEAN_FORM.encode(1), formOf(type).encode(value as never)]);
}

function decodeValue(take: Take, type: SqlType): Value {
  return BOOLEAN_FORM.decode(take) === 1 ? formOf(type).decode(take) : null;
}

/** The reader is not told the type, so it goes before the value. */
function encodeTyped(value: Row, type: SqlType): Uint8Array {
  return Buffer.concat([encodeType(type), formOf(type).encode(value as never)]);
}

function decodeTyped(take: Take, isExpected: (type: SqlType) => boolean): MI_DATUM {
  const type = decodeType(take);
  if (!isExpected(type)) throw malformed();
  return toDatum(formOf(type).decode(take), type, { session: session(), pool: currentPool() });
}

export const LVARCHAR_FORM: Form<mi_lvarchar> = {
  encode: (varying) => BYTES_FORM.encode(live(varying, mi_lvarchar).bytes),
  decode: (take) => new mi_lvarchar(BYTES_FORM.decode(take), currentPool()),
};

export const ROW_FORM: Form<MI_ROW> = {
  encode: (row) => {
    const { descriptor, values } = live(row, MI_ROW);
    return encodeTyped(values, descriptor.rowType ?? { kind: 'row', fields: descriptor.columns });
  },
  decode: (take) => decodeTyped(take, ({ kind }) => kind === 'row') as MI_ROW,
};

export const COLLECTION_FORM: Form<MI_COLLECTION> = {
  encode: (collection) => {
    const { type, elements } = live(collection, MI_COLLECTION);
    return encodeTyped(elements, type);
  },
  decode: (take) => decodeTyped(take, isCollection) as MI_COLLECTION,
};
