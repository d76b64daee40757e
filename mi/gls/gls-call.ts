import { CODES } from '../../server/errors/messages';
import { isCatchable } from '../../server/errors/sql-errors';
import { apiCall } from '../core/api-call';
import { GLS_ERRORS } from './constants';

type ErrorName = keyof typeof GLS_ERRORS;

/** Ends a GLS function with an error number. */
export class GlsFailure extends Error {
  constructor(readonly error: ErrorName) {
    super(error);
  }
}

/** The server's errors that say more than that the text is wrong. */
const ERROR_OF_SQLCODE: ReadonlyMap<number, ErrorName> = new Map([
  [CODES.DECIMAL_TOO_LARGE, 'IFX_GL_ERANGE'],
  [CODES.DECIMAL_TOO_SMALL, 'IFX_GL_ERANGE'],
  [CODES.INVALID_YEAR, 'IFX_GL_EYEARRANGE'],
  [CODES.INVALID_MONTH, 'IFX_GL_EMONTHRANGE'],
  [CODES.INVALID_DAY, 'IFX_GL_EDAYRANGE'],
  [CODES.DATE_OUT_OF_RANGE, 'IFX_GL_ERANGE'],
  [CODES.DECIMAL_OVERFLOW, 'IFX_GL_ERANGE'],
  [CODES.INVALID_DATETIME_FIELD, 'IFX_GL_ERANGE'],
  [CODES.OUTPUT_BUFFER_TOO_SMALL, 'IFX_GL_E2BIG'],
  [CODES.UNKNOWN_FORMAT_DIRECTIVE, 'IFX_GL_EBADF'],
  [CODES.NULL_ARGUMENT, 'IFX_GL_ENULLPTR'],
  [CODES.CODE_SET_CONVERSION_FAILED, 'IFX_GL_EILSEQ'],
]);

/** The path of a GLS function. A failure is its error number negated, which C turns into -1 and the number. */
export function glsCall(name: string, work: () => number | void): number {
  return apiCall(name, -GLS_ERRORS.IFX_GL_EINVAL, () => {
    try {
      return work() ?? 0;
    } catch (error) {
      if (error instanceof GlsFailure) return -GLS_ERRORS[error.error];
      if (isCatchable(error)) return -GLS_ERRORS[ERROR_OF_SQLCODE.get(error.sqlcode) ?? 'IFX_GL_EINVAL'];
      throw error;
    }
  });
}
