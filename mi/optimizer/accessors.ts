import { isCharacter, representation } from '../../server/types/sql-type';
import { apiCall, NULL_IF_HANDLED } from '../core/api-call';
import { MI_ERROR, MI_FALSE, MI_TRUE } from '../core/constants';
import { live } from '../core/handle';
import { toDatum, type MI_DATUM } from '../datums';
import { datumLength } from '../types/sizes';
import { typeIdOf, type MI_TYPEID } from '../types/type-id';
import { mi_lvarchar, type mi_bitvarying } from '../varying/lvarchar';
import { MI_FUNCARG_COLUMN, MI_FUNCARG_CONSTANT, type MI_FUNCARG_TYPE } from './constants';
import { MI_FUNCARG } from './funcarg';

/**
 * Whether an argument is a column, a constant or a parameter. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @group Cost and selectivity
 */
export function mi_funcarg_get_argtype(arg: MI_FUNCARG | null): MI_FUNCARG_TYPE | typeof MI_ERROR {
  return apiCall('mi_funcarg_get_argtype', MI_ERROR, () => live(arg, MI_FUNCARG).operand.kind);
}

/**
 * The type of an argument. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @group Cost and selectivity
 */
export function mi_funcarg_get_datatype(arg: MI_FUNCARG | null): MI_TYPEID {
  return apiCall('mi_funcarg_get_datatype', NULL_IF_HANDLED, () =>
    typeIdOf(live(arg, MI_FUNCARG).operand.type),
  );
}

/**
 * The size of a constant in bytes, or the most that a column or parameter can have. The planner makes no
 * MI_FUNCARG: see `funcarg`.
 *
 * @group Cost and selectivity
 */
export function mi_funcarg_get_datalen(arg: MI_FUNCARG | null): number {
  return apiCall('mi_funcarg_get_datalen', MI_ERROR, () => {
    const { operand, session } = live(arg, MI_FUNCARG);
    const type = representation(operand.type);
    const value = operand.kind === MI_FUNCARG_CONSTANT ? operand.value : null;
    if (value === null && type.kind === 'opaque') return type.length ?? type.maxLength;
    if (value === null && isCharacter(type)) return type.length ?? 0;
    return datumLength(value, type, session.engine.locale);
  });
}

/**
 * The `procid` of the routine that is being estimated. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @group Cost and selectivity
 */
export function mi_funcarg_get_routine_id(arg: MI_FUNCARG | null): number {
  return apiCall('mi_funcarg_get_routine_id', MI_ERROR, () => live(arg, MI_FUNCARG).routine.id);
}

/**
 * The name of the routine that is being estimated. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @group Cost and selectivity
 */
export function mi_funcarg_get_routine_name(arg: MI_FUNCARG | null): string {
  return apiCall('mi_funcarg_get_routine_name', NULL_IF_HANDLED, () => live(arg, MI_FUNCARG).routine.name);
}

/**
 * The `tabid` of a column's table. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @returns The id, or MI_ERROR if the argument is not a column.
 * @group Cost and selectivity
 */
export function mi_funcarg_get_tabid(arg: MI_FUNCARG | null): number {
  return apiCall('mi_funcarg_get_tabid', MI_ERROR, () => {
    const { operand } = live(arg, MI_FUNCARG);
    return operand.kind === MI_FUNCARG_COLUMN ? operand.tableId : MI_ERROR;
  });
}

/**
 * The `colno` of a column, which counts from 1. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @returns The number, or MI_ERROR if the argument is not a column.
 * @group Cost and selectivity
 */
export function mi_funcarg_get_colno(arg: MI_FUNCARG | null): number {
  return apiCall('mi_funcarg_get_colno', MI_ERROR, () => {
    const { operand } = live(arg, MI_FUNCARG);
    return operand.kind === MI_FUNCARG_COLUMN ? operand.columnNumber : MI_ERROR;
  });
}

/**
 * A column's statistics, which end with the MI_FUNCARG. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @returns The statistics, or `null` if there are none or the argument is not a column.
 * @group Cost and selectivity
 */
export function mi_funcarg_get_distrib(arg: MI_FUNCARG | null): mi_bitvarying | null {
  return apiCall('mi_funcarg_get_distrib', null, () => {
    const { operand, contents } = live(arg, MI_FUNCARG);
    return operand.kind === MI_FUNCARG_COLUMN && operand.distribution
      ? new mi_lvarchar(operand.distribution, contents)
      : null;
  });
}

/**
 * The value of a constant, which ends with the MI_FUNCARG. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @returns The datum, or `null` if the argument is not a constant.
 * @group Cost and selectivity
 */
export function mi_funcarg_get_constant(arg: MI_FUNCARG | null): MI_DATUM {
  return apiCall('mi_funcarg_get_constant', null, () => {
    const { operand, session, contents: pool } = live(arg, MI_FUNCARG);
    return operand.kind === MI_FUNCARG_CONSTANT
      ? toDatum(operand.value, operand.type, { session, pool })
      : null;
  });
}

/**
 * Whether a constant is NULL. The planner makes no MI_FUNCARG: see `funcarg`.
 *
 * @returns MI_TRUE or MI_FALSE, or MI_ERROR if the argument is not a constant.
 * @group Cost and selectivity
 */
export function mi_funcarg_isnull(arg: MI_FUNCARG | null): number {
  return apiCall('mi_funcarg_isnull', MI_ERROR, () => {
    const { operand } = live(arg, MI_FUNCARG);
    if (operand.kind !== MI_FUNCARG_CONSTANT) return MI_ERROR;
    return operand.value === null ? MI_TRUE : MI_FALSE;
  });
}
