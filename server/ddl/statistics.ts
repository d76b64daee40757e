import { resolveTable } from '../binder/relations';
import { supportCall } from '../binder/routine-calls';
import type { Binder } from '../binder/binder';
import { controls } from '../catalog/privileges';
import type { Column, Distribution, Placed, Table } from '../catalog/relations';
import { sqlError } from '../errors/sql-errors';
import { constant, type RoutineCall } from '../plan/expr';
import { CallSite } from '../routines/call-site';
import { runInternal } from '../statements/internal';
import type { UpdateStatistics } from '../syntax/ast/table-statements';
import { STAT } from '../types/built-in-types';
import { FLOAT, isScalar, representation } from '../types/sql-type';
import { typeName } from '../types/type-name';
import { dateAt } from '../values/current-time';
import { columnNamed } from './columns';
import { allTables, localDatabase, save, type Context } from './definition-context';
import { updateVirtualStatistics } from './virtual-objects';

const DEFAULTS = {
  medium: { resolution: 2.5, confidence: 0.95 },
  high: { resolution: 0.5, confidence: 0 },
};

type Settings = Pick<Distribution, 'mode' | 'resolution' | 'confidence'>;

/** The call of the statcollect() of a column's type, if it has one. */
function collectorOf(binder: Binder, { type }: Column): RoutineCall | undefined {
  if (isScalar(type)) return undefined;
  const args = [type, FLOAT, FLOAT].map((each) => constant(each, null));
  const call = supportCall(binder, 'statcollect', args)?.call;
  if (!call) return undefined;
  const { routine } = call;
  const returned = routine.returns.map((each) => representation(each.type)).at(0);
  // Blades declare the result as LVARCHAR too, which in C is the same structure.
  const fits = returned === STAT || (returned?.kind === 'lvarchar' && routine.body.language === 'c');
  if (!fits || !routine.modifiers.handlesnulls) {
    throw sqlError('ROUTINE_NOT_RESOLVED', {
      names: routine.name,
      detail: `The statcollect() of ${typeName(type)} has to return STAT, and be declared WITH (HANDLESNULLS).`,
    });
  }
  const modifiers = { ...routine.modifiers, iterator: false };
  return { ...call, routine: { ...routine, returns: [{ type: STAT }], modifiers }, collects: true };
}

function collect(
  { binder: outer, execution }: Context,
  { database, relation }: Placed<Table>,
  column: Column,
  settings: Settings,
): Distribution | undefined {
  const collector = collectorOf(outer, column);
  if (!collector) return undefined;
  const position = relation.columns.indexOf(column);
  const values = Array.from(database.store(relation).heap.rows(), (row) => row[position]);
  // The manual says that it takes more than one row for the function to be called.
  if (values.length < 2) return undefined;
  const data = runInternal(
    outer.connection,
    database,
    () => (compilation) =>
      new CallSite(collector, compilation).collect(values, [values.length, settings.resolution]),
  );
  if (!(data instanceof Uint8Array)) return undefined;
  return { ...settings, constructed: dateAt(execution.now, outer.locale), rows: values.length, data };
}

function checkSettings({ mode, resolution, confidence }: UpdateStatistics): void {
  if (resolution === undefined) return;
  if (mode === 'low') throw sqlError('RESOLUTION_IN_LOW_MODE');
  if (resolution <= 0.005 || resolution > 10) throw sqlError('RESOLUTION_OUT_OF_RANGE');
  if (confidence === undefined) return;
  if (mode === 'high') throw sqlError('CONFIDENCE_IN_HIGH_MODE');
  if (confidence < 0.8 || confidence > 0.99) throw sqlError('CONFIDENCE_OUT_OF_RANGE');
}

function tablesOf(context: Context, { subject }: UpdateStatistics): Placed<Table>[] {
  if (subject === 'routines') return [];
  if (!subject) return allTables(context);
  localDatabase(context, subject.table);
  const { database, relation } = resolveTable(context.binder, subject.table);
  for (const name of subject.columns ?? []) columnNamed(relation, name);
  return (subject.only ? [relation] : database.hierarchy(relation)).map((each) => ({
    database,
    relation: each,
  }));
}

/**
 * Has each user-defined type's statcollect() describe its columns. MEDIUM reads every row too, and the planner
 * needs no statistics of its own.
 */
export function updateStatistics(context: Context, node: UpdateStatistics): void {
  const { binder } = context;
  const { mode, subject } = node;
  checkSettings(node);
  const names = typeof subject === 'object' ? subject.columns?.map(({ name }) => name) : undefined;
  for (const found of tablesOf(context, node)) {
    if (found.relation.system || !controls(binder.database, binder.authority, found.relation.owner)) continue;
    const table = updateVirtualStatistics(context, found, mode);
    const { database, relation } = table;
    const distributionOf = (column: Column): Distribution | undefined => {
      if (names && !names.includes(column.name)) return column.distribution;
      if (mode === 'low') return node.dropDistributions ? undefined : column.distribution;
      const { resolution = DEFAULTS[mode].resolution, confidence = DEFAULTS[mode].confidence } = node;
      return collect(context, table, column, { mode, resolution, confidence });
    };
    const distributions = relation.columns.map(distributionOf);
    if (relation.columns.every(({ distribution }, i) => distribution === distributions[i])) continue;
    // A collector that has redefined its own table has made what it collected stale.
    if (database.relationById(relation.id) !== relation) continue;
    const columns = relation.columns.map((column, i) => ({ ...column, distribution: distributions[i] }));
    save(context, { database, relation: { ...relation, columns } });
  }
}
