import type { Binder } from '../binder/binder';
import { Scope } from '../binder/scope';
import type { Placed, Table, Trigger } from '../catalog/relations';
import { CODES } from '../errors/messages';
import { isCatchable, sqlError } from '../errors/sql-errors';
import { triggerRows, triggerVariables, withColumnTargets } from '../executor/trigger-variables';
import { actionPlan, type Plan, type Plannable } from '../statements/plan';
import type { Expression } from '../syntax/ast/expressions';
import type { TriggerAction } from '../syntax/ast/table-statements';
import { columnNamed } from './columns';
import type { Context } from './definition-context';

/** A routine is looked for when the trigger fires, so it may be registered later. */

function conditionNode(when: Expression): Plannable {
  const plan = (binder: Binder): Plan => {
    binder.condition(when, new Scope());
    return actionPlan(() => undefined);
  };
  return { kind: 'internal', plan };
}

function checkNames(
  { relation }: Placed<Table>,
  { definition }: Trigger,
  { statements }: TriggerAction,
  perRow: boolean,
): void {
  const isCorrelation = (name: string): boolean => name === definition.oldName || name === definition.newName;
  for (const statement of statements) {
    if (statement.kind !== 'execute') {
      const { target } = statement;
      if (target.kind === 'table' && isCorrelation(target.name.name))
        throw sqlError('CORRELATION_NAME_TAKEN', { at: target.name.at });
      continue;
    }
    for (const { path, at } of statement.into ?? []) {
      if (!perRow || definition.event === 'delete') throw sqlError('INVALID_COLUMN_IN_TRIGGER', { at });
      if (path.length > 1 && isCorrelation(path[0])) throw sqlError('INVALID_CORRELATION_NAME', { at });
      columnNamed(relation, { name: path[path.length - 1], at });
    }
  }
}

/** Binds a new trigger's actions without running them, so that a mistake in one fails CREATE TRIGGER. */
export function checkActions(
  { binder: { connection } }: Context,
  table: Placed<Table>,
  trigger: Trigger,
): void {
  const { database, relation } = table;
  const { definition, owner } = trigger;
  for (const action of [...definition.before, ...definition.forEachRow, ...definition.after]) {
    const perRow = definition.forEachRow.includes(action);
    checkNames(table, trigger, action, perRow);
    const variables = triggerVariables(
      relation,
      trigger,
      perRow ? triggerRows(relation, trigger) : undefined,
    );
    const nodes: Plannable[] = action.statements.map(withColumnTargets);
    for (const node of action.when ? [conditionNode(action.when), ...nodes] : nodes) {
      try {
        connection
          .prepare(node, { origin: 'trigger', database, owner, formats: definition.formats })
          .acquire({ variables });
      } catch (error) {
        if (!isCatchable(error)) throw error;
        const isCorrelation = error.subject === definition.oldName || error.subject === definition.newName;
        if (error.sqlcode === CODES.TABLE_NOT_IN_QUERY && isCorrelation)
          throw sqlError('INVALID_CORRELATION_NAME', { at: error.offset });
        if (error.sqlcode !== CODES.ROUTINE_NOT_RESOLVED) throw error;
      }
    }
  }
}
