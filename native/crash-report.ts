import { constants } from 'node:os';
import { fatal, placeText } from '../mi/core/faults';
import type { AddressSpace } from './address-space';
import { blockFault } from './block-faults';
import {
  BAD_FREE,
  BAD_JUMP,
  ENDED_THREAD,
  EXITED,
  FAR_JUMP,
  FIELD,
  FREED_TWICE,
  OUT_OF_STACK,
  TIMED_OUT,
  type Words,
} from './exchange';
import { hex } from './foreign-memory';
import type { SourcePlaces } from './source-places';

const { SIGABRT, SIGFPE, SIGILL, SIGTRAP } = constants.signals;

const NO_STACK = 'ran out of stack, through endless recursion or a huge local array';

const CRASHES: ReadonlyMap<number, string> = new Map([
  [OUT_OF_STACK, NO_STACK],
  [BAD_JUMP, 'called through a NULL or invalid function pointer, or overwrote its return address'],
  [SIGFPE, 'divided by zero (SIGFPE)'],
  [SIGILL, 'ran an illegal instruction (SIGILL)'],
  [SIGTRAP, 'ran into a trap (SIGTRAP)'],
  [SIGABRT, 'called abort(), or failed an assertion (SIGABRT)'],
]);

const RAISE_INSTEAD = 'To fail, call mi_db_error_raise().';

/** Calls that the runtime did not let through: what follows the function's name, and advice. */
const REFUSALS: ReadonlyMap<number, readonly [string, string]> = new Map([
  [EXITED, [', which would end the process', RAISE_INSTEAD]],
  [ENDED_THREAD, [", which would end the server's thread", RAISE_INSTEAD]],
  [
    FAR_JUMP,
    [
      ' to reach a place that this call had not saved',
      'A jump cannot leave a callback or a nested routine, or go back into a call that has returned.',
    ],
  ],
  [FREED_TWICE, [' on a block that had been freed', 'Free it once, after its last use.']],
  [
    BAD_FREE,
    [
      ' on a pointer that is not a live block from malloc() or new',
      'It may have been freed, or point into a block or to a variable. What mi_alloc() gave goes to mi_free().',
    ],
  ],
]);

/** By the `access` field. */
const VERBS = ['touched', 'read', 'wrote'];
/** The upper half of a pointer that was read from poisoned memory. */
const POISONED = 0xddddddddn;
const MOST_CALLERS = 4;
const CONSEQUENCE = 'On a real server, this would bring down the virtual processor.';

function frames(exchange: Words): number[] {
  return Array.from({ length: exchange.integer(FIELD.frameCount) }, (_, i) =>
    exchange.word(FIELD.frames + i),
  );
}

/** The blade's own frames, innermost first, as lines. Recursion is shown once. */
function trace(addresses: readonly number[], places: SourcePlaces): string {
  const [first, ...callers] = new Set(places.trace(addresses).map(placeText));
  const lines = first
    ? [`At ${first}.`, ...callers.slice(0, MOST_CALLERS).map((each) => `Called from ${each}.`)]
    : [];
  return lines.map((line) => `${line}\n`).join('');
}

/** Where the routine was when the runtime noted its frames. */
export function whereabouts(exchange: Words, places: SourcePlaces): string {
  return trace(frames(exchange), places);
}

function accessFault(exchange: Words, space: AddressSpace, where: string): Error {
  const address = exchange.word(FIELD.address);
  const verb = VERBS[exchange.integer(FIELD.access)];
  const block = space.blockAt(address);
  if (block) return blockFault(block, address, verb, where);
  if (BigInt.asUintN(32, exchange.bigint(FIELD.address) >> 32n) === POISONED) {
    const advice =
      'That read was in code without our checks. With guardPages, the fault comes there, and names the allocation.';
    return fatal(
      'expired-memory',
      'followed a pointer that it read from freed or expired memory',
      where + advice,
    );
  }
  const handle = space.handleNear(address);
  if (handle) {
    const advice = 'Its contents are private. Reach them through the API, such as mi_get_vardata().';
    return fatal(
      'crash',
      `followed a pointer to an ${handle.constructor.name}, which is opaque`,
      where + advice,
    );
  }
  const deed =
    address >= -1 && address < 4096
      ? 'followed a NULL or invalid pointer'
      : `${verb} memory that is not there or is protected, at ${hex(address)}`;
  return fatal('crash', deed, where + CONSEQUENCE);
}

export function stackFault(): Error {
  return fatal('crash', NO_STACK, CONSEQUENCE);
}

/** The fault for a routine that the runtime stopped, from what it left in the exchange. */
export function crashReport(
  exchange: Words,
  space: AddressSpace,
  places: SourcePlaces,
  timeoutMs: number,
): Error {
  const cause = exchange.integer(FIELD.signal);
  const addresses = frames(exchange);
  const where = trace(addresses, places);
  if (cause === TIMED_OUT) {
    const advice = 'Look for an endless loop or a blocking call, or raise routineTimeoutMs.';
    return fatal('timeout', `was stopped after running for ${timeoutMs} ms`, where + advice);
  }
  if (
    cause === SIGABRT &&
    addresses.some((address) => /^__cxa_(re)?throw$/.test(places.symbolAt(address) ?? ''))
  )
    return fatal('crash', 'threw a C++ exception that nothing caught', where + CONSEQUENCE);
  const refusal = REFUSALS.get(cause);
  if (refusal) {
    const name = space.pointerAt(exchange.word(FIELD.address)).getString();
    return fatal('crash', `called ${name}()${refusal[0]}`, where + refusal[1]);
  }
  const deed = CRASHES.get(cause);
  return deed ? fatal('crash', deed, where + CONSEQUENCE) : accessFault(exchange, space, where);
}
