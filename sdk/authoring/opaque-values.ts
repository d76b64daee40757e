import { types } from 'node:util';
import type { OpaqueType as StoredType } from '../../server/types/sql-type';
import { describeValue } from '../describe-value';

/**
 * How the values of an opaque type are written and stored. `T` is their JavaScript type.
 *
 * @group Opaque types
 */
export interface OpaqueTypeOptions<T> {
  /**
   * The value that some text stands for. To refuse the text, throw an Error: the statement fails with its message. A
   * TypeError or a ReferenceError is taken for a bug, and is a `RoutineFault`.
   */
  parse(text: string): T;
  /** The text of a value. */
  format(value: NoInfer<T>): string;
  /** The bytes to store. */
  encode(value: NoInfer<T>): Uint8Array;
  /** The value that `encode` made some bytes from. They are a copy, in a buffer of their own. */
  decode(bytes: Uint8Array): NoInfer<T>;
  /** Negative, zero or positive, as for `sort`. Without it, values are equal if their bytes are, and have no order. */
  compare?(a: NoInfer<T>, b: NoInfer<T>): number;
  /** The size of every value, if they have one size. C then gets a pointer to the bytes, and not an `mi_lvarchar`. */
  readonly length?: number;
  /** Otherwise, the size of the largest. The default is 2,048. */
  readonly maxLength?: number;
  /** What C needs the bytes to be aligned to. The default is 4. */
  readonly alignment?: 1 | 2 | 4 | 8;
}

/**
 * A value with its opaque type, to pass as a parameter or an argument.
 *
 * @group Opaque types
 */
export class OpaqueValue {
  /** @internal */
  readonly type: StoredType;
  readonly #bytes: Uint8Array;

  /** @internal */
  constructor(type: StoredType, bytes: Uint8Array) {
    this.type = type;
    this.#bytes = bytes;
  }

  /** @internal */
  get bytes(): Uint8Array {
    return this.#bytes;
  }
}

const DEFAULT_MAX_LENGTH = 2048;

/**
 * What {@link opaqueType} returns. It stands for the type in `params` and `returns`.
 *
 * @group Opaque types
 */
export class OpaqueType<T> {
  /** Its name in SQL, in lower case. */
  readonly name: string;
  /** @internal */
  readonly options: OpaqueTypeOptions<unknown>;
  /** @internal */
  readonly stored: StoredType;

  /** @internal */
  constructor(name: string, options: OpaqueTypeOptions<T>) {
    const { length = null, maxLength = length ?? DEFAULT_MAX_LENGTH, alignment = 4 } = options;
    this.name = name.toLowerCase();
    this.options = options;
    this.stored = {
      kind: 'opaque',
      name: this.name,
      length,
      maxLength,
      alignment,
      byValue: false,
      hashable: true,
    };
  }

  /** Marks a value as one of this type, for a `?` or for `call`. */
  of(value: T): OpaqueValue {
    return new OpaqueValue(this.stored, this.encode(value));
  }

  /** @internal */
  encode(value: unknown): Uint8Array {
    const bytes = this.options.encode(value);
    if (!types.isUint8Array(bytes))
      throw new TypeError(`The encode of ${this.name} gave ${describeValue(bytes)}, and not a Uint8Array.`);
    const { length } = this.stored;
    if (length !== null && bytes.length !== length)
      throw new TypeError(
        `The encode of ${this.name} gave ${bytes.length} bytes, but the type's length is ${length}.`,
      );
    return new Uint8Array(bytes);
  }

  /** @internal */
  decode(bytes: Uint8Array): unknown {
    return this.options.decode(new Uint8Array(bytes));
  }
}
