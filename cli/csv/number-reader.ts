import { isDecimal, isInteger, type SqlType } from '../../server/types/sql-type';
import type { MoneyFormat } from '../../server/values/locale';
import { CsvProblem, shown } from './csv-problem';

export type DecimalMark = '.' | ',';

export interface NumberSettings {
  /** `--decimal-mark`. */
  readonly given: DecimalMark | undefined;
  readonly delimiter: string;
  readonly money: MoneyFormat;
  /** Whether DBMONEY is set, so that its mark is the user's word. */
  readonly isMoneySet: boolean;
}

const WHOLE = /^-?\d+$/;
const THOUSANDS = 3;
const NAMES = { '.': 'point', ',': 'comma' } as const;

/** The parts are the sign, the whole digits with any separators of thousands, the fraction and the exponent. */
function numberPattern(mark: DecimalMark, other: DecimalMark): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${other}'’\\p{Zs}]\\d{3})+(?!.*e)`;
  return new RegExp(`^([-+−]?) *(?=[${mark}]?\\d)(\\d*|${grouped})(?:[${mark}](\\d*))?(e[-+]?\\d+)?$`, 'iu');
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') } as const;

/** The text with a decimal point and nothing between its thousands, if it is a number with that mark. */
function reading(text: string, mark: DecimalMark): string | undefined {
  const match = PATTERNS[mark].exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction, exponent = ''] = match;
  return `${sign === '−' ? '-' : sign}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}

/** How many decimal places a type keeps. */
export function placesOf(type: SqlType): number {
  if (isInteger(type)) return 0;
  return (isDecimal(type) ? type.scale : null) ?? Infinity;
}

/** Reads the numbers of one file. They all have the same decimal mark, so one that shows it settles the rest. */
export class NumberReader {
  private known: { readonly mark: DecimalMark; readonly source: string } | undefined;

  constructor(private readonly settings: NumberSettings) {
    if (settings.given) this.known = { mark: settings.given, source: '--decimal-mark' };
  }

  /** The number as SQL writes it. */
  read(field: string, type: SqlType): string {
    if (WHOLE.test(field)) return field;
    const { front, back } = this.settings.money;
    const text = (
      type.kind === 'money' ? field.replace(front.trim(), '').replace(back.trim(), '') : field
    ).trim();
    const expected = this.known && reading(text, this.known.mark);
    if (expected !== undefined) return expected;

    const readings = { '.': reading(text, '.'), ',': reading(text, ',') };
    if (readings['.'] !== undefined && readings['.'] === readings[',']) return readings['.'];
    const mark =
      readings[','] === undefined ? '.' : readings['.'] === undefined ? ',' : this.usualMark(text, type);
    if (!mark) {
      throw new CsvProblem(
        `${shown(field)} is ${readings['.']} if the decimal mark is a point, and ${readings[',']} if it is a comma. ` +
          'Say which with --decimal-mark . or --decimal-mark ,',
      );
    }
    const number = readings[mark];
    if (number === undefined) throw new CsvProblem(`${shown(field)} is not a number.`);
    if (this.known) {
      throw new CsvProblem(
        `${shown(field)} does not have the decimal ${NAMES[this.known.mark]} of ${this.known.source}. ` +
          'Write all the numbers in one way.',
      );
    }
    this.known = { mark, source: `the earlier ${shown(field)}` };
    return number;
  }

  /** The mark of a number such as 1.234, where something other than the number says it. */
  private usualMark(text: string, type: SqlType): DecimalMark | undefined {
    const { delimiter, money, isMoneySet } = this.settings;
    // Programs that put commas between fields write decimal points, and no separators of thousands.
    if (delimiter === ',' && text.includes('.') && placesOf(type) >= THOUSANDS) return '.';
    return isMoneySet ? money.point : undefined;
  }
}
