import type { RoutineStatement } from '../syntax/ast/routine-statements';
import type { DropObject, TableStatement } from '../syntax/ast/table-statements';
import { alterAccessMethod, createAccessMethod, dropAccessMethod } from './access-methods';
import { createAggregate, dropAggregate } from './aggregates';
import { alterTable } from './alter-table';
import { createCast, dropCast } from './casts';
import { createTable } from './create-table';
import type { Context } from './definition-context';
import { dropRelation, truncate } from './drop-relation';
import { createRole, dropRole, grantOrRevoke } from './grants';
import { alterIndex, createIndex, dropIndex } from './indexes';
import { setMode } from './modes';
import { createOperatorClass, dropOperatorClass } from './operator-classes';
import { rename } from './rename';
import { alterSequence, createSequence } from './sequences';
import { updateStatistics } from './statistics';
import { createTrigger, dropTrigger } from './triggers';
import { createDistinctType, createOpaqueType, createRowType, dropType } from './types';
import { createSynonym, createView } from './views';

type Definition = Exclude<TableStatement | RoutineStatement, { kind: `${string}-routine` }>;
type Runners = {
  readonly [Kind in Definition['kind']]: (context: Context, node: Definition & { kind: Kind }) => void;
};

const DROPS: Readonly<Record<DropObject['object'], (context: Context, node: DropObject) => void>> = {
  table: dropRelation,
  view: dropRelation,
  synonym: dropRelation,
  sequence: dropRelation,
  index: dropIndex,
  trigger: dropTrigger,
  type: dropType,
  'row type': dropType,
  aggregate: dropAggregate,
  access_method: dropAccessMethod,
  opclass: dropOperatorClass,
  role: dropRole,
};

const RUNNERS: Runners = {
  'create-table': createTable,
  'alter-table': alterTable,
  truncate,
  'update-statistics': updateStatistics,
  'create-index': createIndex,
  'alter-index': alterIndex,
  'create-view': createView,
  'create-synonym': createSynonym,
  'create-sequence': createSequence,
  'alter-sequence': alterSequence,
  'create-trigger': createTrigger,
  drop: (context, node) => DROPS[node.object](context, node),
  rename,
  'set-mode': setMode,
  'create-opaque-type': createOpaqueType,
  'create-distinct-type': createDistinctType,
  'create-row-type': createRowType,
  'create-aggregate': createAggregate,
  'create-access-method': createAccessMethod,
  'alter-access-method': alterAccessMethod,
  'create-opclass': createOperatorClass,
  'create-cast': createCast,
  'drop-cast': dropCast,
  'create-role': createRole,
  grant: grantOrRevoke,
  revoke: grantOrRevoke,
};

/** All DDL but that of routines. */
export function runSchemaDefinition(context: Context, node: Definition): void {
  (RUNNERS[node.kind] as (context: Context, node: Definition) => void)(context, node);
}
