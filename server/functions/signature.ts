import type { ScalarType } from '../types/sql-type';
import type { Locale } from '../values/locale';
import type { BuiltIn, Operation, StaticArgument } from './built-in';

/** A function whose parameter types never vary. Those after the first `required` may be left out. */
export function withParams(
  params: readonly ScalarType[],
  required: number,
  bind: (args: readonly StaticArgument[], locale: Locale) => Omit<Operation, 'params'>,
): BuiltIn {
  return {
    arity: [required, params.length],
    bind: (args, locale) => ({ params: params.slice(0, args.length), ...bind(args, locale) }),
  };
}
