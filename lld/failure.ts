import { MI_ERROR, type Ref } from 'datablade-sdk/mi';
import { LLD_E_EXCEPTION, LLD_E_OK } from './constants';

/** Carries an `LLD_E_` code up to the public function that reports it. Its message says more than the code can. */
export class Failure extends Error {
  constructor(
    readonly code: number,
    detail: string,
  ) {
    super(detail);
  }
}

/** Checks the result of an API call. One that fails and still returns has had its error dealt with. */
export function checked<T>(result: T | null): T {
  if (result === null || result === MI_ERROR) throw new Failure(LLD_E_EXCEPTION, 'An API call failed.');
  return result;
}

/** The one path of every function that has an error argument. */
export function reporting<T, const F>(
  error: Ref<number> | null | undefined,
  failure: F,
  work: () => T,
): T | F {
  let code = LLD_E_OK;
  let result: T | F = failure;
  try {
    result = work();
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    code = thrown.code;
  }
  if (typeof error === 'object' && error !== null) error.value = code;
  return result;
}
