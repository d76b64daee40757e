import { sqlError } from '../../server/errors/sql-errors';
import { call } from './context';

export function badArgument(name: string, why: string): Error {
  return sqlError('INVALID_ARGUMENT', { names: name, detail: `${call.name}(): ${why}` });
}

/** Checks an argument that may not be NULL. */
export function required<T>(value: T | null | undefined, name: string): T {
  if (value === null || value === undefined)
    throw sqlError('NULL_ARGUMENT', { names: name, detail: `${call.name}() needs it.` });
  return value;
}

export function textArgument(value: string | null | undefined, name: string): string {
  const text = required(value, name);
  if (typeof text !== 'string') throw badArgument(name, 'it has to be a string.');
  return text;
}

export function integerArgument(value: number, name: string, least = -0x7fffffff, most = 0x7fffffff): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw badArgument(name, `it has to be a whole number from ${least} to ${most}, not ${String(value)}.`);
}

/** Looks a constant up in the table of those that an argument may be. */
export function choiceArgument<T>(value: number, name: string, choices: ReadonlyMap<number, T>): T {
  const choice = choices.get(value);
  if (choice === undefined) throw badArgument(name, `${String(value)} is not one of its constants.`);
  return choice;
}
