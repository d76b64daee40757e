import { appendFileSync } from 'node:fs';
import { sqlError } from '../errors/sql-errors';
import type { Expr } from '../plan/expr';
import type { QueryNode, Source } from '../plan/query-plan';
import type { Execution } from './execution';

function step(label: string, inputs: readonly string[][] = []): string[] {
  return [label, ...inputs.flat().map((line) => `  ${line}`)];
}

function subqueries(expr: Expr): string[][] {
  const own = 'query' in expr ? [step('SUBQUERY', [describeQuery(expr.query)])] : [];
  return [...own, ...expr.args.flatMap(subqueries)];
}

function describeSource(source: Source): string[] {
  switch (source.kind) {
    case 'scan':
      return step(`SEQUENTIAL SCAN ${source.table.relation.name}`);
    case 'rowid':
      return step(`ROWID PATH ${source.table.relation.name}`);
    case 'index':
      return step(`INDEX PATH ${source.table.relation.name} (${source.index.index.name.trim()})`);
    case 'virtual-table':
      return step(`VIRTUAL TABLE ${source.rowid ? 'ROWID PATH' : 'SCAN'} ${source.table.relation.name}`);
    case 'virtual-index':
      return step(
        `VIRTUAL INDEX PATH ${source.table.relation.name} (${source.object.index?.definition.name})`,
      );
    case 'rows':
      return describeQuery(source.query);
    case 'hash':
      return step(source.build.length > 0 ? 'DYNAMIC HASH JOIN' : 'MATERIALIZE', [
        describeSource(source.input),
      ]);
    case 'filter':
      return step('FILTER', [describeSource(source.input), ...subqueries(source.condition)]);
    case 'loops':
      if (source.inputs.length === 1) return describeSource(source.inputs[0]);
      return step(
        source.inputs.length > 0 ? 'NESTED LOOP JOIN' : 'ONE ROW',
        source.inputs.map(describeSource),
      );
    case 'optional':
      return step('OUTER', [describeSource(source.input)]);
    case 'full':
      return step(source.build.length > 0 ? 'FULL OUTER HASH JOIN' : 'FULL OUTER JOIN', [
        describeSource(source.left.source),
        describeSource(source.right.source),
        ...(source.condition ? subqueries(source.condition) : []),
      ]);
  }
}

function describeQuery(node: QueryNode): string[] {
  switch (node.kind) {
    case 'select': {
      let lines = describeSource(node.source);
      if (node.grouping)
        lines = step('GROUP', [lines, ...(node.grouping.having ? subqueries(node.grouping.having) : [])]);
      if (node.windows) lines = step('WINDOW', [lines]);
      return [...lines, ...node.outputs.flatMap(subqueries).flat()];
    }
    case 'distinct':
    case 'sort':
    case 'limit':
      return step(node.kind.toUpperCase(), [describeQuery(node.input)]);
    case 'append':
      return step('UNION ALL', node.inputs.map(describeQuery));
    case 'intersect':
    case 'except':
      return step(node.kind.toUpperCase(), [node.left, node.right].map(describeQuery));
    case 'recursive':
      return step('RECURSIVE', [node.seed, node.step].map(describeQuery));
    case 'call':
      return step(`ROUTINE ${node.call.call.routine.name}`);
    case 'elements':
      return step('COLLECTION SCAN');
  }
}

/** Appends a statement's plan to the SET EXPLAIN file, and says whether it had one. */
export function writeExplanation({ plan, statement, connection }: Execution): boolean {
  const { source } = statement.options;
  if (!plan?.queries || !source || statement.node.kind === 'execute') return false;
  const text = source.script.slice(source.start, source.end);
  try {
    appendFileSync(
      connection.explain.file,
      ['', 'QUERY:', '------', text, '', ...plan.queries.flatMap(describeQuery), ''].join('\n'),
    );
  } catch (error) {
    throw sqlError('CANNOT_OPEN_EXPLAIN_FILE', { detail: (error as Error).message });
  }
  return true;
}
