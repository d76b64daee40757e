import { sqlError } from '../errors/sql-errors';
import { noteRowKept } from '../memory/heap-watch';
import type { Change } from '../plan/change-plan';
import type { Expr } from '../plan/expr';
import { ONE_ROW, type QueryNode } from '../plan/query-plan';
import type { Plan } from '../statements/plan';
import { checkTableChange } from '../statements/restrictions';
import type { Row } from '../values/value';
import type { Compilation } from './compilation';
import { RowChoice } from './row-choice';
import { allRows } from './subqueries';
import { TableWriter } from './table-writer';
import { Triggers } from './triggers';
import { changesAsItScans, eachRow } from './virtual-writers';

/**
 * Makes the function that applies changes. `collect` works out every row first, so a statement never meets
 * its own changes.
 */
function compileChanges(
  compilation: Compilation,
  changes: readonly Change[],
  collect: (choice: RowChoice) => Iterable<Row>[],
): () => undefined {
  const writers = changes.map((change) => new TableWriter(compilation, change));
  const triggers = writers.flatMap((writer) => writer.triggers ?? []);
  const choice = new RowChoice(compilation, changes, writers);
  return () => {
    const { execution } = compilation;
    for (const { target, event, given } of changes) checkTableChange(execution, target.table, event, given);
    if (triggers.length > 0) Triggers.forStatement(triggers, 'before');
    choice.begin();
    const batches = collect(choice);
    for (let i = 0; i < writers.length; i++) {
      const { event, once } = changes[i];
      const rowids = once ? Array.from(batches[i], ([rowid]) => rowid) : undefined;
      if (rowids && new Set(rowids).size < rowids.length) throw sqlError('MERGE_CHANGES_ROW_TWICE');
      for (const row of batches[i]) {
        noteRowKept();
        if (event === 'insert') writers[i].insert(row);
        else if (event === 'update' ? !writers[i].update(row) : !writers[i].delete(row[0] as number))
          continue;
        execution.rowCount++;
      }
    }
    choice.end();
    if (triggers.length > 0) Triggers.forStatement(triggers, 'after');
    return undefined;
  };
}

/** The commonest change, INSERT ... VALUES into a table without triggers, needs no batch. */
function compileLoneInsert(
  compilation: Compilation,
  change: Change,
  values: readonly Expr[],
): () => undefined {
  const writer = new TableWriter(compilation, change);
  const row = compilation.row(values);
  return () => {
    const { execution } = compilation;
    checkTableChange(execution, change.target.table, 'insert', change.given);
    noteRowKept();
    writer.insert(row());
    execution.rowCount++;
    return undefined;
  };
}

export function changePlan(changes: readonly Change[]): Plan {
  const [{ event, rows, target }] = changes;
  const isLone =
    event === 'insert' &&
    changes.length === 1 &&
    target.table.relation.triggers.length === 0 &&
    !target.table.relation.rowType;
  if (isLone && rows.kind === 'select' && rows.source === ONE_ROW && !rows.grouping && !rows.windows)
    return {
      queries: [rows],
      compile: (compilation) => compileLoneInsert(compilation, changes[0], rows.outputs),
    };
  return {
    queries: changes.map(({ rows }) => rows),
    compile: (compilation) => {
      const sources = changes.map(({ rows }) => compilation.query(rows));
      const take = changes.some(changesAsItScans) ? eachRow : allRows;
      return compileChanges(compilation, changes, (choice) =>
        sources.map((open, i) => take(choice.rows(open(), i))),
      );
    },
  };
}

/** `joined` says of each source row whether it is unmatched; each change then computes its row from the slots. */
export function mergePlan(joined: QueryNode, changes: readonly Change[]): Plan {
  return {
    queries: [joined],
    compile: (compilation) => {
      const openJoin = compilation.query(joined);
      const sources = changes.map(({ rows }) => compilation.query(rows));
      return compileChanges(compilation, changes, (choice) => {
        const batches = changes.map((): Row[] => []);
        const fetch = choice.rows(openJoin());
        for (let row = fetch(); row; row = fetch()) {
          const [unmatched] = row;
          const which = changes.findIndex(({ event }) => (event === 'insert') === unmatched);
          if (which >= 0) batches[which].push(...allRows(choice.rows(sources[which](), which)));
        }
        return batches;
      });
    },
  };
}
