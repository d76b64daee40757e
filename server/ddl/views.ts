import { databaseOf, findRelation, missingTable } from '../binder/relations';
import type { Synonym, View, ViewSource } from '../catalog/relations';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import type { CreateSynonym, CreateView } from '../syntax/ast/table-statements';
import { claimName, defined, newOwner, requireControl, save, type Context } from './definition-context';
import { dependentsOf, discard } from './drop-relation';

export function createView(context: Context, node: CreateView): void {
  const { binder } = context;
  const { database } = binder;
  const old = node.orReplace ? findRelation(binder, node.name) : undefined;
  if (old?.relation.kind === 'view') {
    requireControl(context, old.relation.owner, 'NOT_TABLE_OWNER');
    if (dependentsOf(old).length > 0)
      throw new NotEmulatedError('replacing a view that other views or synonyms use');
    discard(context, old);
  }
  if (!claimName(context, node.name, node.ifNotExists)) return;

  const sources = (binder.sourcesSeen = new Map<number, ViewSource>());
  const { setting } = binder;
  binder.setting = { ...setting, variables: undefined };
  let results;
  try {
    results = binder.query(node.query).columns;
  } finally {
    [binder.setting, binder.sourcesSeen] = [setting, undefined];
  }
  if (binder.parameterTypes.length > 0) throw sqlError('PARAMETER_IN_VIEW', node.name.name);
  if (node.columns && node.columns.length !== results.length) throw sqlError('VIEW_COUNT_MISMATCH');
  const columns = results.map(({ name, type }, i) => ({ id: i + 1, name: node.columns?.[i] ?? name, type }));
  if (columns.some(({ name }) => name.startsWith('('))) throw sqlError('VIEW_COLUMN_UNNAMED');
  const repeated = columns.find(({ name }, i) => columns.findIndex((other) => other.name === name) < i);
  if (repeated) throw sqlError('DUPLICATE_VIEW_COLUMN', repeated.name);

  const identity = {
    id: database.nextId('table'),
    name: node.name.name,
    owner: newOwner(context, node.name),
  };
  const relation: View = {
    kind: 'view',
    ...identity,
    columns,
    query: node.query,
    written: node.written,
    formats: defined(context, node).formats,
    checkOption: node.checkOption,
    sources,
  };
  save(context, { database, relation });
}

export function createSynonym(context: Context, node: CreateSynonym): void {
  const { binder } = context;
  const { database } = binder;
  const namesake = findRelation(binder, { ...node.name, owner: undefined })?.relation;
  if (
    namesake?.kind === 'synonym' &&
    (namesake.private || node.private) &&
    namesake.owner !== newOwner(context, node.name)
  )
    throw new NotEmulatedError("a private synonym that shares its name with another user's synonym");
  if (!claimName(context, node.name, node.ifNotExists, 'SYNONYM_NAME_TAKEN')) return;
  const found = findRelation(binder, node.target);
  if (!found) throw missingTable(node.target);
  if (found.database.isTemporary)
    throw sqlError('SYNONYM_FOR_TEMP_TABLE', { names: node.target.name, at: node.target.at });
  const home = databaseOf(binder, node.target);
  const target =
    home === database ? { id: found.relation.id } : { database: home.name, name: found.relation.name };
  const identity = {
    id: database.nextId('table'),
    name: node.name.name,
    owner: newOwner(context, node.name),
  };
  const relation: Synonym = { kind: 'synonym', ...identity, private: node.private, target };
  save(context, { database, relation });
}
