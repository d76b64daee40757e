import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import type { Engine } from '../server/engine';
import { CODES } from '../server/errors/messages';
import { SqlError } from '../server/errors/sql-error';
import { followLinks } from '../server/files/links-and-permissions';
import { draftOf } from '../server/persistence/atomic-file';
import { lockStore, STORE_NAME, type WaitPolicy } from '../server/persistence/lock';
import { DataDirectoryError } from '../server/persistence/refusal';
import { StoreFile } from '../server/persistence/store-file';
import { StoreJournal } from '../server/persistence/store-journal';

/** What the program around a server decides about its data directory. */
export interface DirectoryPolicy extends WaitPolicy {
  /** Hears of a write that failed where there was no caller to throw to. */
  readonly warn: (message: string) => void;
}

const OWNER_ONLY = 0o700;

/** Jest gives each test file a copy of `process`, which never hears of the exit. */
const realProcess = runInThisContext('process') as NodeJS.Process;

const LIBRARY_POLICY: DirectoryPolicy = {
  waitMs: 3000,
  warn: (message) => realProcess.emitWarning(message),
};

const unclosed = new Set<DataDirectory>();

function leaveAll(): void {
  for (const directory of unclosed) {
    try {
      directory.leave();
    } catch (error) {
      realProcess.stderr.write(`datablade-sdk: ${(error as Error).message}\n`);
      realProcess.exitCode ||= 1;
    }
  }
}

/** The folder in which a server keeps its databases. It holds the lock, under which the journal writes. */
export class DataDirectory {
  private readonly path: string;
  private readonly file: StoreFile;
  private readonly journal: StoreJournal;
  /** Set while the lock is held. */
  private release: (() => void) | undefined;
  /** The store's fingerprint when the lock was given up for the exit of the process. */
  private leftAs: string | undefined;

  constructor(
    private readonly engine: Engine,
    folder: string,
    private readonly policy = LIBRARY_POLICY,
  ) {
    const path = (this.path = resolve(folder));
    this.file = this.opening(() => {
      mkdirSync(path, { recursive: true, mode: OWNER_ONLY });
      return new StoreFile(followLinks(join(path, STORE_NAME)));
    });
    const locked = (write: () => void): void => (this.release ? write() : this.writeUnlocked(write));
    this.journal = new StoreJournal(engine, this.file, { name: path, locked, warn: policy.warn });
    this.take(() => this.journal.open());
    if (unclosed.size === 0) realProcess.on('exit', leaveAll);
    unclosed.add(this);
  }

  compact(): void {
    this.journal.compact();
  }

  /** Lets other processes have the directory during an action, unless a transaction is open, and takes in their work. */
  lend<T>(action: () => T): T {
    if ([...this.engine.connections].some(({ transaction }) => transaction.explicit)) return action();
    this.journal.close();
    const before = this.file.fingerprint();
    this.unlock();
    try {
      return action();
    } finally {
      this.take(() => {
        if (this.file.fingerprint() !== before) this.journal.open();
      });
    }
  }

  /** Finishes the store, and lets go of the directory even if that fails. */
  close(): void {
    if (!unclosed.delete(this)) return;
    if (unclosed.size === 0) realProcess.off('exit', leaveAll);
    this.engine.journal = undefined;
    this.leave();
  }

  /** Finishes the store and unlocks it. As the process exits, a later listener may still use the server. */
  leave(): void {
    if (!this.release) return;
    try {
      this.journal.close();
    } finally {
      this.leftAs = this.file.fingerprint();
      this.unlock();
    }
  }

  /** Takes the lock for one write, after the exit has begun. */
  private writeUnlocked(write: () => void): void {
    this.take(() => {
      if (this.file.fingerprint() !== this.leftAs)
        throw new DataDirectoryError('another process has had it since this one gave it up');
    });
    try {
      write();
    } finally {
      this.leave();
    }
  }

  /** Takes the lock, and keeps it only if `read` succeeds. */
  private take(read: () => void): void {
    this.opening(() => {
      this.release = lockStore(this.file.path, this.policy);
      rmSync(draftOf(this.file.path), { force: true });
      read();
    });
  }

  private opening<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      this.unlock();
      if (error instanceof DataDirectoryError) throw error;
      if (error instanceof SqlError && error.sqlcode === CODES.OUT_OF_MEMORY) throw error;
      const problem = `Cannot open the data directory ${this.path}: ${(error as Error).message}`;
      throw new DataDirectoryError(problem, { cause: error });
    }
  }

  private unlock(): void {
    const { release } = this;
    this.release = undefined;
    try {
      release?.();
    } catch {
      // A folder that has become read-only keeps the claim, which is stale once this process ends.
    }
  }
}
