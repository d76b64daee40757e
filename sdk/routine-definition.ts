import { types } from 'node:util';
import type { MI_FPARAM } from '../mi/fparam/fparam';
import type { ValueOf } from './sql-values';

/**
 * A routine's SQL signature and modifiers.
 *
 * @group Routines
 */
export interface RoutineOptions<
  Params extends readonly string[],
  Returns extends string,
  HandlesNulls extends boolean,
> {
  /** The SQL type of each parameter, such as `'integer'` or `'decimal(8,2)'`. */
  readonly params: Params;
  /** The SQL type of the result. */
  readonly returns: Returns;
  /** Whether the body is called for a NULL argument. By default it is not, and the result is NULL. */
  readonly handlesNulls?: HandlesNulls;
  /** `false` promises the same result for the same arguments, which a functional index needs. */
  readonly variant?: boolean;
}

/**
 * What a routine's body is called with: its arguments, then the MI_FPARAM.
 *
 * @group Routines
 */
export type BodyArguments<Params extends readonly string[], HandlesNulls extends boolean> = [
  ...{
    -readonly [I in keyof Params]: ValueOf<Params[I] & string> | (true extends HandlesNulls ? null : never);
  },
  fparam: MI_FPARAM,
];

/**
 * A typed routine, to be listed in a blade.
 *
 * @group Routines
 */
export interface RoutineDefinition {
  /** Its name in SQL. */
  readonly name: string;
  /** @internal */
  readonly iterates: boolean;
  /** @internal */
  readonly options: RoutineOptions<readonly string[], string, boolean>;
  /** @internal */
  readonly body: (...args: never[]) => unknown;
}

const OPTION_NAMES = ['params', 'returns', 'handlesNulls', 'variant'];

export function requireIdentifier(name: unknown, what: string): asserts name is string {
  if (typeof name === 'string' && /^[\p{L}_][\p{L}\d_$]*$/u.test(name)) return;
  throw new TypeError(`${what} has to be a SQL identifier, not ${JSON.stringify(name)}.`);
}

export function rejectUnknownOptions(options: object, known: readonly string[], where: string): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new TypeError(`${where} takes an object, with any of ${known.join(', ')}.`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`${where} has no option named ${unknown}. It takes ${known.join(', ')}.`);
}

function define(definition: RoutineDefinition): RoutineDefinition {
  const { name, options, body } = definition;
  requireIdentifier(name, "A routine's name");
  if (
    !Array.isArray(options?.params) ||
    ![...(options.params as unknown[]), options.returns].every((type) => typeof type === 'string')
  ) {
    throw new TypeError(`${name} needs params, an array of SQL type names, and returns, a SQL type name.`);
  }
  rejectUnknownOptions(options, OPTION_NAMES, name);
  for (const flag of ['handlesNulls', 'variant'] as const) {
    if (options[flag] !== undefined && typeof options[flag] !== 'boolean')
      throw new TypeError(`The option ${flag} of ${name} has to be true or false.`);
  }
  if (typeof body !== 'function') throw new TypeError(`${name} needs a function as its body.`);
  if (types.isAsyncFunction(body))
    throw new TypeError(`The body of ${name} is async, but a routine has to return its result at once.`);
  if (!definition.iterates && types.isGeneratorFunction(body))
    throw new TypeError(`The body of ${name} is a generator. Define it with iterator(), not udr().`);
  return definition;
}

/**
 * Defines a function. The types of its body come from the SQL types in `options`.
 *
 * @example
 * ```ts
 * udr('add_one', { params: ['integer'], returns: 'integer' }, (i) => i + 1);
 * ```
 *
 * @group Routines
 */
export function udr<
  const Params extends readonly string[],
  Returns extends string,
  HandlesNulls extends boolean = false,
>(
  name: string,
  options: RoutineOptions<Params, Returns, HandlesNulls>,
  body: NoInfer<(...args: BodyArguments<Params, HandlesNulls>) => ValueOf<Returns> | null>,
): RoutineDefinition {
  return define({ name, iterates: false, options, body });
}

/**
 * Defines a function that returns a row for each value that its body yields. Rows are computed as they are
 * fetched, and a generator's `finally` runs even if the query stops early.
 *
 * @example
 * ```ts
 * iterator('upto', { params: ['integer'], returns: 'integer' }, function* (last) {
 *   for (let i = 1; i <= last; i++) yield i;
 * });
 * ```
 *
 * @group Routines
 */
export function iterator<
  const Params extends readonly string[],
  Returns extends string,
  HandlesNulls extends boolean = false,
>(
  name: string,
  options: RoutineOptions<Params, Returns, HandlesNulls>,
  body: NoInfer<(...args: BodyArguments<Params, HandlesNulls>) => Iterable<ValueOf<Returns> | null>>,
): RoutineDefinition {
  return define({ name, iterates: true, options, body });
}
