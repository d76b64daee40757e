import { constant, type Expr } from '../plan/expr';
import { BIGINT, DECIMAL, FLOAT, INTEGER } from '../types/sql-type';
import { fitDecimal, SqlDecimal } from '../values/decimal';
import type { Locale } from '../values/locale';
import { sqlError } from '../errors/sql-errors';

const MAX_INTEGER = 2 ** 31 - 1;
const MAX_BIGINT = 2n ** 63n - 1n;

/** A whole number has the narrowest of INTEGER, BIGINT and DECIMAL that holds it. */
export function numberLiteral(text: string): Expr {
  if (/e/i.test(text)) {
    if (!Number.isFinite(Number(text))) throw sqlError('FLOAT_OVERFLOW');
    return constant(FLOAT, Number(text) + 0);
  }
  const [whole, fraction] = text.replace(/^[-+]?0*/, '').split('.') as [string, string?];
  if (fraction === undefined) {
    if (Number(whole) <= MAX_INTEGER) return constant(INTEGER, Number(text) + 0);
    if (BigInt(whole) <= MAX_BIGINT) return constant(BIGINT, BigInt(text));
  }
  const scale = fraction?.length ?? 0;
  const precision = Math.max(whole.length + scale, 1);
  const type = precision > DECIMAL.precision ? DECIMAL : { ...DECIMAL, precision, scale };
  return constant(type, fitDecimal(new SqlDecimal(text), type));
}

export function stringLiteral(value: string, { codeSet }: Locale): Expr {
  return constant({ kind: 'char', length: codeSet.byteLength(value) }, value);
}
