import type { Parameter, Routine } from '../catalog/routines';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { genericName } from '../types/generic-types';
import type { SqlType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Binder } from './binder';
import { isSubtype } from './composites';
import type { Match } from './resolution';

/** Calls in one statement share a copy, because GROUP BY tells two calls apart by their routines. */
const COPIES = new WeakMap<Binder, Map<string, Routine>>();

/** SPL keeps a row's subtype, so that the calls it makes with that row are bound late too. */
function keepsType({ body }: Routine, { type, mode }: Parameter, given: SqlType | undefined): boolean {
  if (genericName(type)) return true;
  const isRow = type.kind === 'row' && given?.kind === 'row';
  return isRow && body.language === 'spl' && mode === 'in' && isSubtype(given, type);
}

/** A routine as one call sees it: each generic ROW or collection parameter has its argument's own type. */
export function specialize(binder: Binder, { routine, args }: Match): Routine {
  const result = routine.returns.map(({ type }) => genericName(type)).find((name) => name !== undefined);
  if (result) throw new NotEmulatedError(`calling a function that returns a generic ${result.toUpperCase()}`);
  const params = routine.params.map((param, i) => {
    const given = args[i]?.type;
    if (!keepsType(routine, param, given)) return param;
    return { ...param, type: given && given.kind !== 'null' ? given : param.type, specialized: true };
  });
  if (!params.some(({ specialized }) => specialized)) return routine;

  const copies = COPIES.get(binder) ?? new Map<string, Routine>();
  const key = `${routine.id} ${routine.name} ${params.map(({ type }) => typeName(type)).join(';')}`;
  const copy = copies.get(key) ?? { ...routine, params };
  COPIES.set(binder, copies.set(key, copy));
  return copy;
}
