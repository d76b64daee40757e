import type { Decimal } from 'decimal.js';
import { sqlError } from '../errors/sql-errors';
import { type DecimalType, type FloatType, isFloat } from '../types/sql-type';
import { MAX_PRECISION, SqlDecimal } from './decimal';
import { shownFloat } from './floats';
import type { Locale, MoneyFormat } from './locale';
import type { Value } from './value';

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const MONEY_PLACES = 2;

function withPoint(digits: string): string {
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}

function plainText(type: FloatType | DecimalType): (value: Value) => string {
  if (isFloat(type)) {
    const shown = shownFloat(type);
    return (value) => withPoint(String(shown(value as number)));
  }
  const places = type.scale ?? (type.kind === 'money' ? MONEY_PLACES : null);
  if (places !== null) {
    // Rounded first, because toFixed keeps the sign of a value that it rounds to zero.
    return (value) => (value as Decimal).toDecimalPlaces(places, SqlDecimal.ROUND_HALF_UP).toFixed(places);
  }
  return (value) => {
    const decimal = value as Decimal;
    return Math.abs(decimal.e) > MAX_PRECISION ? decimal.toExponential() : withPoint(decimal.toFixed());
  };
}

/** Puts the locale's decimal point, and for MONEY its currency symbol, into plain digits. */
function localized(type: FloatType | DecimalType, money: MoneyFormat): (plain: string) => string {
  const { front, back } = type.kind === 'money' ? money : { front: '', back: '' };
  if (front + back === '' && money.point === '.') return (plain) => plain;
  return (plain) => {
    const digits = plain.replace('.', money.point);
    return digits[0] === '-' ? `-${front}${digits.slice(1)}${back}` : front + digits + back;
  };
}

/** The text of a number that can have a fraction. */
export function numberText(type: FloatType | DecimalType, locale: Locale): (value: Value) => string {
  const plain = plainText(type);
  const localize = localized(type, locale.money);
  return (value) => localize(plain(value));
}

/** The same in at most `bytes`, giving up decimal places as need be. `undefined` if that is not enough. */
export function shortNumberText(
  type: FloatType | DecimalType,
  bytes: number,
  locale: Locale,
): (value: Value) => string | undefined {
  const plain = plainText(type);
  const localize = localized(type, locale.money);
  const fits = (text: string): boolean => locale.codeSet.byteLength(text) <= bytes;
  return (value) => {
    const digits = plain(value);
    const whole = localize(digits);
    if (fits(whole)) return whole;
    const exact = new SqlDecimal(digits);
    for (let places = Math.min(bytes, digits.length); places >= 0; places--) {
      const text = localize(
        digits.includes('e') ? exact.toExponential(places) : exact.toDecimalPlaces(places).toFixed(places),
      );
      if (fits(text)) return text;
    }
    return undefined;
  };
}

/**
 * Checks the text of a number, and gives it in the form that `Number` and `Decimal` read, or `null` if it is
 * blank. Only MONEY may have a currency symbol and thousands separators.
 */
export function numberReader(isMoney: boolean, { money }: Locale): (text: string) => string | null {
  const other = money.point === '.' ? ',' : '.';
  // Anywhere else, the other mark is a decimal point that would be lost.
  const grouped = new RegExp(`(?<![\\d.,])[1-9]\\d{0,2}(?:[${other}]\\d{3})+(?!\\d)`);
  const ungroup = (digits: string): string => digits.replaceAll(other, '');
  const symbols = [money.front.trim(), money.back.trim()];
  return (written) => {
    let text = written.trim();
    if (text === '') return null;
    if (isMoney) text = text.replace(symbols[0], '').replace(symbols[1], '').replace(grouped, ungroup).trim();
    if (money.point === ',') text = text.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ','));
    if (NUMBER.test(text)) return text;
    text = text.replace(/^([-+]) +/, '$1');
    if (NUMBER.test(text)) return text;
    let hint = money.point === ',' ? ' DBMONEY makes the comma the decimal point.' : '';
    if (money.point === '.' && /\d,\d+\D*$/.test(text))
      hint = " If its comma is a decimal comma, set DBMONEY=',' in the server's env.";
    throw sqlError('NOT_A_NUMBER', { detail: `'${written.trim()}' is not a number.${hint}` });
  };
}
