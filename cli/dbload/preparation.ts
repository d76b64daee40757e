import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Connection } from '../../server/connection';
import { SqlError } from '../../server/errors/sql-error';
import { bytesInFile } from '../../server/files/byte-source';
import { DataFile } from '../../server/files/data-file';
import type { RecordFormat } from '../../server/files/records';
import { RowInserter } from '../../server/files/row-inserter';
import { TextFile } from '../../server/files/text-file';
import { UnloadFormat } from '../../server/files/unload-format';
import { runInternal } from '../../server/statements/internal';
import { positionAt } from '../../server/syntax/position';
import type { Encoding } from '../../server/values/code-set';
import { blamingInput, InputError } from '../input-error';
import { parseCommandFile, type FileLayout, type FileStatement } from './command-file';
import { PositionFormat } from './position-format';

/** An INSERT statement that is ready for rows. */
export interface Destination {
  readonly table: string;
  readonly inserter: RowInserter;
  /** Rows inserted, and how many of them are committed. */
  inserted: number;
  committed: number;
}

export interface Job {
  readonly data: DataFile;
  readonly destinations: readonly Destination[];
}

function formatOf(layout: FileLayout): RecordFormat {
  if (layout.kind === 'positioned') return new PositionFormat(layout.fields);
  return new UnloadFormat(layout.delimiter, layout.fieldCount, 'the FILE statement');
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) =>
    existsSync(path) ? statSync(path, { bigint: true }) : undefined,
  );
  return first?.isFile() === true && first.dev === second?.dev && first.ino === second.ino;
}

/** A command file. All that can be wrong with it, its tables or its data files' text is found before any row is loaded. */
export class Commands {
  readonly text: string;
  private readonly files: readonly FileStatement[];

  constructor(
    private readonly path: string,
    codeSet: Encoding,
  ) {
    if (!existsSync(path)) throw new InputError(`There is no command file ${path}.`);
    this.text = blamingInput(() => new TextFile(bytesInFile(path), codeSet, path).text());
    if (this.text.trim() === '') throw new InputError(`The command file ${path} is empty.`);
    this.files = this.blaming(undefined, () => parseCommandFile(this.text));
  }

  /** Whether a path leads to the command file or to one of its data files. */
  reads(path: string): boolean {
    return [this.path, ...this.files.map((file) => this.locate(file))].some((own) => isSameFile(own, path));
  }

  prepare(connection: Connection, skip: number): Job[] {
    return this.files.map((file) => {
      const path = this.locate(file);
      const destinations = file.inserts.map((insert): Destination => {
        const bind = (): RowInserter =>
          runInternal(
            connection,
            connection.temporary,
            (binder) => () => new RowInserter(binder, insert, path),
          );
        return {
          table: insert.table.name,
          inserter: this.blaming(insert.table.at, bind),
          inserted: 0,
          committed: 0,
        };
      });
      const data = this.blaming(file.at, () => new DataFile(connection, path, formatOf(file.layout), skip));
      return { data, destinations };
    });
  }

  /** A data file that is not in the current folder is looked for beside the command file. */
  private locate({ path }: FileStatement): string {
    const beside = join(dirname(this.path), path);
    return isAbsolute(path) || existsSync(path) || !existsSync(beside) ? path : beside;
  }

  private blaming<T>(at: number | undefined, action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      const { line } = positionAt(this.text, at ?? error.offset ?? 0);
      throw new InputError(`In ${this.path}, line ${line}: ${-error.sqlcode}: ${error.message}`, {
        cause: error,
      });
    }
  }
}
