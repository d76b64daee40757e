import type { ColumnDeclaration, ConstraintDeclaration, CreateTable } from '../ast/table-statements';
import { isSimpleLargeObject } from '../../types/sql-type';
import type { Parser } from '../parser';
import { atColumnConstraint, atTableConstraint, constraint } from './constraints';
import { identifier, name, newObject, objectName } from './names';
import { tableOptions } from './storage';
import { typeReference } from './types';

export function columnDeclaration(p: Parser): ColumnDeclaration {
  const column = identifier(p);
  const type = typeReference(p);
  if (type.kind === 'scalar' && isSimpleLargeObject(type.type) && p.accept('in')) name(p);

  let initial: ColumnDeclaration['default'];
  let nullable;
  const constraints: ConstraintDeclaration[] = [];
  for (;;) {
    if (p.is('column', 'secured') || p.is('secured')) throw p.notEmulated('label-based access control');
    if (!initial && p.accept('default')) initial = p.writtenExpression();
    else if (p.is('null')) nullable = p.advance();
    else if (atColumnConstraint(p)) constraints.push(constraint(p, column));
    else break;
  }
  if (nullable && constraints.some(({ kind }) => kind === 'not-null' || kind === 'primary-key')) {
    throw p.error('SYNTAX_ERROR', 'NULL contradicts another constraint of this column', nullable);
  }
  return { ...column, type, default: initial, constraints };
}

function elements(p: Parser): Pick<CreateTable, 'columns' | 'constraints'> {
  const columns: ColumnDeclaration[] = [];
  const constraints: ConstraintDeclaration[] = [];
  p.parenthesisedList(() =>
    atTableConstraint(p) ? constraints.push(constraint(p)) : columns.push(columnDeclaration(p)),
  );
  return { columns, constraints };
}

/** What follows `CREATE [TEMP | RAW | STANDARD] TABLE`. */
export function createTable(p: Parser, type: 'temp' | 'raw' | 'standard'): CreateTable {
  const heading = { kind: 'create-table', ...newObject(p), temporary: type === 'temp' } as const;
  const ofType = p.accept('of', 'type') ? objectName(p) : undefined;
  const namesOnly = p.is('(') && (p.peek(2).key === ',' || p.peek(2).key === ')');
  const names = namesOnly ? p.parenthesisedList(name) : undefined;
  const declared = !namesOnly && p.is('(');
  const body = declared ? elements(p) : { columns: [], constraints: [] };

  const before = tableOptions(p);
  const under = ofType && p.accept('under') ? objectName(p) : undefined;
  if (declared && p.is('as')) throw p.notEmulated('column types in CREATE TABLE ... AS SELECT');
  const as = !ofType && p.accept('as') ? { query: p.query(), columns: names } : undefined;
  if (!declared && !ofType && !as) throw p.expected(namesOnly ? 'AS, or a type for each column' : '"("');
  const after = tableOptions(p);
  const puts = [...before.puts, ...after.puts];
  const using = before.using ?? after.using;
  if (using && type === 'raw') throw p.error('RAW_VIRTUAL_TABLE', 'a RAW table cannot be virtual');
  return {
    ...heading,
    puts: puts.length > 0 ? puts : undefined,
    logged: type !== 'raw' && !before.noLog && !after.noLog,
    ...body,
    ofType,
    under,
    using,
    as,
  };
}
