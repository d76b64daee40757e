import type { Connection } from './connection';
import type { Attachment, Engine } from './engine';
import type { Transaction } from './storage/transaction';
import type { StateStorage, StateVersion, UnreadState } from './stored-blade-state';

export type Change = (value: unknown) => unknown;

/** One piece of a blade's state. Its values are never changed in place, so a snapshot only has to point to them. */
export interface StateKey {
  readonly name: string;
  readonly initial: unknown;
  /** Present if the data directory keeps it. */
  readonly stored: StateStorage | undefined;
}

interface Entry {
  readonly value: unknown;
  /** Absent while the value is an `UnreadState`. */
  readonly key?: StateKey;
  /** What a change threw as a transaction ended, when there was no one to tell. */
  readonly failure?: { readonly error: unknown };
}

/** The states of a server, or of one session. */
export class StateTable {
  constructor(
    public entries = new Map<string, Entry>(),
    private readonly onStoredUpdate?: () => void,
  ) {}

  get(key: StateKey): unknown {
    const entry = this.entry(key);
    if (!entry.failure) return entry.value;
    this.entries.set(key.name, { ...entry, failure: undefined });
    throw entry.failure.error;
  }

  update(key: StateKey, change: Change): void {
    this.entries.set(key.name, { value: change(this.get(key)), key });
    if (key.stored) this.onStoredUpdate?.();
  }

  /** Gives what puts one state back as it is now. */
  remember({ name }: StateKey): () => void {
    const entry = this.entries.get(name);
    return () => void (entry ? this.entries.set(name, entry) : this.entries.delete(name));
  }

  /** As `update`, where nothing may be thrown. */
  settle(key: StateKey, change: Change): void {
    try {
      const entry = this.entry(key);
      this.entries.set(key.name, { ...entry, value: change(entry.value) });
    } catch (error) {
      const entry = this.entries.get(key.name) ?? { value: key.initial, key };
      this.entries.set(key.name, { ...entry, failure: { error } });
    }
  }

  private entry(key: StateKey): Entry {
    const known = this.entries.get(key.name);
    if (!known || known.key) return known ?? { value: key.initial, key };
    const value = key.stored ? (known.value as UnreadState).read(key.stored) : key.initial;
    const revived = { ...known, value, key };
    this.entries.set(key.name, revived);
    return revived;
  }
}

/** A change that waits to learn what becomes of a transaction. */
interface Waiting {
  readonly outcome: 'commit' | 'rollback';
  readonly tables: () => readonly StateTable[];
  readonly key: StateKey;
  readonly change: Change;
}

/** What blades keep in a server and in its sessions, by name. */
export class BladeStates implements Attachment {
  readonly server = new StateTable(new Map(), () => {
    const { journal, running } = this.engine;
    if (running) journal?.noteChange();
    else journal?.flush();
  });
  private sessions = new WeakMap<Connection, StateTable>();
  /** Oldest first. */
  private readonly waiting = new Map<Connection, Waiting[]>();

  private constructor(private readonly engine: Engine) {}

  static of(engine: Engine): BladeStates {
    if (!engine.attachments.has(BladeStates)) engine.attachments.set(BladeStates, new BladeStates(engine));
    return engine.attachments.get(BladeStates) as BladeStates;
  }

  session(connection: Connection): StateTable {
    let table = this.sessions.get(connection);
    if (!table) this.sessions.set(connection, (table = new StateTable()));
    return table;
  }

  /** Ties a change to the work that a session is doing now. Undoing only that work counts as its rollback. */
  await(connection: Connection, step: Waiting): void {
    const steps = this.waiting.get(connection) ?? this.follow(connection);
    steps.push(step);
    connection.transaction.onUndo(() => {
      steps.splice(steps.lastIndexOf(step), 1);
      if (step.outcome === 'rollback') for (const table of step.tables()) table.settle(step.key, step.change);
    });
  }

  /** The stored states, as they would be if every open transaction but `committing` were rolled back. */
  committed(committing?: Transaction): [name: string, version: StateVersion][] {
    if (this.server.entries.size === 0) return [];
    const table = new StateTable(new Map(this.server.entries));
    const others = [...this.waiting].filter(([{ transaction }]) => transaction !== committing);
    for (const { outcome, key, change } of others.flatMap(([, steps]) => steps).reverse())
      if (outcome === 'rollback' && key.stored) table.settle(key, change);
    return [...table.entries]
      .filter(([, { key }]) => !key || key.stored)
      .map(([name, { value, key }]) => [name, { value, storage: key?.stored }]);
  }

  /** Puts what a store holds in place of the stored states. */
  load(values: ReadonlyMap<string, UnreadState>): void {
    const { entries } = this.server;
    for (const [name, { key }] of entries) if (!key || key.stored) entries.delete(name);
    for (const [name, value] of values) entries.set(name, { value });
  }

  save(): () => void {
    const server = new Map(this.server.entries);
    const sessions = [...this.engine.connections].map(
      (connection) => [connection, new Map(this.session(connection).entries)] as const,
    );
    return () => {
      this.server.entries = new Map(server);
      this.sessions = new WeakMap(
        sessions.map(([connection, entries]) => [connection, new StateTable(new Map(entries))]),
      );
    };
  }

  reset(): void {
    this.server.entries = new Map();
    this.sessions = new WeakMap();
  }

  /** The steps that are left when a transaction is about to commit were not undone. */
  private follow(connection: Connection): Waiting[] {
    const { transaction } = connection;
    const steps: Waiting[] = [];
    this.waiting.set(connection, steps);
    transaction.hold({ release: () => this.waiting.delete(connection) });
    transaction.beforeCommit(() => {
      for (const { outcome, tables, key, change } of steps) {
        for (const table of outcome === 'commit' ? tables() : []) {
          // The journal may yet refuse the commit.
          transaction.onUndo(table.remember(key));
          table.settle(key, change);
        }
      }
    });
    return steps;
  }
}
