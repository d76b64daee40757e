import { apiCall } from '../core/api-call';
import { integerArgument, textArgument } from '../core/arguments';
import { MI_ERROR, MI_FALSE, MI_OK, MI_TRUE } from '../core/constants';
import { requireRoutine } from '../core/context';
import { fillMarkers, lookUpMessage, type MessageArgument } from '../errors/messages';
import { currentFiles } from '../files/file-table';
import type { Pointer } from '../memory/pointer';
import { printf } from './printf';
import { currentTrace } from './session-trace';

/** What a conversion in a `printf` format may be given. @group Tracing */
export type PrintfArgument = string | number | bigint | Pointer | null;

function levelOf(traceClass: string | null): number {
  return currentTrace().level(textArgument(traceClass, 'trace_class'));
}

function isActive(traceClass: string | null, threshold: number): boolean {
  return levelOf(traceClass) >= Math.max(integerArgument(threshold, 'threshold'), 1);
}

function writeFormatted(format: string | null, args: readonly PrintfArgument[]): void {
  currentTrace().write(printf(textArgument(format, 'format'), args));
}

function writeStored(messageName: string | null, args: readonly MessageArgument[]): void {
  const trace = currentTrace();
  const name = textArgument(messageName, 'message_name');
  const template = lookUpMessage(trace.session, 'systracemsgs', name);
  trace.write(fillMarkers(template ?? `systracemsgs has no message ${name} for this locale.`, args));
}

/**
 * Names the file that the session's trace messages are added to. Until then it is the session's id with `.trc`, in
 * the system's temporary folder.
 *
 * @returns MI_OK, or MI_ERROR if the file cannot be written.
 * @group Tracing
 */
export function mi_tracefile_set(path: string | null): number {
  return apiCall('mi_tracefile_set', MI_ERROR, () =>
    currentFiles().attempt(MI_ERROR, () => {
      currentTrace().setFile(path);
      return MI_OK;
    }),
  );
}

/**
 * Sets trace levels for the rest of the session. Every class starts at 0, which is off.
 *
 * @param pairs - Classes, each followed by its level: `'parser 10 cache 50'`. A class is a name or id in
 * `systraceclasses`, or `__myErrors__`, which needs no row.
 * @returns MI_OK, or MI_ERROR with no level changed.
 * @group Tracing
 */
export function mi_tracelevel_set(pairs: string | null): number {
  return apiCall('mi_tracelevel_set', MI_ERROR, () => {
    const { database } = requireRoutine();
    return typeof pairs === 'string' && currentTrace().setLevels(pairs, database) ? MI_OK : MI_ERROR;
  });
}

/**
 * Whether a class is on, at a level of at least `threshold`.
 *
 * @returns MI_TRUE or MI_FALSE.
 * @group Tracing
 */
export function tf(traceClass: string | null, threshold: number): number {
  return apiCall('tf', MI_FALSE, () => (isActive(traceClass, threshold) ? MI_TRUE : MI_FALSE));
}

/**
 * The level of a class in this session.
 *
 * @group Tracing
 */
export function tflev(traceClass: string | null): number {
  return apiCall('tflev', 0, () => levelOf(traceClass));
}

/**
 * Writes a line to the trace file, whatever the levels are. The format is that of C's `printf`, without `%p`, `%a`
 * and `%n`.
 *
 * @group Tracing
 */
export function tprintf(format: string | null, ...args: PrintfArgument[]): void {
  apiCall('tprintf', undefined, () => writeFormatted(format, args));
}

/**
 * Writes a message from `systracemsgs` to the trace file, whatever the levels are.
 *
 * @param args - For each `%NAME%` marker, its name with a format, such as `'NAME%s'`, and then its value.
 * @group Tracing
 */
export function gl_tprintf(messageName: string | null, ...args: MessageArgument[]): void {
  apiCall('gl_tprintf', undefined, () => writeStored(messageName, args));
}

/**
 * Does `tprintf` if `tf` is true. The format and its arguments are not in parentheses, as they are in C.
 *
 * @group Tracing
 */
export function DPRINTF(
  traceClass: string | null,
  threshold: number,
  format: string | null,
  ...args: PrintfArgument[]
): void {
  apiCall('DPRINTF', undefined, () => {
    if (isActive(traceClass, threshold)) writeFormatted(format, args);
  });
}

/**
 * Does `gl_tprintf` if `tf` is true. The message and its parameters are not in parentheses, as they are in C.
 *
 * @group Tracing
 */
export function GL_DPRINTF(
  traceClass: string | null,
  threshold: number,
  messageName: string | null,
  ...args: MessageArgument[]
): void {
  apiCall('GL_DPRINTF', undefined, () => {
    if (isActive(traceClass, threshold)) writeStored(messageName, args);
  });
}
