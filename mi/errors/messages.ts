import type { Connection } from '../../server/connection';
import { currentRoutine } from '../../server/routines/call-site';
import { findCodeSet, type CodeSet } from '../../server/values/code-set';
import type { Locale } from '../../server/values/locale';
import { badArgument, integerArgument, textArgument } from '../core/arguments';
import { currentLocale } from '../core/context';
import { live } from '../core/handle';
import { mi_lvarchar } from '../varying/lvarchar';
import { MI_LIST_END } from './constants';

/** What a message's parameter may be given. @group Errors */
export type MessageArgument = string | number | bigint | mi_lvarchar | null;

const KEY_COLUMNS = { syserrors: 'sqlstate', systracemsgs: 'name' } as const;

function namesCodeSet(name: string, codeSet: CodeSet): boolean {
  try {
    return findCodeSet(name)?.name === codeSet.name;
  } catch {
    // It is one that the server lacks, so it is not the server's.
    return false;
  }
}

/** How well a message's locale suits the session's: lower is better. */
function distance(written: string, { language, codeSet }: Locale): number {
  const [place, set = ''] = written.trim().toLowerCase().split('.');
  if (place === language) return namesCodeSet(set, codeSet) ? 0 : 1;
  return place.slice(0, 2) === language.slice(0, 2) ? 2 : place === 'en_us' ? 3 : Infinity;
}

/** A message in the session's locale or, failing that, in another code set, another territory, or English. */
export function lookUpMessage(
  session: Connection,
  table: keyof typeof KEY_COLUMNS,
  key: string,
): string | undefined {
  const database = currentRoutine()?.database ?? session.database;
  const relation = database?.relation(table, session.transaction);
  if (!database || relation?.kind !== 'table') return undefined;
  const [keyAt, localeAt, messageAt] = [KEY_COLUMNS[table], 'locale', 'message'].map((wanted) =>
    relation.columns.findIndex(({ name }) => name === wanted),
  );
  return [...database.store(relation).heap.rows()]
    .filter((row) => (row[keyAt] as string | null)?.trimEnd() === key)
    .map((row) => ({
      message: (row[messageAt] as string | null) ?? '',
      distance: distance((row[localeAt] as string | null) ?? '', session.engine.locale),
    }))
    .filter((found) => found.distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .at(0)?.message;
}

function exponential(value: number, digits: number): string {
  return value.toExponential(digits).replace(/e([+-])(\d)$/, 'e$10$2');
}

/** C's `%g`: six significant digits, with no zeros at the end. */
function shortest(value: number): string {
  const exponent = Number(value.toExponential(5).split('e')[1]);
  const text = exponent < -4 || exponent >= 6 ? exponential(value, 5) : value.toFixed(5 - exponent);
  return text.replace(/(\.\d*?)0*(?=e|$)/, '$1').replace(/\.(?=e|$)/, '');
}

function real(value: unknown, name: string): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw badArgument(name, 'its format calls for a number.');
}

function whole(value: unknown, name: string): number | bigint {
  return typeof value === 'bigint' ? value : integerArgument(value as number, name, -0x80000000, 0xffffffff);
}

const FORMATS: Readonly<Partial<Record<string, (value: unknown, name: string) => string>>> = {
  d: (value, name) => String(whole(value, name)),
  i: (value, name) => String(whole(value, name)),
  u: (value, name) => String(Number(whole(value, name)) >>> 0),
  x: (value, name) => (Number(whole(value, name)) >>> 0).toString(16),
  c: (value, name) => (typeof value === 'string' ? value : String.fromCharCode(Number(whole(value, name)))),
  f: (value, name) => real(value, name).toFixed(6),
  e: (value, name) => exponential(real(value, name), 6),
  E: (value, name) => exponential(real(value, name), 6).toUpperCase(),
  g: (value, name) => shortest(real(value, name)),
  G: (value, name) => shortest(real(value, name)).toUpperCase(),
  s: (value, name) => textArgument(value as string, name),
  T: (value) => live(value as mi_lvarchar, mi_lvarchar).text,
};

/** Replaces a message's `%NAME%` markers. `args` has `"NAME%x"` and then its value, or for `%t` a length and a value. */
export function fillMarkers(template: string, args: readonly unknown[]): string {
  const rest = [...args];
  const values = new Map<string, string>();
  for (let next = rest.shift(); (next ?? MI_LIST_END) !== MI_LIST_END; next = rest.shift()) {
    const [, name, letter] = /^([^%]+)%l*(\w)$/.exec(textArgument(next as string, 'parameter')) ?? [];
    const format = FORMATS[letter];
    if (format) {
      values.set(name, format(rest.shift(), name));
    } else if (letter === 't') {
      const length = integerArgument(rest.shift() as number, name, 0);
      values.set(name, currentLocale().codeSet.truncate(textArgument(rest.shift() as string, name), length));
    } else {
      throw badArgument(
        'parameter',
        `${JSON.stringify(next)} is not a marker's name and a format, such as "COUNT%d".`,
      );
    }
  }
  return template.replace(/%(\w+)%/g, (marker, name: string) => values.get(name) ?? marker);
}
