import type { Alias, Join, TableName, TableReference } from '../ast/queries';
import type { Parser } from '../parser';
import { isName } from '../token';
import { routineCall } from './calls';
import { atClause, atQuery, atQueryContinuation, optionalAlias } from './look-ahead';
import { name, objectName, optionalNames } from './names';
import { expressionOrSubquery } from './operands';

/** One of the comma-separated items of a FROM clause. */
export function fromItem(p: Parser): TableReference {
  if (!atOuter(p)) return joins(p, tableReference(p));
  p.advance();
  return {
    kind: 'outer',
    tables: p.is('(') && !atQuery(p, 1) ? p.parenthesisedList(fromItem) : [tableReference(p)],
  };
}

function atOuter(p: Parser): boolean {
  if (!p.is('outer')) return false;
  const next = p.peek();
  return next.key === '(' || next.kind === 'string' || (isName(next) && next.key !== 'where');
}

/** `table` or `ONLY(table)`, and an alias. */
export function tableName(p: Parser): TableName {
  if (p.accept('only', '(')) {
    const table = objectName(p);
    p.expect(')');
    return { kind: 'table', name: table, only: true, alias: optionalAlias(p) };
  }
  if (p.is('where') && isName(p.peek())) throw p.expected('a table');
  return { kind: 'table', name: objectName(p), alias: optionalAlias(p) };
}

/** A table, a derived table or a parenthesised join. */
export function tableReference(p: Parser): TableReference {
  if (p.is('lateral', '(')) {
    p.advance();
    return { kind: 'derived', query: p.parenthesised(() => p.query()), lateral: true, ...alias(p) };
  }
  if (p.accept('lateral', 'table', '(') || p.accept('table', '(')) return collectionTable(p);
  return p.is('(') ? parenthesisedReference(p) : tableName(p);
}

function alias(p: Parser): Alias {
  return { alias: optionalAlias(p), columns: optionalNames(p) };
}

function collectionTable(p: Parser): TableReference {
  if ((p.is('function') || p.is('procedure')) && (isName(p.peek()) || p.peek().kind === 'string')) {
    p.advance();
    const call = routineCall(p);
    p.expect(')');
    return { kind: 'function', call, ...alias(p) };
  }
  const expression = expressionOrSubquery(p);
  p.expect(')');
  return { kind: 'collection', expression, ...alias(p) };
}

function parenthesisedReference(p: Parser): TableReference {
  p.expect('(');
  let query;
  if (atQuery(p)) {
    query = p.query();
  } else {
    const inner = tableReference(p);
    const bareQuery = inner.kind === 'derived' && !inner.alias && !inner.columns && !inner.lateral;
    if (!bareQuery || !(p.is(')') || atQueryContinuation(p))) {
      const joined = joins(p, inner);
      p.expect(')');
      if (p.is('as') || (isName(p.token) && !atClause(p))) throw p.notEmulated('an alias for a whole join');
      return joined;
    }
    query = p.is(')') ? inner.query : p.query(inner.query);
  }
  p.expect(')');
  return { kind: 'derived', query, lateral: false, ...alias(p) };
}

function joins(p: Parser, first: TableReference): TableReference {
  let left = first;
  for (;;) {
    const { at } = p;
    const natural = p.accept('natural');
    const type = joinType(p);
    if (type === undefined) {
      if (natural) throw p.expected('JOIN');
      return left;
    }
    const table = tableReference(p);
    if (natural) left = { kind: 'join', at, type, left, right: table, natural };
    else if (type === 'cross') left = { kind: 'join', at, type, left, right: table };
    else left = { kind: 'join', at, type, left, ...qualifiedJoin(p, table) };
  }
}

/** In `a JOIN b JOIN c ON x ON y`, the joins before the last ON belong to the right side. */
function qualifiedJoin(p: Parser, table: TableReference): Pick<Join, 'right' | 'on' | 'using'> {
  const right = p.is('on') || p.is('using') ? table : p.nested(() => joins(p, table));
  if (p.expectOneOf('on', 'using') === 'on') return { right, on: p.expression() };
  return { right, using: p.parenthesisedList(name) };
}

function joinType(p: Parser): Join['type'] | undefined {
  if (p.accept('join')) return 'inner';
  const type = p.acceptOneOf('inner', 'cross', 'left', 'right', 'full');
  if (type === undefined) return undefined;
  if (type !== 'inner' && type !== 'cross') p.accept('outer');
  p.expect('join');
  return type;
}
