import { BladeStates, type Change, type StateKey, type StateTable } from '../../server/blade-states';
import type { Connection } from '../../server/connection';
import { currentRoutine } from '../../server/routines/call-site';
import { rejectUnknownOptions, requireSynchronous } from '../checks';
import type { Server } from '../server';
import type { Session } from '../session';
import { valueGuard } from './state-values';

/**
 * What {@link bladeState} takes.
 *
 * @group Blades
 */
export interface BladeStateOptions<T> {
  /** Whether a server has one value, or each of its sessions has its own. */
  readonly per: 'server' | 'session';
  /** The value until the first change. */
  readonly initial: T;
  /** Whether a `dataDir` keeps the server's value, or for a value that JSON cannot hold, how. */
  readonly stored?: boolean | StateStorage<NoInfer<T>>;
}

/**
 * How a state's value is kept in a data directory.
 *
 * @group Blades
 */
export interface StateStorage<T> {
  /** What to give `JSON.stringify` in its place. */
  readonly toJSON: (value: T) => unknown;
  /** The value that `toJSON` made that from. */
  readonly fromJSON: (json: unknown) => T;
  /** Lets a commit store only what it has changed, in place of the whole value. */
  readonly changes?: {
    /** What to give `JSON.stringify` for the step from one value to another, or `undefined` if they are alike. */
    readonly between: (before: T, after: T) => unknown;
    /** The value after that step. */
    readonly apply: (before: T, json: unknown) => T;
  };
}

const AS_IT_IS: StateStorage<unknown> = { toJSON: (value) => value, fromJSON: (json) => json };

/**
 * A value that is replaced, and never changed in place: snapshots share it, so it is frozen.
 *
 * @group Blades
 */
export interface StateValue<T> {
  /** The value now. */
  get(): T;
  /** Replaces the value at once, for everyone who can see it. A rollback does not take that back. */
  update(change: (value: T) => T): void;
}

/**
 * What {@link bladeState} returns. Inside a routine, it stands for the value of the calling server or session.
 *
 * @group Blades
 */
export interface BladeState<T> extends StateValue<T> {
  /**
   * Replaces the value when the caller's transaction commits, unless what it is doing now has been undone by then.
   * With `everySession`, the change is made to the value of each session that is open then.
   */
  onCommit(change: (value: T) => T, options?: { readonly everySession?: boolean }): void;
  /** Replaces the value if what the caller is doing now is undone: by a rollback, to a savepoint, or by its failure. */
  onRollback(change: (value: T) => T): void;
  /** The value of a server or a session, for a test that is outside any routine. */
  of(owner: Server | Session): StateValue<T>;
}

/**
 * Declares state that a blade keeps between calls. Unlike a variable of its module, it belongs to one server or
 * session, is part of snapshots, and can follow transactions.
 *
 * @example
 * ```ts
 * const orders = bladeState('shop.orders', { per: 'server', initial: 0 });
 * procedure('note_order', { params: [] }, () => void orders.onCommit((count) => count + 1));
 * ```
 *
 * @param name - Its own among all the blades of a server. Begin it with the blade's name.
 * @group Blades
 */
export function bladeState<T>(name: string, options: BladeStateOptions<T>): BladeState<T> {
  if (typeof name !== 'string' || name === '')
    throw new TypeError("A state needs a name, such as 'shop.orders'.");
  const what = `The state ${name}`;
  rejectUnknownOptions(options, ['per', 'initial', 'stored'], what);
  const { per, initial, stored = false } = options;
  if (per !== 'server' && per !== 'session')
    throw new TypeError(`${what} has to be per 'server' or 'session'.`);
  if (stored && per === 'session')
    throw new TypeError(`${what} cannot be stored, since it ends with its session.`);
  const storage =
    stored === true ? AS_IT_IS : stored === false ? undefined : (stored as StateStorage<unknown>);
  if (storage !== undefined)
    for (const role of ['toJSON', 'fromJSON'] as const) requireSynchronous(storage?.[role], role, what);
  const changes = storage?.changes;
  if (changes !== undefined)
    for (const role of ['between', 'apply'] as const) requireSynchronous(changes?.[role], role, what);
  const guard = valueGuard(what, stored === true);
  const guarded =
    (change: (value: T) => T): Change =>
    (value) =>
      guard(change(value as T));
  const key: StateKey = {
    name,
    initial: guard(initial),
    stored: storage && {
      toJSON: (value) => storage.toJSON(value),
      fromJSON: (json) => guard(storage.fromJSON(json)),
      changes: changes && {
        between: (before, after) => changes.between(before, after),
        apply: (before, json) => guard(changes.apply(before, json)),
      },
    },
  };

  const caller = (): Connection => {
    const routine = currentRoutine();
    if (routine) return routine.execution.connection;
    throw new Error(`${what} is used outside a routine. Say whose it is, with of(${per}).`);
  };
  const tableOf = (connection: Connection): StateTable => {
    const states = BladeStates.of(connection.engine);
    return per === 'server' ? states.server : states.session(connection);
  };
  const valueIn = (table: () => StateTable): StateValue<T> => ({
    get: () => table().get(key) as T,
    update: (change) => table().update(key, guarded(change)),
  });
  const wait = (outcome: 'commit' | 'rollback', change: (value: T) => T, everySession = false): void => {
    if (typeof change !== 'function')
      throw new TypeError(`${what} takes a function from its value to the next.`);
    if (everySession && per === 'server')
      throw new TypeError(`${what} is per server, and not in every session.`);
    const connection = caller();
    const { engine } = connection;
    const tables = (): StateTable[] => (everySession ? [...engine.connections] : [connection]).map(tableOf);
    BladeStates.of(engine).await(connection, { outcome, tables, key, change: guarded(change) });
  };

  return {
    ...valueIn(() => tableOf(caller())),
    onCommit(change, settings = {}) {
      rejectUnknownOptions(settings, ['everySession'], 'onCommit');
      wait('commit', change, settings.everySession);
    },
    onRollback: (change) => wait('rollback', change),
    of(owner) {
      const { connection, engine } = (owner ?? {}) as Partial<Server & Session>;
      if (connection) return valueIn(() => tableOf(connection));
      if (engine && per === 'server') return valueIn(() => BladeStates.of(engine).server);
      throw new TypeError(`${what} belongs to a ${per}.`);
    },
  };
}
