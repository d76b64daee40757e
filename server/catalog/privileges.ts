import type { Transaction } from '../storage/transaction';
import type { Database } from './database';
import type { Relation } from './relations';
import type { Routine, UserType } from './routines';

export interface Privilege {
  /** `select`, `execute`, `dba`; for a role, `member` or `default`. */
  readonly name: string;
  readonly grantee: string;
  readonly grantor: string;
  readonly columns?: readonly string[];
  readonly grantable: boolean;
}

/** Something that privileges are granted on. */
export interface Securable {
  readonly key: string;
  readonly owner: string;
  /** What everyone may do until a REVOKE says otherwise. */
  readonly defaults: readonly string[];
}

/** On whose authority a statement runs. */
export interface Authority {
  /** The user, the current role, and the owner of the routine or view that holds the statement. */
  readonly names: readonly string[];
  /** Set inside a DBA routine, and for the server's own statements. */
  readonly unrestricted: boolean;
  /** The statement's. A GRANT or REVOKE that someone else has not committed is locked against it. */
  readonly transaction: Transaction;
}

export function onRelation(relation: Relation): Securable {
  const { kind, id, owner } = relation;
  const readOnly = kind === 'sequence' || (kind === 'table' && relation.system);
  const defaults = readOnly ? ['select'] : ['select', 'insert', 'update', 'delete', 'index', 'under'];
  return { key: `table ${id}`, owner, defaults };
}

export function onRoutine({ id, owner, dba }: Routine): Securable {
  return { key: `routine ${id}`, owner, defaults: dba ? [] : ['execute'] };
}

export function onType({ id, owner }: UserType): Securable {
  return { key: `type ${id}`, owner, defaults: ['usage'] };
}

export function onDatabase({ owner }: Database): Securable {
  return { key: 'database', owner, defaults: ['connect', 'resource'] };
}

export function onRole({ owner }: Database, role: string): Securable {
  return { key: `role ${role}`, owner, defaults: [] };
}

export function onLanguage({ owner }: Database, language: string): Securable {
  return { key: `language ${language}`, owner, defaults: ['usage'] };
}

export function privilegesOn(database: Database, { key, owner, defaults }: Securable): readonly Privilege[] {
  return (
    database.privileges.peek(key) ??
    defaults.map((name) => ({ name, grantee: 'public', grantor: owner, grantable: false }))
  );
}

/** The grants of one privilege that reach an authority. */
export function grantsHeld(database: Database, who: Authority, name: string, on: Securable): Privilege[] {
  database.privileges.get(on.key, who.transaction);
  return privilegesOn(database, on).filter(
    (grant) => grant.name === name && (grant.grantee === 'public' || who.names.includes(grant.grantee)),
  );
}

/** Whether an authority is an object's owner, or a DBA. */
export function controls(database: Database, who: Authority, owner: string): boolean {
  return (
    who.unrestricted ||
    who.names.some((name) => name === owner || name === database.owner || name === 'informix') ||
    grantsHeld(database, who, 'dba', onDatabase(database)).length > 0
  );
}

/** Without `column`, a grant on any column is enough. */
export function isAllowed(
  database: Database,
  who: Authority,
  name: string,
  on: Securable,
  column?: string,
): boolean {
  return (
    controls(database, who, on.owner) ||
    grantsHeld(database, who, name, on).some(({ columns }) => !column || !columns || columns.includes(column))
  );
}
