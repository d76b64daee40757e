import type { SessionStatement } from '../ast/statements';
import type { SetMode } from '../ast/table-statements';
import type { Parser } from '../parser';
import { authorizationName, objectName } from './names';

// Each of these rules starts after the words that name its statement.

export function setExplain(p: Parser): SessionStatement {
  if (p.is('statistics')) throw p.notEmulated('SET EXPLAIN STATISTICS');
  const what = p.expectOneOf('on', 'off', 'file');
  if (what !== 'file') {
    return {
      kind: 'set-explain',
      on: what === 'on',
      avoidExecute: what === 'on' && p.accept('avoid_execute'),
    };
  }
  p.expect('to');
  const file = p.expression();
  if (file.kind !== 'string') throw p.notEmulated('SET EXPLAIN FILE TO an expression', file.at);
  return { kind: 'set-explain', on: true, avoidExecute: false, file: file.value };
}

export function setRole(p: Parser): SessionStatement {
  const keyword = p.acceptOneOf('none', 'null', 'default');
  return { kind: 'set-role', role: keyword ? null : authorizationName(p), default: keyword === 'default' };
}

export function setAuthorization(p: Parser): SessionStatement {
  p.expect('to');
  const user = authorizationName(p);
  if (p.is('using')) throw p.notEmulated('passwords in SET SESSION AUTHORIZATION');
  return { kind: 'set-authorization', user };
}

export function setDebugFile(p: Parser): SessionStatement {
  p.expect('to');
  return { kind: 'set-debug-file', file: p.expression(), append: p.accept('with', 'append') };
}

/** SET CONSTRAINTS, SET INDEXES and SET TRIGGERS, from that second word. */
export function setMode(p: Parser): SetMode {
  const objects = p.list(() => p.expectOneOf('constraints', 'indexes', 'triggers'));
  if (objects.length > 1 && !p.is('for')) throw p.expected('FOR');
  const table = p.accept('for') ? objectName(p) : undefined;
  const names = table || p.accept('all') ? undefined : p.list(objectName);
  if (p.is('filtering')) throw p.notEmulated('the FILTERING mode');
  const mode =
    objects[0] === 'constraints' && !table
      ? p.expectOneOf('enabled', 'disabled', 'deferred', 'immediate')
      : p.expectOneOf('enabled', 'disabled');
  if (p.is('cascade')) throw p.notEmulated('CASCADE in a change of object mode');
  return {
    kind: 'set-mode',
    objects,
    names,
    table,
    mode,
    ...(p.accept('novalidate') && { novalidate: true }),
  };
}
