import { SessionObjects, type Descriptor, type OpenMode } from '../../server/large-objects/descriptor';
import { currentRoutine } from '../../server/routines/call-site';
import type { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument, required } from '../core/arguments';
import { MI_ERROR } from '../core/constants';
import { Tracked } from '../core/faults';
import { sessionOf } from '../types/session-of';
import type { MI_LO_FD } from './handle';

/** The path of a function that changes no large object. */
export function objectCall(
  name: string,
  conn: MI_CONNECTION | null,
  work: (objects: SessionObjects) => number,
): number {
  return apiCall(name, MI_ERROR, () => work(SessionObjects.of(sessionOf(conn))));
}

/** The path of a function that changes one, and changes nothing if it fails. */
export function changingCall(
  name: string,
  conn: MI_CONNECTION | null,
  work: (objects: SessionObjects) => number,
): number {
  return objectCall(name, conn, (objects) => objects.atomically(() => work(objects)));
}

export function descriptorOf(objects: SessionObjects, fd: MI_LO_FD): Descriptor {
  return objects.descriptor(integerArgument(fd, 'LO_fd'));
}

/** An `mi_int8` argument. One too large to be exact as a number is also far too large to be a size. */
export function sizeArgument(given: bigint | null, name: string): number {
  const value = required(given, name);
  if (typeof value !== 'bigint') throw badArgument(name, 'it has to be a bigint.');
  return Number(value);
}

/** Makes a finding if its pool ends before a descriptor has been closed. */
class Reminder extends Tracked {
  constructor(private readonly objects: SessionObjects) {
    super(currentRoutine()?.pool('PER_STMT_EXEC') ?? objects.session.memory);
  }

  override expire(when: string): void {
    const routine = this.maker?.routine.name;
    const [culprit, scope] = routine ? [`${routine}()`, 'statement'] : ['A client', 'session'];
    this.objects.session.engine.findings.report({
      kind: 'large-object-open',
      routine: routine ?? '',
      message: `${culprit} left a large object from ${this.provenance} open when its ${scope} ended.\nAn open object cannot be deleted. Call mi_lo_close().`,
    });
    super.expire(when);
  }
}

/** Opens a descriptor that the caller has to close. It comes last in a call, so that a failure leaves none. */
export function openForCaller(objects: SessionObjects, handle: Uint8Array, mode: OpenMode): MI_LO_FD {
  const descriptor = objects.open(handle, mode);
  const reminder = new Reminder(objects);
  descriptor.onClose = () => reminder.free('mi_lo_close');
  return descriptor.number;
}
