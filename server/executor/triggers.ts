import type { Database } from '../catalog/database';
import type { Table, Trigger } from '../catalog/relations';
import type { Change } from '../plan/change-plan';
import { StatementRunner } from '../spl/statement-runner';
import { checkTriggerDepth } from '../statements/restrictions';
import type { Variable, Variables } from '../statements/variables';
import type { TriggerAction } from '../syntax/ast/table-statements';
import type { RowType } from '../types/sql-type';
import type { Row } from '../values/value';
import type { Compilation } from './compilation';

/** What the new row is called where the trigger gives it no name. No SQL can spell it. */
const NEW_ROW = ' new';

/** A table's own triggers and those of its supertables. */
function triggersOf(database: Database, table: Table): Trigger[] {
  const parent = table.under === undefined ? undefined : database.relationById(table.under);
  return [...(parent?.kind === 'table' ? triggersOf(database, parent) : []), ...table.triggers];
}

/** In a trigger, `EXECUTE ... INTO column` sets a column of the new row. */
function withColumnTargets(
  statement: TriggerAction['statements'][number],
): TriggerAction['statements'][number] {
  if (statement.kind !== 'execute' || !statement.into) return statement;
  return {
    ...statement,
    into: statement.into.map((name) => ({ ...name, path: [NEW_ROW, ...name.path.slice(-1)] })),
  };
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
    const triggers = triggersOf(database, relation).filter(
      ({ enabled, definition, columns }) =>
        enabled && definition.event === change.event && (columns?.some(isSet) ?? true),
    );
    return triggers.length > 0 ? new Triggers(compilation, change, triggers) : undefined;
  }

  forStatement(when: 'before' | 'after'): void {
    for (const trigger of this.triggers) this.run(trigger, trigger.definition[when]);
  }

  /** Gives the new row if an action changed it. */
  forEachRow(before: Row | undefined, after: Row | undefined): Row | undefined {
    let current = after;
    for (const trigger of this.triggers) {
      const { columns } = this.change.target.table.relation;
      const nameOf = (id: number): string | undefined => trigger.names.find((each) => each.id === id)?.name;
      const type: RowType = {
        kind: 'row',
        fields: columns.map((each) => ({ name: nameOf(each.id) ?? each.name, type: each.type })),
      };
      const rows = { old: { type, value: before ?? null }, new: { type, value: current ?? null } };
      this.run(trigger, trigger.definition.forEachRow, rows);
      current = after && (rows.new.value ?? after);
    }
    return current === after ? undefined : current;
  }

  private run(
    { owner, definition }: Trigger,
    actions: readonly TriggerAction[],
    rows?: { old: Variable; new: Variable },
  ): void {
    if (actions.length === 0) return;
    const { connection, execution } = this.compilation;
    const { event, given, target } = this.change;
    const { database, relation } = target.table;
    const variables: Variables = {
      find: (name) =>
        name === definition.oldName
          ? rows?.old
          : name === definition.newName || name === NEW_ROW
            ? rows?.new
            : undefined,
      cursor: () => undefined,
      // An inherited trigger sees rows of several types.
      shape: `${relation.id}`,
      sqlcode: 0,
      event,
    };
    checkTriggerDepth(execution);
    const runner = new StatementRunner(connection, { origin: 'trigger', database, owner });
    execution.firing = { store: database.store(relation), event, given, rows };
    try {
      for (const { when, statements } of actions) {
        if (when && !runner.test(when, variables)) continue;
        for (const statement of statements) runner.run(withColumnTargets(statement), variables, statement);
      }
    } finally {
      execution.firing = undefined;
    }
  }
}
