export type TimeField = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction';

/** The `first TO last` of a DATETIME or INTERVAL. */
export interface Qualifier {
  readonly first: TimeField;
  readonly last: TimeField;
  /** Digits in the first field: 4 for YEAR and otherwise 2 (0 for FRACTION), unless an INTERVAL declares it. */
  readonly precision: number;
  /** Digits of FRACTION, 1 to 5; 0 when the last field is another. */
  readonly scale: number;
}

export interface IntegerType {
  readonly kind: 'smallint' | 'integer' | 'serial' | 'int8' | 'serial8' | 'bigint' | 'bigserial';
}

export interface FloatType {
  readonly kind: 'smallfloat' | 'float';
}

export interface DecimalType {
  readonly kind: 'decimal' | 'money';
  readonly precision: number;
  /** `null` for a floating DECIMAL. */
  readonly scale: number | null;
  /** Set on the result of COUNT, which JavaScript callers get as a `number`. */
  readonly tally?: true;
}

export interface CharacterType {
  readonly kind: 'char' | 'nchar' | 'varchar' | 'nvarchar' | 'lvarchar';
  /** In bytes. `null` for text of any length, which is neither padded nor cut: a host string, for one. */
  readonly length: number | null;
  /** The second argument of VARCHAR(max, reserve). */
  readonly reserve?: number;
}

export interface TemporalType {
  readonly kind: 'datetime' | 'interval';
  readonly qualifier: Qualifier;
}

/** `null` is the type of the NULL keyword, which converts to every other. */
export interface PlainType {
  readonly kind: 'date' | 'boolean' | 'byte' | 'text' | 'pointer' | 'null';
}

export type ScalarType = IntegerType | FloatType | DecimalType | CharacterType | TemporalType | PlainType;

export interface Field {
  readonly name: string;
  readonly type: SqlType;
  readonly notNull?: boolean;
}

export interface RowType {
  readonly kind: 'row';
  /** Absent for an unnamed row. */
  readonly name?: string;
  /** Inherited fields first. */
  readonly fields: readonly Field[];
  readonly under?: RowType;
  /** Set on the type of a JavaScript object, whose fields go to those of the same names. */
  readonly byName?: boolean;
  /** Set on a bare ROW in a signature, which has no fields and stands for any row. */
  readonly generic?: 'row';
  /**
   * Set on the rows of a table hierarchy as a client gets them. `fields` has those of every subtype, and each
   * shape lists the positions of one subtype's. After its fields, a value has the index of its shape.
   */
  readonly shapes?: readonly (readonly number[])[];
}

export interface CollectionType {
  readonly kind: 'set' | 'multiset' | 'list';
  readonly element: SqlType;
  /** Set on a bare SET, MULTISET, LIST or COLLECTION in a signature, which takes elements of any type. */
  readonly generic?: 'collection' | CollectionType['kind'];
}

export interface DistinctType {
  readonly kind: 'distinct';
  readonly name: string;
  readonly source: SqlType;
}

export interface OpaqueType {
  readonly kind: 'opaque';
  readonly name: string;
  /** `null` for a varying-length type. */
  readonly length: number | null;
  readonly maxLength: number;
  readonly alignment: number;
  readonly byValue: boolean;
  readonly hashable: boolean;
}

export type SqlType = ScalarType | RowType | CollectionType | DistinctType | OpaqueType;

export const SMALLINT: IntegerType = { kind: 'smallint' };
export const INTEGER: IntegerType = { kind: 'integer' };
export const INT8: IntegerType = { kind: 'int8' };
export const BIGINT: IntegerType = { kind: 'bigint' };
export const SMALLFLOAT: FloatType = { kind: 'smallfloat' };
export const FLOAT: FloatType = { kind: 'float' };
/** The widest floating DECIMAL, which most computed decimals have. */
export const DECIMAL: DecimalType = { kind: 'decimal', precision: 32, scale: null };
export const DATE: PlainType = { kind: 'date' };
export const BOOLEAN: PlainType = { kind: 'boolean' };
export const NULL: PlainType = { kind: 'null' };
/** The type of a Uint8Array from JavaScript, which may also be the handle of a BLOB or CLOB. */
export const HOST_BYTES: PlainType = { kind: 'byte' };
/** LVARCHAR of any length. */
export const LVARCHAR: CharacterType = { kind: 'lvarchar', length: null };
/** A quoted string of any length. */
export const STRING: CharacterType = { kind: 'char', length: null };

const INTEGERS = new Set(['smallint', 'integer', 'serial', 'int8', 'serial8', 'bigint', 'bigserial']);
const CHARACTERS = new Set(['char', 'nchar', 'varchar', 'nvarchar', 'lvarchar']);

export function isInteger(type: SqlType): type is IntegerType {
  return INTEGERS.has(type.kind);
}

/** Whether values are held as `bigint`. */
export function isWideInteger({ kind }: SqlType): boolean {
  return kind === 'int8' || kind === 'serial8' || kind === 'bigint' || kind === 'bigserial';
}

export function isSerial({ kind }: SqlType): boolean {
  return kind === 'serial' || kind === 'serial8' || kind === 'bigserial';
}

export function isFloat(type: SqlType): type is FloatType {
  return type.kind === 'float' || type.kind === 'smallfloat';
}

export function isDecimal(type: SqlType): type is DecimalType {
  return type.kind === 'decimal' || type.kind === 'money';
}

export function isNumeric(type: SqlType): type is IntegerType | FloatType | DecimalType {
  return isInteger(type) || isFloat(type) || isDecimal(type);
}

export function isCharacter(type: SqlType): type is CharacterType {
  return CHARACTERS.has(type.kind);
}

export function isTemporal(type: SqlType): type is TemporalType {
  return type.kind === 'datetime' || type.kind === 'interval';
}

export function isCollection(type: SqlType): type is CollectionType {
  return type.kind === 'set' || type.kind === 'multiset' || type.kind === 'list';
}

/** TEXT or BYTE. */
export function isSimpleLargeObject({ kind }: SqlType): boolean {
  return kind === 'text' || kind === 'byte';
}

export function isScalar(type: SqlType): type is ScalarType {
  return !(type.kind === 'row' || type.kind === 'distinct' || type.kind === 'opaque' || isCollection(type));
}

/** The type whose representation a type shares: itself, unless it is distinct. */
export function representation(type: SqlType): Exclude<SqlType, DistinctType> {
  return type.kind === 'distinct' ? representation(type.source) : type;
}
