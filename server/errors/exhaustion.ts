import { SqlError } from './sql-error';
import { isStackOverflow, sqlError } from './sql-errors';

/** What V8 says when one thing is too big for it. Classes cannot tell, because Jest gives each test file its own. */
const TOO_BIG =
  /^(Invalid (string|typed array) length|(Map|Set) maximum size|Array buffer allocation failed|Cannot create a string longer)/;

/** Several things that are each within their limits can together reach one of V8's. Any other error is left as it is. */
export function explainExhaustion(thrown: unknown): unknown {
  if (thrown instanceof SqlError) return thrown;
  if (isStackOverflow(thrown)) return outOfStack();
  const message: unknown = (thrown as Partial<Error> | null | undefined)?.message;
  if (typeof message !== 'string' || !TOO_BIG.test(message)) return thrown;
  return sqlError('OUT_OF_MEMORY', {
    detail: `The limit is what Node.js can hold in one value: ${message}.`,
  });
}

export function outOfStack(): SqlError {
  return sqlError('OUT_OF_STACK', {
    detail:
      "The limit is Node.js's stack, which routines, views and nested expressions have filled between them.",
  });
}
