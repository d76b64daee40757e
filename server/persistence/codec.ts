import type { SqlType } from '../types/sql-type';
import type { Formats } from '../values/locale';
import { damaged, unknown, Unreadable } from './refusal';

export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [field: string]: Json | undefined;
}

/** A store that is being written. */
export interface Output {
  /** Adds a record, ahead of any that is still being encoded. */
  add(kind: string, fields: JsonObject): void;
  /** The number of each named type that has its record. */
  readonly types: Map<SqlType, number>;
}

/** What the records that have been read so far leave for those to come. */
export interface Input {
  readonly types: SqlType[];
  /** Gives the formats for a definition that was stored without its own. */
  assumeFormats(): Formats;
}

/** How one kind of thing is stored. `decode` takes nothing on trust. */
export interface Codec<T, Stored extends Json | undefined = Json | undefined> {
  readonly encode: (value: T, output: Output) => Stored;
  readonly decode: (json: unknown, input: Input) => T;
}

/** For a property that the stored ones determine, or that nothing in a store can have. */
export const NOT_STORED = 'not stored';

/**
 * Each property's name in the store, and its codec. Every property has to be here, so a new one does not
 * compile until the format deals with it. The names are fixed for ever, whatever the properties are called.
 */
export type Fields<T> = {
  readonly [Key in keyof Required<T>]:
    readonly [name: string, codec: Codec<T[Key]>] | (undefined extends T[Key] ? typeof NOT_STORED : never);
};

export function expected(what: string, json: unknown): Unreadable {
  return damaged(`expected ${what}, and found ${JSON.stringify(json)?.slice(0, 40) ?? 'nothing'}`);
}

export function objectIn(json: unknown): JsonObject {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) throw expected('an object', json);
  return json as JsonObject;
}

export function arrayIn(json: unknown): readonly unknown[] {
  if (!Array.isArray(json)) throw expected('a list', json);
  return json;
}

/** A value that JSON holds as it is. */
export function plain<T extends Json>(
  what: string,
  fits: (json: unknown) => boolean,
): { encode: (value: T) => T; decode: (json: unknown) => T } {
  return {
    encode: (value) => value,
    decode(json) {
      if (!fits(json)) throw expected(what, json);
      return json as T;
    },
  };
}

export function between(min: number, max: number): Codec<number> {
  return plain<number>(
    `a whole number from ${min} to ${max}`,
    (json) => Number.isInteger(json) && (json as number) >= min && (json as number) <= max,
  );
}

export const text = plain<string>('text', (json) => typeof json === 'string');
export const flag = plain<boolean>('true or false', (json) => typeof json === 'boolean');
export const whole = plain<number>('a whole number', Number.isInteger);
export const count = between(0, Number.MAX_SAFE_INTEGER);
export const id = between(1, 2 ** 31 - 1);

export const bigint = {
  encode: (value: bigint): string => value.toString(),
  decode(json: unknown): bigint {
    if (typeof json !== 'string' || !/^-?\d{1,40}$/.test(json)) throw expected('digits', json);
    return BigInt(json);
  },
};

const BEYOND_JSON = ['-0', 'Infinity', '-Infinity', 'NaN'];

/** JSON's shortest digits give the same double back. What it has no digits for is a word. */
export const float = {
  encode: (value: number): number | string =>
    Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value),
  decode(json: unknown): number {
    if (typeof json !== 'number' && !BEYOND_JSON.includes(json as string)) throw expected('a number', json);
    return Number(json);
  },
};

export const bytes = {
  encode: (value: Uint8Array): string =>
    Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64'),
  decode(json: unknown): Uint8Array {
    const decoded = Buffer.from(text.decode(json), 'base64');
    // Node.js passes over what is not base64.
    if (decoded.toString('base64') !== json) throw expected('base64', json);
    return new Uint8Array(decoded);
  },
};

export function oneOf<const Word extends string>(...words: readonly Word[]): Codec<Word> {
  return {
    encode: (word) => word,
    decode(json) {
      const word = text.decode(json) as Word;
      if (!words.includes(word)) throw unknown('value', word);
      return word;
    },
  };
}

/** A field that may be left out. One that a later release adds has to be such, so that older stores open. */
export function optional<T>({ encode, decode }: Codec<T>): Codec<T | undefined> {
  return {
    encode: (value, output) => (value === undefined ? undefined : encode(value, output)),
    decode: (json, input) => (json === undefined ? undefined : decode(json, input)),
  };
}

export function nullable<T>({ encode, decode }: Codec<T>): Codec<T | null> {
  return {
    encode: (value, output) => (value === null ? null : encode(value, output)),
    decode: (json, input) => (json === null ? null : decode(json, input)),
  };
}

export function list<T>({ encode, decode }: Codec<T>): Codec<readonly T[]> {
  return {
    encode: (values, output) => values.map((value) => encode(value, output) ?? null),
    decode: (json, input) => arrayIn(json).map((item) => decode(item, input)),
  };
}

/** Stores one thing as another. */
export function via<T, Form, Stored extends Json | undefined>(
  codec: Codec<Form, Stored>,
  to: (value: T) => Form,
  from: (form: Form) => T,
): Codec<T, Stored> {
  return {
    encode: (value, output) => codec.encode(to(value), output),
    decode: (json, input) => from(codec.decode(json, input)),
  };
}

export function shape<T>(fields: Fields<T>): Codec<T, JsonObject> {
  type Field = readonly [name: string, codec: Codec<unknown>];
  const stored = Object.entries<Field | typeof NOT_STORED>(fields as never).flatMap(([property, field]) =>
    field === NOT_STORED ? [] : [{ property: property as keyof T, name: field[0], codec: field[1] }],
  );
  return {
    encode(value, output) {
      const object: Record<string, Json | undefined> = {};
      for (const { property, name, codec } of stored) object[name] = codec.encode(value[property], output);
      return object;
    },
    decode(json, input) {
      const object = objectIn(json);
      const extra = Object.keys(object).find((key) => !stored.some(({ name }) => name === key));
      if (extra !== undefined) throw unknown('field', extra);
      const value: Partial<Record<keyof T, unknown>> = {};
      for (const { property, name, codec } of stored) {
        try {
          const decoded = codec.decode(object[name], input);
          if (decoded !== undefined) value[property] = decoded;
        } catch (error) {
          if (error instanceof Unreadable) error.path.unshift(name);
          throw error;
        }
      }
      return value as T;
    },
  };
}

/** The members of a union that can have a kind. */
export type OfKind<T, Kind> = T extends { readonly kind: infer Own } ? (Kind extends Own ? T : never) : never;

/** A union, with a codec for each `kind`. Each stores its own `kind`, under that name. */
export function byKind<T extends { readonly kind: string }>(codecs: {
  readonly [Kind in T['kind']]: Codec<OfKind<T, Kind>, JsonObject>;
}): Codec<T, JsonObject> {
  const codecOf = (kind: string): Codec<T, JsonObject> => {
    if (!Object.hasOwn(codecs, kind)) throw unknown('kind', kind);
    return codecs[kind as T['kind']] as unknown as Codec<T, JsonObject>;
  };
  return {
    encode: (value, output) => codecOf(value.kind).encode(value, output),
    decode: (json, input) => codecOf(text.decode(objectIn(json).kind)).decode(json, input),
  };
}
