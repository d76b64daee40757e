import type { RoutineStatement } from '../syntax/ast/routine-statements';
import type { TableStatement } from '../syntax/ast/table-statements';
import type { Context } from './definition-context';
import { alterRoutine, createRoutine, dropRoutine } from './routines';
import { runSchemaDefinition } from './schema-definitions';

function dispatch(context: Context, node: TableStatement | RoutineStatement): void {
  switch (node.kind) {
    case 'create-routine':
      return createRoutine(context, node);
    case 'alter-routine':
      return alterRoutine(context, node);
    case 'drop-routine':
      return dropRoutine(context, node);
    default:
      return runSchemaDefinition(context, node);
  }
}

export function runDefinition(context: Context, node: TableStatement | RoutineStatement): void {
  const { engine, transaction } = context.binder.connection;
  const { definer } = engine.schema;
  engine.schema.definer = transaction;
  try {
    dispatch(context, node);
  } finally {
    engine.schema.definer = definer;
  }
}
