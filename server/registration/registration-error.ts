import { CODES } from '../errors/messages';
import { SqlError } from '../errors/sql-error';

/** A refusal to register or unregister. Informix raises these as a routine's own error. */
export function registrationError(text: string, cause?: unknown): SqlError {
  return new SqlError({
    sqlcode: CODES.ROUTINE_ERROR,
    sqlstate: 'U0001',
    text,
    ...(cause === undefined ? {} : { cause }),
  });
}
