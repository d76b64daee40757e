import { readFileSync, writeFileSync } from 'node:fs';
import type { Binder } from '../binder/binder';
import { presentRows } from '../binder/presentation';
import { resolveTargets, targetPositions, toColumn } from '../binder/targets';
import type { Column } from '../catalog/relations';
import { castKey } from '../catalog/routines';
import type { Connection } from '../connection';
import { SqlError } from '../errors/sql-error';
import { isCatchable, sqlError } from '../errors/sql-errors';
import type { Compilation } from '../executor/compilation';
import { allRows } from '../executor/subqueries';
import { decodeText } from '../files/text-file';
import { formatRecord, readRecords, type FileRecord } from '../files/unload-format';
import { isSmartLargeObject } from '../large-objects/handle';
import { handleFromText } from '../large-objects/handle-text';
import { loadObject, SideFiles } from '../large-objects/side-files';
import { constant } from '../plan/expr';
import type { ResultColumn } from '../plan/query-plan';
import type { InsertStatement, LoadStatement, UnloadStatement } from '../syntax/ast/data-statements';
import { IMPEXP } from '../types/built-in-types';
import { isCharacter, isScalar, representation, STRING, type SqlType } from '../types/sql-type';
import { typeName } from '../types/type-name';
import { textForm } from '../values/text-form';
import type { Row, Value } from '../values/value';
import { actionPlan, type Plan } from './plan';

function delimiterOf({ connection }: Binder, given: string | undefined): string {
  const delimiter = given ?? connection.engine.options.env.DBDELIMITER ?? '|';
  if ([...delimiter].length === 1 && !/[\\\n\da-f]/i.test(delimiter)) return delimiter;
  throw sqlError(-201, {
    detail: 'A delimiter is one character, and not a backslash, newline or hexadecimal digit.',
  });
}

/** The type to give a column's fields in. An opaque type gets them through its import cast, if it has one. */
function fieldType({ database }: Binder, type: SqlType): SqlType {
  const source = representation(type);
  if (source.kind === 'byte') return source;
  if (isSmartLargeObject(type)) return type;
  return [type, source].some((each) => database.casts.peek(castKey(IMPEXP, each))) ? IMPEXP : STRING;
}

/** A field of blanks is NULL in a column of numbers, dates or the like. */
function fieldValue(field: string | null, column: Column): Value {
  const type = representation(column.type);
  if (field === null || !isScalar(type) || isCharacter(type) || type.kind === 'text') return field;
  if (type.kind !== 'byte') return field.trim() === '' ? null : field;
  if (!/^([\da-f]{2})*$/i.test(field))
    throw sqlError(-608, { detail: 'A BYTE value is written in hexadecimal.' });
  return Uint8Array.from(Buffer.from(field, 'hex'));
}

/** Finds which field spoiled a row. A user's input function is not called a second time for that. */
function converts(binder: Binder, compilation: Compilation, field: string | null, column: Column): boolean {
  if (!isScalar(column.type)) return true;
  try {
    const value = constant(fieldType(binder, column.type), fieldValue(field, column));
    compilation.evaluate(toColumn(binder, value, column));
    return true;
  } catch (error) {
    if (isCatchable(error)) return false;
    throw error;
  }
}

function wrongFieldCount(fields: FileRecord['fields'], wanted: number, delimiter: string): SqlError {
  const { length } = fields;
  const whole = length <= 1 ? (fields.at(0) ?? '') : undefined;
  if (whole?.trim() === '') return sqlError(-846, { detail: 'The line is blank. Remove it.' });
  const likely = [...'|,;\t'].find((other) => whole !== undefined && whole.split(other).length >= wanted);
  const advice = likely
    ? `It seems to be separated by ${likely === '\t' ? 'tabs' : `'${likely}'`}: say so with DELIMITER.`
    : `The DELIMITER is ${JSON.stringify(delimiter)}.`;
  const count = `It has ${length} field${length === 1 ? '' : 's'}, and the INSERT takes ${wanted}.`;
  return sqlError(-846, { detail: `${count} ${advice}` });
}

/** Says where the warnings after the first `kept` arose. A long file gets each only for its first line. */
function locateWarnings({ warnings }: Connection, kept: number, where: string): void {
  for (const { sqlstate, message } of warnings.splice(kept)) {
    if (!warnings.some((earlier) => earlier.message.startsWith(message)))
      warnings.push({ sqlstate, message: `${message} First in ${where}.` });
  }
}

function located(error: SqlError, where: string): SqlError {
  const { sqlcode, sqlstate, isamCode, text, detail } = error;
  const copy = new SqlError({
    sqlcode,
    sqlstate,
    isamCode,
    text,
    detail: detail ? `${where} ${detail}` : where,
  });
  copy.routines.push(...error.routines);
  return copy;
}

export function planLoad(binder: Binder, { file, delimiter, table, columns }: LoadStatement): Plan {
  const target = { kind: 'table', name: table } as const;
  const [resolved] = resolveTargets(binder, target, 'insert');
  const wanted = targetPositions(resolved, columns).map((at) => resolved.table.relation.columns[at]);
  const types = wanted.map(({ type }) => fieldType(binder, type));
  const source: InsertStatement['source'] = {
    kind: 'values',
    values: types.map((_, index) => ({ kind: 'parameter', index, at: table.at })),
  };
  return actionPlan((compilation) => {
    const { connection, execution } = compilation;
    let bytes: Uint8Array;
    try {
      bytes = readFileSync(file);
    } catch (error) {
      throw sqlError(-805, { detail: (error as Error).message });
    }
    const insert = connection.prepare({ kind: 'insert', target, columns, source }, { origin: 'server' });
    const separator = delimiterOf(binder, delimiter);
    const text = decodeText(bytes, binder.locale.codeSet, file);
    for (const { line, fields } of readRecords(text, separator, types.length)) {
      const warned = connection.warnings.length;
      try {
        if (fields.length !== types.length) throw wrongFieldCount(fields, types.length, separator);
        execution.serial = insert.execute({
          types,
          values: fields.map((field, i) =>
            isSmartLargeObject(types[i])
              ? field?.trim()
                ? loadObject(connection, field, file, wanted[i].storage)
                : null
              : fieldValue(field, wanted[i]),
          ),
        }).serial;
      } catch (error) {
        if (!isCatchable(error)) throw error;
        const culprit =
          fields.length === wanted.length &&
          wanted.find((column, i) => !converts(binder, compilation, fields[i], column));
        throw located(error, `In ${file}, line ${line}${culprit ? `, column ${culprit.name}` : ''}.`);
      }
      if (connection.warnings.length > warned) locateWarnings(connection, warned, `${file}, line ${line}`);
      execution.rowCount++;
    }
  });
}

function fieldWriter(binder: Binder, type: SqlType): (value: Value) => string | null {
  const form = textForm(isScalar(type) ? type : STRING, binder.locale);
  const tidy = (text: string): string => {
    if (type.kind === 'char' || type.kind === 'nchar') return text.replace(/(?<=[^]) +$/, '');
    if (type.kind === 'money')
      return text.replace(binder.locale.money.front, '').replace(binder.locale.money.back, '');
    return type.kind === 'interval' ? text.trim() : text;
  };
  return (value) => (value === null ? null : tidy(form(value)));
}

/** Puts each BLOB and CLOB in its column's file, and says where in place of its handle's text. */
function withSideFiles(
  rows: readonly Row[],
  columns: readonly ResultColumn[],
  files: SideFiles,
): readonly Row[] {
  return columns.reduce((current, { type, declared = type }, i) => {
    if (!isSmartLargeObject(declared)) return current;
    const handles = current.map((row) => (row[i] === null ? null : handleFromText(row[i] as string)));
    const fields = files.write(typeName(representation(declared)), handles);
    return current.map((row, n) => row.with(i, fields[n]));
  }, rows);
}

function writeUnloadFile(file: string, bytes: Uint8Array): void {
  try {
    writeFileSync(file, bytes);
  } catch (error) {
    throw sqlError(-806, { detail: (error as Error).message });
  }
}

export function planUnload(binder: Binder, { file, delimiter, query }: UnloadStatement): Plan {
  const { columns, node } = presentRows(binder, binder.query(query), 'export');
  const writers = columns.map(({ type }) => fieldWriter(binder, type));
  const separator = delimiterOf(binder, delimiter);
  return {
    queries: [node],
    compile: (compilation) => {
      const open = compilation.query(node);
      return () => {
        const rows = allRows(open());
        const sideFiles = new SideFiles(compilation.connection, file);
        try {
          const records = withSideFiles(rows, columns, sideFiles).map((row) =>
            formatRecord(
              row.map((value, i) => writers[i](value)),
              separator,
            ),
          );
          writeUnloadFile(file, binder.locale.codeSet.encode(records.join('')));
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
