import type { Placed, Table } from '../catalog/relations';
import { column, constant, freeColumns, someNode, strict, type ColumnExpr, type Expr } from '../plan/expr';
import type { QueryNode } from '../plan/query-plan';
import { BOOLEAN, INTEGER, type SqlType } from '../types/sql-type';
import type { Binder } from './binder';
import { localsProduced, slotsRead, unitReads, unitSlots, type Group, type Unit } from './join-graph';
import { qualificationOf } from './qualifications';
import { branchesOf, queryOf, substituted, type Branch, type Replan } from './view-branches';
import { indexAnswering, probeFor, type Answer } from './virtual-access';

/** A column of a table with virtual indexes, which a view passes on. */
interface Origin {
  readonly table: Placed<Table>;
  readonly stored: ColumnExpr;
  /** Where the view's row has the table's rowid. It is NULL in a row that came from elsewhere. */
  readonly rowid: ColumnExpr;
}

interface View {
  readonly branches: readonly Branch[];
  /** For each column, all the places that its values come from. `undefined` is one that no index could serve. */
  readonly origins: readonly (readonly (Origin | undefined)[])[];
}

/** A test of a view's column, and the index that answers it for each of the column's origins. */
interface Search {
  readonly key: Expr;
  readonly answers: readonly (Answer & Origin)[];
  /** False if some rows have no such index. */
  readonly isComplete: boolean;
}

const NO_ROWID = constant(INTEGER, null);

/**
 * Lets conditions on a view, a derived table or a common table reach the virtual indexes of the tables under it. A
 * condition moves into the view's own WHERE clause where it can, so that the index leads to the rows. Any other call
 * of a strategy function looks up the table's rowid, which the view's rows carry after their columns.
 */
export class ViewIndexes {
  private readonly replans = new Map<QueryNode, Replan>();
  private readonly views = new Map<number, View>();

  constructor(private readonly binder: Binder) {}

  noteSelect(node: QueryNode, replan: Replan): void {
    const { binder } = this;
    const { setting } = binder;
    this.replans.set(node, (conditions) => binder.inSetting(setting, () => replan(conditions)));
  }

  /** The query that is to fill a slot, with the rowids of the indexed tables whose columns it passes on. */
  withRowids(slot: number, query: QueryNode, types: readonly SqlType[]): QueryNode {
    const parts = branchesOf(this.binder, query, types, this.replans);
    const rowids: { readonly branch: Branch; readonly rowid: ColumnExpr }[] = [];
    const passedOn = (branch: Branch, origin: Origin): Origin => {
      const { rowid } = origin;
      const known = rowids.findIndex(
        (each) =>
          each.branch === branch && each.rowid.slot === rowid.slot && each.rowid.index === rowid.index,
      );
      const position = known < 0 ? rowids.push({ branch, rowid }) - 1 : known;
      return { ...origin, rowid: column(INTEGER, slot, types.length + position) };
    };
    const origins = types.map((_, i) =>
      parts.flatMap((branch) =>
        this.originsOf(branch.plain.at(i)).map((origin) => origin && passedOn(branch, origin)),
      ),
    );
    if (rowids.length === 0) return query;
    const branches = parts.map((part) => ({
      ...part,
      outputs: [...part.outputs, ...rowids.map(({ branch, rowid }) => (branch === part ? rowid : NO_ROWID))],
    }));
    this.binder.slotWidths[slot] += rowids.length;
    this.views.set(slot, { branches, origins });
    return queryOf(branches);
  }

  /** A call on a view's column as the indexes answer it. Rows that none of them has are left to the function. */
  probeOf(call: Expr): Expr | undefined {
    const search = this.searchOf(call);
    if (!search) return undefined;
    const { key, answers, isComplete } = search;
    const pairs = answers.flatMap((answer) => [
      strict('is present', BOOLEAN, [answer.rowid], () => true),
      probeFor(answer, call, answer.rowid, key),
    ]);
    // The last probe also serves the rows that an outer join has made up.
    const args = isComplete ? pairs.toSpliced(-2, 1) : [...pairs, call];
    return args.length === 1 ? args[0] : { kind: 'case', type: call.type, args };
  }

  /** The same join, with the conditions that indexes can answer moved into the views that they are about. */
  pushDown(group: Group): Group {
    const locals = group.conditions.flatMap(localsProduced);
    const own = new Set(group.units.flatMap(unitSlots));
    const units = [...group.units];
    let { conditions } = group;
    for (const [position, unit] of group.units.entries()) {
      const view = unit.kind === 'rows' && this.views.get(unit.slot);
      if (!view) continue;
      // The view has to come after what its conditions read, which must not in turn wait for anything.
      const waits = (other: Unit): boolean =>
        other !== unit && unitReads(other).some((slot) => own.has(slot));
      const unready = [...locals, ...units.filter(waits).flatMap(unitSlots)];
      const moved = conditions.filter(
        (each) =>
          this.canMove(each, unit.slot, view) && !slotsRead(each).some((slot) => unready.includes(slot)),
      );
      if (moved.length === 0) continue;
      conditions = conditions.filter((each) => !moved.includes(each));
      const branches = view.branches.map((branch) => ({
        ...branch,
        source: branch.replan!(moved.map((each) => substituted(each, unit.slot, (i) => branch.plain[i]!))),
      }));
      units[position] = {
        ...unit,
        query: queryOf(branches),
        reads: [...unit.reads, ...moved.flatMap(slotsRead).filter((slot) => slot !== unit.slot)],
        search: { setsLocals: moved.flatMap(localsProduced).length > 0 },
      };
    }
    return { units, conditions };
  }

  private canMove(condition: Expr, slot: number, { branches }: View): boolean {
    const reads = (expr: Expr): boolean => slotsRead(expr).includes(slot);
    const isPlain = (read: ColumnExpr): boolean =>
      read.slot !== slot || branches.every(({ plain }) => plain[read.index]);
    const qualification = qualificationOf(condition, (test) => {
      const search = this.searchOf(test, slot);
      return search?.isComplete ? search.answers[0].qualification : undefined;
    });
    return (
      qualification !== undefined &&
      freeColumns(condition).every(isPlain) &&
      !someNode(condition, (node) => 'query' in node && reads(node))
    );
  }

  private originsOf(read: ColumnExpr | undefined): readonly (Origin | undefined)[] {
    if (!read) return [undefined];
    const table = this.binder.virtuallyIndexed.get(read.slot);
    if (!table) return this.views.get(read.slot)?.origins[read.index] ?? [undefined];
    return [{ table, stored: read, rowid: column(INTEGER, read.slot, table.relation.columns.length) }];
  }

  /** @param only - The slot of the one view to consider. */
  private searchOf(test: Expr, only?: number): Search | undefined {
    for (const [side, key] of test.args.entries()) {
      const [read, ...others] = freeColumns(key) as (ColumnExpr | undefined)[];
      if (!read || others.length > 0 || !this.views.has(read.slot) || read.slot !== (only ?? read.slot))
        continue;
      const origins = this.originsOf(read);
      const answers = origins.flatMap((origin) => {
        if (!origin) return [];
        const { table, stored } = origin;
        const args = test.args.with(
          side,
          substituted(key, read.slot, () => stored),
        );
        const answer = indexAnswering(this.binder, { ...test, args }, table, stored.slot);
        return answer ? [{ ...answer, ...origin }] : [];
      });
      if (answers.length > 0) return { key, answers, isComplete: answers.length === origins.length };
    }
    return undefined;
  }
}
