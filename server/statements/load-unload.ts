import { readFileSync, writeFileSync } from 'node:fs';
import type { Binder } from '../binder/binder';
import { presentRows } from '../binder/presentation';
import { resolveTargets, targetPositions } from '../binder/targets';
import { castKey } from '../catalog/routines';
import { SqlError } from '../errors/sql-error';
import { isCatchable, sqlError } from '../errors/sql-errors';
import { allRows } from '../executor/subqueries';
import { decodeText } from '../files/text-file';
import { formatRecord, readRecords } from '../files/unload-format';
import type { InsertStatement, LoadStatement, UnloadStatement } from '../syntax/ast/data-statements';
import { IMPEXP } from '../types/built-in-types';
import { isScalar, representation, STRING, type SqlType } from '../types/sql-type';
import { textForm } from '../values/text-form';
import type { Value } from '../values/value';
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
  return [type, source].some((each) => database.casts.peek(castKey(IMPEXP, each))) ? IMPEXP : STRING;
}

function fieldValue(field: string | null, type: SqlType): Value {
  if (field === null || type.kind !== 'byte') return field;
  if (!/^([\da-f]{2})*$/i.test(field))
    throw sqlError(-608, { detail: 'A BYTE value is written in hexadecimal.' });
  return Uint8Array.from(Buffer.from(field, 'hex'));
}

function atLine(error: SqlError, file: string, line: number): SqlError {
  const { sqlcode, sqlstate, isamCode, text, detail } = error;
  const where = `In ${file}, line ${line}.`;
  const located = new SqlError({
    sqlcode,
    sqlstate,
    isamCode,
    text,
    detail: detail ? `${where} ${detail}` : where,
  });
  located.routines.push(...error.routines);
  return located;
}

export function planLoad(binder: Binder, { file, delimiter, table, columns }: LoadStatement): Plan {
  const target = { kind: 'table', name: table } as const;
  const [resolved] = resolveTargets(binder, target, 'insert');
  const types = targetPositions(resolved, columns).map((at) =>
    fieldType(binder, resolved.table.relation.columns[at].type),
  );
  const source: InsertStatement['source'] = {
    kind: 'values',
    values: types.map((_, index) => ({ kind: 'parameter', index, at: table.at })),
  };
  return actionPlan(({ connection, execution }) => {
    let bytes: Uint8Array;
    try {
      bytes = readFileSync(file);
    } catch (error) {
      throw sqlError(-805, { detail: (error as Error).message });
    }
    const insert = connection.prepare({ kind: 'insert', target, columns, source }, { origin: 'server' });
    const text = decodeText(bytes, binder.locale.codeSet, file);
    for (const { line, fields } of readRecords(text, delimiterOf(binder, delimiter), types.length)) {
      try {
        if (fields.length !== types.length) {
          throw sqlError(-846, {
            detail: `It has ${fields.length} fields, and ${types.length} are wanted. Is the DELIMITER right?`,
          });
        }
        execution.serial = insert.execute({
          types,
          values: fields.map((field, i) => fieldValue(field, types[i])),
        }).serial;
      } catch (error) {
        throw isCatchable(error) ? atLine(error, file, line) : error;
      }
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

export function planUnload(binder: Binder, { file, delimiter, query }: UnloadStatement): Plan {
  const { columns, node } = presentRows(binder, binder.query(query), 'export');
  const writers = columns.map(({ type }) => fieldWriter(binder, type));
  const separator = delimiterOf(binder, delimiter);
  return {
    queries: [node],
    compile: (compilation) => {
      const open = compilation.query(node);
      return () => {
        const records = allRows(open()).map((row) =>
          formatRecord(
            row.map((value, i) => writers[i](value)),
            separator,
          ),
        );
        const bytes = binder.locale.codeSet.encode(records.join(''));
        try {
          writeFileSync(file, bytes);
        } catch (error) {
          throw sqlError(-806, { detail: (error as Error).message });
        }
        compilation.execution.rowCount = records.length;
        return undefined;
      };
    },
  };
}
