import { types as kinds } from 'node:util';
import { withoutSerial } from '../../server/binder/types';
import type { Connection } from '../../server/connection';
import { sqlError } from '../../server/errors/sql-errors';
import {
  isCharacter,
  LVARCHAR,
  NULL,
  representation,
  STRING,
  type SqlType,
} from '../../server/types/sql-type';
import type { Value } from '../../server/values/value';
import { badArgument, integerArgument, required, textArgument } from '../core/arguments';
import { castValue } from '../core/casts';
import { bufferArgument } from '../memory/buffers';
import { Pointer } from '../memory/pointer';
import { arrayArgument, sentValue } from '../statements/sent-values';
import { typedDatum, UntypedDatum } from '../untyped-datum';
import type { MI_STATEMENT } from './statement';

/** The arguments that carry a statement's parameters, as the caller gave them. */
export interface ParameterArrays {
  readonly binary: number | boolean;
  readonly count: number;
  readonly values?: readonly unknown[] | null;
  readonly lengths?: readonly number[] | null;
  readonly nulls?: readonly (number | boolean)[] | null;
  readonly types?: readonly (string | null)[] | null;
}

export interface Parameter {
  readonly value: Value;
  readonly type: SqlType;
}

/** A value keeps its own length whatever its type's name says, and only a column can be serial. */
function transferType(type: SqlType): SqlType {
  if (!isCharacter(type)) return withoutSerial(type);
  return type.kind === 'char' ? STRING : type.kind === 'lvarchar' ? LVARCHAR : { ...type, length: null };
}

function textValue(session: Connection, datum: unknown, type: SqlType, length: number, name: string): Value {
  const given = typedDatum(datum, 'text');
  if (given === null) return null;
  if (typeof given !== 'string')
    throw badArgument(name, 'it has to be a string, unless parameters are binary.');
  if (!isCharacter(type)) return castValue(session, given, LVARCHAR, type);
  return length > 0 ? session.engine.locale.codeSet.truncate(given, length) : given;
}

/** Varying-length data may be bare bytes, which is how a client sends it. */
function binaryValue(
  session: Connection,
  datum: unknown,
  declared: SqlType,
  length: number,
  name: string,
): Value {
  const type = representation(declared);
  const isText = isCharacter(type) || type.kind === 'text';
  const varies = isText || type.kind === 'byte' || (type.kind === 'opaque' && type.length === null);
  const given = typedDatum(datum, varies ? 'memory' : declared);
  if (!varies || !(given instanceof Pointer || kinds.isUint8Array(given)))
    return sentValue(given, declared, session, name);
  if (isText && length === 0 && datum instanceof UntypedDatum) return datum.as('text') as string;
  const size = length === 0 && !(given instanceof Pointer) ? given.length : length;
  const bytes = bufferArgument(given, name).getBytes(0, integerArgument(size, 'lengths', 0));
  if (isText) return session.engine.locale.codeSet.decode(bytes);
  return bytes;
}

/** Copies the values in, so that the caller is free to reuse or release them. */
export function readParameters(statement: MI_STATEMENT, arrays: ParameterArrays): Parameter[] {
  const { session, parameterCount } = statement;
  const count = integerArgument(arrays.count, 'n_params', 0);
  if (count !== parameterCount)
    throw sqlError('PARAMETER_COUNT_MISMATCH', {
      detail: `The statement has ${parameterCount} parameters, and n_params is ${count}.`,
    });
  if (count === 0) return [];
  const values = arrayArgument(arrays.values, 'values', count);
  const lengths = arrayArgument(arrays.lengths, 'lengths', count);
  const nulls = arrayArgument(arrays.nulls, 'nulls', count);
  const typeNames = arrayArgument(arrays.types, 'types', count);
  return Array.from({ length: count }, (_, i): Parameter => {
    const typeName = typeNames?.[i] ?? null;
    const named = typeName === null ? undefined : statement.typeNamed(textArgument(typeName, `types[${i}]`));
    const given = nulls?.[i] ? null : (required(values, 'values')[i] ?? null);
    if (given === null) return { value: null, type: named ? transferType(named) : NULL };
    const implied = (): SqlType | undefined => (arrays.binary ? statement.parameterColumns[i]?.type : STRING);
    const type = transferType(required(named ?? implied(), `types[${i}]`));
    const read = arrays.binary ? binaryValue : textValue;
    return { type, value: read(session, given, type, lengths?.[i] ?? 0, `values[${i}]`) };
  });
}
