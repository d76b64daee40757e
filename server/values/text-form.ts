import type { Qualifier, ScalarType } from '../types/sql-type';
import { formatDate } from './date-text';
import type { Datetime } from './datetime';
import type { Interval } from './interval';
import type { Locale } from './locale';
import { numberText } from './number-text';
import { RANK } from './qualifier';
import type { SqlDate } from './sql-date';
import type { Value } from './value';

/** An interval's text leaves room for a sign and for every digit that its first field could have. */
function intervalWidth({ first, last, precision, scale }: Qualifier): number {
  const laterFields = Math.max(Math.min(RANK[last], RANK.second) - RANK[first], 0);
  return 1 + precision + 3 * laterFields + (scale > 0 ? 1 + scale : 0);
}

/** The text that a cast to LVARCHAR gives. */
export function textForm(type: ScalarType, locale: Locale): (value: Value) => string {
  switch (type.kind) {
    case 'smallint':
    case 'integer':
    case 'serial':
    case 'int8':
    case 'serial8':
    case 'bigint':
    case 'bigserial':
      return (value) => `${value as number | bigint}`;
    case 'smallfloat':
    case 'float':
    case 'decimal':
    case 'money':
      return numberText(type, locale);
    case 'char':
    case 'nchar':
    case 'varchar':
    case 'nvarchar':
    case 'lvarchar':
    case 'text':
      return (value) => value as string;
    case 'date':
      return (value) => formatDate(value as SqlDate, locale.date);
    case 'datetime':
      return (value) => (value as Datetime).toString();
    case 'interval': {
      const width = intervalWidth(type.qualifier);
      return (value) => (value as Interval).toString().padStart(width);
    }
    case 'boolean':
      return (value) => (value ? 't' : 'f');
    case 'byte':
      return (value) => Buffer.from(value as Uint8Array).toString('hex');
    case 'pointer':
      return () => '<pointer>';
    case 'null':
      return () => '';
  }
}
