import type { DatabaseStatement } from '../ast/statements';
import type { Parser } from '../parser';
import { name } from './names';

// Each of these rules starts after the words that name its statement.

/** `name[@server]`, or a string that holds that or `//server/name`. */
function databaseName(p: Parser): { name: string; server?: string } {
  if (p.token.kind !== 'string') return { name: name(p), server: p.accept('@') ? name(p) : undefined };
  const text = p.token.value.toLowerCase();
  const parts =
    /^(?<name>[^@/]+)(?:@(?<server>[^@/]+))?$/.exec(text) ??
    /^\/\/(?<server>[^@/]+)\/(?<name>[^@/]+)$/.exec(text);
  if (!parts?.groups) throw p.expected('a database name');
  p.advance();
  return { name: parts.groups.name, server: parts.groups.server };
}

export function createDatabase(p: Parser): DatabaseStatement {
  const ifNotExists = p.accept('if', 'not', 'exists');
  const database = databaseName(p);
  if (p.accept('in')) name(p);
  const logged = p.accept('with');
  if (logged) {
    p.accept('buffered');
    p.expect('log');
    if (p.is('mode', 'ansi')) throw p.notEmulated('ANSI-compliant databases (LOG MODE ANSI)');
  }
  if (p.is('nlscase', 'insensitive')) throw p.notEmulated('NLSCASE INSENSITIVE databases');
  p.accept('nlscase', 'sensitive');
  return { kind: 'create-database', ...database, logged, ifNotExists };
}

export function openDatabase(p: Parser): DatabaseStatement {
  const database = databaseName(p);
  if (p.is('exclusive')) throw p.notEmulated('DATABASE ... EXCLUSIVE');
  return { kind: 'database', ...database };
}

export function dropDatabase(p: Parser): DatabaseStatement {
  const ifExists = p.accept('if', 'exists');
  return { kind: 'drop-database', ...databaseName(p), ifExists };
}

export function renameDatabase(p: Parser): DatabaseStatement {
  const from = name(p);
  p.expect('to');
  return { kind: 'rename-database', name: from, to: name(p) };
}
