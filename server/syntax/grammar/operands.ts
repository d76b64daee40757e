import type { Expression } from '../ast/expressions';
import { matchEnd } from '../lexer';
import type { Parser } from '../parser';
import { isName } from '../token';
import { call, extend, substring, trim } from './calls';
import { atQuery, atQueryContinuation, beginsOperand } from './look-ahead';
import { atQuotedOwner, databasePrefix, dottedPath } from './names';
import { atQualifier, qualifier } from './qualifiers';
import { typeReference } from './types';

/** Parenthesised text that is all digits and separators, or that a qualifier follows. */
const TEMPORAL_TEXT = /\((?:[\s\d:.+-]*\)|[^()'";]*\)(?=\s*[a-z]+\s*(?:\(\s*\d+\s*\)\s*)?\bto\b))/iy;

/** An expression with no operator outside brackets. */
export function operand(p: Parser): Expression {
  const { kind, key, start: at } = p.token;
  if (kind === 'number') return { kind, at, text: p.advance().value };
  if (kind === 'string' && !atQuotedOwner(p)) return { kind, at, value: p.advance().value };
  if (key === '(') return p.parenthesised(expressionOrSubquery);
  if (key === '?') return parameter(p);
  if (key === '@' && isName(p.peek())) throw p.notEmulated('@ before a column name: write table.column');
  if (kind !== 'string' && !isName(p.token)) throw p.expected('an expression');
  return keywordOperand(p) ?? nameOrCall(p);
}

export function parameter(p: Parser): Expression {
  if (p.inRoutine) throw p.error('SYNTAX_ERROR', 'a routine takes values from its variables, not from "?"');
  return { kind: 'parameter', at: p.advance().start, index: p.parameterCount++ };
}

/** What stands inside parentheses. `((SELECT ...) UNION ...)` shows itself as a query only at the UNION. */
export function expressionOrSubquery(p: Parser): Expression {
  const { at } = p;
  if (atQuery(p)) return { kind: 'subquery', at, query: p.query() };
  const inner = p.expression();
  if (inner.kind !== 'subquery' || !atQueryContinuation(p)) return inner;
  return { kind: 'subquery', at, query: p.query(inner.query) };
}

function keywordOperand(p: Parser): Expression | undefined {
  const { key, start: at } = p.token;
  const next = p.peek();
  switch (key) {
    case 'null':
      p.advance();
      return { kind: 'null', at };
    case 'case':
      return beginsOperand(next) ? p.nested(caseExpression) : undefined;
    case 'current':
    case 'sysdate':
      if (!atQualifier(p, 1)) return undefined;
      p.advance();
      return { kind: 'current', at, qualifier: qualifier(p, 'datetime') };
    case 'set':
    case 'multiset':
    case 'list':
      if (next.key === '{') return collectionLiteral(p, key);
      return key === 'multiset' && next.key === '(' && atQuery(p, 2) ? collectionQuery(p) : undefined;
    case 'from':
    case 'select':
      // Taking these for columns would give a missing operand, or missing parentheses, a misleading error.
      if (beginsOperand(next) || next.key === '*') throw p.expected('an expression');
      return undefined;
    default:
      return next.key === '(' ? functionLikeOperand(p) : undefined;
  }
}

function functionLikeOperand(p: Parser): Expression | undefined {
  const { key, start: at } = p.token;
  switch (key) {
    case 'cast': {
      p.expect('cast', '(');
      const value = p.expression();
      p.expect('as');
      const type = typeReference(p);
      p.expect(')');
      return { kind: 'cast', at, operand: value, type };
    }
    case 'exists':
      p.advance();
      return { kind: 'exists', at, query: p.parenthesised(() => p.query()) };
    case 'row':
      p.advance();
      return { kind: 'row', at, items: p.parenthesisedList(() => p.expression()) };
    case 'datetime':
    case 'interval':
      return temporalLiteral(p, key);
    case 'extend':
      return extend(p);
    case 'substring':
      return substring(p);
    case 'trim':
      return trim(p);
    default:
      return undefined;
  }
}

function temporalLiteral(p: Parser, kind: 'datetime' | 'interval'): Expression | undefined {
  const { at, script } = p;
  const open = p.peek().start;
  const end = matchEnd(TEMPORAL_TEXT, script, open);
  if (end === open) return undefined;
  p.resumeAt(end);
  return { kind, at, text: script.slice(open + 1, end - 1).trim(), qualifier: qualifier(p, kind) };
}

function collectionLiteral(p: Parser, collection: 'set' | 'multiset' | 'list'): Expression {
  const { at } = p;
  p.openCollection();
  const items = p.is('}') ? [] : p.list(() => p.expression());
  if (!p.accept('}')) throw p.expected('"," or "}"');
  return { kind: 'collection', at, collection, items };
}

function collectionQuery(p: Parser): Expression {
  const { at } = p;
  p.expect('multiset', '(');
  const item = p.is('select', 'item') && beginsOperand(p.peek(2));
  if (item) p.dropNext();
  const query = p.query();
  p.expect(')');
  return { kind: 'collection-query', at, query, item };
}

function caseExpression(p: Parser): Expression {
  const at = p.advance().start;
  const subject = p.is('when') ? undefined : p.expression();
  const branches = [];
  do {
    p.expect('when');
    const when = p.expression();
    p.expect('then');
    branches.push({ when, then: p.expression() });
  } while (p.is('when'));
  const otherwise = p.accept('else') ? p.expression() : undefined;
  p.expect('end');
  return { kind: 'case', at, operand: subject, branches, otherwise };
}

function nameOrCall(p: Parser): Expression {
  const { at } = p;
  const prefix = databasePrefix(p);
  const path = dottedPath(p);
  if (p.is('(') && path.length <= 2) {
    const [first, second] = path;
    const routine = path.length === 1 ? { name: first } : { owner: first, name: second };
    return call(p, { at, ...prefix, ...routine });
  }
  if (prefix === undefined) {
    // GLOBAL marks a variable, which hides a column of its name anyway.
    if (p.inRoutine && path.length > 1 && path[0] === 'global')
      return { kind: 'name', at, path: path.slice(1) };
    if (path.length > 1 || !p.accept('#')) return { kind: 'name', at, path };
    return { kind: 'local-variable', at, name: path[0], type: typeReference(p) };
  }
  if (prefix.server !== undefined) throw p.notEmulated('a column qualified by a database server', at);
  return { kind: 'name', at, database: prefix.database, path };
}
