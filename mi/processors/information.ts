import { apiCall } from '../core/api-call';
import { MI_ERROR, MI_FALSE, MI_OK } from '../core/constants';
import { requireRoutine } from '../core/context';
import { put, type Ref } from '../core/ref';
import { MI_CURRENT_CLASS } from './constants';
import { classNames, currentClass, processorOf } from './processor-classes';

function nameOf(classId: number): string | undefined {
  const routine = requireRoutine();
  const id = classId === MI_CURRENT_CLASS ? currentClass(routine) : classId;
  return classNames(routine).find((_, each) => each === id);
}

/**
 * The id of the class that the routine runs in: the one in its CLASS modifier, or else `cpu`.
 *
 * @group Processors
 */
export function mi_vpinfo_classid(): number {
  return apiCall('mi_vpinfo_classid', MI_ERROR, () => currentClass(requireRoutine()));
}

/**
 * The id of the virtual processor that the routine runs on. Each class has one, and that of `cpu` is 1.
 *
 * @group Processors
 */
export function mi_vpinfo_vpid(): number {
  return apiCall('mi_vpinfo_vpid', MI_ERROR, () => processorOf(currentClass(requireRoutine())));
}

/**
 * Whether the routine's class is one that never yields. All of this server's classes yield, so it is MI_FALSE.
 *
 * @group Processors
 */
export function mi_vpinfo_isnoyield(): number {
  return apiCall('mi_vpinfo_isnoyield', MI_ERROR, () => {
    requireRoutine();
    return MI_FALSE;
  });
}

/**
 * The id of a class, whose name may be in either case. The classes are `cpu` and those that a CLASS modifier names.
 *
 * @returns The id, or MI_ERROR if there is no such class.
 * @group Processors
 */
export function mi_class_id(name: string | null): number {
  return apiCall('mi_class_id', MI_ERROR, () => {
    const names = classNames(requireRoutine());
    const id = typeof name === 'string' ? names.indexOf(name.toLowerCase()) : -1;
    return id < 0 ? MI_ERROR : id;
  });
}

/**
 * The name of a class, or of MI_CURRENT_CLASS.
 *
 * @returns The name in lower case, or `null` if there is no such class.
 * @group Processors
 */
export function mi_class_name(classId: number): string | null {
  return apiCall('mi_class_name', null, () => nameOf(classId) ?? null);
}

/**
 * How many processors a class has, which on this server is 1.
 *
 * @returns The number, or MI_ERROR if there is no such class.
 * @group Processors
 */
export function mi_class_numvp(classId: number): number {
  return apiCall('mi_class_numvp', MI_ERROR, () => (nameOf(classId) === undefined ? MI_ERROR : 1));
}

/**
 * How many processors a class may have, which on this server is 1.
 *
 * @param error - Gets MI_OK, or MI_ERROR if there is no such class.
 * @returns The number, or MI_ERROR.
 * @group Processors
 */
export function mi_class_maxvps(classId: number, error?: Ref<number> | null): number {
  return apiCall('mi_class_maxvps', MI_ERROR, () => {
    const exists = nameOf(classId) !== undefined;
    put(error, exists ? MI_OK : MI_ERROR);
    return exists ? 1 : MI_ERROR;
  });
}
