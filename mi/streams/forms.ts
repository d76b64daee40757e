import { sqlError } from '../../server/errors/sql-errors';
import { badArgument, integerArgument, required, textArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { ref } from '../core/ref';
import { bigintArgument, decimalArgument, doubleArgument } from '../numbers/arguments';
import {
  DECIMAL_LAYOUT,
  DOUBLE_LAYOUT,
  INT8_LAYOUT,
  INTEGER_LAYOUT,
  REAL_LAYOUT,
  SMALLINT_LAYOUT,
  type Layout,
} from '../numbers/layouts';
import { DATETIME_LAYOUT, INTERVAL_LAYOUT } from '../temporal/layouts';
import { datetimeArgument, intervalArgument } from '../temporal/values';
import { receive, send } from '../transfer/wire';

/** Gives exactly `count` bytes, or does not return. */
export type Take = (count: number) => Uint8Array;

/** How a value lies in a stream. Each way throws a SqlError for what it cannot make sense of. */
export interface Form<T> {
  readonly encode: (value: T) => Uint8Array;
  readonly decode: (take: Take) => T;
}

/** The form that the send and receive helpers use. */
function wireForm<T>(layout: Layout<T>, check: (value: T, name: string) => T): Form<T> {
  return {
    encode: (value) => {
      const bytes = new Uint8Array(layout.size);
      send(bytes, layout, check(value, 'value'));
      return bytes;
    },
    decode: (take) => {
      const value = ref<T>();
      receive(take(layout.size), layout, value);
      return value.value;
    },
  };
}

function signed(bits: number): (value: number, name: string) => number {
  return (value, name) => integerArgument(value, name, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1);
}

function floating(value: number, name: string): number {
  return doubleArgument(required(value, name), name) ?? NaN;
}

export function malformed(): Error {
  return sqlError('STREAM_FAILURE');
}

export const SMALLINT_FORM = wireForm(SMALLINT_LAYOUT, signed(16));
export const INTEGER_FORM = wireForm(INTEGER_LAYOUT, signed(32));
export const INT8_FORM = wireForm(INT8_LAYOUT, bigintArgument);
export const REAL_FORM = wireForm(REAL_LAYOUT, floating);
export const DOUBLE_FORM = wireForm(DOUBLE_LAYOUT, floating);
export const DECIMAL_FORM = wireForm(DECIMAL_LAYOUT, decimalArgument);
export const DATETIME_FORM = wireForm(DATETIME_LAYOUT, datetimeArgument);
export const INTERVAL_FORM = wireForm(INTERVAL_LAYOUT, intervalArgument);

export const BOOLEAN_FORM: Form<number> = {
  encode: (value) => {
    if (!Number.isInteger(value)) throw badArgument('value', 'it has to be MI_TRUE or MI_FALSE.');
    return Uint8Array.of(value === 0 ? 0 : 1);
  },
  decode: (take) => {
    const [byte] = take(1);
    if (byte > 1) throw malformed();
    return byte;
  },
};

export function decodeCount(take: Take): number {
  const count = INTEGER_FORM.decode(take);
  if (count < 0) throw malformed();
  return count;
}

/** A four-byte length, and then the bytes. */
export const BYTES_FORM: Form<Uint8Array> = {
  encode: (bytes) => Buffer.concat([INTEGER_FORM.encode(bytes.length), bytes]),
  decode: (take) => take(decodeCount(take)),
};

/** Text is in the client's code set, as it is on the wire. */
export const TEXT_FORM: Form<string> = {
  encode: (text) => BYTES_FORM.encode(currentLocale().clientCodeSet.encode(textArgument(text, 'value'))),
  decode: (take) => currentLocale().clientCodeSet.decode(BYTES_FORM.decode(take)),
};
