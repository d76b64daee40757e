import type { Name } from '../ast/expressions';
import type { Identifier, ObjectName } from '../ast/names';
import type { Parser } from '../parser';
import { isName } from '../token';

export function name(p: Parser): string {
  if (!isName(p.token)) throw p.expected('a name');
  return p.advance().value;
}

export function identifier(p: Parser): Identifier {
  return { at: p.at, name: name(p) };
}

/** A user, role or owner, which may be quoted to keep its case. */
export function authorizationName(p: Parser): string {
  return p.token.kind === 'string' ? p.advance().value : name(p);
}

export function atQuotedOwner(p: Parser): boolean {
  return p.token.kind === 'string' && p.peek().key === '.';
}

/** `database[@server]:`, if it comes next. */
export function databasePrefix(p: Parser): { database: string; server?: string } | undefined {
  const { key } = p.peek();
  if (!isName(p.token) || (key !== ':' && key !== '@')) return undefined;
  const database = name(p);
  const server = p.accept('@') ? name(p) : undefined;
  p.expect(':');
  return { database, server };
}

/** `a.b.c`, of which the first may be a quoted owner. It stops before `.*`. */
export function dottedPath(p: Parser): string[] {
  const path = [atQuotedOwner(p) ? p.advance().value : name(p)];
  while (p.is('.') && p.peek().key !== '*') {
    p.advance();
    path.push(name(p));
  }
  return path;
}

export function objectName(p: Parser): ObjectName {
  const { at } = p;
  const prefix = databasePrefix(p);
  const first = atQuotedOwner(p) ? p.advance().value : name(p);
  return p.accept('.') ? { at, ...prefix, owner: first, name: name(p) } : { at, ...prefix, name: first };
}

/** `[database:][owner.]table.column`. */
export function qualifiedColumn(p: Parser): { table: ObjectName; column: Identifier } {
  const { owner, ...table } = objectName(p);
  if (p.accept('.')) return { table: { ...table, owner }, column: identifier(p) };
  if (owner === undefined) throw p.expected('"." and a column');
  return { table: { ...table, name: owner }, column: { at: table.at, name: table.name } };
}

/** An SPL variable, or a field of one. */
export function variable(p: Parser): Name {
  return { kind: 'name', at: p.at, path: dottedPath(p) };
}

export function optionalNames(p: Parser): string[] | undefined {
  return p.is('(') ? p.parenthesisedList(name) : undefined;
}

export function optionalIdentifiers(p: Parser): Identifier[] | undefined {
  return p.is('(') ? p.parenthesisedList(identifier) : undefined;
}

/** `[IF NOT EXISTS] name`. */
export function newObject(p: Parser): { ifNotExists: boolean; name: ObjectName } {
  return { ifNotExists: p.accept('if', 'not', 'exists'), name: objectName(p) };
}
