import { bsonLibrary } from '../../common/document-libraries';
import {
  arrayOf,
  contentOf,
  checkedBson,
  documentOf,
  elementsOf,
  NULL_CONTENT,
  OBJECT,
  type Content,
} from '../documents/bson';
import { BSON_TYPE } from '../documents/types';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import { constant, type Expr } from '../plan/expr';
import {
  INTEGER,
  isCharacter,
  isCollection,
  isDecimal,
  isInteger,
  isWideInteger,
  representation,
  type RowType,
  type SqlType,
} from '../types/sql-type';
import { typeName } from '../types/type-name';
import { dayNumber } from '../values/calendar';
import { extend } from '../values/current-time';
import type { Datetime } from '../values/datetime';
import type { Interval } from '../values/interval';
import type { Locale } from '../values/locale';
import { EVERY_FIELD, TICKS_PER_SECOND } from '../values/qualifier';
import type { SqlDate } from '../values/sql-date';
import type { Row, Value } from '../values/value';
import type { Binder } from './binder';

type Encode = (value: Value, keepsNulls: boolean) => Content;

/** SQL's dates and times have no zone, so they are taken to be in UTC. */
function instant(days: number, ticks: number): Date {
  return new Date(
    (days - dayNumber(1970, 1, 1)) * 86_400_000 + Math.floor(ticks / (TICKS_PER_SECOND / 1000)),
  );
}

/** What makes a scalar into the value that the library stores as the right kind. */
function scalarForm(type: SqlType, locale: Locale): ((value: never) => unknown) | undefined {
  const { Double, Int32, Long } = bsonLibrary();
  const { kind } = type;
  if (isWideInteger(type)) return (value: bigint) => Long.fromBigInt(BigInt(value));
  if (isInteger(type)) return (value: number) => new Int32(value);
  if (isDecimal(type) || kind === 'float' || kind === 'smallfloat')
    return (value: Value) => new Double(Number(value));
  if (kind === 'char' || kind === 'nchar') return (text: string) => text.replace(/(?<! ) +$/, '');
  if (isCharacter(type) || kind === 'boolean' || kind === 'null') return (value: Value) => value;
  if (kind === 'interval') return (value: Interval) => value.toString().trim();
  if (kind === 'date') return ({ days }: SqlDate) => instant(days, 0);
  if (kind !== 'datetime') return undefined;
  return (value: Datetime) => {
    const { days, ticks } = extend(value, EVERY_FIELD, locale);
    return instant(days, ticks);
  };
}

function rowEncoder({ fields }: RowType, locale: Locale): Encode {
  const encoders = fields.map(({ name, type }) => {
    if (name === '')
      throw new NotEmulatedError('genBSON of a field with no name (cast the ROW to a type that names it)');
    return encoderOf(type, locale);
  });
  return (row, keepsNulls) => {
    const members = (row as Row).flatMap((value, i) => {
      const content = value === null ? keepsNulls && NULL_CONTENT : encoders[i](value, keepsNulls);
      return content ? [{ ...content, name: fields[i].name }] : [];
    });
    return { type: OBJECT, bytes: documentOf(members) };
  };
}

function encoderOf(declared: SqlType, locale: Locale): Encode {
  const type = representation(declared);
  if (type === BSON_TYPE) return (bytes) => ({ type: OBJECT, bytes: bytes as Uint8Array });
  if (type.kind === 'row') return rowEncoder(type, locale);
  if (isCollection(type)) {
    const encode = encoderOf(type.element, locale);
    return (items, keepsNulls) => arrayOf((items as Row).map((item) => encode(item, keepsNulls)));
  }
  const form = scalarForm(type, locale);
  if (!form) throw new NotEmulatedError(`genBSON of a value of type ${typeName(declared)}`);
  return (value) => contentOf(form(value as never));
}

/** The type of a row, in which each column that `ROW(...)` lists gives its name to its field. */
function withColumnNames(row: Expr, type: RowType): RowType {
  const listed = row.kind === 'apply' && row.name === 'row' ? row.args : [];
  const fields = type.fields.map((field, i) => {
    const value = listed.at(i);
    return { ...field, name: field.name || (value?.kind === 'column' && value.label) || '' };
  });
  return { ...type, fields };
}

function isSet(flag: Value, name: string): boolean {
  if (flag === 0 || flag === 1) return flag === 1;
  throw sqlError('INVALID_JSON', { detail: `The ${name} argument of genBSON is 0 or 1.` });
}

/** `genBSON(row, keep_nulls, skip_id)`. */
export function bindGenBson(binder: Binder, [row, ...flags]: readonly Expr[]): Expr | undefined {
  const given = representation(row.type);
  if (given.kind !== 'row') return undefined;
  const type = withColumnNames(row, given);
  const { locale } = binder;
  const encode = rowEncoder(type, locale);
  const hasId = type.fields.some(({ name }) => name === '_id');
  const generate = (values: Value, keepNulls: Value, skipId: Value): Value => {
    const [keepsNulls, skipsId] = [isSet(keepNulls, 'keep_nulls'), isSet(skipId, 'skip_id')];
    if (values === null) return null;
    const { bytes } = encode(values, keepsNulls);
    if (skipsId || hasId) return checkedBson(bytes);
    const { ObjectId } = bsonLibrary();
    const id = contentOf(new ObjectId(ObjectId.generate(Math.floor(locale.now().getTime() / 1000))));
    return checkedBson(documentOf([{ ...id, name: '_id' }, ...elementsOf(bytes)]));
  };
  return {
    kind: 'context',
    name: 'genbson',
    type: BSON_TYPE,
    args: [row, ...[0, 1].map((i) => binder.convert(flags.at(i) ?? constant(INTEGER, 0), INTEGER))],
    varies: true,
    make: () => generate,
  };
}
