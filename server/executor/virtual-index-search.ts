import { Driver } from '../access-methods/driver';
import { Scan } from '../access-methods/scan';
import { positionOf } from '../catalog/relations';
import type { Expr } from '../plan/expr';
import type { VirtualSource } from '../plan/virtual-plan';
import { INTEGER } from '../types/sql-type';
import type { Row } from '../values/value';
import type { Compilation, Stepper } from './compilation';
import { TableReader } from './table-reader';
import { sharedDriver } from './virtual-drivers';

export function compileVirtualIndex(compilation: Compilation, source: VirtualSource): Stepper {
  const { slot, table, object, intent } = source;
  const driver =
    intent === 'write' ? sharedDriver(compilation, slot, object).driver : new Driver(compilation, object);
  const scan = new Scan(compilation, driver, source.qualification, intent === 'write');
  let current = 0;
  const rowid: Expr = {
    kind: 'context',
    name: 'rowid',
    type: INTEGER,
    args: [],
    varies: true,
    make: () => () => current,
  };
  const [asAsked, asCommitted] = [intent, 'write' as const].map((each) =>
    compilation.source({ kind: 'rowid', slot, table, intent: each, rowid }),
  );
  const whole = new TableReader(compilation, { slot, table, intent: 'write' }, 'keyed-read');
  const keys =
    object.index?.definition.keys.flatMap(({ columns }) =>
      columns.map((id) => positionOf(table.relation, id)),
    ) ?? [];
  const haveSameKey = (a: Row | undefined, b: Row | undefined): boolean =>
    keys.every((position) => a?.[position] === b?.[position]);
  /** Only the access method knows which rows a search covers, so any row whose key has gone may be one. */
  const meetLocks = (): void => {
    whole.open();
    whole.coverTable();
    for (const [rowid, committed] of whole.displaced())
      if (!haveSameKey(committed, whole.store.heap.get(rowid))) whole.visit(rowid);
  };
  /** A method may find all its rows at the start, and a row can be given another key while a cursor is paused. */
  const secondScan = new Scan(compilation, new Driver(compilation, object), source.qualification, false);
  const isStillFound = (wanted: number): boolean => {
    secondScan.start();
    for (let entry = secondScan.next(); entry; entry = secondScan.next())
      if (entry.rowid === wanted) return true;
    return false;
  };
  let rowsAtStart = whole.store.heap;
  let row = asAsked;
  return {
    open: () => {
      if (intent === 'write' || (driver.descriptor.isolation ?? 'dirty read') !== 'dirty read') meetLocks();
      rowsAtStart = whole.store.heap.clone();
      scan.start();
      // The index has no entries for rows as they were last committed, so changed ones count as locked.
      row = driver.descriptor.isolation === 'last committed' ? asCommitted : asAsked;
    },
    next: () => {
      for (let entry = scan.next(); entry; entry = scan.next()) {
        current = entry.rowid;
        row.open();
        if (!row.next()) continue;
        const before = rowsAtStart.get(current);
        if (before && !haveSameKey(before, compilation.rows[slot]) && !isStillFound(current)) continue;
        for (const leaf of scan.leaves)
          if (leaf.compiled.kind === 'simple') leaf.compiled.deliver?.(entry.outputs?.get(leaf) ?? null);
        return true;
      }
      // This gives up the lock on the last row.
      current = 0;
      row.open();
      return row.next();
    },
  };
}
