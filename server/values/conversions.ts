import { sqlError } from '../errors/sql-errors';
import {
  type CharacterType,
  INTEGER,
  isCharacter,
  isDecimal,
  isFloat,
  isNumeric,
  LVARCHAR,
  type Qualifier,
  type ScalarType,
} from '../types/sql-type';
import { typeName } from '../types/type-name';
import { extend } from './current-time';
import { parseDate } from './date-text';
import { Datetime } from './datetime';
import { chain, IDENTITY } from './identity';
import { Interval } from './interval';
import type { Locale } from './locale';
import { numberConversion, textToNumber } from './number-conversions';
import { shortNumberText } from './number-text';
import { countsMonths, sameQualifier, YEAR_TO_DAY } from './qualifier';
import { SqlDate } from './sql-date';
import { parseDatetime, parseInterval } from './temporal-literals';
import { textForm } from './text-form';
import { UTF8 } from './utf8';
import type { Conversion, Value } from './value';

export { IDENTITY };

const BOOLEANS = new Map([
  ['t', true],
  ['f', false],
]);

function isPadded({ kind }: CharacterType): boolean {
  return kind === 'char' || kind === 'nchar';
}

function textToText(from: CharacterType, to: CharacterType, { codeSet }: Locale): Conversion {
  const { length } = to;
  if (length === null) return IDENTITY;
  if (!isPadded(to)) {
    if (from.length !== null && from.length <= length) return IDENTITY;
    return (value) => codeSet.truncate(value as string, length);
  }
  if (isPadded(from) && from.length === length) return IDENTITY;
  return (value) => {
    const text = codeSet.truncate(value as string, length);
    return text + ' '.repeat(length - codeSet.byteLength(text));
  };
}

/** Text of at most `bytes` that still stands for the value, or `undefined` if there is none. */
function shortText(from: ScalarType, bytes: number, locale: Locale): (value: Value) => string | undefined {
  if (isFloat(from) || isDecimal(from)) return shortNumberText(from, bytes, locale);
  const form = textForm(from, locale);
  if (from.kind === 'datetime') return (value) => form(value).slice(0, bytes);
  return (value) => {
    const text = form(value);
    if (text.length <= bytes) return text;
    return text.trimStart().length <= bytes ? text.slice(-bytes) : undefined;
  };
}

function toText(from: ScalarType, to: CharacterType, locale: Locale): Conversion | undefined {
  if (isCharacter(from)) return textToText(from, to, locale);
  if (from.kind === 'text') return textToText(LVARCHAR, to, locale);
  if (from.kind === 'byte' || from.kind === 'pointer') return undefined;
  const form = textForm(from, locale);
  if (to.length === null) return form;

  const shorten = shortText(from, to.length, locale);
  const pad = textToText({ kind: 'lvarchar', length: to.length }, to, locale);
  return (value) => {
    const text = shorten(value);
    if (text !== undefined) return pad(text);
    throw sqlError('CONVERTED_VALUE_TOO_LONG', {
      detail: `${form(value).trim()} does not fit in ${typeName(to).toUpperCase()}.`,
    });
  };
}

function nullIfBlank(parse: (text: string) => Value): Conversion {
  return (value) => ((value as string).trim() === '' ? null : parse(value as string));
}

function parseBoolean(value: Value): boolean {
  const text = (value as string).trim();
  const truth = BOOLEANS.get(text.toLowerCase());
  if (truth === undefined) throw sqlError('NOT_A_BOOLEAN', { detail: `'${text}' is neither 't' nor 'f'.` });
  return truth;
}

function fromText(to: ScalarType, locale: Locale): Conversion | undefined {
  if (isNumeric(to)) return textToNumber(to, locale);
  switch (to.kind) {
    case 'date':
      return nullIfBlank((text) => parseDate(text, locale));
    case 'datetime':
      return nullIfBlank((text) => parseDatetime(text, to.qualifier, locale));
    case 'interval':
      return nullIfBlank((text) => parseInterval(text, to.qualifier));
    case 'boolean':
      return parseBoolean;
    case 'text':
      // This cuts nothing, and refuses a character that the code set lacks.
      return locale.codeSet === UTF8
        ? IDENTITY
        : (value) => locale.codeSet.truncate(value as string, Infinity);
    default:
      return undefined;
  }
}

function toDate(from: ScalarType, locale: Locale): Conversion | undefined {
  if (from.kind === 'datetime') {
    return (value) => SqlDate.fromDays(extend(value as Datetime, YEAR_TO_DAY, locale).days);
  }
  if (!isNumeric(from)) return undefined;
  return chain(numberConversion(from, INTEGER), (days) => SqlDate.fromDays(days as number));
}

function toDatetime(from: ScalarType, qualifier: Qualifier, locale: Locale): Conversion | undefined {
  if (from.kind === 'date') return (value) => Datetime.at((value as SqlDate).days, 0, qualifier);
  if (from.kind !== 'datetime') return undefined;
  if (sameQualifier(from.qualifier, qualifier)) return IDENTITY;
  return (value) => extend(value as Datetime, qualifier, locale);
}

function toInterval(from: ScalarType, qualifier: Qualifier): Conversion | undefined {
  if (from.kind !== 'interval' || countsMonths(from.qualifier) !== countsMonths(qualifier)) return undefined;
  if (sameQualifier(from.qualifier, qualifier)) return IDENTITY;
  return (value) => Interval.of((value as Interval).amount, qualifier);
}

/** The system-defined cast between two built-in types, or `undefined` if Informix has none. */
export function scalarConversion(from: ScalarType, to: ScalarType, locale: Locale): Conversion | undefined {
  if (from.kind === 'null') return IDENTITY;
  if (isCharacter(to)) return toText(from, to, locale);
  if (isCharacter(from)) return fromText(to, locale);
  if (isNumeric(to)) {
    if (from.kind === 'date') return chain((value) => (value as SqlDate).days, numberConversion(INTEGER, to));
    return isNumeric(from) ? numberConversion(from, to) : undefined;
  }
  if (to.kind === 'datetime') return toDatetime(from, to.qualifier, locale);
  if (to.kind === 'interval') return toInterval(from, to.qualifier);
  if (from.kind === to.kind) return IDENTITY;
  return to.kind === 'date' ? toDate(from, locale) : undefined;
}
