import type { Binder } from '../binder/binder';
import { presentRows } from '../binder/presentation';
import type { Connection } from '../connection';
import { sqlError } from '../errors/sql-errors';
import { allRows } from '../executor/subqueries';
import { DataFile } from '../files/data-file';
import { markedEncoding } from '../files/encoding';
import { fieldWriter } from '../files/field-values';
import { replaceFile } from '../files/replace-file';
import { RowInserter } from '../files/row-inserter';
import { recordWriter, UnloadFormat } from '../files/unload-format';
import { mayEmbedObjects, unloadEmbedded } from '../large-objects/embedded-objects';
import { isSmartLargeObject } from '../large-objects/handle';
import { handleFromText } from '../large-objects/handle-text';
import { SideFiles } from '../large-objects/side-files';
import type { ResultColumn } from '../plan/query-plan';
import type { LoadStatement, UnloadStatement } from '../syntax/ast/data-statements';
import { representation } from '../types/sql-type';
import { typeName } from '../types/type-name';
import type { Encoding } from '../values/code-set';
import type { Row } from '../values/value';
import { actionPlan, type Plan } from './plan';

const PIECE_LENGTH = 256 * 1024;

function delimiterOf({ connection }: Binder, given: string | undefined): string {
  return given ?? (connection.engine.options.env.DBDELIMITER || '|');
}

export function planLoad(binder: Binder, { file, delimiter, table, columns }: LoadStatement): Plan {
  const inserter = new RowInserter(binder, { table, columns }, file);
  const format = new UnloadFormat(delimiterOf(binder, delimiter), inserter.columns.length);
  return actionPlan(({ connection, execution }) => {
    const data = new DataFile(connection, file, format);
    for (const record of data.records()) {
      execution.serial = data.insert(record, inserter).serial;
      execution.rowCount++;
    }
    connection.warnings.push(...data.warnings);
  });
}

/** Puts each BLOB and CLOB in its column's file, also one inside a value, and says where in place of its handle's text. */
function withSideFiles(
  session: Connection,
  rows: readonly Row[],
  columns: readonly ResultColumn[],
  files: SideFiles,
): readonly Row[] {
  return columns.reduce((current, { type, declared = type }, i) => {
    if (!mayEmbedObjects(declared)) return current;
    const texts = current.map((row) => row[i] as string | null);
    const fields = isSmartLargeObject(declared)
      ? files.write(
          typeName(representation(declared)),
          texts.map((text) => (text === null ? null : handleFromText(text))),
        )
      : unloadEmbedded(session, texts, files);
    return current.map((row, n) => (fields[n] === row[i] ? row : row.with(i, fields[n])));
  }, rows);
}

/** The file's bytes, in pieces, because one string cannot hold a large table. */
function encodeRows(rows: readonly Row[], record: (row: Row) => string, codeSet: Encoding): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  let text = '';
  for (const row of rows) {
    text += record(row);
    if (text.length < PIECE_LENGTH) continue;
    pieces.push(codeSet.encode(text));
    text = '';
  }
  pieces.push(codeSet.encode(text));
  // The first letters can spell a byte-order mark in a code set other than UTF-8.
  return markedEncoding(pieces[0]) ? [codeSet.encode('\\'), ...pieces] : pieces;
}

function writeUnloadFile(path: string, pieces: readonly Uint8Array[]): void {
  try {
    replaceFile(path, pieces);
  } catch (error) {
    throw sqlError('CANNOT_OPEN_UNLOAD_FILE', {
      detail: `Cannot write ${path}: ${(error as Error).message}`,
    });
  }
}

export function planUnload(binder: Binder, { file, delimiter, query }: UnloadStatement): Plan {
  const { locale } = binder;
  const { columns, node } = presentRows(binder, binder.query(query), 'export');
  const writers = columns.map(({ type }) => fieldWriter(type, locale));
  const write = recordWriter(delimiterOf(binder, delimiter));
  const record = (row: Row): string =>
    write(row.map((value, i) => (value === null ? null : writers[i](value))));
  return {
    queries: [node],
    compile: (compilation) => {
      const open = compilation.query(node);
      return () => {
        const rows = allRows(open());
        const sideFiles = new SideFiles(compilation.connection, file);
        try {
          writeUnloadFile(
            file,
            encodeRows(
              withSideFiles(compilation.connection, rows, columns, sideFiles),
              record,
              locale.clientCodeSet,
            ),
          );
        } catch (error) {
          sideFiles.remove();
          throw error;
        }
        compilation.execution.rowCount = rows.length;
        return undefined;
      };
    },
  };
}
