import type { Decimal } from 'decimal.js';
import type { Connection } from '../../server/connection';
import { contentsOf } from '../../server/large-objects/contents';
import { BLOB, isSmartLargeObject } from '../../server/large-objects/handle';
import { handleFromText } from '../../server/large-objects/handle-text';
import type { ResultColumn } from '../../server/plan/query-plan';
import { isNumeric, representation } from '../../server/types/sql-type';
import { SqlDecimal } from '../../server/values/decimal';
import { FLOAT_DIGITS } from '../../server/values/floats';
import type { SqlDate } from '../../server/values/sql-date';
import { UTF8 } from '../../server/values/utf8';
import type { Row, Value } from '../../server/values/value';
import { csvText } from '../csv/text-field';
import type { Layout } from './layout';

/** The formats that are for programs to read. */
export type DataFormat = 'json' | 'csv';

type Datum = string | number | boolean | null;

function hexadecimal(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex');
}

/** The fewest digits that give the same SMALLFLOAT back. */
function shortestSingle(value: number): number {
  for (let digits = 1; digits < FLOAT_DIGITS.smallfloat; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(FLOAT_DIGITS.smallfloat));
}

function isoDate({ year, month, day }: SqlDate): string {
  return [year, month, day].map((field, i) => String(field).padStart(i === 0 ? 4 : 2, '0')).join('-');
}

/** No setting changes these, and what a double cannot always hold is a string. */
function exactForm({ type, declared = type }: ResultColumn, session: Connection): (value: Value) => Datum {
  if (isSmartLargeObject(declared)) {
    const contents = (value: Value): Uint8Array => contentsOf(session, handleFromText(value as string));
    if (representation(declared) === BLOB) return (value) => hexadecimal(contents(value));
    return (value) => session.engine.locale.codeSet.decode(contents(value));
  }
  switch (type.kind) {
    case 'smallint':
    case 'integer':
    case 'serial':
    case 'float':
    case 'boolean':
      return (value) => value as number | boolean;
    case 'smallfloat':
      return (value) => shortestSingle(value as number);
    case 'decimal':
    case 'money': {
      const { scale, tally } = type;
      if (tally) return (value) => (value as Decimal).toNumber();
      if (scale === null) return (value) => (value as Decimal).toFixed();
      return (value) => (value as Decimal).toDecimalPlaces(scale, SqlDecimal.ROUND_HALF_UP).toFixed(scale);
    }
    case 'date':
      return (value) => isoDate(value as SqlDate);
    case 'byte':
      return (value) => hexadecimal(value as Uint8Array);
    case 'pointer':
      return () => '<pointer>';
    default:
      return (value) => (value as { toString(): string }).toString();
  }
}

/** An object would lose one of two columns of a name. */
function distinctNames(columns: readonly ResultColumn[]): string[] {
  const taken = new Set(columns.map(({ name }) => name));
  return columns.map(({ name }, i) => {
    if (columns.findIndex((other) => other.name === name) === i) return name;
    let count = 2;
    while (taken.has(`${name}_${count}`)) count++;
    taken.add(`${name}_${count}`);
    return `${name}_${count}`;
  });
}

/** @param isFirst - Whether no result has been written before this one. */
export function dataLayout(
  format: DataFormat,
  columns: readonly ResultColumn[],
  session: Connection,
  isFirst: boolean,
): Layout {
  const names = distinctNames(columns);
  const forms = columns.map((column) => exactForm(column, session));
  const data = (row: Row): Datum[] => forms.map((form, i) => (row[i] === null ? null : form(row[i])));
  if (format === 'csv') {
    const header = names.map((name) => csvText(name, name)).join(',');
    const isNumber = columns.map(({ type }) => isNumeric(representation(type)));
    const field = (datum: Datum, i: number): string =>
      datum === null || isNumber[i] ? String(datum ?? '') : csvText(String(datum), names[i]);
    // Without a mark, the output would be read back in the client's code set.
    const mark = session.engine.locale.clientCodeSet === UTF8 ? '' : '\uFEFF';
    return {
      heading: `${isFirst ? mark : '\n'}${header}\n`,
      row: (row) => `${data(row).map(field).join(',')}\n`,
    };
  }
  const member = (datum: Datum, i: number): string => `${JSON.stringify(names[i])}:${JSON.stringify(datum)}`;
  let count = 0;
  return {
    heading: '[',
    row: (row) => `${count++ > 0 ? ',' : ''}{${data(row).map(member).join(',')}}`,
    ending: ']\n',
  };
}
