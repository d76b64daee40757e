import { closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, statSync } from 'node:fs';
import { replaceStore } from './atomic-file';
import { linesOf, withFile } from './file-access';
import { checkImage, FORMAT, recordsEnd, writeImage, writeSeal, type Layout } from './image-format';
import { appendCommit, checkJournal, isHeading, type JournalEnd } from './journal-format';
import { readLine, type Fill } from './record-lines';
import { Unreadable } from './refusal';

/** Takes the records of a store, in order. */
export interface RecordSink {
  /** Is called first. */
  begin(layout: Layout): void;
  add(kind: string, fields: unknown): void;
  /** The records that follow are changes. */
  beginJournal(): void;
}

/** A store on disk: an image of a whole state, and a journal of the commits since. The caller holds the lock. */
export class StoreFile {
  /** Absent while there is no file that a commit can be appended to. */
  private contents: { layout: Layout; end: JournalEnd } | undefined;
  /** Open from the first append. */
  private file: number | undefined;

  constructor(readonly path: string) {}

  get canAppend(): boolean {
    return this.contents !== undefined;
  }

  get imageBytes(): number {
    return this.contents?.layout.imageEnd ?? 0;
  }

  get journalBytes(): number {
    return (this.contents?.end.position ?? 0) - this.imageBytes;
  }

  /** Whether commits have been appended since the store was read or rewritten. */
  get hasGrown(): boolean {
    return this.file !== undefined;
  }

  /** Whether something else has deleted or replaced the file that commits are going to. */
  get isDisplaced(): boolean {
    const named = statSync(this.path, { throwIfNoEntry: false });
    return this.file !== undefined && named?.ino !== fstatSync(this.file).ino;
  }

  /** Changes whenever the file does. */
  fingerprint(): string {
    const stats = statSync(this.path, { bigint: true, throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs}` : '';
  }

  /** Checks the whole store, and then hands over its records. Says whether there is one. */
  read(sink: RecordSink): boolean {
    this.contents = undefined;
    return withFile(this.path, (file) => {
      if (file === undefined) return false;
      const stats = fstatSync(file);
      if (!stats.isFile()) throw new Unreadable('foreign', 'it is not a file');
      const layout = checkImage(file, stats.size);
      const end = checkJournal(file, layout, stats.size);
      const add = (kind: string, fields: unknown): void => sink.add(kind, fields);
      let number = layout.format === 1 ? 3 : 4;
      sink.begin(layout);
      for (const line of linesOf(file, layout.recordsAt, recordsEnd(layout))) readLine(line, ++number, add);
      number++;
      sink.beginJournal();
      for (const line of linesOf(file, layout.imageEnd, end.position)) {
        number++;
        if (!isHeading(line)) readLine(line, number, add);
      }
      // A second name is most likely a backup made with hard links, which an append would change too.
      if (layout.format === FORMAT && stats.nlink === 1) this.contents = { layout, end };
      return true;
    });
  }

  /** Adds a commit, which then outlasts the process. If this fails, the store is as it was. */
  append(fill: Fill): void {
    const { contents } = this;
    if (!contents) throw new Error('The store has to be written whole first.');
    try {
      contents.end = appendCommit(() => this.open(contents.end), contents.end, fill);
    } catch (error) {
      // The next append opens the file again, and so cuts off what this one left.
      this.closeFile();
      throw error;
    }
  }

  /** Replaces the store by an image with no journal. If this fails, the store is as it was. */
  rewrite(codeSet: string, fill: Fill): void {
    const layout = replaceStore(this.path, (draft) => writeImage(draft, codeSet, fill));
    this.closeFile();
    this.contents = { layout, end: { position: layout.imageEnd, checksum: 0 } };
  }

  /** Makes the commits outlast a power cut, and marks them as whole, so that losing any would be noticed. */
  seal(): void {
    const { contents, file } = this;
    if (!contents || file === undefined) return;
    fsyncSync(file);
    contents.layout = writeSeal(file, contents.layout, contents.end.position);
  }

  closeFile(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) closeSync(file);
  }

  private open({ position }: JournalEnd): number {
    if (this.file !== undefined) return this.file;
    const file = (this.file = openSync(this.path, 'r+'));
    // Drops a torn commit.
    if (fstatSync(file).size > position) ftruncateSync(file, position);
    return file;
  }
}
