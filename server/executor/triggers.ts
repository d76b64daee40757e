import type { Database } from '../catalog/database';
import { positionOf, type Table, type Trigger } from '../catalog/relations';
import type { Change } from '../plan/change-plan';
import { StatementRunner } from '../spl/statement-runner';
import type { Firing } from '../statements/execution';
import { checkTriggerDepth } from '../statements/restrictions';
import type { Row } from '../values/value';
import type { Compilation } from './compilation';
import { triggerRows, triggerVariables, withColumnTargets, type TriggerRows } from './trigger-variables';

/** A table's own triggers and those of its supertables. */
function triggersOf(database: Database, table: Table): Trigger[] {
  const parent = table.under === undefined ? undefined : database.relationById(table.under);
  return [...(parent?.kind === 'table' ? triggersOf(database, parent) : []), ...table.triggers];
}

/** Update triggers fire in the order of their first columns. */
function firstColumn(table: Table, { columns = [] }: Trigger): number {
  const positions = columns.map((id) => positionOf(table, id)).filter((position) => position >= 0);
  return positions.length > 0 ? Math.min(...positions) : 0;
}

/** Fires the triggers that one kind of change to one table sets off. */
export class Triggers {
  private constructor(
    private readonly compilation: Compilation,
    private readonly change: Omit<Change, 'rows'>,
    private readonly triggers: readonly Trigger[],
  ) {}

  static of(compilation: Compilation, change: Omit<Change, 'rows'>): Triggers | undefined {
    const { database, relation } = change.target.table;
    const isSet = (id: number): boolean =>
      change.given.some((position) => relation.columns[position].id === id);
    const triggers = triggersOf(database, relation)
      .filter(
        ({ enabled, definition, columns }) =>
          enabled && definition.event === change.event && (columns?.some(isSet) ?? true),
      )
      .sort((a, b) => firstColumn(relation, a) - firstColumn(relation, b));
    return triggers.length > 0 ? new Triggers(compilation, change, triggers) : undefined;
  }

  /** Runs each trigger's BEFORE or AFTER actions once, however many of the changed tables inherit it. */
  static forStatement(all: readonly Triggers[], when: 'before' | 'after'): void {
    const done = new Set<Trigger>();
    for (const table of all) {
      for (const trigger of table.triggers) {
        if (!done.has(trigger)) table.run(trigger, when);
        done.add(trigger);
      }
    }
  }

  /** Gives the new row if an action changed it. */
  forEachRow(before: Row | undefined, after: Row | undefined): Row | undefined {
    let current = after;
    for (const trigger of this.triggers) {
      const rows = triggerRows(this.change.target.table.relation, trigger, before, current);
      this.run(trigger, 'each-row', rows);
      current = after && ((rows.new.value as Row | null | undefined) ?? after);
    }
    return current === after ? undefined : current;
  }

  private run(trigger: Trigger, timing: NonNullable<Firing['timing']>, rows?: TriggerRows): void {
    const actions = trigger.definition[timing === 'each-row' ? 'forEachRow' : timing];
    if (actions.length === 0) return;
    const { connection, execution } = this.compilation;
    const { event, given, target } = this.change;
    const { database, relation } = target.table;
    const variables = triggerVariables(relation, trigger, rows);
    checkTriggerDepth(execution);
    const runner = new StatementRunner(connection, trigger, {
      origin: 'trigger',
      database,
      owner: trigger.owner,
      formats: trigger.definition.formats,
    });
    // DBINFO goes on telling of the triggering statement, whatever the actions insert.
    const last = { ...connection.last };
    execution.firing = {
      trigger,
      table: target.table,
      timing,
      store: database.store(relation),
      event,
      given,
      rows,
    };
    try {
      for (const { when, statements } of actions) {
        if (when && !runner.test(when, variables)) continue;
        for (const statement of statements) runner.run(withColumnTargets(statement), variables, statement);
      }
    } finally {
      execution.firing = undefined;
      Object.assign(connection.last, last);
    }
  }
}
