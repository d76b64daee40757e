import type { SqlValue } from '../../sql-values';
import type { RoutineDefinition } from '../routines';
import { defineMethod, type AnySecondary } from './define-method';
import type { PrimaryMethodOptions, SecondaryMethodOptions } from './options';

/**
 * A typed access method, to be listed among a blade's routines.
 *
 * @group Access methods
 */
export interface AccessMethodDefinition {
  /** Its name in SQL. */
  readonly name: string;
  /** Which function defined it. */
  readonly kind: 'accessMethod';
  /**
   * Its strategy and purpose functions.
   * @internal
   */
  readonly routines: readonly RoutineDefinition[];
  /**
   * The DDL that comes after them.
   * @internal
   */
  readonly statements: readonly string[];
}

/**
 * A typed secondary access method.
 *
 * @group Access methods
 */
export interface SecondaryMethodDefinition<State> extends AccessMethodDefinition {
  /** Inside a routine: the up-to-date state of an index, or `undefined` if this method has none of that name. */
  stateOf(index: string): State | undefined;
}

/**
 * Defines a primary access method, which gives a table its rows.
 *
 * @example
 * ```ts
 * accessMethod('squares', {
 *   kind: 'primary',
 *   *scan({ table }) {
 *     for (let n = 1; n <= Number(table.parameters.last); n++) yield { n, square: n * n };
 *   },
 * });
 * ```
 *
 * @group Access methods
 */
export function accessMethod<Row extends object>(
  name: string,
  options: PrimaryMethodOptions<Row>,
): AccessMethodDefinition;
/**
 * Defines a secondary access method, whose indexes answer the strategy functions of its operator classes.
 *
 * @group Access methods
 */
export function accessMethod<
  State,
  Keys extends readonly unknown[] = readonly SqlValue[],
  Value = SqlValue,
  Settings = undefined,
>(
  name: string,
  options: SecondaryMethodOptions<State, Keys, Value, Settings>,
): SecondaryMethodDefinition<State>;
export function accessMethod(
  name: string,
  options: PrimaryMethodOptions<object> | AnySecondary,
): AccessMethodDefinition {
  return defineMethod(name, options);
}
