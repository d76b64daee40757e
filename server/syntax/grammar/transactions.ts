import type { Isolation, SessionStatement } from '../ast/statements';
import type { Parser } from '../parser';
import { isName } from '../token';
import { name, objectName } from './names';

// Each of these rules starts after the words that name its statement.

export function begin(p: Parser): SessionStatement {
  p.accept('work');
  p.accept('without', 'replication');
  return { kind: 'begin' };
}

export function commit(p: Parser): SessionStatement {
  p.accept('work');
  return { kind: 'commit' };
}

export function rollback(p: Parser): SessionStatement {
  p.accept('work');
  if (!p.accept('to')) return { kind: 'rollback' };
  p.expect('savepoint');
  return { kind: 'rollback-to-savepoint', name: isName(p.token) ? name(p) : undefined };
}

export function savepoint(p: Parser): SessionStatement {
  return { kind: 'savepoint', name: name(p), unique: p.accept('unique') };
}

export function lockTable(p: Parser): SessionStatement {
  const table = objectName(p);
  p.expect('in');
  const mode = p.expectOneOf('share', 'exclusive');
  p.expect('mode');
  return { kind: 'lock-table', table, mode };
}

export function setIsolation(p: Parser): SessionStatement {
  p.accept('to');
  const level = informixLevel(p);
  if (p.is('with', 'warning')) throw p.notEmulated('DIRTY READ WITH WARNING');
  if (p.is('retain')) throw p.notEmulated('RETAIN UPDATE LOCKS');
  return { kind: 'set-isolation', level, transaction: false };
}

function informixLevel(p: Parser): Isolation {
  if (p.accept('dirty', 'read')) return 'dirty read';
  if (p.accept('committed', 'read'))
    return p.accept('last', 'committed') ? 'last committed' : 'committed read';
  if (p.accept('cursor', 'stability')) return 'cursor stability';
  if (p.accept('repeatable', 'read')) return 'repeatable read';
  throw p.expected('DIRTY READ, COMMITTED READ, CURSOR STABILITY or REPEATABLE READ');
}

export function setTransaction(p: Parser): SessionStatement {
  const { at } = p;
  const levels = p.list(() => {
    if (p.is('read', 'only')) throw p.notEmulated('SET TRANSACTION READ ONLY');
    return p.accept('read', 'write') ? undefined : ansiLevel(p);
  });
  const level = levels.find((each) => each !== undefined);
  if (level === undefined) throw p.notEmulated('SET TRANSACTION without an isolation level', at);
  return { kind: 'set-isolation', level, transaction: true };
}

function ansiLevel(p: Parser): Isolation {
  p.expect('isolation', 'level');
  if (p.accept('read', 'uncommitted')) return 'dirty read';
  if (p.accept('read', 'committed')) return 'committed read';
  if (p.accept('repeatable', 'read') || p.accept('serializable')) return 'repeatable read';
  throw p.expected('READ UNCOMMITTED, READ COMMITTED, REPEATABLE READ or SERIALIZABLE');
}
