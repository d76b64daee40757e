import type { AlterTable, ColumnDeclaration, TableChange } from '../ast/table-statements';
import type { Parser } from '../parser';
import { isName } from '../token';
import { atTableConstraint, constraint, constraintNamed } from './constraints';
import { columnDeclaration } from './create-table';
import { identifier, objectName } from './names';
import { putClauses } from './put-clause';
import { acceptExtentSize, acceptTableTuning, refuseTableProperty } from './storage';

/** What follows ALTER TABLE. */
export function alterTable(p: Parser): AlterTable {
  const name = objectName(p);
  const groups = [changes(p)];
  while (p.accept(',') || p.is('lock', 'mode') || p.is('add') || p.is('modify') || p.is('put'))
    groups.push(changes(p));
  return { kind: 'alter-table', name, changes: groups.flat() };
}

function oneOrList(p: Parser, item: (p: Parser) => TableChange): TableChange[] {
  return p.is('(') ? p.parenthesisedList(item) : [item(p)];
}

function changes(p: Parser): TableChange[] {
  if (acceptTableTuning(p)) return [];
  if (p.accept('put')) return [{ kind: 'put', puts: putClauses(p) }];
  const verb = p.expectOneOf('add', 'drop', 'modify', 'type');
  if (verb === 'type') {
    return [{ kind: 'logging', logged: p.parenthesised(() => p.expectOneOf('raw', 'standard')) !== 'raw' }];
  }
  if (verb === 'modify') {
    if (!acceptExtentSize(p))
      return oneOrList(p, () => ({ kind: 'modify-column', column: columnDeclaration(p) }));
    while (acceptExtentSize(p));
    return [];
  }

  if (p.is('security', 'policy')) throw p.notEmulated('label-based access control');
  if (!isName(p.peek())) {
    refuseTableProperty(p);
    if (p.accept('rowids')) return [];
  }
  return verb === 'add' ? additions(p) : removals(p);
}

function additions(p: Parser): TableChange[] {
  if (p.is('type')) {
    // A column can be called `type`: only a user's type with nothing after it makes a typed table.
    const column = columnDeclaration(p);
    if (
      column.type.kind === 'named' &&
      !column.default &&
      column.constraints.length === 0 &&
      !p.is('before')
    ) {
      throw p.notEmulated('ALTER TABLE ... ADD TYPE', column.at);
    }
    return [placed(p, column)];
  }
  if (!p.accept('constraint')) return oneOrList(p, addition);
  if (p.is('(') || atTableConstraint(p)) {
    return oneOrList(p, () => ({ kind: 'add-constraint', constraint: constraint(p) }));
  }
  return [{ kind: 'add-constraint', constraint: constraintNamed(p, objectName(p).name) }];
}

function addition(p: Parser): TableChange {
  if (atTableConstraint(p)) return { kind: 'add-constraint', constraint: constraint(p) };
  return placed(p, columnDeclaration(p));
}

function placed(p: Parser, column: ColumnDeclaration): TableChange {
  return { kind: 'add-column', column: p.accept('before') ? { ...column, before: identifier(p) } : column };
}

function removals(p: Parser): TableChange[] {
  if (!p.accept('constraint')) return oneOrList(p, () => ({ kind: 'drop-column', column: identifier(p) }));
  return oneOrList(p, () => {
    const { at, name } = objectName(p);
    return { kind: 'drop-constraint', name: { at, name } };
  });
}
