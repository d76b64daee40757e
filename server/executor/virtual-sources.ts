import { Driver } from '../access-methods/driver';
import { Scan } from '../access-methods/scan';
import type { Expr } from '../plan/expr';
import { partsOf, type Qualification, type VirtualSource } from '../plan/virtual-plan';
import type { Execution } from '../statements/execution';
import type { Row } from '../values/value';
import type { Compilation, Stepper } from './compilation';
import { sharedDriver } from './virtual-drivers';

/** The statements whose plans list all that they compute. */
const PROJECTING: ReadonlySet<string> = new Set(['select', 'insert', 'update', 'delete']);

function testedColumns(qualification: Qualification | undefined): number[] {
  if (!qualification) return [];
  return qualification.kind === 'simple'
    ? [qualification.column]
    : qualification.parts.flatMap(testedColumns);
}

/** The columns of a source that its statement reads. A row that is to be changed is wanted whole. */
function projectionOf({ plan, statement }: Execution, source: VirtualSource): number[] {
  const all = [...source.table.relation.columns.keys()];
  if (source.intent === 'write' || !PROJECTING.has(statement.node.kind)) return all;
  const parts = partsOf(plan?.queries);
  if (!parts.has(source)) return all;
  const read = new Set(testedColumns(source.qualification));
  for (const part of parts as Set<Expr>)
    if (part.kind === 'column' && part.slot === source.slot) read.add(part.index);
  return all.filter((position) => read.has(position));
}

export function compileVirtualTable(compilation: Compilation, source: VirtualSource): Stepper {
  const { slot, object, intent } = source;
  const shared = intent === 'write' ? sharedDriver(compilation, slot, object) : undefined;
  const driver = shared?.driver ?? new Driver(compilation, object);
  const show = (rowid: number, values: Row | undefined): boolean => {
    if (!values) return false;
    const row = (compilation.rows[slot] = [...values, rowid]);
    shared?.fetched().set(rowid, row);
    return true;
  };

  if (source.rowid) {
    const evaluate = compilation.expression(source.rowid);
    let wanted: number | null = null;
    driver.reads = true;
    return {
      open: () => void (wanted = evaluate() as number | null),
      next: () => {
        const rowid = wanted;
        wanted = null;
        return rowid !== null && show(rowid, driver.getById(rowid));
      },
    };
  }

  let projection: number[] | undefined;
  const project = (): number[] => (projection ??= projectionOf(compilation.execution, source));
  const scan = new Scan(
    compilation,
    driver,
    source.qualification,
    intent === 'write',
    project,
    source.filtered,
  );
  return {
    open: () => scan.start(),
    next: () => {
      const entry = scan.next();
      return entry !== undefined && show(entry.rowid, entry.values);
    },
  };
}
