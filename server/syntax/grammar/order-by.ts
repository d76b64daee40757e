import type { OrderItem } from '../ast/queries';
import type { Parser } from '../parser';

/** An optional ORDER BY clause. */
export function orderBy(p: Parser): OrderItem[] {
  if (p.is('order', 'siblings')) throw p.notEmulated('hierarchical queries (ORDER SIBLINGS BY)');
  if (!p.accept('order')) return [];
  p.expect('by');
  return p.list(() => ({
    expression: p.expression(),
    descending: p.acceptOneOf('asc', 'desc') === 'desc',
    nulls: p.accept('nulls') ? p.expectOneOf('first', 'last') : undefined,
  }));
}
