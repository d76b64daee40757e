import { sqlError } from '../errors/sql-errors';
import type { Name } from '../syntax/ast/expressions';
import type { CreateRoutine } from '../syntax/ast/routine-statements';
import type { Block, Definition, SplStatement } from '../syntax/ast/spl';
import { isSerial } from '../types/sql-type';
import { isMeantFor } from './loops';

type Loop = Extract<SplStatement, { body: unknown }>;

type Declared = Definition['type'] | undefined;

/** What is in scope at one point of a routine. */
interface Context {
  /** Each name's declared type. A trigger's correlation name has none. */
  readonly variables: ReadonlyMap<string, Declared>;
  readonly loops: readonly Loop[];
  readonly labels: ReadonlySet<string>;
}

function checkDefinition({ names, type, global, default: initial }: Definition): void {
  const [{ name, at }] = names;
  if (global && !initial) throw sqlError('GLOBAL_NEEDS_DEFAULT', { at });
  if (!global && initial) throw sqlError('DEFAULT_ON_LOCAL_VARIABLE', { at });
  if (global && type.kind === 'like') throw sqlError('GLOBAL_DECLARED_LIKE', { at });
  if (type.kind === 'scalar' && isSerial(type.type))
    throw sqlError('VARIABLE_IS_SERIAL', { names: name, at });
}

function childBlocks(node: SplStatement): Block[] {
  if (node.kind === 'block') return [node.block];
  if (node.kind === 'if' || node.kind === 'case')
    return [...node.branches.map(({ then }) => then), ...(node.otherwise ? [node.otherwise] : [])];
  return 'body' in node ? [node.body] : [];
}

function assigned(node: SplStatement): readonly Name[] {
  if (node.kind === 'let') return node.targets;
  if (node.kind === 'for') return [node.variable];
  if (node.kind === 'fetch') return node.into;
  const statement = node.kind === 'sql' ? node.statement : node.kind === 'foreach' ? node.source : undefined;
  return (statement?.kind === 'select' || statement?.kind === 'execute' ? statement.into : undefined) ?? [];
}

function checkTargets(targets: readonly Name[], { variables, loops }: Context): void {
  for (const {
    path: [name],
    at,
  } of targets) {
    if (!variables.has(name)) throw sqlError('VARIABLE_NOT_DECLARED', { names: name, at });
    if (loops.some((loop) => loop.kind === 'for' && loop.variable.path[0] === name))
      throw sqlError('LOOP_VARIABLE_ASSIGNED', { names: name, at });
  }
}

function checkLoop(node: SplStatement, { variables }: Context): void {
  if (node.kind === 'for' && node.ranges.some(({ to }) => to)) {
    const [name] = node.variable.path;
    const declared = variables.get(name);
    if (declared?.kind === 'scalar' && declared.type.kind !== 'integer' && declared.type.kind !== 'smallint')
      throw sqlError('VARIABLE_NOT_INTEGER', { names: name, at: node.variable.at });
  }
  if (node.kind !== 'foreach') return;
  const names = assigned(node).map(({ path }) => path.join('.'));
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated !== undefined) throw sqlError('LOOP_VARIABLE_REUSED', { names: repeated, at: node.at });
}

/**
 * Finds the mistakes that Informix reports when an SPL routine is created. Tables and other routines are only
 * looked for when a statement first runs.
 */
export function checkRoutine(
  { params, referencing, returns }: CreateRoutine,
  body: Block,
): { readonly resumes: boolean } {
  let resumes = false;

  const checkStatement = (node: SplStatement, context: Context): void => {
    const { at } = node;
    checkTargets(assigned(node), context);
    checkLoop(node, context);
    if (node.kind === 'return' && node.values.length > 0) {
      resumes ||= node.resume;
      const maySpread = node.values.some(({ kind }) => kind === 'call' || kind === 'subquery');
      if (returns.length === 0) throw sqlError('ROUTINE_RETURNS_NOTHING', { at });
      if (node.values.length > returns.length || (node.values.length < returns.length && !maySpread))
        throw sqlError('RETURN_COUNT_MISMATCH', { at });
    }
    if (
      (node.kind === 'exit' || node.kind === 'continue') &&
      !context.loops.some((loop) => isMeantFor(node, loop))
    ) {
      throw sqlError('EXIT_OUTSIDE_LOOP', { names: (node.loop ?? node.label ?? 'loop').toUpperCase(), at });
    }
    if (node.kind === 'goto' && !context.labels.has(node.label)) {
      throw sqlError('SYNTAX_ERROR', {
        at,
        detail: `There is no label <<${node.label}>> that this GOTO can reach.`,
      });
    }
    if (
      node.kind === 'sql' &&
      node.statement.kind === 'select' &&
      !node.statement.into &&
      !node.statement.intoTable
    )
      throw sqlError('SELECT_NEEDS_INTO', { at });
    for (const block of childBlocks(node))
      checkBlock(block, 'body' in node ? { ...context, loops: [...context.loops, node] } : context);
  };

  const checkBlock = (
    { definitions, handlers, statements }: Block,
    outer: Context,
    taken: readonly (readonly [string, Declared])[] = [],
  ): void => {
    const own = new Map(taken);
    for (const definition of definitions) {
      checkDefinition(definition);
      for (const { name, at } of definition.names) {
        if (own.has(name)) throw sqlError('VARIABLE_REDECLARED', { names: name, at });
        own.set(name, definition.type);
      }
    }
    const labels = statements.flatMap((node) => (node.kind === 'label' ? [node.name] : []));
    const context = {
      ...outer,
      variables: new Map([...outer.variables, ...own]),
      labels: new Set([...outer.labels, ...labels]),
    };
    for (const handler of handlers) {
      checkTargets(handler.variables, context);
      checkBlock(handler.body, context);
    }
    for (const node of statements) checkStatement(node, context);
  };

  const names = params.map(({ name, type, at }, i) => {
    if (name === undefined) throw sqlError('SPL_PARAMETER_UNNAMED', { at });
    if (params.findIndex((other) => other.name === name) < i)
      throw sqlError('VARIABLE_REDECLARED', { names: name, at });
    return [name, type] as const;
  });
  const correlations = [referencing?.oldName, referencing?.newName].flatMap((name) =>
    name === undefined ? [] : [[name, undefined] as const],
  );
  checkBlock(body, { variables: new Map(), loops: [], labels: new Set() }, [...names, ...correlations]);
  return { resumes };
}
