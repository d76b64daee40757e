import { sqlError } from '../../server/errors/sql-errors';
import { apiCall } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { call } from '../core/context';
import { live } from '../core/handle';
import { resize, type TypeDescription } from '../types/measures';
import { MI_TYPEID, typeIdOf } from '../types/type-id';
import { MAX_VALUES, MI_FPARAM } from './fparam';

function returnAt(fparam: MI_FPARAM | null, position: number): TypeDescription {
  const { returnTypes } = live(fparam, MI_FPARAM);
  if (Number.isInteger(position) && position >= 0 && position < returnTypes.length)
    return returnTypes[position];
  throw sqlError('INVALID_RETURN_POSITION', {
    detail: `${call.name}() was given position ${String(position)}. Return values count from 0, and the routine has ${returnTypes.length}.`,
  });
}

/**
 * How many values the routine returns: 0 for a procedure.
 *
 * @group MI_FPARAM
 */
export function mi_fp_nrets(fparam: MI_FPARAM | null): number {
  return apiCall('mi_fp_nrets', MI_ERROR, () => live(fparam, MI_FPARAM).returnTypes.length);
}

/**
 * Sets how many return values are described. Those that are added have no type yet.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setnrets(fparam: MI_FPARAM | null, count: number): void {
  apiCall('mi_fp_setnrets', undefined, () =>
    resize(live(fparam, MI_FPARAM).returnTypes, integerArgument(count, 'count', 0, MAX_VALUES)),
  );
}

/**
 * The type of a return value, by its position from 0.
 *
 * @returns The type, or `null` if none has been set.
 * @group MI_FPARAM
 */
export function mi_fp_rettype(fparam: MI_FPARAM | null, position: number): MI_TYPEID | null {
  return apiCall('mi_fp_rettype', null, () => {
    const { type } = returnAt(fparam, position);
    return type ? typeIdOf(type) : null;
  });
}

/**
 * Sets the type of a return value. Its length, precision and scale stay as they are.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setrettype(fparam: MI_FPARAM | null, position: number, typeId: MI_TYPEID | null): void {
  apiCall('mi_fp_setrettype', undefined, () => {
    returnAt(fparam, position).type = live(typeId, MI_TYPEID).type;
  });
}

/**
 * The length in bytes of a return value's type.
 *
 * @group MI_FPARAM
 */
export function mi_fp_retlen(fparam: MI_FPARAM | null, position: number): number {
  return apiCall('mi_fp_retlen', MI_ERROR, () => returnAt(fparam, position).length);
}

/**
 * Sets the length of a return value.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setretlen(fparam: MI_FPARAM | null, position: number, length: number): void {
  apiCall('mi_fp_setretlen', undefined, () => {
    returnAt(fparam, position).length = integerArgument(length, 'length');
  });
}

/**
 * The precision of a return value: the digits of a DECIMAL, MONEY, DATETIME or INTERVAL, the size of a character
 * type, and 0 for any other.
 *
 * @group MI_FPARAM
 */
export function mi_fp_retprec(fparam: MI_FPARAM | null, position: number): number {
  return apiCall('mi_fp_retprec', MI_ERROR, () => returnAt(fparam, position).precision);
}

/**
 * Sets the precision of a return value.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setretprec(fparam: MI_FPARAM | null, position: number, precision: number): void {
  apiCall('mi_fp_setretprec', undefined, () => {
    returnAt(fparam, position).precision = integerArgument(precision, 'precision');
  });
}

/**
 * The scale of a return value: the digits after the point of a DECIMAL or MONEY, 255 for a floating DECIMAL, the
 * `TU_` code of the last field of a DATETIME or INTERVAL, and 0 for any other type.
 *
 * @group MI_FPARAM
 */
export function mi_fp_retscale(fparam: MI_FPARAM | null, position: number): number {
  return apiCall('mi_fp_retscale', MI_ERROR, () => returnAt(fparam, position).scale);
}

/**
 * Sets the scale of a return value.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setretscale(fparam: MI_FPARAM | null, position: number, scale: number): void {
  apiCall('mi_fp_setretscale', undefined, () => {
    returnAt(fparam, position).scale = integerArgument(scale, 'scale');
  });
}
