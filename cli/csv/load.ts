import type { Binder } from '../../server/binder/binder';
import { findRelation } from '../../server/binder/relations';
import { bytesInFile } from '../../server/files/byte-source';
import { TextFile } from '../../server/files/text-file';
import { runInternal } from '../../server/statements/internal';
import type { ObjectName } from '../../server/syntax/ast/names';
import { Report } from '../dbload/report';
import { blamingInput, InputError } from '../input-error';
import { checkTarget, openTarget } from '../load-target';
import { withServer, type ServerFlags } from '../start-server';
import type { Terminal } from '../terminal';
import { clientCodeSetOf, readStandardInput } from '../user-text';
import { CsvProblem, explanation } from './csv-problem';
import { CsvLoader, type CsvSettings } from './loader';

export interface CsvOptions extends CsvSettings, ServerFlags {
  readonly database?: string;
  readonly table?: string;
}

/** The table of exactly that name, or else the one that SQL means by `name` or `owner.name`. */
function tableNamed(binder: Binder, written: string): ObjectName {
  const exact = { name: written, at: 0 };
  const [, owner, name] = /^(?:([^.]+)\.)?(.*)$/s.exec(written.toLowerCase()) ?? [];
  return findRelation(binder, exact) ? exact : { owner, name, at: 0 };
}

function failure(error: unknown, file: TextFile): InputError {
  const { line, column } = error instanceof CsvProblem ? error : { line: undefined, column: undefined };
  const where =
    line === undefined ? '' : `In ${file.name}, line ${line}${column ? `, column ${column}` : ''}: `;
  return new InputError(`${where}${explanation(error)}\nNothing was loaded.`, { cause: error });
}

/** `datablade load --csv`. It is one statement, so it loads every row or none. */
export function loadCsv(path: string, options: CsvOptions, terminal: Terminal): void {
  const { table } = options;
  if (!table) throw new InputError('--csv needs --table TABLE, the table to load.');
  const database = checkTarget(options);
  const clientCodeSet = clientCodeSetOf(terminal);
  // Before the data directory is taken, since whoever writes the file into a pipe may need that too.
  const file =
    path === '-'
      ? readStandardInput(terminal)
      : blamingInput(() => new TextFile(bytesInFile(path), clientCodeSet, path));
  const loader = withServer(options, terminal, (server) => {
    const connection = openTarget(server, database);
    try {
      return runInternal(connection, connection.database ?? connection.temporary, (binder) => {
        const prepared = new CsvLoader(binder, tableNamed(binder, table), file, options);
        return () => {
          prepared.run();
          return prepared;
        };
      });
    } catch (error) {
      throw failure(error, file);
    }
  });
  const report = new Report(terminal, clientCodeSet);
  for (const warning of loader.warnings) report.warn(`Warning: ${warning}`);
  for (const note of loader.notes) report.say(note);
  report.loaded(table, loader.rowCount);
}
