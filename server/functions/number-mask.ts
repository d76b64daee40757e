import type { Decimal } from 'decimal.js';
import type { MoneyFormat } from '../values/locale';

/** The mask characters whose place a digit may take. */
const DIGIT_PLACES = '*&#<-+($';
/** Those of which a run prints one symbol, as far to the right as the digits allow. */
const FLOATING = '-+($';
/** What a place shows when it has no digit. The others show a blank. */
const FILLS: Partial<Record<string, string>> = { '*': '*', '&': '0', '<': '' };

/** What a mask character prints when it holds no digit. Any that has no meaning stands for itself. */
function symbol(mark: string, negative: boolean, money: MoneyFormat): string {
  switch (mark) {
    case '-':
    case '(':
    case ')':
      return negative ? mark : ' ';
    case '+':
      return negative ? '-' : '+';
    case '$':
      return money.front;
    case '@':
      return money.back;
    default:
      return mark;
  }
}

/** Lays out the part before the point, or returns `undefined` if it does not fit. */
function wholePart(
  marks: readonly string[],
  digits: string,
  show: (mark: string) => string,
  separator: string,
): string | undefined {
  const cells = marks.map(show);
  let free = marks.length;
  for (let left = digits.length; left > 0;) {
    if (--free < 0) return undefined;
    if (DIGIT_PLACES.includes(marks[free])) cells[free] = digits[--left];
    else if (marks[free] === ',') cells[free] = separator;
  }

  // A comma with no digit before it behaves like its left neighbour.
  const places: string[] = [];
  for (const mark of marks) places.push(mark === ',' ? (places.at(-1) ?? '#') : mark);
  const leftJustified = marks.includes('<');
  for (let at = 0; at < free; at++) {
    if (!DIGIT_PLACES.includes(places[at])) continue;
    cells[at] = FILLS[places[at]] ?? (leftJustified && FLOATING.includes(places[at]) ? '' : ' ');
  }

  const floating = [...new Set(places.filter((mark) => FLOATING.includes(mark)))];
  for (const mark of floating.reverse()) {
    if (show(mark).trim() === '') continue;
    free = Math.min(places.lastIndexOf(mark), free - 1);
    if (free < 0 || !DIGIT_PLACES.includes(places[free])) return undefined;
    cells[free] = show(mark);
  }
  return cells.join('');
}

/**
 * Splits a mask into the part before the point, the places after it, and the rest. A sign that follows
 * other places is part of the rest, where it holds no digit.
 */
function splitMask(mask: string): [whole: string, fraction: string | undefined, rest: string] {
  const pointed = /^([^.]*)\.([*&#<$]+|[-+(]*)(.*)$/s.exec(mask);
  if (pointed) return [pointed[1], pointed[2], pointed[3]];
  const sign = mask.search(/(?<=[*&#<])[-+][^*&#<]*$/);
  return sign < 0 ? [mask, undefined, ''] : [mask.slice(0, sign), undefined, mask.slice(sign)];
}

/** Formats a number as Informix's `rfmtdec` does. One that does not fit the mask becomes asterisks. */
export function applyNumberMask(value: Decimal, mask: string, money: MoneyFormat): string {
  const [wholeMask, fractionMask, rest] = splitMask(mask);
  const places = fractionMask?.length ?? 0;
  const rounded = value.toDecimalPlaces(places);
  const [whole, fraction = ''] = rounded.abs().toFixed(places).split('.');
  const show = (mark: string): string => symbol(mark, rounded.lessThan(0), money);

  const front = wholePart([...wholeMask], whole === '0' ? '' : whole, show, money.point === ',' ? '.' : ',');
  if (front === undefined) return '*'.repeat(mask.length);
  return front + (fractionMask === undefined ? '' : money.point + fraction) + [...rest].map(show).join('');
}
