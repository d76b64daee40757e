import { INTEGER } from '../../types/sql-type';
import { onRelation, onRoutine, privilegesOn, type Privilege } from '../privileges';
import { char, define, FLAG, OWNER, type Definition } from './definition';
import { allRoutines } from './routine-tables';

/** The places of `tabauth`, each with its letter. The third marks privileges on single columns. */
const TABAUTH = [
  ['select', 's'],
  ['update', 'u'],
  ['', '*'],
  ['insert', 'i'],
  ['delete', 'd'],
  ['index', 'x'],
  ['alter', 'a'],
  ['references', 'r'],
  ['under', 'n'],
] as const;

/** Grants, gathered by who gave them to whom. */
function byParties(grants: readonly Privilege[]): Privilege[][] {
  const groups = new Map<string, Privilege[]>();
  for (const grant of grants) {
    const key = JSON.stringify([grant.grantor, grant.grantee]);
    groups.set(key, [...(groups.get(key) ?? []), grant]);
  }
  return [...groups.values()];
}

function tabauth(grants: readonly Privilege[]): string {
  return TABAUTH.map(([name, letter]) => {
    const held = grants.filter((grant) => (name ? grant.name === name : grant.columns));
    if (held.length === 0) return '-';
    return held.some(({ grantable }) => grantable) ? letter.toUpperCase() : letter;
  }).join('');
}

const systabauth = define({
  id: 4,
  name: 'systabauth',
  columns: { grantor: OWNER, grantee: OWNER, tabid: INTEGER, tabauth: char(9) },
  records: (database) =>
    database
      .allRelations()
      .filter(({ kind }) => kind !== 'synonym')
      .flatMap((relation) =>
        byParties(privilegesOn(database, onRelation(relation))).map((grants) => ({
          grantor: grants[0].grantor,
          grantee: grants[0].grantee,
          tabid: relation.id,
          tabauth: tabauth(grants),
        })),
      ),
});

const sysprocauth = define({
  id: 19,
  name: 'sysprocauth',
  columns: { grantor: OWNER, grantee: OWNER, procid: INTEGER, procauth: FLAG },
  records: (database) =>
    allRoutines(database).flatMap((routine) =>
      privilegesOn(database, onRoutine(routine)).map(({ grantor, grantee, grantable }) => ({
        grantor,
        grantee,
        procid: routine.id,
        procauth: grantable ? 'E' : 'e',
      })),
    ),
});

/** What lists grants. */
export const PRIVILEGE_TABLES: readonly Definition[] = [systabauth, sysprocauth];
