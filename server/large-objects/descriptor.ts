import type { Connection } from '../connection';
import { copyWith } from '../copy-with';
import { sqlError } from '../errors/sql-errors';
import { Resource } from '../memory/resource';
import type { Specification } from './characteristics';
import { largeObjectError } from './errors';
import { WHOLE, type ByteRange, type RangeLock } from '../locks/byte-locks';
import { LargeObjectStore, type LargeObject } from './store';

/** The most that one object may hold: 4 terabytes, as in Informix. Holes take no memory. */
const MAX_SIZE = 2 ** 42;

export interface OpenMode {
  readonly read: boolean;
  readonly write: boolean;
  /** Every write goes to the end. */
  readonly append?: boolean;
  /** Reads take no notice of others' locks. */
  readonly dirty?: boolean;
  /** Only the bytes that are touched are locked, and not the whole object. */
  readonly lockRanges?: boolean;
}

/** An open large object, with a position in it. */
export class Descriptor {
  position = 0;
  /** Told when it is closed, unless that is by the end of its session. */
  onClose: (() => void) | undefined;

  constructor(
    private readonly owner: SessionObjects,
    readonly number: number,
    readonly id: number,
    readonly mode: OpenMode,
  ) {}

  get object(): LargeObject {
    return this.owner.store.get(this.id);
  }

  /** A position past the end is allowed. A write there leaves a hole of zeros. */
  seek(position: number): void {
    if (!(position >= 0 && position <= MAX_SIZE))
      throw largeObjectError('LO_INVALID_POSITION', `The position would be ${position}.`);
    this.position = position;
  }

  read(length: number): Uint8Array {
    const { store } = this.owner;
    if (!this.mode.read)
      throw largeObjectError('LO_NOT_OPEN_FOR_READ', 'Open it with MI_LO_RDONLY or MI_LO_RDWR.');
    if (!this.mode.dirty) store.locks.read(this.id, this.touched(length), this.owner.session);
    const bytes = this.object.data.read(this.position, length);
    store.touch(this.id);
    this.position += bytes.length;
    return bytes;
  }

  write(bytes: Uint8Array): void {
    const { store, session } = this.owner;
    const position = this.mode.append ? this.object.data.size : this.position;
    this.checkWritable(position + bytes.length);
    this.position = position;
    if (bytes.length === 0) return;
    store.locks.take(this.id, this.lockOn(this.touched(bytes.length), true));
    store.write(session, this.id, position, bytes);
    this.position += bytes.length;
  }

  /** Writes pieces one after another. After a failure the position is as it was, and the caller undoes the rest. */
  writeAll(pieces: Iterable<Uint8Array>, start: number = this.position): void {
    const { position } = this;
    this.checkWritable(0);
    this.position = start;
    try {
      for (const piece of pieces) this.write(piece);
    } catch (error) {
      this.position = position;
      throw error;
    }
  }

  truncate(size: number): void {
    const { store, session } = this.owner;
    if (!(size >= 0)) throw largeObjectError('LO_INVALID_SIZE', `The size would be ${size}.`);
    this.checkWritable(size);
    store.locks.take(this.id, this.lockOn(WHOLE, true));
    // An object's estimated size is the most that it has held.
    const { characteristics, data } = this.object;
    const estimatedBytes = Math.max(characteristics.estimatedBytes, data.size);
    store.update(session, this.id, { characteristics: { ...characteristics, estimatedBytes } });
    store.resize(session, this.id, size);
  }

  lock(range: ByteRange, exclusive: boolean): void {
    this.requireRangeLocking();
    this.owner.store.locks.take(this.id, { ...this.lockOn(range, exclusive), asker: this });
  }

  unlock(range: ByteRange): void {
    this.requireRangeLocking();
    this.owner.store.locks.release(this.id, this, range, this.owner.session.transaction);
  }

  private touched(length: number): ByteRange {
    return this.mode.lockRanges ? { start: this.position, end: this.position + length } : WHOLE;
  }

  private lockOn(range: ByteRange, exclusive: boolean): RangeLock {
    return copyWith(range, { holder: this.owner.session.transaction, exclusive });
  }

  private checkWritable(size: number): void {
    if (!this.mode.write)
      throw largeObjectError(
        'LO_NOT_OPEN_FOR_WRITE',
        'Open it with MI_LO_WRONLY, MI_LO_APPEND or MI_LO_RDWR.',
      );
    const { maxBytes } = this.object.characteristics;
    const limit = maxBytes < 0 ? MAX_SIZE : maxBytes;
    if (size > limit) throw largeObjectError('LO_TOO_BIG', `It may have ${limit} bytes.`);
  }

  private requireRangeLocking(): void {
    if (!this.mode.lockRanges)
      throw largeObjectError('LO_NOT_OPEN_FOR_RANGE_LOCKS', 'Open it with MI_LO_LOCKRANGE.');
  }
}

const sessions = new WeakMap<Connection, SessionObjects>();

/** One session's use of large objects. Its descriptors are its own, and close when it ends. */
export class SessionObjects extends Resource {
  readonly store: LargeObjectStore;
  private readonly descriptors = new Map<number, Descriptor>();
  /** None is used twice, so one that has been closed is always known for what it is. */
  private nextNumber = 0;

  private constructor(readonly session: Connection) {
    super(session.memory, 'the session');
    this.store = LargeObjectStore.of(session.engine);
  }

  static of(session: Connection): SessionObjects {
    if (session.closed) throw sqlError('NO_CONNECTION', { detail: 'The session has been closed.' });
    let own = sessions.get(session);
    if (!own) sessions.set(session, (own = new SessionObjects(session)));
    return own;
  }

  /** Runs work that changes nothing if it fails. Outside a statement and a transaction, it commits. */
  atomically<T>(work: () => T): T {
    const { session } = this;
    const { transaction } = session;
    let failed = true;
    try {
      const result = transaction.atomically(work);
      failed = false;
      return result;
    } finally {
      if (!session.running && !transaction.explicit) session.endTransaction('commit', failed);
    }
  }

  /** Makes an object with these contents, and gives its handle. */
  createWith(bytes: Uint8Array, specification: Specification = {}): Uint8Array {
    const handle = this.store.create(this.session, specification);
    this.borrow(handle).write(bytes);
    return handle;
  }

  /** All of an object's bytes. */
  contents(handle: Uint8Array): Uint8Array {
    const descriptor = this.borrow(handle);
    return descriptor.read(descriptor.object.data.size);
  }

  /** A descriptor for use within one call. It has no number, and needs no closing. */
  borrow(handle: Uint8Array): Descriptor {
    return new Descriptor(this, -1, this.store.require(handle).id, { read: true, write: true });
  }

  open(handle: Uint8Array, mode: OpenMode): Descriptor {
    const { id, data } = this.store.require(handle);
    const descriptor = new Descriptor(this, this.nextNumber++, id, mode);
    if (mode.append) descriptor.position = data.size;
    this.descriptors.set(descriptor.number, descriptor);
    this.store.open.set(descriptor, () => this.close(descriptor));
    return descriptor;
  }

  find(number: number): Descriptor | undefined {
    return this.descriptors.get(number);
  }

  descriptor(number: number): Descriptor {
    const descriptor = this.descriptors.get(number);
    if (descriptor) return descriptor;
    throw sqlError('INVALID_LO_DESCRIPTOR', {
      names: String(number),
      detail: "It has been closed, or it is another session's.",
    });
  }

  close(descriptor: Descriptor): void {
    this.descriptors.delete(descriptor.number);
    this.store.open.delete(descriptor);
    this.store.locks.release(descriptor.id, descriptor, WHOLE, this.session.transaction);
    if (!this.ending) descriptor.onClose?.();
    this.store.collect(descriptor.id);
  }

  protected override dispose(): void {
    for (const descriptor of this.descriptors.values()) this.close(descriptor);
    this.store.endSession(this.session);
  }
}
