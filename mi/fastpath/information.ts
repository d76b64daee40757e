import { isVariant } from '../../server/catalog/routines';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { MI_ERROR } from '../core/constants';
import { live } from '../core/handle';
import type { MI_FPARAM } from '../fparam/fparam';
import { MI_FUNC_DESC } from './function-descriptor';

const YES = 1;
const NO = 2;

function companion(descriptor: MI_FUNC_DESC | null, modifier: 'commutator' | 'negator'): string | null {
  const name = live(descriptor, MI_FUNC_DESC).routine.modifiers[modifier];
  return typeof name === 'string' ? name : null;
}

/**
 * A descriptor's MI_FPARAM. Set NULL flags in it before a call, and read from it afterward whether the result and
 * the OUT values are NULL. A flag stays set until it is cleared.
 *
 * @group Fastpath
 */
export function mi_fparam_get(
  connection: MI_CONNECTION | null,
  descriptor: MI_FUNC_DESC | null,
): MI_FPARAM | null {
  return apiCall('mi_fparam_get', null, () => {
    live(connection, MI_CONNECTION);
    return live(descriptor, MI_FUNC_DESC).fparam;
  });
}

/**
 * A routine's `procid`, or a negative number for one that is built in.
 *
 * @group Fastpath
 */
export function mi_routine_id_get(connection: MI_CONNECTION | null, descriptor: MI_FUNC_DESC | null): number {
  return apiCall('mi_routine_id_get', MI_ERROR, () => {
    live(connection, MI_CONNECTION);
    return live(descriptor, MI_FUNC_DESC).routine.id;
  });
}

/**
 * Whether a routine is called when an argument is NULL.
 *
 * @returns 1 if it is, and 2, not 0, if it is not.
 * @group Fastpath
 */
export function mi_func_handlesnulls(descriptor: MI_FUNC_DESC | null): number {
  return apiCall('mi_func_handlesnulls', MI_ERROR, () =>
    live(descriptor, MI_FUNC_DESC).routine.modifiers.handlesnulls ? YES : NO,
  );
}

/**
 * Whether a routine is VARIANT.
 *
 * @returns 1 if it is, and 2, not 0, if it is not.
 * @group Fastpath
 */
export function mi_func_isvariant(descriptor: MI_FUNC_DESC | null): number {
  return apiCall('mi_func_isvariant', MI_ERROR, () =>
    isVariant(live(descriptor, MI_FUNC_DESC).routine) ? YES : NO,
  );
}

/**
 * The name of a function's COMMUTATOR, or `null` if it has none.
 *
 * @group Fastpath
 */
export function mi_func_commutator(descriptor: MI_FUNC_DESC | null): string | null {
  return apiCall('mi_func_commutator', null, () => companion(descriptor, 'commutator'));
}

/**
 * The name of a function's NEGATOR, or `null` if it has none.
 *
 * @group Fastpath
 */
export function mi_func_negator(descriptor: MI_FUNC_DESC | null): string | null {
  return apiCall('mi_func_negator', null, () => companion(descriptor, 'negator'));
}
