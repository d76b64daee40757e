import type { CreateTrigger, TriggerAction } from '../ast/table-statements';
import type { Parser } from '../parser';
import { objectMode } from './constraints';
import { deleteStatement, execute, insert, update } from './data-statements';
import { identifier, name, newObject, objectName, optionalIdentifiers } from './names';

/** What follows REFERENCING. */
export function correlationNames(p: Parser): { oldName?: string; newName?: string } {
  const names: { old?: string; new?: string } = {};
  do {
    const { token } = p;
    const which = p.expectOneOf('old', 'new');
    if (names[which] !== undefined)
      throw p.error('SYNTAX_ERROR', `${which.toUpperCase()} already has a name`, token);
    p.accept('as');
    names[which] = name(p);
  } while (p.is('old') || p.is('new'));
  return { oldName: names.old, newName: names.new };
}

/** What follows `CREATE [OR REPLACE] TRIGGER`. */
export function createTrigger(p: Parser, orReplace: boolean): CreateTrigger {
  const { statementStart } = p;
  const heading = newObject(p);
  if (p.is('instead')) throw p.notEmulated('INSTEAD OF triggers');
  if (p.is('select')) throw p.notEmulated('SELECT triggers');
  const event = p.expectOneOf('insert', 'update', 'delete');
  const columns =
    event === 'update' && p.accept('of') ? (optionalIdentifiers(p) ?? p.list(identifier)) : undefined;
  p.expect('on');
  const table = objectName(p);

  const referencing = p.token;
  let names = p.accept('referencing') ? correlationNames(p) : undefined;
  const before = p.accept('before') ? actions(p) : [];
  if (!names && p.accept('referencing')) names = correlationNames(p);
  const forEachRow = p.accept('for', 'each', 'row') ? actions(p) : [];
  const after = p.accept('after') ? actions(p) : [];
  const enabled = objectMode(p);

  if (before.length + forEachRow.length + after.length === 0) {
    const wanted = 'BEFORE, FOR EACH ROW or AFTER';
    throw p.atStatementEnd() ? p.error('TRIGGER_WITHOUT_ACTION', `expected ${wanted}`) : p.expected(wanted);
  }
  if (names && forEachRow.length === 0) {
    throw p.error(
      'REFERENCING_WITHOUT_FOR_EACH_ROW',
      'only a FOR EACH ROW action has old and new values',
      referencing,
    );
  }
  const parts = { event, columns, table, ...names, before, forEachRow, after, enabled };
  return { kind: 'create-trigger', ...heading, orReplace, ...parts, written: p.sourceSince(statementStart) };
}

function actions(p: Parser): TriggerAction[] {
  return p.list(() => {
    const when = p.accept('when') ? p.parenthesised(() => p.expression()) : undefined;
    const statements = [];
    p.expect('(');
    p.inTrigger = true;
    do statements.push(triggeredStatement(p));
    while (p.accept(','));
    p.inTrigger = false;
    p.expect(')');
    return { when, statements };
  });
}

function triggeredStatement(p: Parser): TriggerAction['statements'][number] {
  if (p.is('insert')) return insert(p);
  if (p.is('update')) return update(p);
  if (p.is('delete')) return deleteStatement(p);
  if (p.is('execute')) return execute(p);
  throw p.expected('INSERT, UPDATE, DELETE or EXECUTE');
}
