import type { Placed, Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { checkLimit } from '../limits';
import type { Execution } from './execution';
import type { Plannable } from './plan';

type Kinds = ReadonlySet<Plannable['kind']>;

const DML: Kinds = new Set(['select', 'insert', 'update', 'delete', 'merge', 'load', 'unload'] as const);
const TRANSACTION_CONTROL: Kinds = new Set([
  'begin',
  'commit',
  'rollback',
  'savepoint',
  'release-savepoint',
  'rollback-to-savepoint',
] as const);
const CLIENT_ONLY: Kinds = new Set([
  'create-database',
  'database',
  'drop-database',
  'rename-database',
  'close-database',
  'load',
  'unload',
] as const);
/** What SPL may not do under DML. Changes to tables are in `checkTableChange`, which knows the table. */
const BARRED_UNDER_DML: Kinds = new Set([
  'set-mode',
  'alter-sequence',
  'create-aggregate',
  'create-distinct-type',
  'create-opaque-type',
  'create-row-type',
  'create-role',
  'create-sequence',
  'create-trigger',
  'rename',
] as const);

function* ancestors(execution: Execution): Generator<Execution> {
  for (let outer = execution.parent; outer; outer = outer.parent) yield outer;
}

/** The SELECT, INSERT, UPDATE, DELETE or MERGE statements whose expressions led here. A trigger starts afresh. */
function callingDml(execution: Execution): Execution[] {
  const found: Execution[] = [];
  for (const outer of ancestors(execution)) {
    if (outer.firing) break;
    if (DML.has(outer.statement.node.kind)) found.push(outer);
  }
  return found;
}

function illegalUnderDml(): Error {
  return sqlError('ILLEGAL_IN_ROUTINE', {
    detail:
      'A routine that SELECT, INSERT, UPDATE, DELETE or MERGE calls may not do this. EXECUTE it instead.',
  });
}

/** Refuses a statement that may not run from where it was sent. */
export function checkRestrictions(execution: Execution): void {
  if (!execution.parent) return;
  const { node, options } = execution.statement;
  if (CLIENT_ONLY.has(node.kind)) {
    throw sqlError('ILLEGAL_IN_ROUTINE', {
      detail: 'Only a client can send this statement; a routine cannot.',
    });
  }
  const controls = TRANSACTION_CONTROL.has(node.kind);
  if ((controls || node.kind === 'set-mode') && [...ancestors(execution)].some((outer) => outer.firing))
    throw sqlError('ILLEGAL_IN_TRIGGER');
  if (controls && [...ancestors(execution)].some((outer) => outer.runsCallback)) {
    throw sqlError('ILLEGAL_IN_CALLBACK', {
      names: node.kind.toUpperCase(),
      detail: 'A callback cannot control the transaction. To make it roll back, raise an exception.',
    });
  }
  if (controls && callingDml(execution).length > 0) throw illegalUnderDml();
  const barred = BARRED_UNDER_DML.has(node.kind) || (node.kind === 'drop' && node.object !== 'table');
  if (barred && options.origin === 'spl' && callingDml(execution).length > 0) throw illegalUnderDml();
}

/**
 * Refuses a change to a table that the statements around this one rule out.
 *
 * @param given - For an update, the positions of the columns that it sets.
 */
export function checkTableChange(
  execution: Execution,
  { database, relation }: Placed<Table>,
  change: 'insert' | 'update' | 'delete' | 'schema',
  given: readonly number[] = [],
): void {
  const { origin } = execution.statement.options;
  if (!execution.parent || origin === 'server') return;
  const store = database.store(relation);
  const callers = callingDml(execution);
  if (origin === 'spl' && callers.length > 0 && !database.isTemporary) throw illegalUnderDml();
  if (callers.some((caller) => caller.uses(store))) {
    throw sqlError('TABLE_USED_BY_CALLER', {
      detail: `The statement that called this routine uses ${relation.name}.`,
    });
  }
  for (const outer of ancestors(execution)) {
    const { firing } = outer;
    if (firing?.store === store) {
      const apart =
        change === 'update' && firing.event !== 'delete' && !given.some((p) => firing.given.includes(p));
      if (!apart) throw sqlError('TRIGGER_CHANGES_OWN_TABLE');
    }
    if (change === 'schema' && outer.uses(store))
      execution.connection.locks.alterTable({ name: relation.name, store }, outer.connection.transaction);
  }
}

export function checkTriggerDepth(execution: Execution): void {
  checkLimit('triggerDepth', [...ancestors(execution)].filter((outer) => outer.firing).length + 1);
}
