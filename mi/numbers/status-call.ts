import { isCatchable } from '../../server/errors/sql-errors';
import { apiCall } from '../core/api-call';
import { MI_ERROR } from '../core/constants';

/** The path of a function that never raises: it returns its error's number, or else what `work` does, or 0. */
export function statusCall(name: string, work: () => number | void): number {
  return apiCall(name, MI_ERROR, () => {
    try {
      return work() ?? 0;
    } catch (error) {
      if (isCatchable(error)) return error.sqlcode;
      throw error;
    }
  });
}
