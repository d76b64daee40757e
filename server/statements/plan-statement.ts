import type { Binder } from '../binder/binder';
import { runDefinition } from '../ddl/run-definition';
import { withBundle } from '../registration/bundle';
import { planChange } from './change-statements';
import { runDatabaseStatement } from './database-statements';
import { planLoad, planUnload } from './load-unload';
import { actionPlan, type Plan, type Plannable } from './plan';
import { planExecute, planSelect } from './query-statements';
import { runSessionStatement } from './session-statements';

export function planStatement(binder: Binder, node: Plannable): Plan {
  switch (node.kind) {
    case 'internal':
      return node.plan(binder);
    case 'select':
      return planSelect(binder, node);
    case 'execute':
      return planExecute(binder, node);
    case 'insert':
    case 'update':
    case 'delete':
    case 'merge':
      return planChange(binder, node);
    case 'load':
      return planLoad(binder, node);
    case 'unload':
      return planUnload(binder, node);
    case 'create-database':
    case 'database':
    case 'drop-database':
    case 'rename-database':
    case 'close-database':
      return actionPlan(() => runDatabaseStatement(binder, node));
    case 'begin':
    case 'commit':
    case 'rollback':
    case 'savepoint':
    case 'release-savepoint':
    case 'rollback-to-savepoint':
    case 'set-isolation':
    case 'lock-table':
    case 'unlock-table':
    case 'set-explain':
    case 'set-role':
    case 'set-authorization':
    case 'set-debug-file':
    case 'physical':
      return actionPlan((compilation) => runSessionStatement(binder, compilation, node));
    default:
      return actionPlan(({ execution }) =>
        withBundle(binder.connection, binder.setting.database, node, (definition) =>
          runDefinition({ binder, execution }, definition),
        ),
      );
  }
}
