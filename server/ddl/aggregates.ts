import { isBuiltInAggregate } from '../binder/aggregates';
import { sqlError } from '../errors/sql-errors';
import type { CreateAggregate } from '../syntax/ast/routine-statements';
import type { DropObject } from '../syntax/ast/table-statements';
import { localDatabase, newOwner, requireControl, type Context } from './definition-context';

/** The support functions are resolved for each use, by the types of its arguments. */
export function createAggregate(context: Context, node: CreateAggregate): void {
  const { name, at } = node.name;
  const database = localDatabase(context, node.name);
  const { transaction } = context.binder;
  if (isBuiltInAggregate(name)) throw sqlError('AGGREGATE_IS_BUILT_IN', { names: name, at });
  if (database.routines.get(name, transaction)) throw sqlError('NAME_SHARED_WITH_AGGREGATE', { at });
  if (database.aggregates.get(name, transaction)) {
    if (node.ifNotExists) return;
    throw sqlError('AGGREGATE_EXISTS', { names: name, at });
  }
  const supports = {
    init: node.init?.name,
    iter: node.iter.name,
    combine: node.combine.name,
    final: node.final?.name,
  };
  const identity = { id: database.nextId('aggregate'), name, owner: newOwner(context, node.name) };
  database.aggregates.set(name, { ...identity, ...supports, handlesNulls: node.handlesNulls }, transaction);
}

export function dropAggregate(context: Context, node: DropObject): void {
  const { name, at } = node.name;
  const { aggregates } = localDatabase(context, node.name);
  const { transaction } = context.binder;
  if (isBuiltInAggregate(name)) throw sqlError('AGGREGATE_IS_BUILT_IN', { names: name, at });
  const aggregate = aggregates.get(name, transaction);
  if (!aggregate && node.ifExists) return;
  if (!aggregate) throw sqlError('AGGREGATE_NOT_FOUND', { names: name, at });
  requireControl(context, aggregate.owner, 'NOT_AGGREGATE_OWNER');
  aggregates.set(name, undefined, transaction);
}
