import type { Statement } from '../../server/syntax/ast/statements';

type Of<Kind, Node = Statement> = Node extends { kind: infer Kinds }
  ? Kind extends Kinds
    ? Node
    : never
  : never;

/** `#` stands for the number of rows. */
type StatusTable = { readonly [Kind in Statement['kind']]: string | ((node: Of<Kind>) => string) };

const PHYSICAL: Readonly<Record<Of<'physical'>['command'], string>> = {
  'set lock mode': 'Lockmode set.',
  'set optimization': 'Optimization option set.',
  'set pdqpriority': 'PDQ Priority set.',
  'set log': 'Log set.',
  'set statement cache': 'Statement cache set.',
  'alter fragment': 'Alter fragment completed.',
};

function capitalized(words: string): string {
  return words[0].toUpperCase() + words.slice(1);
}

const STATUS: StatusTable = {
  select: ({ intoTable }) => `# row(s) retrieved into ${intoTable?.temporary ? 'temp table' : 'table'}.`,
  execute: 'Routine executed.',
  insert: '# row(s) inserted.',
  update: '# row(s) updated.',
  delete: '# row(s) deleted.',
  merge: '# row(s) merged.',
  load: '# row(s) loaded.',
  unload: '# row(s) unloaded.',
  truncate: 'Table truncated.',
  'update-statistics': 'Statistics updated.',

  'create-table': ({ temporary }) => (temporary ? 'Temporary table created.' : 'Table created.'),
  'alter-table': 'Table altered.',
  'create-index': 'Index created.',
  'alter-index': 'Index altered.',
  'create-view': 'View created.',
  'create-synonym': 'Synonym created.',
  'create-sequence': 'Sequence created.',
  'alter-sequence': 'Sequence altered.',
  'create-trigger': 'Trigger created.',
  drop: ({ object }) => `${capitalized(object)} dropped.`,
  rename: ({ object }) => `${capitalized(object)} renamed.`,
  'set-mode': ({ mode }) =>
    mode === 'deferred' || mode === 'immediate' ? 'Constraint mode set.' : 'Mode set.',

  'create-routine': 'Routine created.',
  'alter-routine': 'Routine altered.',
  'drop-routine': 'Routine dropped.',
  'create-opaque-type': 'Opaque type created.',
  'create-distinct-type': 'Distinct type created.',
  'create-row-type': 'Row type created.',
  'create-aggregate': 'Aggregate created.',
  'create-access-method': 'Access_method created.',
  'alter-access-method': 'Access_method altered.',
  'create-opclass': 'Opclass created.',
  'create-cast': 'Cast created.',
  'drop-cast': 'Cast dropped.',
  'create-role': 'Role created.',
  grant: 'Permission granted.',
  revoke: 'Permission revoked.',

  'create-database': 'Database created.',
  database: 'Database selected.',
  'drop-database': 'Database dropped.',
  'rename-database': 'Database renamed.',
  'close-database': 'Database closed.',

  begin: 'Started transaction.',
  commit: 'Data committed.',
  rollback: 'Transaction rolled back.',
  savepoint: 'Savepoint set.',
  'release-savepoint': 'Savepoint released.',
  'rollback-to-savepoint': 'Transaction rolled back to savepoint.',
  'set-isolation': 'Isolation level set.',
  'lock-table': 'Table locked.',
  'unlock-table': 'Table unlocked.',
  'set-explain': 'Explain set.',
  'set-role': 'Role set.',
  'set-authorization': 'Session authorization set.',
  'set-debug-file': 'Debug file for trace opened.',
  physical: ({ command }) => PHYSICAL[command],
};

/** What dbaccess says when a statement has succeeded. */
export function statusLine(node: Statement, rowCount: number, returnsRows: boolean): string {
  if (returnsRows) return rowCount === 0 ? 'No rows found.' : `${rowCount} row(s) retrieved.`;
  const entry = STATUS[node.kind] as string | ((node: Statement) => string);
  return (typeof entry === 'string' ? entry : entry(node)).replace('#', String(rowCount));
}
