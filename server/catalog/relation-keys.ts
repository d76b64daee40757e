import type { KeysOf, LookupKey } from './lookup';
import type { Relation, Table } from './relations';

function ofTables(keysOf: KeysOf<Table>): KeysOf<Relation> {
  return (relation) => (relation.kind === 'table' ? keysOf(relation) : []);
}

function supertable(relation: Relation): LookupKey[] {
  return relation.kind === 'table' && relation.under !== undefined ? [relation.under] : [];
}

function foundations(relation: Relation): LookupKey[] {
  if (relation.kind === 'synonym') return 'id' in relation.target ? [relation.target.id] : [];
  if (relation.kind !== 'view') return supertable(relation);
  return [...relation.sources.values()].filter(({ database }) => database === undefined).map(({ id }) => id);
}

/** The ways to find relations. */
export const BY = {
  id: ({ id }) => [id],
  supertable,
  /** The ids of what a view, a synonym or a subtable rests on. */
  foundations,
  /** The ids of the tables that its foreign keys refer to. */
  parent: ofTables(({ constraints }) =>
    constraints.filter((each) => each.kind === 'foreign-key').map(({ parent }) => parent),
  ),
  /** The ids of its constraints, and of those that its foreign keys refer to. */
  constraintId: ofTables(({ constraints }) => [
    ...constraints.map(({ id }) => id),
    ...constraints.filter((each) => each.kind === 'foreign-key').map((key) => key.parentConstraint),
  ]),
  /** The ids of the functions that its indexes call. */
  indexFunction: ofTables(({ indexes }) =>
    indexes.flatMap(({ keys }) => keys.flatMap((key) => key.function?.id ?? [])),
  ),
  // These three are by name.
  constraints: ofTables(({ constraints }) => constraints.map(({ name }) => name)),
  indexes: ofTables(({ indexes }) => indexes.map(({ name }) => name)),
  triggers: ofTables(({ triggers }) => triggers.map(({ name }) => name)),
} satisfies Record<string, KeysOf<Relation>>;
