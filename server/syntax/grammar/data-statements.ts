import type {
  Assignment,
  CollectionTarget,
  DataStatement,
  DeleteStatement,
  ExecuteStatement,
  InsertStatement,
  LoadStatement,
  MergeStatement,
  RowFilter,
  SelectStatement,
  UnloadStatement,
  UpdateStatement,
} from '../ast/data-statements';
import type { Expression } from '../ast/expressions';
import type { Identifier } from '../ast/names';
import type { CommonTable, TableName } from '../ast/queries';
import type { Parser } from '../parser';
import { isName } from '../token';
import { routineCall } from './calls';
import { fileName, quotedPath } from './literals';
import { atQuery, optionalAlias } from './look-ahead';
import { dottedPath, identifier, objectName, optionalIdentifiers, optionalNames, variable } from './names';
import { expressionOrSubquery } from './operands';
import { commonTables, outermostQuery } from './queries';
import { tableOptions } from './storage';
import { tableName, tableReference } from './table-references';

// Each of these rules starts at its statement's first word.

/** A statement that begins with a WITH clause. */
export function withStatement(p: Parser): DataStatement {
  const { at } = p;
  const tables = commonTables(p);
  if (p.is('update')) return update(p, tables);
  if (p.is('delete')) return deleteStatement(p, tables);
  if (p.is('merge')) throw p.notEmulated('WITH before MERGE', at);
  if (!p.is('insert')) return selectAfterWith(p, at, tables);
  const statement = insert(p);
  const { source } = statement;
  if (source.kind !== 'query') throw p.notEmulated('WITH before an INSERT that has no SELECT', at);
  return { ...statement, source: { ...source, with: [...tables, ...source.with] } };
}

export function selectStatement(p: Parser): SelectStatement {
  const { at } = p;
  return selectAfterWith(p, at, commonTables(p));
}

function selectAfterWith(p: Parser, at: number, tables: readonly CommonTable[]): SelectStatement {
  const { query, into } = outermostQuery(p, at, tables);
  const forUpdate = !p.accept('for', 'read', 'only') && p.accept('for', 'update');
  if (forUpdate && p.accept('of')) p.list(dottedPath);
  const intoTable = into === undefined && p.is('into') ? resultTable(p) : undefined;
  return { kind: 'select', query, into, intoTable, ...(forUpdate && { forUpdate }) };
}

function resultTable(p: Parser): SelectStatement['intoTable'] {
  const into = p.advance();
  const named = isName(p.peek()) || p.peek().kind === 'string';
  const type = named ? p.acceptOneOf('temp', 'raw', 'standard', 'external') : undefined;
  if (type === 'external') throw p.notEmulated('external tables', into.start);
  const table = objectName(p);
  if (p.is('from') || p.is(','))
    throw p.error('SYNTAX_ERROR', 'SELECT ... INTO variables is for SPL routines', into);
  const { noLog } = tableOptions(p);
  return { name: table, temporary: type === 'temp', logged: type !== 'raw' && !noLog };
}

export function execute(p: Parser): ExecuteStatement {
  const keyword = p.advance().key === 'call' ? 'call' : p.expectOneOf('function', 'procedure');
  const call = routineCall(p);
  const before = p.accept('with', 'trigger', 'references');
  const assigns = (p.inRoutine || p.inTrigger) && p.acceptOneOf('into', 'returning');
  const into = assigns ? p.list(variable) : undefined;
  const triggerReferences = before || p.accept('with', 'trigger', 'references');
  return { kind: 'execute', keyword, call, into, ...(triggerReferences && { triggerReferences }) };
}

function collectionTarget(p: Parser): CollectionTarget | undefined {
  if (!p.accept('table', '(')) return undefined;
  const target = { kind: 'collection-variable', variable: variable(p) } as const;
  p.expect(')');
  const alias = optionalAlias(p);
  return { ...target, alias, columns: atQuery(p, 1) ? undefined : optionalNames(p) };
}

function values(p: Parser): Expression[] {
  p.expect('values');
  return p.parenthesisedList(() => p.expression());
}

export function insert(p: Parser): InsertStatement {
  p.expect('insert');
  const position = p.accept('at') ? p.expression() : undefined;
  p.expect('into');
  const target: CollectionTarget | TableName = collectionTarget(p) ?? {
    kind: 'table',
    name: objectName(p),
  };
  const columns = atQuery(p, 1) || p.peek().key === '(' ? undefined : optionalIdentifiers(p);
  return { kind: 'insert', target, position, columns, source: insertSource(p) };
}

function insertSource(p: Parser): InsertStatement['source'] {
  if (p.is('values')) return { kind: 'values', values: values(p) };
  if (p.is('execute')) return execute(p);
  if (p.is('(') || atQuery(p)) return p.query();
  throw p.expected('VALUES, SELECT or EXECUTE');
}

/** A column to be set. A table's name before it can only be that of the target. */
function assignedColumn(p: Parser): Identifier {
  const { at } = p;
  const path = dottedPath(p);
  if (p.is('[')) throw p.notEmulated('assignment to a substring of a column');
  return { at, name: path[path.length - 1] };
}

function assignment(p: Parser): Assignment {
  if (!p.is('(') && !p.is('*')) {
    const column = assignedColumn(p);
    p.expect('=');
    return { columns: [column], values: [p.expression()] };
  }
  const columns = p.accept('*') ? 'all' : p.parenthesisedList(assignedColumn);
  p.expect('=');
  const single = !p.is('(') || (columns !== 'all' && columns.length === 1);
  return { columns, values: single ? [p.expression()] : p.parenthesisedList(expressionOrSubquery) };
}

function assignments(p: Parser): Assignment[] {
  p.expect('set');
  return p.list(assignment);
}

function rowChoice(p: Parser): Pick<RowFilter, 'where' | 'currentOf'> {
  if (p.accept('where', 'current', 'of')) return { currentOf: identifier(p) };
  return p.accept('where') ? { where: p.expression() } : {};
}

export function update(p: Parser, tables: readonly CommonTable[] = []): UpdateStatement {
  p.expect('update');
  const target = collectionTarget(p) ?? tableName(p);
  return { kind: 'update', with: tables, target, assignments: assignments(p), ...rowChoice(p) };
}

export function deleteStatement(p: Parser, tables: readonly CommonTable[] = []): DeleteStatement {
  p.expect('delete');
  p.accept('from');
  return { kind: 'delete', with: tables, target: collectionTarget(p) ?? tableName(p), ...rowChoice(p) };
}

export function merge(p: Parser): MergeStatement {
  p.expect('merge', 'into');
  const target = tableName(p);
  p.expect('using');
  const source = tableReference(p);
  p.expect('on');
  const on = p.expression();
  let matched: MergeStatement['matched'];
  let notMatched: MergeStatement['notMatched'];
  for (;;) {
    if (!matched && p.accept('when', 'matched')) {
      p.expect('then');
      matched = p.expectOneOf('update', 'delete') === 'delete' ? 'delete' : assignments(p);
    } else if (!notMatched && p.accept('when', 'not')) {
      p.expect('matched', 'then', 'insert');
      notMatched = {
        columns: p.is('(') ? p.parenthesisedList(assignedColumn) : undefined,
        values: values(p),
      };
    } else if (matched || notMatched) {
      return { kind: 'merge', target, source, on, matched, notMatched };
    } else {
      throw p.expected('WHEN MATCHED or WHEN NOT MATCHED');
    }
  }
}

function delimitedFile(p: Parser): { file: string; delimiter?: string } {
  return { file: fileName(p), delimiter: p.accept('delimiter') ? quotedPath(p) : undefined };
}

export function load(p: Parser): LoadStatement {
  p.expect('load', 'from');
  const file = delimitedFile(p);
  p.expect('insert', 'into');
  const statement = { kind: 'load', ...file, table: objectName(p), columns: optionalIdentifiers(p) } as const;
  if (p.is('values')) throw p.notEmulated('LOAD with a VALUES clause');
  return statement;
}

export function unload(p: Parser): UnloadStatement {
  p.expect('unload', 'to');
  return { kind: 'unload', ...delimitedFile(p), query: p.query() };
}
