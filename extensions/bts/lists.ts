import { types } from 'node:util';
import { currentSession, NotEmulatedError, RoutineFault, SqlError } from 'datablade-sdk';
import { readFile } from '../text-index/server-text';
import { badParameter, btsError } from './errors';

// The index parameters whose value is a list: inline, in a file or in a column.

/** A setting for most fields, and those of the fields that have their own. */
export interface ByField<T> {
  readonly usual: T;
  readonly fields: readonly (readonly [field: string, setting: T])[];
}

/** CLucene's list for English. */
const STOPWORDS = `a an and are as at be but by for if in into is it no not of on or such that the their then there
  these they this to was will with`;

function readColumn(name: string): string {
  const [, table, column] = /^([\w$:@.]+)\.([\w$]+)$/.exec(name) ?? [];
  if (table === undefined) throw badParameter(`table:${name} is unlike table:TABLE.COLUMN`);
  try {
    const session = currentSession();
    return session
      .rows(`SELECT ${column}, ${column}::LVARCHAR FROM ${table} WHERE ${column} IS NOT NULL`)
      .map(([value, text]) => {
        // The cast cuts a long text short, and gives a large object's handle.
        if (types.isUint8Array(value)) return session.readLargeObjectText(value);
        return typeof value === 'string' ? value : (text as string);
      })
      .join('\n');
  } catch (error) {
    if (!(error instanceof SqlError) || error instanceof NotEmulatedError || error instanceof RoutineFault)
      throw error;
    throw btsError('BTS08', [table], error.text);
  }
}

export function isInline(value: string): boolean {
  return !/^\s*(file|table):/i.test(value);
}

/** The text of a list, from wherever it is. */
export function listText(parameter: string, given: string): string {
  const value = given.trim();
  if (isInline(value)) {
    if (!value.startsWith('(')) return value;
    if (!value.endsWith(')')) throw badParameter(`the list of ${parameter} has no closing parenthesis`);
    return value.slice(1, -1);
  }
  const place = value.slice(value.indexOf(':') + 1).trim();
  if (/^table/i.test(value)) return readColumn(place);
  return readFile(place, (reason) => btsError('BTSA1', [`cannot read ${place} for ${parameter}: ${reason}`]));
}

export function items(text: string): string[] {
  return text.match(/[^\s,]+/g) ?? [];
}

/** Words before the first `field:` are for every other field. */
export function parseStopwords(text = STOPWORDS): ByField<readonly string[]> {
  const usual: string[] = [];
  const fields = new Map<string, string[]>();
  let list = usual;
  for (const item of items(text.replaceAll(';', ','))) {
    const colon = item.lastIndexOf(':');
    const [field, word] = [item.slice(0, colon), item.slice(colon + 1)];
    if (colon >= 0) fields.set(field, (list = fields.get(field) ?? []));
    if (word !== word.toLowerCase()) throw btsError('BTS34', [word]);
    if (word !== '') list.push(word);
  }
  return { usual, fields: [...fields] };
}

export function parseAnalyzers(text = 'standard'): ByField<string> {
  // After `alnum+`, a comma or a colon may be one of the characters.
  const entries = /^alnum\+[^\sa-z]+$/i.test(text) ? [text] : items(text.replace(/:\s+/g, ':'));
  const pairs = entries.map((entry): [string, string] => {
    const [name = entry] = /(?<=^|:)alnum\+.*|[^:]*$/is.exec(entry) ?? [];
    return [entry.slice(0, Math.max(entry.length - name.length - 1, 0)), name];
  });
  if (pairs.length === 0) throw badParameter('analyzer names no analyzer');
  const twice = pairs.find(([field], i) => pairs.findIndex(([other]) => other === field) < i);
  if (twice) throw badParameter(`analyzer names two analyzers for ${twice[0] || 'the other fields'}`);
  return {
    usual: pairs.find(([field]) => field === '')?.[1] ?? 'standard',
    fields: pairs.filter(([field]) => field !== ''),
  };
}
