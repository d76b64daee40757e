import { CODES, ERRORS, type ErrorName, type ErrorRow } from './messages';
import { NotEmulatedError } from './not-emulated-error';
import { RoutineFault } from './routine-fault';
import { SqlError } from './sql-error';

export type { ErrorName };

export interface ErrorOptions {
  /** What replaces the message's `%s` markers. */
  readonly names?: string | readonly string[];
  /** A number is one that the system or a user has given. */
  readonly isam?: ErrorName | number;
  readonly detail?: string;
  /** The offset in the script to blame. */
  readonly at?: number;
}

const BY_NUMBER = new Map<number, ErrorRow>(Object.values(ERRORS).map((row) => [row[0], row]));

/** Informix's text for an error number, if we have it. */
export function messageText(code: number, names: string | readonly string[] = []): string | undefined {
  const rest = typeof names === 'string' ? [names] : [...names];
  return BY_NUMBER.get(code)?.[1]?.replaceAll('%s', () => rest.shift() ?? '');
}

/** The error for any number, as RAISE EXCEPTION needs. */
export function numberedError(code: number, options: ErrorOptions = {}): SqlError {
  const error = new SqlError({
    sqlcode: code,
    text: messageText(code, options.names) ?? `Unknown error message ${code}.`,
    sqlstate: BY_NUMBER.get(code)?.[2],
    isamCode: typeof options.isam === 'string' ? CODES[options.isam] : options.isam,
    detail: options.detail,
  });
  error.subject = typeof options.names === 'string' ? options.names : (options.names?.[0] ?? '');
  return error.at(options.at);
}

/** Makes one of Informix's errors. A string stands for `{ names }`. */
export function sqlError(name: ErrorName, options: string | ErrorOptions = {}): SqlError {
  return numberedError(CODES[name], typeof options === 'string' ? { names: options } : options);
}

/** Whether a handler in SPL or in a routine may swallow this error. */
export function isCatchable(error: unknown): error is SqlError {
  return error instanceof SqlError && !(error instanceof NotEmulatedError || error instanceof RoutineFault);
}

const TOO_DEEP = 'Maximum call stack size exceeded';

/** Whether V8 ran out of stack. The class cannot tell, because Jest gives each test file its own. */
export function isStackOverflow(error: unknown): boolean {
  const message: unknown = (error as Partial<Error> | null | undefined)?.message;
  if (message === TOO_DEEP) return true;
  // It may have been compiling a regular expression. None is used here, since the stack may still be full.
  return (
    typeof message === 'string' &&
    message.startsWith('Invalid regular expression: ') &&
    (message.endsWith(': Stack overflow') || message.endsWith(TOO_DEEP))
  );
}

/**
 * Whether what a user's code threw shows a bug in it, and not a refusal of its input. A SyntaxError or a RangeError is
 * how `JSON.parse`, `BigInt` and their kin refuse theirs. Classes go by name, because each realm has its own.
 */
export function isProgrammingError(thrown: unknown): boolean {
  for (let kind: unknown = Object(thrown); kind !== null; kind = Object.getPrototypeOf(kind)) {
    const { name } = kind as Partial<Error>;
    if (name === 'TypeError' || name === 'ReferenceError') return true;
  }
  return isStackOverflow(thrown);
}
