import { sqlError } from '../../server/errors/sql-errors';

/**
 * Text that a spreadsheet would take for a formula. Apostrophes before the sign count too, so that the one that
 * is added can always be told from the text's own.
 */
const FORMULA = /^['\s]*[-=+@\t\r\uff0d\uff1d\uff0b\uff20]/;
/** An empty string has quotes, which is how it differs from NULL. Some spreadsheets split at a semicolon or a tab. */
const NEEDS_QUOTES = /^$|[",;\t\r\n]|^\s|\s$/;

/** Text as a field of CSV. An apostrophe before what looks like a formula makes a spreadsheet keep it as text. */
export function csvText(text: string, column: string): string {
  if (/\p{Surrogate}/u.test(text)) {
    const remedy = 'Use UNLOAD or --format json, which keep them.';
    throw sqlError('CODE_SET_CONVERSION_FAILED', {
      detail: `A value of ${column} has bytes that are no text. ${remedy}`,
    });
  }
  const guard = FORMULA.test(text) ? "'" : '';
  return guard || NEEDS_QUOTES.test(text) ? `"${guard}${text.replaceAll('"', '""')}"` : text;
}

/** The text of a quoted field, without the apostrophe that `csvText` adds. */
export function unguarded(field: string): string {
  return field.startsWith("'") && FORMULA.test(field) ? field.slice(1) : field;
}
