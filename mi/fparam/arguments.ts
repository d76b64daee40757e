import { types } from 'node:util';
import { apiCall } from '../core/api-call';
import { integerArgument } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { currentLocale } from '../core/context';
import { live } from '../core/handle';
import { resize, type TypeDescription } from '../types/measures';
import { datumLength } from '../types/sizes';
import { MI_TYPEID, typeIdOf } from '../types/type-id';
import { MAX_VALUES, MI_FPARAM } from './fparam';

function argumentAt(fparam: MI_FPARAM | null, position: number): TypeDescription {
  const { argumentTypes } = live(fparam, MI_FPARAM);
  return argumentTypes[integerArgument(position, 'position', 0, argumentTypes.length - 1)];
}

/**
 * How many arguments the routine has, not counting the MI_FPARAM.
 *
 * @group MI_FPARAM
 */
export function mi_fp_nargs(fparam: MI_FPARAM | null): number {
  return apiCall('mi_fp_nargs', MI_ERROR, () => live(fparam, MI_FPARAM).argumentTypes.length);
}

/**
 * Sets how many arguments are described. Those that are added have no type yet.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setnargs(fparam: MI_FPARAM | null, count: number): void {
  apiCall('mi_fp_setnargs', undefined, () =>
    resize(live(fparam, MI_FPARAM).argumentTypes, integerArgument(count, 'count', 0, MAX_VALUES)),
  );
}

/**
 * The type of an argument, by its position from 0. For a generic ROW or collection parameter it is the argument's
 * own type.
 *
 * @returns The type, or `null` if none has been set.
 * @group MI_FPARAM
 */
export function mi_fp_argtype(fparam: MI_FPARAM | null, position: number): MI_TYPEID | null {
  return apiCall('mi_fp_argtype', null, () => {
    const { type } = argumentAt(fparam, position);
    return type ? typeIdOf(type) : null;
  });
}

/**
 * Sets the type of an argument. Its length, precision and scale stay as they are.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setargtype(fparam: MI_FPARAM | null, position: number, typeId: MI_TYPEID | null): void {
  apiCall('mi_fp_setargtype', undefined, () => {
    argumentAt(fparam, position).type = live(typeId, MI_TYPEID).type;
  });
}

/**
 * The length in bytes of an argument's type. Where the type has none, as a quoted string's or a varying-length
 * opaque type has not, it is the length of this call's value.
 *
 * @group MI_FPARAM
 */
export function mi_fp_arglen(fparam: MI_FPARAM | null, position: number): number {
  return apiCall('mi_fp_arglen', MI_ERROR, () => {
    const { type, length } = argumentAt(fparam, position);
    const value = fparam?.call.args[position] ?? null;
    const varies = typeof value === 'string' || types.isUint8Array(value);
    return length === 0 && type && varies ? datumLength(value, type, currentLocale()) : length;
  });
}

/**
 * Sets the length of an argument.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setarglen(fparam: MI_FPARAM | null, position: number, length: number): void {
  apiCall('mi_fp_setarglen', undefined, () => {
    argumentAt(fparam, position).length = integerArgument(length, 'length');
  });
}

/**
 * The precision of an argument: the digits of a DECIMAL, MONEY, DATETIME or INTERVAL, the size of a character type,
 * and 0 for any other.
 *
 * @group MI_FPARAM
 */
export function mi_fp_argprec(fparam: MI_FPARAM | null, position: number): number {
  return apiCall('mi_fp_argprec', MI_ERROR, () => argumentAt(fparam, position).precision);
}

/**
 * Sets the precision of an argument.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setargprec(fparam: MI_FPARAM | null, position: number, precision: number): void {
  apiCall('mi_fp_setargprec', undefined, () => {
    argumentAt(fparam, position).precision = integerArgument(precision, 'precision');
  });
}

/**
 * The scale of an argument: the digits after the point of a DECIMAL or MONEY, 255 for a floating DECIMAL, the `TU_`
 * code of the last field of a DATETIME or INTERVAL, and 0 for any other type.
 *
 * @group MI_FPARAM
 */
export function mi_fp_argscale(fparam: MI_FPARAM | null, position: number): number {
  return apiCall('mi_fp_argscale', MI_ERROR, () => argumentAt(fparam, position).scale);
}

/**
 * Sets the scale of an argument.
 *
 * @group MI_FPARAM
 */
export function mi_fp_setargscale(fparam: MI_FPARAM | null, position: number, scale: number): void {
  apiCall('mi_fp_setargscale', undefined, () => {
    argumentAt(fparam, position).scale = integerArgument(scale, 'scale');
  });
}
