import type { Parser } from '../parser';
import { isName, keys, type Token } from '../token';

// Informix reserves no words, so what follows a word decides whether it is a keyword or a name.

/** The words that can begin a statement in an SPL body, or end a block. */
export const SPL_WORDS = keys(`
  alter begin call case close commit continue create declare define delete drop elif else end execute exit
  fetch for foreach free goto grant if insert let lock loop merge on open prepare raise release rename return
  revoke rollback savepoint select set system trace truncate unlock update when while`);

export const BLOCK_ENDS = keys('end elif else when');

const NEVER_BEGINS_OPERAND = keys(`
  from into as where having union and or is in between like matches then else asc desc`);
const OPENERS = keys('( ? + -');
const NEVER_ALIASES = keys('from into where having union on join select values');
const QUERY_CONTINUATIONS = keys('union intersect except minus order limit');
const AFTER_ALIAS = keys(', ) from into where');

/** Words that begin a clause when one of these comes next. */
const CLAUSE_STARTS = new Map(
  Object.entries({
    group: keys('by'),
    order: keys('by siblings'),
    connect: keys('by'),
    start: keys('with'),
    inner: keys('join'),
    cross: keys('join'),
    left: keys('join outer'),
    right: keys('join outer'),
    full: keys('join outer'),
    natural: keys('join inner left right full'),
    intersect: keys('select all distinct ('),
    except: keys('select all distinct ('),
    minus: keys('select all distinct ('),
    for: keys('update read'),
    with: keys('check no'),
    when: keys('matched not'),
    grid: keys('all'),
  }),
);

/** Words that begin a clause when an operand comes next. */
const OPERAND_CLAUSES = keys('limit using');

export function beginsOperand(token: Token): boolean {
  if (token.kind === 'symbol') return OPENERS.has(token.key);
  return token.kind !== 'end' && !NEVER_BEGINS_OPERAND.has(token.key);
}

/** Whether a query begins `distance` tokens ahead. */
export function atQuery(p: Parser, distance = 0): boolean {
  const { key } = p.peek(distance);
  if (key === 'select') return true;
  if (key !== 'with' || !isName(p.peek(distance + 1))) return false;
  const after = p.peek(distance + 2).key;
  return after === 'as' || after === '(';
}

/** Whether the current word begins a clause, or the SPL statement after a FOREACH query. */
export function atClause(p: Parser): boolean {
  const { key } = p.token;
  if (NEVER_ALIASES.has(key)) return true;
  const next = p.peek();
  if (CLAUSE_STARTS.get(key)?.has(next.key)) return true;
  if (OPERAND_CLAUSES.has(key)) return beginsOperand(next);
  if (key === 'skip' || key === 'first') return next.kind === 'number' || next.key === '?';
  if (key === 'set') return next.key === '*' || next.key === '{' || beginsOperand(next);
  if (p.is('delete', 'from') || p.is('insert', 'into') || p.is('merge', 'into')) return p.inRoutine;
  return p.inRoutine && SPL_WORDS.has(key) && !AFTER_ALIAS.has(next.key);
}

/** Whether a parenthesised query that has just been read is only the start of a longer one. */
export function atQueryContinuation(p: Parser): boolean {
  return QUERY_CONTINUATIONS.has(p.token.key) && atClause(p);
}

/** `[AS] alias`. */
export function optionalAlias(p: Parser): string | undefined {
  if (p.accept('as')) {
    if (!isName(p.token)) throw p.expected('an alias');
  } else if (!isName(p.token) || atClause(p)) {
    return undefined;
  }
  return p.advance().value;
}
