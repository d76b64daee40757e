import { isDeepStrictEqual } from 'node:util';
import type { Engine } from '../engine';
import { sqlError } from '../errors/sql-errors';
import { LargeObjectStore } from '../large-objects/store';
import type { Journal } from '../storage/journal';
import type { Transaction } from '../storage/transaction';
import { loadStore } from './load-store';
import type { Fill } from './record-lines';
import { RecordWriter } from './record-writer';
import { DataDirectoryError } from './refusal';
import { sizeOf } from './size';
import type { StoreFile } from './store-file';
import { StoredIndex } from './stored-index';
import { writeChanges } from './write-changes';
import { writeState } from './write-state';

/** The store is compacted once its journal is this much longer than its image, so each commit pays a fixed share. */
const JOURNAL_SLACK = 1 << 20;

/** What the owner of a store does for its journal. */
export interface JournalHost {
  /** What to call the store in a message. */
  readonly name: string;
  /** Runs a write with the store's lock held. */
  locked(write: () => void): void;
  /** Hears of a failure where there was no caller to throw to. */
  warn(message: string): void;
}

/** Keeps a store in step with a server: appends each commit, and compacts the store now and then. */
export class StoreJournal implements Journal {
  private stored = new StoredIndex();
  /** By `sizeOf`, how much the image holds. */
  private imageSize = 0;
  /** Set when something has changed outside transactions since the last attempt to write. */
  private pending = false;
  /** Set when the store lacks a change that only a new image can give it. */
  private behind = false;
  /** After a compaction has failed, the length that the journal has to reach before the next attempt. */
  private retryAt = 0;

  constructor(
    private readonly engine: Engine,
    private readonly file: StoreFile,
    private readonly host: JournalHost,
  ) {}

  /** Reads the store into the server, and gives each database the server's blades. If that fails, nothing is written. */
  open(): void {
    const { engine } = this;
    const state = loadStore(engine, this.file);
    this.stored = state ? StoredIndex.of(state, LargeObjectStore.of(engine).spaces) : new StoredIndex();
    this.imageSize = state?.imageSize ?? 0;
    const scripts = (): unknown[] => [...engine.databases.values()].map(({ blades }) => blades.entries());
    const before = scripts();
    engine.journal = undefined;
    try {
      for (const database of engine.databases.values()) engine.initialize(database);
    } finally {
      engine.journal = this;
    }
    if (state?.assumedFormats || !isDeepStrictEqual(scripts(), before)) this.rewrite();
  }

  commit(transaction: Transaction): void {
    if (transaction.worked || this.pending) this.refusingCommit(() => this.write(transaction));
  }

  rolledBack(transaction: Transaction): void {
    if (!transaction.worked && !this.pending) return;
    try {
      this.attempt(() => this.write(transaction));
    } catch (error) {
      // Counters and states are written with the next commit. Rows that a rollback has left would not be.
      if (transaction.changedRows().size === 0) return;
      this.behind = true;
      this.host.warn((error as Error).message);
    }
  }

  noteChange(): void {
    this.pending = true;
  }

  flush(): void {
    this.refusingCommit(() => this.write(undefined));
  }

  rewrite(): void {
    this.behind = true;
    this.attempt(() => this.write(undefined));
  }

  /** Writes all that is committed as a new image, unless nothing has changed. */
  compact(): void {
    this.attempt(() => {
      if (this.behind || this.file.hasGrown || this.hasChanges(undefined, true)) this.writeImage(undefined);
    });
  }

  /** Writes what is left to write, and closes the file, even if that fails. */
  close(): void {
    try {
      this.attempt(() => {
        this.behind ||= this.file.isDisplaced;
        this.write(undefined, true);
        if (this.file.journalBytes > 0 && this.size() < this.imageSize / 2) this.tryCompacting(undefined);
        this.file.seal();
      });
    } finally {
      this.file.closeFile();
    }
  }

  private attempt(write: () => void): void {
    this.pending = false;
    try {
      this.host.locked(write);
    } catch (error) {
      const problem = `Cannot save to ${this.host.name}: ${(error as Error).message.replace(/\.$/, '')}.`;
      throw new DataDirectoryError(`${problem} It still has what was last saved.`, { cause: error });
    }
  }

  private refusingCommit(write: () => void): void {
    try {
      this.attempt(write);
    } catch (cause) {
      throw Object.assign(sqlError('COMMIT_FAILED', { detail: (cause as Error).message }), { cause });
    }
  }

  private write(committing: Transaction | undefined, allCounters = false): void {
    const { engine, file } = this;
    if (this.behind || !file.canAppend) {
      if (this.behind || this.hasChanges(committing, allCounters)) this.writeImage(committing);
      return;
    }
    this.record(
      this.stored,
      committing,
      (fill) => file.append(fill),
      (writer) => writeChanges(writer, engine, allCounters),
    );
    if (file.journalBytes > Math.max(file.imageBytes + JOURNAL_SLACK, this.retryAt))
      this.tryCompacting(committing);
  }

  private hasChanges(committing: Transaction | undefined, allCounters: boolean): boolean {
    let found = false;
    const writer = new RecordWriter(() => void (found = true), this.stored, committing);
    try {
      writeChanges(writer, this.engine, allCounters);
    } finally {
      writer.abandon();
    }
    return found;
  }

  private writeImage(committing: Transaction | undefined): void {
    const { engine, file } = this;
    // A server that never has a database leaves no store.
    if (engine.databases.size === 0 && file.fingerprint() === '') return;
    const stored = new StoredIndex();
    this.record(
      stored,
      committing,
      (fill) => file.rewrite(engine.locale.codeSet.name, fill),
      (writer) => writeState(writer, engine),
    );
    this.stored = stored;
    this.imageSize = this.size();
    this.behind = false;
    this.retryAt = 0;
  }

  /** The journal has every commit, so a failure here loses nothing. */
  private tryCompacting(committing: Transaction | undefined): void {
    try {
      this.writeImage(committing);
    } catch (error) {
      this.retryAt = 2 * this.file.journalBytes;
      this.host.warn(
        `Cannot compact ${this.host.name}: ${(error as Error).message}. Every commit is stored.`,
      );
    }
  }

  private record(
    stored: StoredIndex,
    committing: Transaction | undefined,
    send: (fill: Fill) => void,
    write: (writer: RecordWriter) => void,
  ): void {
    let writer: RecordWriter | undefined;
    try {
      send((add) => write((writer = new RecordWriter(add, stored, committing))));
    } catch (error) {
      writer?.abandon();
      throw error;
    }
    writer?.succeeded();
  }

  private size(): number {
    return sizeOf(this.engine.databases.values(), LargeObjectStore.of(this.engine).lasting());
  }
}
