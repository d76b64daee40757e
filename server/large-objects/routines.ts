import type { Routine } from '../catalog/routines';
import type { Connection } from '../connection';
import { builtInFunction } from '../routines/built-in-function';
import { LVARCHAR, type SqlType } from '../types/sql-type';
import type { Value } from '../values/value';
import { BLOB, CLOB } from './handle';
import { copy, fromFile, toFile } from './routine-bodies';

type Run = (session: Connection, ...args: never[]) => Value;

const TWO_STRINGS = [LVARCHAR, LVARCHAR];

const OVERLOADS = [BLOB, CLOB].flatMap((type): [string, SqlType[], SqlType, Run][] => [
  [`fileto${type.name}`, TWO_STRINGS, type, fromFile],
  [`fileto${type.name}`, [...TWO_STRINGS, ...TWO_STRINGS], type, fromFile],
  ['lotofile', [type, ...TWO_STRINGS], LVARCHAR, toFile],
  ['locopy', [type], type, copy],
  ['locopy', [type, ...TWO_STRINGS], type, copy],
]);

/** FILETOBLOB, FILETOCLOB, LOTOFILE and LOCOPY. They are routines, so that a blade can overload them. */
export const LARGE_OBJECT_ROUTINES: readonly Omit<Routine, 'id'>[] = OVERLOADS.map(
  ([name, params, returns, body]) =>
    builtInFunction(name, params, returns, (args, { execution }) =>
      body(execution.connection, ...(args as never[])),
    ),
);
