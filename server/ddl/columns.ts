import { defaultOf } from '../binder/targets';
import { resolveType } from '../binder/types';
import type { Column, Table } from '../catalog/relations';
import { isCatchable, sqlError } from '../errors/sql-errors';
import { checkLimit } from '../limits';
import { runInternal } from '../statements/internal';
import type { TableStore } from '../storage/table-store';
import type { Identifier } from '../syntax/ast/names';
import type { ColumnDeclaration } from '../syntax/ast/table-statements';
import { isCharacter, isScalar, isSerial, isSimpleLargeObject } from '../types/sql-type';
import { defined, type Context } from './definition-context';

export function columnNamed(table: Pick<Table, 'columns'>, { name, at }: Identifier): Column {
  const column = table.columns.find((each) => each.name === name);
  if (!column) throw sqlError('COLUMN_NOT_FOUND', { names: name, at });
  return column;
}

function checkDefault({ binder }: Context, column: Column, { constraints, at }: ColumnDeclaration): void {
  if (!column.default) return;
  if (isSerial(column.type)) throw sqlError('DEFAULT_ON_SERIAL', { at });
  if (column.default.kind === 'null' && constraints.some(({ kind }) => kind === 'not-null'))
    throw sqlError('NULL_DEFAULT_ON_NOT_NULL', { at });
  const { default: initial, type } = column;
  if (
    initial.kind === 'string' &&
    isCharacter(type) &&
    binder.locale.codeSet.encode(initial.value).length > (type.length ?? Infinity)
  )
    throw sqlError('INVALID_DEFAULT', { names: column.name, detail: 'It is longer than the column.', at });
  try {
    runInternal(binder.connection, binder.database, (inner) => {
      const value = defaultOf(inner, column);
      // A user's input function may not be loadable yet.
      return (compilation) => isScalar(column.type) && compilation.evaluate(value);
    });
  } catch (error) {
    throw isCatchable(error)
      ? sqlError('INVALID_DEFAULT', { names: column.name, detail: error.message, at })
      : error;
  }
}

export function declareColumn(context: Context, declaration: ColumnDeclaration, id: number): Column {
  const column = {
    id,
    name: declaration.name,
    type: resolveType(context.binder, declaration.type),
    default: declaration.default && defined(context, declaration.default),
  };
  const { type } = column;
  if (
    type.kind === 'row' &&
    type.fields.some((field) => isSerial(field.type) || isSimpleLargeObject(field.type))
  ) {
    throw sqlError('INVALID_ROW_FIELD_TYPE', { at: declaration.at });
  }
  checkDefault(context, column, declaration);
  return column;
}

export function checkColumns(columns: readonly Column[]): void {
  checkLimit('columns', columns.length);
  const names = new Set<string>();
  const repeated = columns.find(({ name }, i) => names.add(name).size <= i);
  if (repeated) throw sqlError('COLUMN_EXISTS', repeated.name);
  if (columns.some(({ name }) => name === 'rowid')) throw sqlError('DDL_ON_ROWID');
  const serials = columns.filter(({ type }) => isSerial(type)).map(({ type }) => type.kind === 'serial');
  if (new Set(serials).size < serials.length) throw sqlError('SECOND_SERIAL_COLUMN');
}

/** Applies the start of `SERIAL(n)`, unless the column has already passed it. */
export function startSerial(store: TableStore, id: number, { type }: ColumnDeclaration): void {
  const start = type.kind === 'scalar' ? type.serialStart : undefined;
  if (start !== undefined && start > (store.serials.get(id) ?? 0n)) store.serials.set(id, start);
}
