import type { FrameBound, Window } from '../ast/expressions';
import type { Parser } from '../parser';
import { orderBy } from './order-by';

/** `OVER (...)`. */
export function window(p: Parser): Window {
  p.expect('over', '(');
  const partitionBy = p.accept('partition', 'by') ? p.list(() => p.expression()) : [];
  const result = { partitionBy, orderBy: orderBy(p), frame: frame(p) };
  p.expect(')');
  return result;
}

function frame(p: Parser): Window['frame'] {
  const unit = p.acceptOneOf('rows', 'range');
  if (unit === undefined) return undefined;
  if (!p.accept('between')) return { unit, start: bound(p), end: { kind: 'current-row' } };
  const start = bound(p);
  p.expect('and');
  return { unit, start, end: bound(p) };
}

function bound(p: Parser): FrameBound {
  if (p.accept('current', 'row')) return { kind: 'current-row' };
  if (p.accept('unbounded')) return { kind: `unbounded-${p.expectOneOf('preceding', 'following')}` };
  const offset = p.expression();
  return { kind: p.expectOneOf('preceding', 'following'), offset };
}
