import type { DescriptorHandle } from '../../../mi/access-methods/handles';
import type { TableDescriptor } from '../../../server/access-methods/descriptors';
import { PURPOSES, type Purpose } from '../../../server/catalog/access-methods';
import { sqlError } from '../../../server/errors/sql-errors';
import { typeName } from '../../../server/types/type-name';
import { defineRoutine, type RoutineDefinition } from '../routines';
import type { VirtualColumn, VirtualObject } from './options';

/** What a purpose function gets for one of the server's descriptors. */
export type Given<Described> = DescriptorHandle<Described>;

/** Purpose functions. One that returns nothing has succeeded. */
export type PurposeBodies = Partial<Record<Purpose, (...args: never[]) => number | void>>;

/** All that a typed access method registers. */
export interface MethodParts {
  readonly bodies: PurposeBodies;
  readonly flags: readonly string[];
}

/** The number of parameters, where there are several. */
const ARITIES: Readonly<Record<'primary' | 'secondary', Partial<Record<Purpose, number>>>> = {
  primary: { am_getnext: 3, am_getbyid: 3, am_insert: 3, am_update: 3, am_delete: 2 },
  secondary: { am_getnext: 3, am_insert: 3, am_update: 5, am_delete: 3 },
};

export function purposeRoutines(
  method: string,
  kind: 'primary' | 'secondary',
  bodies: PurposeBodies,
): Map<Purpose, RoutineDefinition> {
  return new Map(
    PURPOSES.flatMap((purpose) => {
      const body = bodies[purpose];
      if (!body) return [];
      const params = new Array<string>(ARITIES[kind][purpose] ?? 1).fill('pointer');
      const run = (...args: never[]): number => body(...args) ?? 0;
      return [[purpose, defineRoutine('udr', `${method}_${purpose}`, { params, returns: 'integer' }, run)]];
    }),
  );
}

export function describeColumns({ columns }: TableDescriptor): VirtualColumn[] {
  return columns.map(({ name, type }) => ({ name, type: typeName(type) }));
}

export function describeObject({
  object: { table, index, using, database },
}: TableDescriptor): VirtualObject {
  const { name, owner } = index?.definition ?? table.relation;
  const parameters = Object.fromEntries(using.parameters.map((each) => [each.name, each.value ?? '']));
  const repeated = using.parameters.find(
    (each, i, all) => all.findIndex((other) => other.name === each.name) < i,
  );
  if (repeated)
    throw sqlError('SYNTAX_ERROR', {
      detail: `The parameter ${repeated.name} of ${using.method} is given twice.`,
    });
  return { name, owner, database: database.name, parameters };
}

export function iteratorOver<T>(given: Iterable<T>, role: string): Iterator<T> {
  const start = typeof given === 'object' && (given as Partial<Iterable<T>> | null)?.[Symbol.iterator];
  if (!start) throw new TypeError(`${role} has to be a generator, or to return something iterable.`);
  return start.call(given);
}
