import type { Connection } from '../connection';
import type { Attachment, Engine } from '../engine';
import { newTree } from '../storage/b-tree';
import type { Transaction } from '../storage/transaction';
import { ChangeLog, type Deferred } from './change-log';
import {
  DEFAULT_SBSPACES,
  inherit,
  type Characteristics,
  type Sbspace,
  type Specification,
} from './characteristics';
import { Chunks } from './chunks';
import { largeObjectError } from './errors';
import { handleOf, idIn } from './handle';
import { ByteLocks, WHOLE } from '../locks/byte-locks';

/** What is known of an object besides its bytes. The times are in milliseconds. */
export interface Status {
  readonly characteristics: Characteristics;
  /** How many stored handles point to it. */
  readonly references: number;
  /** How many of those are in temporary tables. */
  readonly temporaryReferences: number;
  /** The id of the session that made it, until a handle to it has been stored. */
  readonly transientFor: number | undefined;
  readonly accessed: number;
  readonly modified: number;
  readonly statusChanged: number;
}

export interface LargeObject extends Status {
  readonly id: number;
  readonly data: Chunks;
  /** The snapshot period in which `data` may be written. */
  readonly epoch: object;
}

/** An object as it outlasts its server. */
export type LastingObject = Omit<LargeObject, 'temporaryReferences' | 'transientFor' | 'epoch'>;

/**
 * A server's smart large objects. Every change goes into its session's undo log. An object goes away once nothing
 * refers to it and nothing has it open: when the last reference's removal commits or, if it was never stored, when
 * its session ends.
 */
export class LargeObjectStore implements Attachment {
  readonly locks = new ByteLocks();
  /** The open descriptors, each with what closes it. */
  readonly open = new Map<{ readonly id: number }, () => void>();
  private objects = newTree<number, LargeObject>();
  private epoch = {};
  /** It is not wound back by a restore, so a handle from a discarded future finds nothing. */
  lastId = 0;
  spaces: readonly Sbspace[];
  readonly changes = new ChangeLog<LargeObjectStore>(this);
  /** The objects whose access time has changed since the journal last stored them. */
  readonly accessed = new Set<number>();
  /** For each object, the transactions that have yet to commit or undo a change to its count. */
  private readonly recounting = new Map<number, Set<object>>();

  private constructor(private readonly engine: Engine) {
    this.spaces = engine.options.sbspaces ?? DEFAULT_SBSPACES;
  }

  static of(engine: Engine): LargeObjectStore {
    if (!engine.attachments.has(LargeObjectStore))
      engine.attachments.set(LargeObjectStore, new LargeObjectStore(engine));
    return engine.attachments.get(LargeObjectStore) as LargeObjectStore;
  }

  get now(): number {
    return this.engine.locale.now().getTime();
  }

  /** The object of a handle, or `undefined` if the handle is invalid or the object has gone. */
  find(handle: Uint8Array): LargeObject | undefined {
    return this.objects.get(idIn(handle) ?? 0);
  }

  require(handle: Uint8Array): LargeObject {
    const id = idIn(handle);
    if (id === undefined)
      throw largeObjectError('LO_INVALID_HANDLE', 'Those bytes are not the handle of a large object.');
    return this.get(id);
  }

  get(id: number): LargeObject {
    const object = this.objects.get(id);
    if (object) return object;
    throw largeObjectError(
      'LO_DELETED',
      'The large object has been deleted, or its creation was rolled back.',
    );
  }

  /** Makes an object, empty or with another's bytes, and gives its handle. A copy shares the bytes until it is written. */
  create(session: Connection, specification: Specification, source?: LargeObject): Uint8Array {
    const characteristics = inherit(this.spaces, specification);
    if (source) this.locks.read(source.id, WHOLE, session);
    if (source && characteristics.maxBytes >= 0 && source.data.size > characteristics.maxBytes) {
      throw largeObjectError('LO_TOO_BIG', `The copy may have ${characteristics.maxBytes} bytes.`);
    }
    const { now } = this;
    const id = ++this.lastId;
    const status = {
      characteristics,
      references: 0,
      temporaryReferences: 0,
      transientFor: session.id,
      accessed: now,
      modified: now,
      statusChanged: now,
    };
    this.objects.set(id, {
      ...status,
      id,
      data: source ? this.freeze(source.id) : new Chunks(),
      epoch: source ? {} : this.epoch,
    });
    this.changes.add(session.transaction, { id, kind: 'creation' }, (store) => store.objects.delete(id));
    this.locks.take(id, { ...WHOLE, holder: session.transaction, exclusive: true });
    return handleOf(id);
  }

  /** Changes what is known of an object, in a way that a rollback undoes. */
  update(
    session: Connection,
    id: number,
    changes: Partial<Omit<Status, 'references' | 'temporaryReferences'>>,
  ): void {
    const old = this.get(id);
    const before = Object.fromEntries(Object.keys(changes).map((key) => [key, old[key as keyof Status]]));
    this.changes.add(session.transaction, { id }, (store) => store.patch(id, before));
    this.patch(id, changes);
  }

  /** Gives an object the characteristics that a specification sets. */
  alter(session: Connection, id: number, specification: Specification): void {
    const { characteristics: old, data } = this.get(id);
    if ((specification.sbspace?.toLowerCase() ?? old.sbspace) !== old.sbspace)
      throw largeObjectError(
        'LO_SBSPACE_IS_FIXED',
        `The large object is in ${old.sbspace}. Copy it to move it.`,
      );
    const characteristics = inherit([old], specification);
    if (characteristics.highIntegrity !== old.highIntegrity)
      throw largeObjectError(
        'LO_INTEGRITY_IS_FIXED',
        'The integrity of a large object is fixed when it is made.',
      );
    if (characteristics.maxBytes >= 0 && characteristics.maxBytes < data.size)
      throw largeObjectError('LO_MAXIMUM_BELOW_SIZE', `The large object has ${data.size} bytes.`);
    this.locks.take(id, { ...WHOLE, holder: session.transaction, exclusive: true });
    this.update(session, id, { characteristics, statusChanged: this.now });
  }

  /** Notes a read, which is no part of any transaction. */
  touch(id: number): void {
    if (!this.get(id).characteristics.keepAccessTime) return;
    this.patch(id, { accessed: this.now });
    if (this.engine.journal) this.accessed.add(id);
  }

  /** The caller holds the lock. */
  write(session: Connection, id: number, offset: number, bytes: Uint8Array): void {
    const data = this.writable(id);
    const { size } = data;
    const { modified } = this.get(id);
    const overwritten = offset < size ? data.read(offset, bytes.length) : undefined;
    // The undo must not hold on to the caller's bytes.
    const { length } = bytes;
    const end = offset + length;
    this.changes.add(session.transaction, { id, written: { start: offset, end } }, (store) => {
      if (!store.objects.has(id)) return;
      const undone = store.writable(id);
      // With range locks, someone else may have written further on since.
      if (end > size && undone.size > end) undone.write(offset, new Uint8Array(length));
      else if (end > size) undone.resize(size);
      if (overwritten) undone.write(offset, overwritten);
      store.patch(id, { modified });
    });
    data.write(offset, bytes);
    this.patch(id, { modified: this.now });
  }

  /** The caller holds the lock on the whole object. */
  resize(session: Connection, id: number, size: number): void {
    const { modified } = this.get(id);
    const data = this.freeze(id);
    this.changes.add(session.transaction, { id, size }, (store) =>
      store.patch(id, { data, modified, epoch: {} }),
    );
    this.writable(id).resize(size);
    this.patch(id, { modified: this.now });
  }

  /** Counts a stored handle in or out, and gives the new count. */
  count(session: Connection, handle: Uint8Array, change: 1 | -1, deferred?: Deferred): number {
    const { id, references, transientFor, statusChanged } = this.require(handle);
    if (references + change < 0)
      throw largeObjectError('LO_NO_REFERENCES', 'No stored handle refers to the large object.');
    const { transaction } = session;
    const undo = (store: LargeObjectStore): void => {
      const count = (store.objects.get(id)?.references ?? change) - change;
      store.patch(id, { references: count, transientFor, statusChanged });
    };
    this.changes.add(transaction, { id, kind: 'count' }, undo, deferred);
    this.patch(id, { references: references + change, transientFor: undefined, statusChanged: this.now });

    const pending = this.recounting.get(id) ?? new Set<object>();
    if (pending.has(transaction)) return references + change;
    this.recounting.set(id, pending.add(transaction));
    transaction.hold({
      release: () => {
        pending.delete(transaction);
        if (pending.size === 0) this.recounting.delete(id);
        this.collect(id);
      },
    });
    return references + change;
  }

  /** Notes that a handle has entered or left a temporary table, whoever counts it. */
  countTemporary(session: Connection, handle: Uint8Array, change: 1 | -1, deferred?: Deferred): void {
    const add = (store: LargeObjectStore, amount: number): void => {
      const object = store.find(handle);
      if (object) store.patch(object.id, { temporaryReferences: object.temporaryReferences + amount });
    };
    this.changes.add(
      session.transaction,
      { id: idIn(handle) ?? 0, kind: 'count' },
      (store) => add(store, -change),
      deferred,
    );
    add(this, change);
  }

  /** Deletes an object now, whatever refers to it. A rollback brings it back. */
  delete(session: Connection, id: number): void {
    const object = this.get(id);
    this.locks.take(id, { ...WHOLE, holder: session.transaction, exclusive: true });
    this.changes.add(session.transaction, { id }, (store) => store.objects.set(id, object));
    this.objects.delete(id);
  }

  /** Removes an object if it was once stored, and nothing needs it any more. */
  collect(id: number): void {
    const object = this.objects.get(id);
    if (!object || object.references > 0 || object.transientFor !== undefined || this.recounting.has(id))
      return;
    if (!this.isOpen(id)) this.objects.delete(id);
  }

  isOpen(id: number): boolean {
    return [...this.open.keys()].some((descriptor) => descriptor.id === id);
  }

  /** Lets go of an object that was never stored, as the end of its session would. */
  release(id: number): void {
    this.patch(id, { transientFor: undefined });
    this.collect(id);
  }

  endSession({ id: session }: Connection): void {
    for (const { id, transientFor } of this.objects.valuesArray())
      if (transientFor === session) this.release(id);
  }

  save(): () => void {
    const saved = this.objects.clone();
    const wereOpen = [...this.open.keys()].map(({ id }) => id);
    this.epoch = {};
    return () => {
      this.reset();
      this.objects = saved.clone();
      for (const id of wereOpen) this.collect(id);
    };
  }

  reset(): void {
    for (const close of this.open.values()) close();
    this.objects = newTree();
    this.epoch = {};
  }

  /**
   * The objects that would be left if every session ended, and every open transaction but `committing` failed.
   *
   * @param ids - The ones to look at, if not all.
   */
  lasting(committing?: Transaction, ids?: Iterable<number>): LastingObject[] {
    const copy = new LargeObjectStore(this.engine);
    const undos = this.changes.undosExcept(committing);
    copy.objects = undos.length > 0 ? this.objects.clone() : this.objects;
    for (const undo of undos) undo(copy);
    return (ids ? [...ids].flatMap((id) => copy.objects.get(id) ?? []) : copy.objects.valuesArray())
      .map((object) => ({ ...object, references: object.references - object.temporaryReferences }))
      .filter(({ references }) => references > 0);
  }

  /** Replaces the lasting objects, while no transaction is open. What sessions hold for themselves stays. */
  load(lasting: readonly LastingObject[]): void {
    const held = this.objects
      .valuesArray()
      .filter((each) => each.references === 0 || each.temporaryReferences > 0);
    this.objects = newTree(held.map((each) => [each.id, { ...each, references: each.temporaryReferences }]));
    for (const object of lasting) {
      const temporaryReferences = this.objects.get(object.id)?.temporaryReferences ?? 0;
      const references = object.references + temporaryReferences;
      const status = { references, temporaryReferences, transientFor: undefined };
      this.objects.set(object.id, { ...object, ...status, epoch: this.epoch });
    }
  }

  private patch(id: number, changes: Partial<LargeObject>): void {
    const object = this.objects.get(id);
    if (object) this.objects.set(id, { ...object, ...changes });
  }

  /** An object's bytes as they are now, which no later write will change. */
  private freeze(id: number): Chunks {
    this.patch(id, { epoch: {} });
    return this.get(id).data;
  }

  private writable(id: number): Chunks {
    const { data, epoch } = this.get(id);
    if (epoch === this.epoch) return data;
    const own = data.successor();
    this.patch(id, { data: own, epoch: this.epoch });
    return own;
  }
}
