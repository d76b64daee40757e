import type { Decimal } from 'decimal.js';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { DECIMAL, isCharacter, LVARCHAR } from '../types/sql-type';
import { scalarConversion } from '../values/conversions';
import type { Locale } from '../values/locale';
import type { BuiltIns, Operation, StaticArgument } from './built-in';
import { TEMPORAL_TO_CHAR } from './date-functions';
import { applyNumberMask } from './number-mask';
import { partResult, varyingResult } from './string-result';

/** Reads a number that may have the locale's currency symbol. Blank text is NULL. */
function numberReader(locale: Locale): (text: string) => Decimal | null {
  const convert = scalarConversion(LVARCHAR, DECIMAL, locale)!;
  const { front, back } = locale.money;
  return (text) => convert(text.replace(front, '').replace(back, '')) as Decimal | null;
}

/** Each character of a mask prints one, but a currency symbol can be longer. */
function maskedWidth(mask: StaticArgument, { codeSet, money }: Locale): number {
  if (typeof mask.constant !== 'string') return Infinity;
  const spelled = mask.constant.replace(/[$@]/g, (mark) => (mark === '$' ? money.front : money.back) || mark);
  return codeSet.byteLength(spelled);
}

function toChar(args: readonly StaticArgument[], locale: Locale): Operation | undefined {
  const [source, mask] = args;
  const { kind } = source.type;
  if (kind === 'date' || kind === 'datetime') return TEMPORAL_TO_CHAR.bind(args, locale);
  if (!mask) {
    return {
      params: [LVARCHAR],
      returns: partResult(source, locale.codeSet),
      evaluate: (text: string) => text,
    };
  }
  if (kind === 'interval') throw new NotEmulatedError('TO_CHAR of an INTERVAL with a format');

  const returns = varyingResult([], maskedWidth(mask, locale));
  const format = (value: Decimal, marks: string): string => applyNumberMask(value, marks, locale.money);
  if (!isCharacter(source.type)) return { params: [DECIMAL, LVARCHAR], returns, evaluate: format };
  const read = numberReader(locale);
  return {
    params: [LVARCHAR, LVARCHAR],
    returns,
    evaluate(text: string, marks: string) {
      if (/%\w/.test(marks)) {
        throw new NotEmulatedError('TO_CHAR of a string with a date format (cast it to DATE or DATETIME)');
      }
      const value = read(text);
      return value && format(value, marks);
    },
  };
}

function toNumber([{ type }]: readonly StaticArgument[], locale: Locale): Operation {
  if (isCharacter(type)) return { params: [LVARCHAR], returns: DECIMAL, evaluate: numberReader(locale) };
  return { params: [DECIMAL], returns: DECIMAL, evaluate: (value: Decimal) => value };
}

export const CONVERSION_FUNCTIONS: BuiltIns = {
  to_char: { arity: [1, 2], bind: toChar },
  to_number: { arity: [1, 1], bind: toNumber },
};
