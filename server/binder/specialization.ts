import type { Routine } from '../catalog/routines';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { genericName } from '../types/generic-types';
import { typeName } from '../types/type-name';
import type { Binder } from './binder';
import type { Match } from './resolution';

/** Calls in one statement share a copy, because GROUP BY tells two calls apart by their routines. */
const COPIES = new WeakMap<Binder, Map<string, Routine>>();

/** A routine as one call sees it: each generic ROW or collection parameter has its argument's own type. */
export function specialize(binder: Binder, { routine, args }: Match): Routine {
  const result = routine.returns.map(({ type }) => genericName(type)).find((name) => name !== undefined);
  if (result) throw new NotEmulatedError(`calling a function that returns a generic ${result.toUpperCase()}`);
  if (!routine.params.some(({ type }) => genericName(type))) return routine;

  const params = routine.params.map((param, i) => {
    if (!genericName(param.type)) return param;
    const given = args[i]?.type;
    return { ...param, type: given && given.kind !== 'null' ? given : param.type, specialized: true };
  });
  const copies = COPIES.get(binder) ?? new Map<string, Routine>();
  const key = `${routine.id} ${routine.name} ${params.map(({ type }) => typeName(type)).join(';')}`;
  const copy = copies.get(key) ?? { ...routine, params };
  COPIES.set(binder, copies.set(key, copy));
  return copy;
}
