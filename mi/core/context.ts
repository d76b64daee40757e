import { sqlError } from '../../server/errors/sql-errors';
import { MemoryPool, type Duration } from '../../server/memory/memory-pool';
import { currentRoutine } from '../../server/routines/call-site';
import type { RoutineInstance } from '../../server/routines/routine-instance';
import { createLocale, type Locale } from '../../server/values/locale';
import type { MI_CONNECTION } from '../connections/connection';

/** A place in C code. */
export interface SourcePlace {
  /** The function's, if it is known. */
  readonly name: string | undefined;
  /** Such as `ids.c:21`, or `ids.bld+0x11f4` without debug information. */
  readonly line: string;
}

/** Says where a call came from. It is only asked when a fault is reported. */
export type Place = () => SourcePlace | undefined;

/** The API call in progress. */
export const call: {
  name: string;
  /** The connection that its arguments belong to, whose callbacks get its errors. */
  connection: MI_CONNECTION | undefined;
  /** Set by a call whose error is for the routine's caller, so that the routine's own callbacks cannot keep it. */
  toParent: boolean;
  /** Set while a routine in C is in a call. */
  native: { readonly routine: RoutineInstance | undefined; readonly place: Place } | undefined;
} = { name: '', connection: undefined, toParent: false, native: undefined };

/** Where the running routine made the call, if it is in C. */
export function currentPlace(): Place | undefined {
  const { native } = call;
  return native && native.routine === currentRoutine() ? native.place : undefined;
}

/** A client's memory has no duration. Nothing here holds on to it, so it is collected once it is unreachable. */
class ClientMemory extends MemoryPool {
  override add(): void {}
  override remove(): void {}
}

export const CLIENT_MEMORY: MemoryPool = new ClientMemory('PER_SESSION');

let defaultLocale: Locale | undefined;

/** The pool of a duration, or of the current one. */
export function currentPool(duration?: Duration): MemoryPool {
  return currentRoutine()?.pool(duration) ?? CLIENT_MEMORY;
}

export function currentLocale(): Locale {
  const session = currentRoutine()?.execution.connection ?? call.connection?.session;
  return session?.engine.locale ?? (defaultLocale ??= createLocale({}, () => new Date()));
}

/** The running routine, for a function that a client may not call. */
export function requireRoutine(): RoutineInstance {
  const routine = currentRoutine();
  if (!routine)
    throw sqlError('INVALID_API_USAGE', { names: call.name, detail: 'It works only inside a routine.' });
  return routine;
}
