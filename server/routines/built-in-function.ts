import type { Routine } from '../catalog/routines';
import type { SqlType } from '../types/sql-type';
import type { RoutineBody } from './routine-instance';

/** The catalog's record of a function that every database has. */
export function builtInFunction(
  name: string,
  params: readonly SqlType[],
  returns: SqlType,
  run: RoutineBody,
  modifiers: Routine['modifiers'] = {},
): Omit<Routine, 'id'> {
  return {
    kind: 'function',
    name,
    owner: 'informix',
    dba: false,
    params: params.map((type) => ({ mode: 'in', type })),
    returns: [{ type: returns }],
    modifiers,
    body: { language: 'builtin', run },
  };
}
