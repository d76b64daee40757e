import { castsBetween } from '../catalog/casts';
import type { Database } from '../catalog/database';
import { isAllowed, onRoutine } from '../catalog/privileges';
import { routineSignature, signatureOf, type Routine } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import { CLOB } from '../large-objects/handle';
import type { Expr } from '../plan/expr';
import { SYSTEM_ROUTINES } from '../routines/system-routines';
import { fitsGeneric, genericName } from '../types/generic-types';
import { BREADTH, PRECEDENCE } from '../types/precedence';
import { isCharacter, isScalar, representation, type SqlType } from '../types/sql-type';
import { signatureName } from '../types/type-name';
import type { Binder } from './binder';

export interface BoundArgument {
  readonly expr: Expr;
  readonly name?: string;
}

export interface Lookup {
  readonly name: string;
  readonly database?: Database;
  readonly owner?: string;
  /** Which kind wins a tie. `only-function` rules procedures out, unless they return a value. */
  readonly prefer?: 'function' | 'procedure' | 'only-function';
  /** Set for a call that is written in a statement, which cannot reach an INTERNAL routine. */
  readonly written?: boolean;
  /**
   * How far an argument may be from its parameter: its own type or one that it inherits from; a type that holds
   * all its values; or anything that it casts to implicitly, which is the default.
   */
  readonly reach?: 'inherited' | 'widened';
}

export interface Match {
  readonly routine: Routine;
  /** One for each parameter; `undefined` where the default applies. */
  readonly args: readonly (Expr | undefined)[];
}

// A distance says how well an argument fits a parameter. Each tier is tried only when those before it fail.
const GENERIC = 50;
const LISTED = 100;
const SAME_FAMILY = 200;
const USER_CAST = 300;
const BUILT_IN_CAST = 400;
const LITERAL_AS_DISTINCT = 500;

/** A type, then its supertypes or the types that it is distinct from. */
function lineage(type: SqlType): SqlType[] {
  const parent = type.kind === 'distinct' ? type.source : type.kind === 'row' ? type.under : undefined;
  return parent ? [type, ...lineage(parent)] : [type];
}

function distance(binder: Binder, expr: Expr, param: SqlType, reach: Lookup['reach']): number | undefined {
  if (expr.type.kind === 'null') return 0;
  const generic = genericName(param);
  if (generic)
    return fitsGeneric(expr.type, generic) ? GENERIC + Number(generic === 'collection') : undefined;
  const wanted = signatureName(param);
  const inherited = lineage(expr.type).findIndex((type) => signatureName(type) === wanted);
  if (inherited >= 0) return inherited;

  const source = representation(expr.type);
  const listed = PRECEDENCE[source.kind]?.indexOf(param.kind) ?? -1;
  if (isCharacter(source) && isCharacter(param)) return listed >= 0 ? LISTED + listed : SAME_FAMILY;
  if (reach === 'inherited') return undefined;
  const narrows = (BREADTH[param.kind] ?? 0) < (BREADTH[source.kind] ?? 0);
  if (listed >= 0 && !(narrows && reach)) return LISTED + listed;
  if (reach || !binder.tryConvert(expr, param)) return undefined;
  // A bare handle does not say which of the two it is, and passes for a BLOB first.
  if (param === CLOB && isScalar(expr.type)) return USER_CAST + 1;
  if (!isScalar(expr.type) || !isScalar(representation(param))) return USER_CAST;
  if (isScalar(param)) return BUILT_IN_CAST;
  const hasCast = castsBetween(binder.database, undefined, param).some(
    ({ to, implicit }) => implicit && signatureName(to) === wanted,
  );
  return hasCast ? USER_CAST : LITERAL_AS_DISTINCT;
}

/** Lays arguments out by parameter, or gives `undefined` if they do not fit the routine's list. */
function arrange({ params }: Routine, args: readonly BoundArgument[]): Match['args'] | undefined {
  if (args.length > params.length) return undefined;
  const placed = new Array<Expr | undefined>(params.length).fill(undefined);
  for (const [i, { name, expr }] of args.entries()) {
    const position = name === undefined ? i : params.findIndex((param) => param.name === name);
    if (position < 0) return undefined;
    placed[position] = expr;
  }
  return params.every((param, i) => placed[i] ?? param.default) ? placed : undefined;
}

export function routinesNamed(
  binder: Binder,
  { name, owner, database = binder.database }: Lookup,
): Routine[] {
  const own = database.routines.get(name, binder.transaction) ?? [];
  const builtIn = SYSTEM_ROUTINES.filter(
    (routine) =>
      routine.name === name && !own.some((each) => routineSignature(each) === routineSignature(routine)),
  );
  if (owner === undefined) return [...own, ...builtIn];
  const owned = [...own, ...builtIn].filter((routine) => routine.owner.toLowerCase() === owner.toLowerCase());
  if (owned.length > 0) return owned;
  // A blade's `package_member` may be written `package.member`.
  return (database.routines.get(`${owner.toLowerCase()}_${name}`, binder.transaction) ?? []).filter(
    ({ body }) => body.language === 'c' && body.externalName.startsWith('blade:'),
  );
}

function mayExecute(binder: Binder, { database = binder.database }: Lookup, routine: Routine): boolean {
  return isAllowed(database, binder.authority, 'execute', onRoutine(routine));
}

function callSignature(name: string, args: readonly BoundArgument[]): string {
  return signatureOf(
    name,
    args.map(({ expr }) => expr.type),
  );
}

function compareDistances(a: readonly number[], b: readonly number[]): number {
  const first = a.findIndex((value, i) => value !== b[i]);
  return first < 0 ? 0 : a[first] - b[first];
}

/** Chooses among overloads as Informix does: argument by argument from the left, the closest parameter wins. */
export function resolveRoutine(
  binder: Binder,
  lookup: Lookup,
  args: readonly BoundArgument[],
): Match | undefined {
  const fitting = routinesNamed(binder, lookup).flatMap((routine) => {
    if (lookup.prefer === 'only-function' && routine.returns.length === 0) return [];
    if (lookup.written && routine.modifiers.internal) return [];
    const placed = arrange(routine, args);
    if (!placed || !mayExecute(binder, lookup, routine)) return [];
    const distances = args.map(({ expr, name }, i) => {
      const { mode, type } =
        routine.params.find((param) => name !== undefined && param.name === name) ?? routine.params[i];
      return mode === 'out' ? 0 : distance(binder, expr, type, lookup.reach);
    });
    if (!distances.every((value) => value !== undefined)) return [];
    const otherKind = (routine.kind === 'procedure') !== (lookup.prefer === 'procedure');
    return [{ routine, args: placed, distances: [...distances, routine.params.length, Number(otherKind)] }];
  });
  // A call that a user's routine can take keeps its meaning when a bundled module arrives.
  const { bundle } = binder.connection.engine.options;
  const firm = fitting.filter(
    ({ routine, distances }) =>
      !bundle?.owns(routine) || distances.slice(0, args.length).every((d) => d < LISTED),
  );
  const ranked = (firm.some(({ routine }) => !bundle?.owns(routine)) ? firm : fitting).sort((a, b) =>
    compareDistances(a.distances, b.distances),
  );
  const tied = ranked.filter(({ distances }) => compareDistances(distances, ranked[0].distances) === 0);
  if (tied.length > 1) {
    const rivals = tied.map(({ routine }) => routineSignature(routine)).join(' and ');
    throw sqlError('ROUTINE_AMBIGUOUS', {
      names: lookup.name,
      detail: `${callSignature(lookup.name, args)} fits ${rivals} equally well. Cast the arguments.`,
    });
  }
  return tied.at(0);
}

/** The error for a call that nothing matches. It lists the routines of that name. */
export function unresolved(binder: Binder, lookup: Lookup, args: readonly BoundArgument[]): Error {
  const candidates = routinesNamed(binder, lookup).map((routine) => {
    const internal = routine.modifiers.internal ? ', which is INTERNAL' : '';
    const note = mayExecute(binder, lookup, routine) ? internal : ', which you have no EXECUTE privilege on';
    return `  ${routine.kind} ${routineSignature(routine)}${note}`;
  });
  const call = `The call is ${callSignature(lookup.name, args)}.`;
  const others =
    candidates.length > 0
      ? `The routines of that name are:\n${candidates.join('\n')}`
      : 'No user-defined routine has that name.';
  const error = sqlError('ROUTINE_NOT_RESOLVED', { names: lookup.name, detail: `${call} ${others}` });
  error.qualifier = lookup.owner;
  return error;
}
