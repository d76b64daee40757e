import { SqlError } from '../../../server/errors/sql-error';
import type { Operation } from '../../../server/functions/built-in';
import type { ScalarType } from '../../../server/types/sql-type';
import { LVARCHAR } from '../../../server/types/sql-type';
import { typeName } from '../../../server/types/type-name';
import { scalarConversion } from '../../../server/values/conversions';
import { createLocale, type Locale } from '../../../server/values/locale';
import { parseQualifier } from '../../../server/values/qualifier';
import { textForm } from '../../../server/values/text-form';
import type { Value } from '../../../server/values/value';

export const SEED = { seed: 1410 };

/** The clock stands at 10:20:30.456 on Saturday 15 April 2023, in UTC. */
export function localeWith(env: Record<string, string> = {}): Locale {
  return createLocale({ TZ: 'UTC', ...env }, () => new Date('2023-04-15T10:20:30.456Z'));
}

export const LOCALE = localeWith();

/** A type from its declaration. A character type without a length has any length. */
export function type(declaration: string): ScalarType {
  const [, kind, rest] = /^(\w+)(.*)$/.exec(declaration)!;
  const [size = null, scale = null] = (rest.match(/\d+/g) ?? []).map(Number);
  if (kind === 'datetime' || kind === 'interval') return { kind, qualifier: parseQualifier(kind, rest) };
  if (kind === 'decimal' || kind === 'money') return { kind, precision: size!, scale };
  return (kind.endsWith('char') ? { kind, length: size } : { kind }) as ScalarType;
}

export function convert(value: Value, from: ScalarType, to: ScalarType, locale = LOCALE): Value {
  return value === null ? null : scalarConversion(from, to, locale)!(value);
}

export interface Typed {
  readonly type: ScalarType;
  readonly value: Value;
}

/** Reads `text::type`. */
export function typed(literal: string, locale = LOCALE): Typed {
  const [text, declaration] = literal.split('::');
  return { type: type(declaration), value: convert(text, LVARCHAR, type(declaration), locale) };
}

/** Calls an operation as the binder would, and gives its result as `text::type`. */
export function apply(operation: Operation | undefined, args: readonly Typed[], locale = LOCALE): string {
  const { params, returns, evaluate } = operation!;
  const values = args.map((arg, i) => convert(arg.value, arg.type, params[i], locale));
  const result = evaluate(...(values as never[]));
  return `${result === null ? 'NULL' : textForm(returns, locale)(result).trim()}::${typeName(returns)}`;
}

/** The result, or the number of the error, so that one table can hold both. */
export function outcome<T>(action: () => T): T | number {
  try {
    return action();
  } catch (error) {
    if (error instanceof SqlError) return error.sqlcode;
    throw error;
  }
}
