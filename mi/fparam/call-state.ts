import { sqlError } from '../../server/errors/sql-errors';
import { apiCall } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { MI_ERROR, MI_FALSE } from '../core/constants';
import { live } from '../core/handle';
import { Block } from '../memory/block';
import { Pointer } from '../memory/pointer';
import { SET_END, SET_INIT, SET_RETONE } from './constants';
import { MI_FPARAM, type CallState } from './fparam';

const REQUESTS = { init: SET_INIT, next: SET_RETONE, end: SET_END } as const;

function stateOf(fparam: MI_FPARAM | null): CallState {
  return live(fparam, MI_FPARAM).call;
}

function checkArgumentPosition(fparam: MI_FPARAM | null, position: number): void {
  integerArgument(position, 'position', 0, (fparam?.argumentTypes.length ?? 0) - 1);
}

function checkReturnPosition(position: number): void {
  if (position !== 0)
    throw sqlError('INVALID_RETURN_POSITION', {
      detail: 'A C-style function has one return value, at position 0.',
    });
}

/**
 * Whether the argument at `position`, counted from 0, is NULL. Only a routine with HANDLESNULLS ever gets one.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group MI_FPARAM
 */
export function mi_fp_argisnull(fparam: MI_FPARAM | null, position: number): number {
  return apiCall('mi_fp_argisnull', MI_FALSE, () => {
    const { args, argumentFlags } = stateOf(fparam);
    checkArgumentPosition(fparam, position);
    return Number(argumentFlags?.[position] ?? args[position] === null);
  });
}

/**
 * Sets an argument's NULL flag. A routine clears it for each OUT parameter that it gives a value.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setargisnull(
  fparam: MI_FPARAM | null,
  position: number,
  isNull: number | boolean,
): void {
  apiCall('mi_fp_setargisnull', undefined, () => {
    const state = stateOf(fparam);
    checkArgumentPosition(fparam, position);
    (state.argumentFlags ??= [])[position] = Boolean(isNull);
  });
}

/**
 * Whether the return value has been marked NULL.
 *
 * @returns `MI_TRUE` or `MI_FALSE`.
 * @group MI_FPARAM
 */
export function mi_fp_returnisnull(fparam: MI_FPARAM | null, position: number): number {
  return apiCall('mi_fp_returnisnull', MI_FALSE, () => {
    const { returnsNull } = stateOf(fparam);
    checkReturnPosition(position);
    return Number(returnsNull);
  });
}

/**
 * Marks the return value NULL, so that what the routine returns is ignored.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setreturnisnull(
  fparam: MI_FPARAM | null,
  position: number,
  isNull: number | boolean,
): void {
  apiCall('mi_fp_setreturnisnull', undefined, () => {
    const state = stateOf(fparam);
    checkReturnPosition(position);
    state.returnsNull = Boolean(isNull);
  });
}

/**
 * The user state of this call site, which is `null` at its first call.
 *
 * @group MI_FPARAM
 */
export function mi_fp_funcstate<T = Pointer>(fparam: MI_FPARAM | null): T | null {
  return apiCall('mi_fp_funcstate', null, () => stateOf(fparam).state as T | null);
}

/**
 * Keeps any value as the user state until the command ends. Memory kept here has to be PER_COMMAND or longer.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setfuncstate(fparam: MI_FPARAM | null, state: unknown): void {
  apiCall('mi_fp_setfuncstate', undefined, () => {
    stateOf(fparam).state = state ?? null;
    if (state instanceof Pointer && state.memory instanceof Block)
      state.memory.keptAs = 'the MI_FPARAM user state';
  });
}

/**
 * Which step of an iterator this call is.
 *
 * @returns `SET_INIT`, `SET_RETONE` or `SET_END`.
 * @group MI_FPARAM
 */
export function mi_fp_request(fparam: MI_FPARAM | null): number {
  return apiCall('mi_fp_request', MI_ERROR, () => REQUESTS[stateOf(fparam).request]);
}

/**
 * Says that an iterator has no more values. What this call returns is not a row.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setisdone(fparam: MI_FPARAM | null, done: number | boolean): void {
  apiCall('mi_fp_setisdone', undefined, () => {
    stateOf(fparam).done = Boolean(done);
  });
}
