import { constants } from 'node:os';

type ErrnoName = keyof typeof constants.errno;

/** The error that Node.js would throw if the operating system had refused a call. */
export function systemError(code: ErrnoName): Error {
  return Object.assign(new Error(code), { code });
}

/** The `errno` of an error from the operating system. Any other error is thrown on. */
export function errnoOf(error: unknown): number {
  const { code } = Object(error) as { code?: string };
  if (code === undefined || !Object.hasOwn(constants.errno, code)) throw error;
  return constants.errno[code as ErrnoName];
}
