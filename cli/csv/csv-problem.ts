import { SqlError } from '../../server/errors/sql-error';

const MAX_SHOWN_LENGTH = 60;

/** A fault of a CSV file. Whoever catches it adds the file's name, and the place if it has none. */
export class CsvProblem extends Error {
  override readonly name = 'CsvProblem';

  constructor(
    message: string,
    readonly line?: number,
    readonly column?: string,
  ) {
    super(message);
  }
}

export function shown(value: string): string {
  return `'${value.length > MAX_SHOWN_LENGTH ? `${value.slice(0, MAX_SHOWN_LENGTH)}...` : value}'`;
}

/** What to tell the user of an error that the file or the database raised. Any other is thrown again. */
export function explanation(error: unknown): string {
  if (error instanceof SqlError) return `${-error.sqlcode}: ${error.message}`;
  if (error instanceof CsvProblem) return error.message;
  throw error;
}
