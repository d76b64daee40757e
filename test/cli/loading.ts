import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, type ServerOptions, type Session } from 'datablade-sdk';
import { datablade, directory, type Outcome, type Setting } from './datablade';

type Content = string | Uint8Array;

/** A folder with a data directory, in which the database `shop` has been set up. */
export class Shop {
  readonly folder = mkdtempSync(join(directory, 'shop-'));
  readonly data = this.path('db');

  constructor(
    schema: string,
    private readonly options: ServerOptions = {},
    logging = 'WITH LOG',
  ) {
    const server = createServer({ ...options, dataDir: this.data });
    server.connect().exec(`CREATE DATABASE shop ${logging}; ${schema}`);
    server.close();
  }

  get log(): string | undefined {
    return existsSync(this.path('bad.log')) ? readFileSync(this.path('bad.log'), 'utf8') : undefined;
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, content: Content): string {
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  /** Runs a command file, with `rows` beside it as rows.unl. */
  load(commands: Content, rows: Content, flags: readonly string[] = [], setting?: Setting): Outcome {
    this.write('rows.unl', rows);
    const files = ['-c', this.write('load.cmd', commands), '-l', this.path('bad.log')];
    return datablade(['load', '-d', 'shop', ...files, '--data', this.data, ...flags], setting);
  }

  /** Loads `content`, as rows.csv, into the table t. */
  loadCsv(content: Content, flags: readonly string[] = [], setting?: Setting): Outcome {
    const file = ['--csv', this.write('rows.csv', content), '--table', 't'];
    return datablade(['load', '-d', 'shop', ...file, '--data', this.data, ...flags], setting);
  }

  using<T>(work: (db: Session) => T): T {
    const server = createServer({ ...this.options, dataDir: this.data });
    try {
      return work(server.connect('shop'));
    } finally {
      server.close();
    }
  }

  rows(table = 't'): unknown[][] {
    return this.using((db) => db.rows(`SELECT * FROM ${table}`));
  }
}

/** The simplest command file, for rows.unl and the table t. */
export function commandsFor(fieldCount: number, delimiter = '|'): string {
  return `FILE rows.unl DELIMITER '${delimiter}' ${fieldCount};\nINSERT INTO t;\n`;
}
