import { apiCall } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { currentPool, requireRoutine } from '../core/context';
import { live } from '../core/handle';
import { MI_ROW } from '../rows/row';
import { MI_FPARAM } from './fparam';

/**
 * The SQL name of the routine that the MI_FPARAM identifies.
 *
 * @returns The name, or `null` if it identifies none.
 * @group MI_FPARAM
 */
export function mi_fp_funcname(fparam: MI_FPARAM | null): string | null {
  return apiCall('mi_fp_funcname', null, () => {
    const { database } = requireRoutine();
    const { routine, functionId } = live(fparam, MI_FPARAM);
    if (routine?.id === functionId) return routine.name;
    return (
      database.routines
        .values()
        .flat()
        .find(({ id }) => id === functionId)?.name ?? null
    );
  });
}

/**
 * The routine's identifier, which is its `procid` in `sysprocedures`.
 *
 * @group MI_FPARAM
 */
export function mi_fp_getfuncid(fparam: MI_FPARAM | null): number {
  return apiCall('mi_fp_getfuncid', MI_ERROR, () => live(fparam, MI_FPARAM).functionId);
}

/**
 * Sets the routine identifier that the MI_FPARAM holds. It does not change which routine is called.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setfuncid(fparam: MI_FPARAM | null, id: number): void {
  apiCall('mi_fp_setfuncid', undefined, () => {
    live(fparam, MI_FPARAM).functionId = integerArgument(id, 'func_id');
  });
}

/**
 * In an opaque type's assign() or destroy(), the row that the value is going into or leaving. Elsewhere it is the
 * row that `mi_fp_setrow` stored.
 *
 * @returns The row, or `null` if there is none.
 * @group MI_FPARAM
 */
export function mi_fp_getrow(fparam: MI_FPARAM | null): MI_ROW | null {
  return apiCall('mi_fp_getrow', null, () => {
    requireRoutine();
    const { subject, instance } = live(fparam, MI_FPARAM);
    const stored = instance?.target.subject;
    if (subject.row !== undefined || !stored) return subject.row ?? null;
    const { execution } = instance;
    const values = execution.rowIn(stored.slot);
    return values ? MI_ROW.ofTable(stored.table, values, execution.connection, currentPool()) : null;
  });
}

/**
 * Stores the row that `mi_fp_getrow` will give, as before a Fastpath call of a support function.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setrow(fparam: MI_FPARAM | null, row: MI_ROW | null): void {
  apiCall('mi_fp_setrow', undefined, () => {
    live(fparam, MI_FPARAM).subject.row = row === null ? null : live(row, MI_ROW);
  });
}

/**
 * In an opaque type's assign() or destroy(), the position from 0 of the value's column. Elsewhere it is the
 * position that `mi_fp_setcolid` stored.
 *
 * @returns The position, or `MI_ERROR` if there is none.
 * @group MI_FPARAM
 */
export function mi_fp_getcolid(fparam: MI_FPARAM | null): number {
  return apiCall('mi_fp_getcolid', MI_ERROR, () => {
    requireRoutine();
    const { subject, instance } = live(fparam, MI_FPARAM);
    return subject.column ?? instance?.target.subject?.position ?? MI_ERROR;
  });
}

/**
 * Stores the column position that `mi_fp_getcolid` will give.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setcolid(fparam: MI_FPARAM | null, column: number): void {
  apiCall('mi_fp_setcolid', undefined, () => {
    live(fparam, MI_FPARAM).subject.column = integerArgument(column, 'column', MI_ERROR);
  });
}
