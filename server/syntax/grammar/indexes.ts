import type { UsingClause } from '../ast/access-method-statements';
import type { Expression } from '../ast/expressions';
import type { AlterIndex, CreateIndex, IndexKeyDeclaration } from '../ast/table-statements';
import type { Parser } from '../parser';
import { isName } from '../token';
import { spaceAhead, usingClause } from './access-methods';
import { routineCall } from './calls';
import { objectMode } from './constraints';
import { unsignedInteger } from './literals';
import { atQuotedOwner, name, newObject, objectName } from './names';
import { acceptStorageClause } from './storage';

/** What follows CREATE. */
export function createIndex(p: Parser): CreateIndex {
  const unique = p.acceptOneOf('unique', 'distinct') !== undefined;
  const cluster = p.accept('cluster') ? true : undefined;
  p.expect('index');
  const heading = newObject(p);
  p.expect('on');
  const table = objectName(p);
  const declared = p.parenthesisedList(indexKey);
  const method = otherMethod(p);
  const keys = declared.map((key) =>
    !method && key.operatorClass?.name === 'btree_ops' ? { ...key, operatorClass: undefined } : key,
  );

  const { space, fillFactor } = tuning(p);
  const enabled = objectMode(p);
  const later = tuning(p);
  return {
    kind: 'create-index',
    ...heading,
    unique,
    table,
    keys,
    using: method && { ...method, space },
    cluster,
    fillFactor: fillFactor ?? later.fillFactor,
    enabled,
  };
}

/** What follows ALTER INDEX. */
export function alterIndex(p: Parser): AlterIndex {
  const target = objectName(p);
  p.expect('to');
  const cluster = !p.accept('not');
  p.expect('cluster');
  return { kind: 'alter-index', name: target, cluster };
}

/** A USING clause, unless it only names the default. */
function otherMethod(p: Parser): UsingClause | undefined {
  if (!p.accept('using')) return undefined;
  const { at } = p;
  const clause = usingClause(p);
  if (clause.method.name !== 'btree') return clause;
  if (clause.parameters.length > 0)
    throw p.error('SYNTAX_ERROR', 'a B-tree takes no parameters', p.since(at));
  return undefined;
}

function indexKey(p: Parser): IndexKeyDeclaration {
  const { key } = p.peek();
  const functional = key === '(' || key === '.';
  const expression: Expression = functional ? routineCall(p) : { kind: 'name', at: p.at, path: [name(p)] };
  let order = p.acceptOneOf('asc', 'desc');
  const operatorClass = isName(p.token) || atQuotedOwner(p) ? objectName(p) : undefined;
  order ??= p.acceptOneOf('asc', 'desc');
  return { expression, descending: order === 'desc', operatorClass };
}

/** Reads the physical clauses, and gives those that matter to an access method. */
function tuning(p: Parser): { space?: string; fillFactor?: true } {
  let space: string | undefined;
  let fillFactor: true | undefined;
  for (;;) {
    space ??= spaceAhead(p);
    if (p.accept('fillfactor')) {
      fillFactor = true;
      unsignedInteger(p);
    } else if (p.accept('hash', 'on')) {
      p.parenthesisedList(name);
      p.expect('with');
      unsignedInteger(p);
      p.expect('buckets');
    } else if (!p.acceptOneOf('online', 'visible', 'invisible') && !acceptStorageClause(p)) {
      return { space, fillFactor };
    }
  }
}
