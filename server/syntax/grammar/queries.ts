import { sqlError } from '../../errors/sql-errors';
import type { Expression, Name } from '../ast/expressions';
import type { CommonTable, Query, QueryBody, Select, SelectItem, SetOperation } from '../ast/queries';
import { describePlace } from '../describe-place';
import type { Parser } from '../parser';
import { isName, keys } from '../token';
import { atClause, atQuery, beginsOperand, optionalAlias } from './look-ahead';
import { name, optionalNames, variable } from './names';
import { parameter } from './operands';
import { orderBy } from './order-by';
import { fromItem } from './table-references';

const TABLE_KINDS = keys('temp scratch raw standard external');
const SET_QUANTIFIERS = keys('distinct unique all');

/** What is written in the leading SELECT but belongs to the whole query or statement. */
interface Head {
  skip?: Expression;
  first?: Expression;
  into?: Name[];
  readonly allowsInto: boolean;
}

export function query(p: Parser, first?: Query): Query {
  const at = first?.at ?? p.at;
  return queryAfterWith(p, at, first ? [] : commonTables(p), { allowsInto: false }, first);
}

/** A query that is a statement, and so may have SPL's INTO clause. */
export function outermostQuery(
  p: Parser,
  at: number,
  tables: readonly CommonTable[],
): { query: Query; into?: Name[] } {
  const head: Head = { allowsInto: p.inRoutine };
  return { query: queryAfterWith(p, at, tables, head), into: head.into };
}

/** An optional WITH clause. */
export function commonTables(p: Parser): CommonTable[] {
  return p.accept('with') ? p.list(commonTable) : [];
}

function commonTable(p: Parser): CommonTable {
  const heading = { at: p.at, name: name(p), columns: optionalNames(p) };
  p.expect('as');
  const body = p.parenthesised(query);
  if (p.is('cycle')) throw p.notEmulated('the CYCLE clause of a common table expression');
  return { ...heading, query: body };
}

function queryAfterWith(
  p: Parser,
  at: number,
  tables: readonly CommonTable[],
  head: Head,
  leading?: Query,
): Query {
  const body = setOperations(p, leading ?? term(p, head));
  const order = orderBy(p);
  if (!head.skip && p.accept('skip')) head.skip = rowCount(p);
  if (p.is('limit') || p.is('first')) {
    if (head.first) throw p.error('SYNTAX_ERROR', 'this query already has FIRST or LIMIT');
    p.advance();
    head.first = rowCount(p);
    if (!head.skip && p.accept('offset')) head.skip = rowCount(p);
  }
  return { kind: 'query', at, with: tables, body, orderBy: order, skip: head.skip, first: head.first };
}

function setOperations(p: Parser, leading: QueryBody): QueryBody {
  let left = intersections(p, leading);
  for (;;) {
    const { at } = p;
    const kind = unionOrExcept(p);
    if (kind === undefined) return left;
    left = { kind, at, left, right: intersections(p, term(p)) };
  }
}

function unionOrExcept(p: Parser): SetOperation['kind'] | undefined {
  if (p.accept('union')) return p.accept('all') ? 'union-all' : 'union';
  return p.acceptOneOf('except', 'minus') && 'except';
}

function intersections(p: Parser, leading: QueryBody): QueryBody {
  let left = leading;
  while (p.is('intersect')) left = { kind: 'intersect', at: p.advance().start, left, right: term(p) };
  return left;
}

function term(p: Parser, head?: Head): QueryBody {
  return p.is('(') ? p.parenthesised(query) : select(p, head);
}

function select(p: Parser, head: Head | undefined): Select {
  const { at } = p;
  p.expect('select');
  rowLimits(p, head);
  const quantified = SET_QUANTIFIERS.has(p.token.key) && (p.peek().key === '*' || beginsOperand(p.peek()));
  const distinct = quantified && p.advance().key !== 'all';
  const items = p.list(selectItem);
  if (head?.allowsInto && p.is('into') && !atIntoTable(p)) {
    p.advance();
    head.into = p.list(variable);
  }

  const from = p.accept('from') ? p.list(fromItem) : [];
  if (from.length === 0 && isName(p.token) && !atClause(p)) throw p.expected('FROM');
  if (p.is('grid')) throw p.notEmulated('grid queries');
  const where = p.accept('where') ? p.expression() : undefined;
  if (p.is('start', 'with') || p.is('connect', 'by'))
    throw p.notEmulated('hierarchical queries (CONNECT BY)');
  const groupBy = p.is('group') ? groupByClause(p) : [];
  const having = p.accept('having') ? p.expression() : undefined;
  return { kind: 'select', at, distinct, items, from, where, groupBy, having };
}

/** Whether INTO names a table, as opposed to a variable that happens to be called `temp`. */
function atIntoTable(p: Parser): boolean {
  return TABLE_KINDS.has(p.peek().key) && isName(p.peek(2)) && p.peek(2).key !== 'from';
}

function groupByClause(p: Parser): Expression[] {
  p.expect('group', 'by');
  return p.list(() => p.expression());
}

function rowLimits(p: Parser, head: Head | undefined): void {
  const count = (): Expression => {
    if (head === undefined) {
      const problem = 'only the first SELECT of a combined query can limit its rows';
      throw sqlError('MISPLACED_LIMIT', { at: p.at, detail: describePlace(p.script, p.token, problem) });
    }
    p.advance();
    return rowCount(p);
  };
  const skip = p.is('skip') && countFollows(p) ? count() : undefined;
  const first = (p.is('first') || p.is('limit')) && countFollows(p) ? count() : undefined;
  if (head) Object.assign(head, { skip, first });
}

/** `FIRST n x` has a variable for its count, while `first n, x` is a column with an alias. */
function countFollows(p: Parser): boolean {
  const next = p.peek();
  if (next.kind === 'number' || next.key === '?') return true;
  if (!p.inRoutine || !isName(next) || !beginsOperand(next)) return false;
  return p.peek(2).key === '*' || beginsOperand(p.peek(2));
}

function rowCount(p: Parser): Expression {
  const { at } = p;
  if (p.is('?')) return parameter(p);
  if (p.token.kind === 'number') return { kind: 'number', at, text: p.advance().value };
  if (p.inRoutine && isName(p.token)) return { kind: 'name', at, path: [name(p)] };
  throw p.expected('a number of rows');
}

function selectItem(p: Parser): SelectItem {
  const { at } = p;
  if (p.accept('*')) return { kind: 'all', at, path: [] };
  if (atQuery(p)) throw p.expected('an expression; a subquery needs parentheses');
  const expression = p.expression();
  if (p.is('.', '*')) {
    if (expression.kind !== 'name') throw p.notEmulated('".*" after an expression');
    if (expression.database !== undefined) throw p.notEmulated('".*" after a name with a database');
    p.expect('.', '*');
    return { kind: 'all', at, path: expression.path };
  }
  return { kind: 'expression', expression, alias: optionalAlias(p) };
}
