import type { Grant, GrantTarget } from '../ast/routine-statements';
import type { Parser } from '../parser';
import { isName, keys } from '../token';
import { authorizationName, name, objectName, optionalNames } from './names';
import { routineKind, routineReference } from './signatures';

const DATABASE_PRIVILEGES = keys('connect resource dba');
const OBJECT_PRIVILEGES = [
  ...keys('all select insert update delete index alter references under execute usage'),
];
const ROUTINE_WORDS = keys('specific function procedure routine');

/** What follows GRANT or REVOKE. */
export function grant(p: Parser, kind: Grant['kind']): Grant {
  const preposition = kind === 'grant' ? 'to' : 'from';
  const subject = granted(p, preposition);
  p.expect(preposition);
  const grantees = p.list(grantee);
  const grantOption = kind === 'grant' && p.accept('with', 'grant', 'option');
  if (kind === 'revoke') dependents(p);
  const grantor = p.accept('as') ? authorizationName(p) : undefined;
  if (kind === 'revoke') dependents(p);
  return { kind, ...subject, grantees, grantOption, grantor };
}

function dependents(p: Parser): void {
  if (p.is('restrict')) throw p.notEmulated('REVOKE ... RESTRICT');
  p.accept('cascade');
}

function nameFollows(p: Parser): boolean {
  const next = p.peek();
  return next.kind === 'string' || (isName(next) && !['to', 'from', 'with', 'as'].includes(next.key));
}

function grantee(p: Parser): string {
  if (nameFollows(p)) p.acceptOneOf('user', 'role');
  const user = authorizationName(p);
  return user.toLowerCase() === 'public' ? 'public' : user;
}

function granted(p: Parser, preposition: string): Pick<Grant, 'privileges' | 'target'> {
  const role = (isDefault: boolean): Pick<Grant, 'privileges' | 'target'> => ({
    privileges: [],
    // REVOKE DEFAULT ROLE need not say which role that is.
    target: { kind: 'role', name: isDefault && p.is('from') ? '' : authorizationName(p), default: isDefault },
  });
  if (DATABASE_PRIVILEGES.has(p.token.key)) {
    return { privileges: [{ name: name(p) }], target: { kind: 'database' } };
  }
  if (p.accept('default', 'role')) return role(true);
  if (p.peek().key === preposition) return role(false);

  const privileges = p.list(() => {
    const privilege = p.expectOneOf(...OBJECT_PRIVILEGES);
    if (privilege === 'all') p.accept('privileges');
    return { name: privilege, columns: optionalNames(p) };
  });
  p.expect('on');
  return { privileges, target: target(p, privileges[0].name) };
}

function target(p: Parser, privilege: string): GrantTarget {
  if (privilege === 'execute') {
    const declared = ROUTINE_WORDS.has(p.token.key) && nameFollows(p);
    const routine = declared ? routineReference(p, ...routineKind(p)) : routineReference(p, 'routine', false);
    return { kind: 'routine', routine };
  }
  if (nameFollows(p)) {
    if (p.accept('type')) return { kind: 'type', name: objectName(p) };
    if (p.accept('language')) return { kind: 'language', name: name(p) };
    p.accept('table');
  }
  return { kind: 'table', name: objectName(p) };
}
