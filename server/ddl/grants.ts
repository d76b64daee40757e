import { followName, missingTable } from '../binder/relations';
import {
  controls,
  grantsHeld,
  onDatabase,
  onLanguage,
  onRelation,
  onRole,
  onRoutine,
  onType,
  privilegesOn,
  type Privilege,
  type Securable,
} from '../catalog/privileges';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import type { ObjectName } from '../syntax/ast/names';
import type { Grant } from '../syntax/ast/routine-statements';
import type { DropObject } from '../syntax/ast/table-statements';
import { representation } from '../types/sql-type';
import { localDatabase, requireControl, type Context } from './definition-context';
import { findRoutine, missingRoutine } from './routines';

const TABLE_PRIVILEGES = ['select', 'insert', 'update', 'delete', 'index', 'alter', 'references', 'under'];
/** The role that lets a user create external routines. Here everyone may. */
const EXTEND = 'extend';

function securablesOf(context: Context, { target, privileges }: Grant): Securable[] {
  const { binder } = context;
  const { database, transaction } = binder;
  switch (target.kind) {
    case 'database':
      return [onDatabase(database)];
    case 'language':
      return [onLanguage(database, target.name)];
    case 'table': {
      localDatabase(context, target.name);
      const found = followName(binder, target.name);
      if (!found) throw missingTable(target.name);
      if (found.database !== database)
        throw sqlError(found.database.isTemporary ? 'GRANT_ON_TEMP_TABLE' : 'OBJECT_IN_OTHER_DATABASE');
      return [onRelation(found.relation)];
    }
    case 'routine': {
      const routine = findRoutine(context, target.routine);
      if (!routine) throw missingRoutine(context, target.routine);
      return [onRoutine(routine)];
    }
    case 'type': {
      const type = database.types.get(target.name.name, transaction);
      if (!type) throw sqlError('TYPE_NOT_FOUND', { names: target.name.name, at: target.name.at });
      if (privileges.some(({ name }) => name === 'under') && representation(type.type).kind !== 'row')
        throw sqlError(type.type.kind === 'opaque' ? 'UNDER_ON_OPAQUE_TYPE' : 'UNDER_ON_DISTINCT_TYPE');
      return [onType(type)];
    }
    case 'role':
      // REVOKE DEFAULT ROLE names none.
      if (target.name === '') return database.roles.values().map((role) => onRole(database, role));
      if (target.name !== EXTEND && !database.roles.get(target.name, transaction))
        throw sqlError('ROLE_NOT_FOUND');
      return [onRole(database, target.name)];
  }
}

function privilegesOf({ target, privileges, kind }: Grant): Grant['privileges'] {
  if (target.kind === 'role')
    return (target.default ? ['default'] : kind === 'grant' ? ['member'] : ['member', 'default']).map(
      (name) => ({ name }),
    );
  return privileges.flatMap((privilege) =>
    privilege.name === 'all' ? TABLE_PRIVILEGES.map((name) => ({ name })) : [privilege],
  );
}

/** Granting a privilege again adds nothing, unless it now comes with the grant option. */
function withGrants(current: readonly Privilege[], added: readonly Privilege[]): Privilege[] {
  const identity = ({ name, grantee, grantor, columns }: Privilege): string =>
    JSON.stringify([name, grantee, grantor, columns]);
  const held = new Map<string, Privilege>();
  for (const each of [...current, ...added])
    if (!held.get(identity(each))?.grantable) held.set(identity(each), each);
  return [...held.values()];
}

/** Whoever loses the grant option takes with them all that they had passed on. */
function withoutGrants(current: readonly Privilege[], revoked: readonly Privilege[]): readonly Privilege[] {
  if (revoked.length === 0) return current;
  const kept = current.filter((held) => !revoked.includes(held));
  const backs = (source: Privilege, held: Privilege): boolean =>
    source.grantable && source.name === held.name && source.grantee === held.grantor;
  const orphans = kept.filter(
    (held) => revoked.some((source) => backs(source, held)) && !kept.some((source) => backs(source, held)),
  );
  return withoutGrants(kept, orphans);
}

export function grantOrRevoke(context: Context, node: Grant): void {
  const { database, authority, transaction, connection } = context.binder;
  const privileges = privilegesOf(node);
  if (
    node.kind === 'revoke' &&
    node.target.kind === 'database' &&
    node.grantees.includes('public') &&
    privileges.some(({ name }) => name !== 'dba')
  ) {
    throw new NotEmulatedError(
      'REVOKE of CONNECT or RESOURCE from PUBLIC: every user may connect and create',
    );
  }
  for (const on of securablesOf(context, node)) {
    const inControl = controls(database, authority, on.owner);
    const mayPassOn = (name: string): boolean =>
      grantsHeld(database, authority, name, on).some(({ grantable }) => grantable);
    if (!inControl && !privileges.every(({ name }) => mayPassOn(name)))
      throw sqlError(node.kind === 'grant' ? 'NO_GRANT_OPTION' : 'CANNOT_REVOKE');
    const grantor = node.grantor ?? connection.user;
    if (grantor !== connection.user && !inControl) throw sqlError('ACTING_FOR_ANOTHER_USER');
    const named = privileges.flatMap(({ name, columns }) =>
      node.grantees.map((grantee): Privilege => ({
        name,
        columns,
        grantee,
        grantor,
        grantable: node.grantOption,
      })),
    );
    const isNamed = (held: Privilege): boolean =>
      named.some(({ name, grantee }) => name === held.name && grantee === held.grantee) &&
      (inControl || held.grantor === grantor);
    const current = privilegesOn(database, on);
    const next =
      node.kind === 'grant' ? withGrants(current, named) : withoutGrants(current, current.filter(isNamed));
    database.privileges.set(on.key, next, transaction);
  }
}

export function createRole(
  context: Context,
  { name, ifNotExists }: { readonly name: ObjectName; readonly ifNotExists: boolean },
): void {
  const { database, transaction } = context.binder;
  requireControl(context, database.owner, 'NO_DBA_PRIVILEGE');
  if (!database.roles.get(name.name, transaction)) database.roles.set(name.name, name.name, transaction);
  else if (!ifNotExists) throw sqlError('ROLE_EXISTS', { at: name.at });
}

export function dropRole(context: Context, { name: { name, at }, ifExists }: DropObject): void {
  const { database, transaction, connection } = context.binder;
  requireControl(context, database.owner, 'NO_ROLE_GRANT_OPTION');
  if (!database.roles.get(name, transaction)) {
    if (ifExists) return;
    throw sqlError('ROLE_NOT_FOUND', { at });
  }
  database.roles.set(name, undefined, transaction);
  database.privileges.set(onRole(database, name).key, undefined, transaction);
  for (const [key, held] of database.privileges.entries()) {
    if (held.some(({ grantee }) => grantee === name))
      database.privileges.set(
        key,
        held.filter(({ grantee }) => grantee !== name),
        transaction,
      );
  }
  if (connection.role === name) connection.role = undefined;
}
