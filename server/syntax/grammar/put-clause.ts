import type { Specification } from '../../large-objects/characteristics';
import type { PutClause } from '../ast/table-statements';
import type { Parser } from '../parser';
import { unsignedInteger } from './literals';
import { identifier, name } from './names';

const OPTIONS: readonly (readonly [words: readonly [string, ...string[]], meaning: Specification])[] = [
  [['log'], { logged: true }],
  [['no', 'log'], { logged: false }],
  [['high', 'integ'], { highIntegrity: true }],
  [['moderate', 'integ'], { highIntegrity: false }],
  [['keep', 'access', 'time'], { keepAccessTime: true }],
  [['no', 'keep', 'access', 'time'], { keepAccessTime: false }],
];

function option(p: Parser): Specification {
  if (p.accept('extent', 'size')) return { extentSize: Number(unsignedInteger(p)) };
  const found = OPTIONS.find(([words]) => p.accept(...words));
  if (!found) throw p.expected('EXTENT SIZE, LOG, HIGH INTEG, MODERATE INTEG or KEEP ACCESS TIME');
  return found[1];
}

function putClause(p: Parser): PutClause {
  const column = identifier(p);
  p.expect('in');
  const sbspaces = p.parenthesisedList(name);
  const options = p.is('(') ? p.parenthesisedList(option) : [];
  return { column, sbspaces, options: options.reduce((all, each) => ({ ...all, ...each }), {}) };
}

/** What follows PUT. In ALTER TABLE a comma may also lead to another change. */
export function putClauses(p: Parser): PutClause[] {
  const clauses = [putClause(p)];
  while (p.accept(',', 'put') || (p.peek(2).key === 'in' && p.accept(','))) clauses.push(putClause(p));
  return clauses;
}
