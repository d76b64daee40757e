import { apiCall } from '../core/api-call';
import { badArgument, integerArgument } from '../core/arguments';
import { MI_ERROR, MI_FALSE, MI_OK } from '../core/constants';
import { currentPool, requireRoutine } from '../core/context';
import { expectHandle, live, release } from '../core/handle';
import { resize } from '../types/measures';
import { fparamOf, idleCall, MAX_VALUES, MI_FPARAM } from './fparam';

/**
 * Makes an MI_FPARAM of the caller's own, PER_COMMAND, for `count` arguments and one return value. None has a type
 * yet.
 *
 * @group MI_FPARAM
 */
export function mi_fparam_allocate(count: number): MI_FPARAM | null {
  return apiCall('mi_fparam_allocate', null, () => {
    const state = idleCall(integerArgument(count, 'nargs', 0, MAX_VALUES));
    const fparam = new MI_FPARAM(undefined, state, currentPool('PER_COMMAND'));
    resize(fparam.argumentTypes, count);
    resize(fparam.returnTypes, 1);
    fparam.userAllocated = true;
    return fparam;
  });
}

/**
 * Makes an independent copy of an MI_FPARAM, PER_COMMAND. The two point to the same user state.
 *
 * @group MI_FPARAM
 */
export function mi_fparam_copy(fparam: MI_FPARAM | null): MI_FPARAM | null {
  return apiCall('mi_fparam_copy', null, () => {
    const original = live(fparam, MI_FPARAM);
    const { args, argumentFlags, returnsNull, state, request, done } = original.call;
    const copy = new MI_FPARAM(
      original.routine,
      { args: [...args], argumentFlags: argumentFlags?.slice(), returnsNull, state, request, done },
      currentPool('PER_COMMAND'),
    );
    copy.argumentTypes = original.argumentTypes.map((each) => ({ ...each }));
    copy.returnTypes = original.returnTypes.map((each) => ({ ...each }));
    copy.functionId = original.functionId;
    copy.subject = { ...original.subject };
    copy.instance = original.instance;
    copy.userAllocated = true;
    return copy;
  });
}

/**
 * Frees an MI_FPARAM from `mi_fparam_allocate` or `mi_fparam_copy`. It is an error to free the server's.
 *
 * @group MI_FPARAM
 */
export function mi_fparam_free(fparam: MI_FPARAM | null): number {
  return apiCall('mi_fparam_free', MI_ERROR, () => {
    if (!expectHandle(fparam, MI_FPARAM).userAllocated)
      throw badArgument('fparam', 'only one from mi_fparam_allocate() or mi_fparam_copy() can be freed.');
    release(fparam, MI_FPARAM);
    return MI_OK;
  });
}

/**
 * Whether the caller made an MI_FPARAM, and not the server.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group MI_FPARAM
 */
export function mi_fp_usr_fparam(fparam: MI_FPARAM | null): number {
  return apiCall('mi_fp_usr_fparam', MI_FALSE, () => Number(live(fparam, MI_FPARAM).userAllocated));
}

/**
 * The MI_FPARAM of the running routine, for code that was not handed it.
 *
 * @group MI_FPARAM
 */
export function mi_fparam_get_current(): MI_FPARAM | null {
  return apiCall('mi_fparam_get_current', null, () => fparamOf(requireRoutine()));
}
