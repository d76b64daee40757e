import type { ErrorName } from '../../server/errors/sql-errors';
import type { Specification } from '../../server/large-objects/characteristics';
import { largeObjectError } from '../../server/large-objects/errors';
import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { integerArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { currentPool } from '../core/context';
import { live, release } from '../core/handle';
import { boxArgument, put, type Ref } from '../core/ref';
import { changingCall, objectCall, sizeArgument } from './calls';
import { attributeFlags, attributesOf, openFlagsArgument } from './flags';
import { handleBytes, type MI_LO_HANDLE } from './handle';
import { MI_LO_SPEC } from './spec';

const UNSET = -1;
const LONGEST_NAME = 128;

function getting(
  name: string,
  spec: MI_LO_SPEC | null,
  get: (specification: Specification) => number,
): number {
  return apiCall(name, MI_ERROR, () => get(live(spec, MI_LO_SPEC).specification));
}

function setting(name: string, given: MI_LO_SPEC | null, changes: () => Specification): number {
  return apiCall(name, MI_ERROR, () => {
    const spec = live(given, MI_LO_SPEC);
    spec.specification = { ...spec.specification, ...changes() };
    return MI_OK;
  });
}

function give<T>(box: Ref<T> | null | undefined, value: T): number {
  put(box, value);
  return MI_OK;
}

/** @param isam - The error for a size below -1. */
function optionalSize(size: number, isam: ErrorName): number | undefined {
  if (size < UNSET) throw largeObjectError(isam, `The size is ${size}. Use -1 to leave it unset.`);
  return size === UNSET ? undefined : size;
}

/**
 * Unsets everything in the specification that the box holds. If it holds `null`, it gets a new one in the current
 * memory duration.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_spec_init(conn: MI_CONNECTION | null, spec: Ref<MI_LO_SPEC | null> | null): number {
  return objectCall('mi_lo_spec_init', conn, () => {
    const box = boxArgument(spec, 'LOspec_dptr');
    if (box.value) live(box.value, MI_LO_SPEC).specification = {};
    else box.value = new MI_LO_SPEC(currentPool());
    return MI_OK;
  });
}

/**
 * Frees a specification.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_spec_free(conn: MI_CONNECTION | null, spec: MI_LO_SPEC | null): number {
  return objectCall('mi_lo_spec_free', conn, () => {
    release(spec, MI_LO_SPEC);
    return MI_OK;
  });
}

/**
 * The open flags that stand in for a mode of 0, or 0 if they are unset.
 *
 * @group Large objects
 */
export function mi_lo_specget_def_open_flags(spec: MI_LO_SPEC | null): number {
  return getting('mi_lo_specget_def_open_flags', spec, ({ openFlags = 0 }) => openFlags);
}

/**
 * The `MI_LO_ATTR_` flags of the attributes that are set.
 *
 * @group Large objects
 */
export function mi_lo_specget_flags(spec: MI_LO_SPEC | null): number {
  return getting('mi_lo_specget_flags', spec, attributeFlags);
}

/**
 * Gives the estimated size in bytes, or -1 if it is unset.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specget_estbytes(spec: MI_LO_SPEC | null, bytes?: Ref<bigint> | null): number {
  return getting('mi_lo_specget_estbytes', spec, ({ estimatedBytes = UNSET }) =>
    give(bytes, BigInt(estimatedBytes)),
  );
}

/**
 * The extent size in kilobytes, or -1 if it is unset.
 *
 * @group Large objects
 */
export function mi_lo_specget_extsz(spec: MI_LO_SPEC | null): number {
  return getting('mi_lo_specget_extsz', spec, ({ extentSize = UNSET }) => extentSize);
}

/**
 * Gives the most bytes that an object may have, or -1 if there is no limit.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specget_maxbytes(spec: MI_LO_SPEC | null, bytes?: Ref<bigint> | null): number {
  return getting('mi_lo_specget_maxbytes', spec, ({ maxBytes = UNSET }) => give(bytes, BigInt(maxBytes)));
}

/**
 * Gives the sbspace's name, which is empty if it is unset, cut to fit `length` bytes with its terminator.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specget_sbspace(
  spec: MI_LO_SPEC | null,
  name: Ref<string> | null,
  length: number,
): number {
  return getting('mi_lo_specget_sbspace', spec, ({ sbspace = '' }) =>
    give(name, sbspace.slice(0, integerArgument(length, 'length', 1) - 1)),
  );
}

/**
 * Sets the open flags that stand in for a mode of 0.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specset_def_open_flags(spec: MI_LO_SPEC | null, flags: number): number {
  return setting('mi_lo_specset_def_open_flags', spec, () => ({
    openFlags: openFlagsArgument(flags) || undefined,
  }));
}

/**
 * Replaces the attributes with those of the `MI_LO_ATTR_` flags. Any that the flags leave out become unset.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specset_flags(spec: MI_LO_SPEC | null, flags: number): number {
  return setting('mi_lo_specset_flags', spec, () => attributesOf(flags));
}

/**
 * Sets the estimated size in bytes, which is only recorded. -1 unsets it.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specset_estbytes(spec: MI_LO_SPEC | null, bytes: bigint | null): number {
  return setting('mi_lo_specset_estbytes', spec, () => ({
    estimatedBytes: optionalSize(sizeArgument(bytes, 'estbytes'), 'LO_INVALID_ESTIMATE'),
  }));
}

/**
 * Sets the extent size, which is only recorded. -1 unsets it.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specset_extsz(spec: MI_LO_SPEC | null, kilobytes: number): number {
  return setting('mi_lo_specset_extsz', spec, () => ({
    extentSize: optionalSize(integerArgument(kilobytes, 'extsz'), 'LO_INVALID_EXTENT_SIZE'),
  }));
}

/**
 * Sets the most bytes that an object may have. -1 unsets it.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specset_maxbytes(spec: MI_LO_SPEC | null, bytes: bigint | null): number {
  return setting('mi_lo_specset_maxbytes', spec, () => ({
    maxBytes: optionalSize(sizeArgument(bytes, 'maxbytes'), 'LO_INVALID_MAXIMUM'),
  }));
}

/**
 * Names the sbspace, which is looked for when an object is made. An empty name unsets it.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_specset_sbspace(spec: MI_LO_SPEC | null, name: string | null): number {
  return setting('mi_lo_specset_sbspace', spec, () => {
    const sbspace = textArgument(name, 'sbspace_name');
    if (sbspace.length > LONGEST_NAME)
      throw largeObjectError('LO_SBSPACE_NAME_TOO_LONG', `A name has at most ${LONGEST_NAME} characters.`);
    return { sbspace: sbspace || undefined };
  });
}

/**
 * Gives an existing object whatever a specification sets. Its sbspace and its integrity cannot change, and its limit
 * cannot go below its size.
 *
 * @returns MI_OK or MI_ERROR.
 * @group Large objects
 */
export function mi_lo_alter(
  conn: MI_CONNECTION | null,
  handle: MI_LO_HANDLE | null,
  spec: MI_LO_SPEC | null,
): number {
  return changingCall('mi_lo_alter', conn, ({ store, session }) => {
    store.alter(session, store.require(handleBytes(handle)).id, live(spec, MI_LO_SPEC).specification);
    return MI_OK;
  });
}
