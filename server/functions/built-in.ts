import type { ScalarType } from '../types/sql-type';
import type { Locale } from '../values/locale';
import type { Value } from '../values/value';

/** What the binder knows of an argument before the statement runs. */
export interface StaticArgument {
  readonly type: ScalarType;
  /** Present when the argument is a literal. */
  readonly constant?: Value;
}

/** A built-in function or operator, fitted to the arguments of one call. */
export interface Operation {
  /** One for each argument. The binder converts the arguments to these, or reports that it cannot. */
  readonly params: readonly ScalarType[];
  readonly returns: ScalarType;
  /** Without this, a NULL argument gives NULL and `evaluate` is not called. */
  readonly handlesNulls?: boolean;
  /** Each argument is held as its entry in `params` says. */
  readonly evaluate: (...args: never[]) => Value;
}

/** A scalar function that depends on nothing but its arguments and the locale. */
export interface BuiltIn {
  readonly arity: readonly [least: number, most: number];
  /** `undefined` when the function does not take such arguments. */
  readonly bind: (args: readonly StaticArgument[], locale: Locale) => Operation | undefined;
}

/** Functions by lower-case name. */
export type BuiltIns = Readonly<Record<string, BuiltIn>>;
