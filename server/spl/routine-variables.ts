import type { Statement } from '../syntax/ast/statements';
import { isCharacter } from '../types/sql-type';
import type { Frame } from './frame';

/** Where EXECUTE or CALL names a character variable and no routine, the variable holds the routine's name. */
export function withRoutineName(statement: Statement, frame: Frame): Statement {
  if (statement.kind !== 'execute') return statement;
  const { call } = statement;
  const variable = frame.find(call.name.name);
  if (!variable || !isCharacter(variable.type) || typeof variable.value !== 'string') return statement;
  if (frame.runner.options.database?.routines.peek(call.name.name)) return statement;
  const [name, owner] = variable.value.trim().toLowerCase().split('.').reverse() as [string, string?];
  return { ...statement, call: { ...call, name: { ...call.name, name, owner: owner ?? call.name.owner } } };
}
