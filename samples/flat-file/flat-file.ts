import { isUtf8 } from 'node:buffer';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { accessMethod, currentSession, defineBlade, type SqlValue, type VirtualTable } from 'datablade-sdk';
import { MI_EXCEPTION, mi_db_error_raise } from 'datablade-sdk/mi';

function fail(message: string): never {
  mi_db_error_raise(null, MI_EXCEPTION, message);
  throw new Error('mi_db_error_raise() does not return from an exception.');
}

function settingsOf({ name, parameters }: VirtualTable): { path: string; delimiter: string } {
  const path = parameters.path ?? fail(`${name} needs its file: USING flat_file (path = '...').`);
  return { path, delimiter: parameters.delimiter ?? '|' };
}

function contents(path: string): string {
  const bytes = readFileSync(path);
  if (!isUtf8(bytes)) fail(`${path} is not UTF-8 text.`);
  // Unlike toString(), this drops a byte-order mark.
  return new TextDecoder().decode(bytes);
}

/** A value as the server writes it, and so will read it again. */
function textOf(value: SqlValue): string {
  return currentSession().value<string | null>('SELECT ?::LVARCHAR FROM sysmaster:sysdual', [value]) ?? '';
}

/** A text file as a table: a line is a row, and an empty field is NULL. */
const flatFile = accessMethod('flat_file', {
  kind: 'primary',

  create({ table }) {
    const { path } = settingsOf(table);
    if (!existsSync(path)) fail(`There is no file named ${path}.`);
  },

  // The server casts each string to its column's type, and applies the WHERE clause.
  *scan({ table }) {
    const { path, delimiter } = settingsOf(table);
    for (const [index, line] of contents(path).split(/\r?\n/).entries()) {
      if (line === '') continue;
      const fields = line.split(delimiter);
      if (fields.length !== table.columns.length)
        fail(`Line ${index + 1} of ${path} has ${fields.length} fields, not ${table.columns.length}.`);
      yield Object.fromEntries(table.columns.map(({ name }, i) => [name, fields[i] || null]));
    }
  },

  insert({ table, row }) {
    const { path, delimiter } = settingsOf(table);
    const fields = Object.values(row).map(textOf);
    if (fields.some((field) => field.includes(delimiter) || /[\r\n]/.test(field)))
      fail(`A value for ${table.name} cannot hold '${delimiter}' or a line break.`);
    const separator = /(^|\n)$/.test(contents(path)) ? '' : '\n';
    appendFileSync(path, `${separator}${fields.join(delimiter)}\n`);
  },
});

export const flatFiles = defineBlade({ name: 'flat-files', routines: [flatFile] });
