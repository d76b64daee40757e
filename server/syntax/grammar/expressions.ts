import type { ComparisonOperator, Expression } from '../ast/expressions';
import type { Parser } from '../parser';
import { keys } from '../token';
import { atQuery, beginsOperand } from './look-ahead';
import { name } from './names';
import { expressionOrSubquery, operand } from './operands';
import { isTimeField, timeField } from './qualifiers';
import { typeReference } from './types';

const COMPARISONS = new Map<string, ComparisonOperator>([
  ['=', '='],
  ['==', '='],
  ['<>', '<>'],
  ['!=', '<>'],
  ['^=', '<>'],
  ['<', '<'],
  ['<=', '<='],
  ['>', '>'],
  ['>=', '>='],
]);

const QUANTIFIERS = keys('any some all');
const NEGATABLE = keys('in between like matches');

/** Any expression or condition. The functions below go from the loosest operator to the tightest. */
export function expression(p: Parser): Expression {
  return chain(p, 'or', conjunction);
}

function conjunction(p: Parser): Expression {
  return chain(p, 'and', negation);
}

function chain(p: Parser, kind: 'and' | 'or', rule: (p: Parser) => Expression): Expression {
  const first = rule(p);
  if (!p.is(kind)) return first;
  const { at } = p;
  const operands = [first];
  while (p.accept(kind)) operands.push(rule(p));
  return { kind, at, operands };
}

function negation(p: Parser): Expression {
  if (!p.is('not') || !beginsOperand(p.peek())) return predicate(p);
  return { kind: 'not', at: p.advance().start, operand: p.nested(negation) };
}

function predicate(p: Parser): Expression {
  const left = concatenation(p);
  const { at } = p;
  const operator = COMPARISONS.get(p.token.key);
  if (operator !== undefined) {
    p.advance();
    return comparison(p, operator, left, at);
  }
  if (p.accept('is')) {
    const negated = p.accept('not');
    p.expect('null');
    const test: Expression = { kind: 'is-null', at, operand: left };
    return negated ? { kind: 'not', at, operand: test } : test;
  }
  if (p.is('not') && NEGATABLE.has(p.peek().key)) {
    p.advance();
    return { kind: 'not', at, operand: negatable(p, left) };
  }
  return NEGATABLE.has(p.token.key) ? negatable(p, left) : left;
}

function comparison(p: Parser, operator: ComparisonOperator, left: Expression, at: number): Expression {
  if (QUANTIFIERS.has(p.token.key) && p.peek().key === '(' && (atQuery(p, 2) || p.peek(2).key === '(')) {
    const quantifier = p.advance().key === 'all' ? 'all' : 'any';
    const query = p.parenthesised(() => p.query());
    return { kind: 'quantified', at, operator, quantifier, operand: left, query };
  }
  return { kind: 'comparison', at, operator, left, right: concatenation(p) };
}

function negatable(p: Parser, left: Expression): Expression {
  const { at } = p;
  const kind = p.expectOneOf('in', 'between', 'like', 'matches');
  if (kind === 'in') return membership(p, left, at);
  const right = concatenation(p);
  if (kind === 'between') {
    p.expect('and');
    return { kind, at, operand: left, low: right, high: concatenation(p) };
  }
  const escape = p.accept('escape') ? concatenation(p) : undefined;
  return { kind, at, operand: left, pattern: right, escape };
}

function membership(p: Parser, left: Expression, at: number): Expression {
  if (!p.is('(')) return { kind: 'in-collection', at, operand: left, collection: concatenation(p) };
  const items = p.parenthesisedList(expressionOrSubquery);
  const [first] = items;
  if (items.length === 1 && first.kind === 'subquery') {
    return { kind: 'quantified', at, operator: '=', quantifier: 'any', operand: left, query: first.query };
  }
  return { kind: 'in-list', at, operand: left, items };
}

function concatenation(p: Parser): Expression {
  let left = sum(p);
  while (p.is('||')) left = { kind: 'concat', at: p.advance().start, left, right: sum(p) };
  return left;
}

function sum(p: Parser): Expression {
  let left = product(p);
  for (let { key } = p.token; key === '+' || key === '-'; { key } = p.token) {
    left = { kind: 'arithmetic', at: p.advance().start, operator: key, left, right: product(p) };
  }
  return left;
}

function product(p: Parser): Expression {
  let left = casts(p);
  for (let { key } = p.token; key === '*' || key === '/'; { key } = p.token) {
    left = { kind: 'arithmetic', at: p.advance().start, operator: key, left, right: casts(p) };
  }
  return left;
}

/** In Informix a sign binds tighter than `::`. */
function casts(p: Parser): Expression {
  let value = signed(p);
  while (p.is('::')) {
    value = suffixed(p, { kind: 'cast', at: p.advance().start, operand: value, type: typeReference(p) });
  }
  return value;
}

function signed(p: Parser): Expression {
  const { key, start: at } = p.token;
  if (key !== '+' && key !== '-') return suffixed(p, operand(p));
  p.advance();
  if (key === '-' && p.token.kind === 'number') {
    return suffixed(p, { kind: 'number', at, text: `-${p.advance().value}` });
  }
  return { kind: 'sign', at, operator: key, operand: p.nested(signed) };
}

function suffixed(p: Parser, base: Expression): Expression {
  let value = base;
  for (;;) {
    const { at } = p;
    if (p.is('.') && p.peek().key !== '*') {
      p.advance();
      value = { kind: 'field', at, operand: value, field: name(p) };
    } else if (p.accept('[')) {
      const first = p.nested(expression);
      const last = p.accept(',') ? p.nested(expression) : undefined;
      p.expect(']');
      value = { kind: 'subscript', at, operand: value, first, last };
    } else if (p.is('units') && isTimeField(p.peek())) {
      p.advance();
      value = { kind: 'units', at, operand: value, field: timeField(p) };
    } else {
      return value;
    }
  }
}
