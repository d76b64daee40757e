import type { NativeSettings } from '../native/shared-object';
import type { FaultKind } from '../server/errors/routine-fault';

/**
 * The settings of a server that concern routines in C.
 *
 * @group Servers
 */
export interface NativeOptions {
  /** Gives each block pages of its own, so that even code that was compiled without our checks faults at a bad access. */
  readonly guardPages?: boolean;
  /** Stops a call of a C routine that runs for longer than this. By default there is no limit. */
  readonly routineTimeoutMs?: number;
  /** The library that calls C. The default is `koffi`; `ffi-napi` has to be installed, with ref-napi. */
  readonly ffi?: 'koffi' | 'ffi-napi';
}

export function nativeSettings(
  { guardPages = false, routineTimeoutMs, ffi = 'koffi' }: NativeOptions,
  tolerated: ReadonlySet<FaultKind>,
): Omit<NativeSettings, 'provided'> {
  if (
    routineTimeoutMs !== undefined &&
    !(routineTimeoutMs > 0 && (routineTimeoutMs | 0) === routineTimeoutMs)
  )
    throw new TypeError(
      'The option routineTimeoutMs has to be a whole number of milliseconds, from 1 to 2147483647.',
    );
  if (ffi !== 'koffi' && ffi !== 'ffi-napi')
    throw new TypeError("The option ffi has to be 'koffi' or 'ffi-napi'.");
  return { serverKey: {}, guardPages, timeoutMs: routineTimeoutMs ?? 0, driver: ffi, tolerated };
}
