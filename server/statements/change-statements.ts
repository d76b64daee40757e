import type { Binder } from '../binder/binder';
import { bindInsert, bindMerge, bindUpdateOrDelete } from '../binder/changes';
import { sqlError } from '../errors/sql-errors';
import { changePlan, mergePlan } from '../executor/changes';
import type { CollectionTarget } from '../syntax/ast/data-statements';
import type { TableName } from '../syntax/ast/queries';
import { planCatalogUpdate } from './catalog-update';
import type { Plan, Plannable } from './plan';

type Change = Extract<Plannable, { kind: 'insert' | 'update' | 'delete' | 'merge' }>;

function tableOf(target: TableName | CollectionTarget): TableName {
  if (target.kind === 'table') return target;
  throw sqlError('SYNTAX_ERROR', {
    at: target.variable.at,
    detail: 'Only SPL has collection variables to change.',
  });
}

export function planChange(binder: Binder, node: Change): Plan {
  switch (node.kind) {
    case 'insert':
      return changePlan(bindInsert(binder, node, tableOf(node.target)));
    case 'update': {
      const table = tableOf(node.target);
      return planCatalogUpdate(binder, node, table) ?? changePlan(bindUpdateOrDelete(binder, node, table));
    }
    case 'delete':
      return changePlan(bindUpdateOrDelete(binder, node, tableOf(node.target)));
    case 'merge': {
      const { joined, changes } = bindMerge(binder, node);
      return mergePlan(joined, changes);
    }
  }
}
