import { MI_EXCEPTION } from '../../mi/errors/constants';
import { mi_db_error_raise } from '../../mi/errors/raising';
import { thrownFault } from '../../server/errors/routine-fault';
import { SqlError } from '../../server/errors/sql-error';
import { isProgrammingError, isStackOverflow } from '../../server/errors/sql-errors';
import { rejectUnknownOptions, requireIdentifier, requireSynchronous } from '../checks';
import { describeValue } from '../describe-value';
import { OpaqueType, type OpaqueTypeOptions } from './opaque-values';
import type { TypeSpec } from './parameters';
import { defineRoutine, type RoutineDefinition } from './routines';

const MAX_LENGTH = 32767;
const CONVERSIONS = ['parse', 'format', 'encode', 'decode'] as const;

/** The forms that a value can take, each with the support functions that lead in and out. */
const FORMS = [
  { type: 'lvarchar', into: 'input', out: 'output', isText: true },
  { type: 'impexp', into: 'import', out: 'export', isText: true },
  { type: 'sendrecv', into: 'receive', out: 'send', isText: false },
  { type: 'impexpbin', into: 'importbin', out: 'exportbin', isText: false },
] as const;

const EQUALITIES: Readonly<Record<string, (order: number) => boolean>> = {
  equal: (order) => order === 0,
  notequal: (order) => order !== 0,
};

const INEQUALITIES: typeof EQUALITIES = {
  lessthan: (order) => order < 0,
  lessthanorequal: (order) => order <= 0,
  greaterthan: (order) => order > 0,
  greaterthanorequal: (order) => order >= 0,
};

/**
 * Defines an opaque type, with its casts to and from text and its comparison operators. Typed routines and results
 * hold the type's own values.
 *
 * @example
 * ```ts
 * const colour = opaqueType('colour', {
 *   length: 3,
 *   parse: (text) => [...Buffer.from(text.slice(1), 'hex')],
 *   format: (rgb) => `#${Buffer.from(rgb).toString('hex')}`,
 *   encode: (rgb) => Uint8Array.from(rgb),
 *   decode: (bytes) => [...bytes],
 * });
 * ```
 *
 * @group Opaque types
 */
export function opaqueType<T>(name: string, options: OpaqueTypeOptions<T>): OpaqueType<T> {
  requireIdentifier(name, "A type's name");
  rejectUnknownOptions(options, [...CONVERSIONS, 'compare', 'length', 'maxLength', 'alignment'], name);
  const given = options as Readonly<Partial<Record<keyof typeof options, unknown>>>;
  for (const role of CONVERSIONS) requireSynchronous(given[role], role, name);
  if (given.compare !== undefined) requireSynchronous(given.compare, 'compare', name);
  const { length, maxLength, alignment = 4 } = options;
  if (length !== undefined && maxLength !== undefined)
    throw new TypeError(`${name} can have a length or a maxLength, and not both.`);
  const size = length ?? maxLength ?? 1;
  if (!Number.isInteger(size) || size < 1 || size > MAX_LENGTH)
    throw new TypeError(`The size of ${name} has to be from 1 to ${MAX_LENGTH} bytes.`);
  if (![1, 2, 4, 8].includes(alignment))
    throw new TypeError(`The alignment of ${name} has to be 1, 2, 4 or 8.`);
  return new OpaqueType(name, options);
}

/** Bad text is the statement's mistake and no bug in the type, so it is an error that can be handled. */
function parsed({ name, options }: OpaqueType<unknown>, text: string): unknown {
  let value: unknown;
  try {
    value = options.parse(text);
  } catch (error) {
    if (error instanceof SqlError || isStackOverflow(error)) throw error;
    if (isProgrammingError(error))
      throw thrownFault(`The parse of ${name}`, error, 'To refuse bad text, throw a plain Error.');
    return mi_db_error_raise(null, MI_EXCEPTION, (error as Partial<Error> | null)?.message ?? String(error));
  }
  if (value === undefined)
    throw new TypeError(`The parse of ${name} gave undefined. It has to throw for bad text.`);
  return value;
}

function compared(type: OpaqueType<unknown>, a: unknown, b: unknown): number {
  const { name, options } = type;
  const order = options.compare ? options.compare(a, b) : Buffer.compare(type.encode(a), type.encode(b));
  if (typeof order === 'number' && !Number.isNaN(order)) return Math.sign(order) + 0;
  throw new TypeError(`The compare of ${name} gave ${describeValue(order)}, and not a number.`);
}

function pure(
  name: string,
  params: readonly TypeSpec[],
  returns: TypeSpec,
  body: RoutineDefinition['body'],
): RoutineDefinition {
  return defineRoutine('udr', name, { params, returns, variant: false }, body);
}

export function supportFunctions(type: OpaqueType<unknown>): RoutineDefinition[] {
  const { name, options } = type;
  const isOrdered = options.compare !== undefined;
  return [
    ...FORMS.flatMap(({ type: form, into, out, isText }) => [
      pure(
        `${name}_${into}`,
        [form],
        type,
        isText ? (text: string) => parsed(type, text) : (bytes: Uint8Array) => type.decode(bytes),
      ),
      pure(`${name}_${out}`, [type], form, (value: unknown) =>
        isText ? options.format(value) : type.encode(value),
      ),
    ]),
    ...(isOrdered
      ? [pure('compare', [type, type], 'integer', (a: unknown, b: unknown) => compared(type, a, b))]
      : []),
    ...Object.entries({ ...EQUALITIES, ...(isOrdered ? INEQUALITIES : {}) }).map(([operator, holds]) =>
      pure(operator, [type, type], 'boolean', (a: unknown, b: unknown) => holds(compared(type, a, b))),
    ),
  ];
}

export function createTypeSql(type: OpaqueType<unknown>): string {
  const { name, length, maxLength, alignment } = type.stored;
  const size = length === null ? `VARIABLE, MAXLEN = ${maxLength}` : length;
  return `CREATE OPAQUE TYPE ${name} (INTERNALLENGTH = ${size}, ALIGNMENT = ${alignment});`;
}

export function createCastsSql({ name }: OpaqueType<unknown>): string[] {
  return FORMS.flatMap(({ type, into, out }) => [
    `CREATE IMPLICIT CAST (${type} AS ${name} WITH ${name}_${into});`,
    `CREATE EXPLICIT CAST (${name} AS ${type} WITH ${name}_${out});`,
  ]);
}
