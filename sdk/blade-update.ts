import type { Database } from '../server/catalog/database';
import { systemTables } from '../server/catalog/system-tables';
import type { Connection } from '../server/connection';
import { SqlError } from '../server/errors/sql-error';
import type { InsertStatement } from '../server/syntax/ast/data-statements';
import type { Expression } from '../server/syntax/ast/expressions';
import type { ParsedStatement, Statement } from '../server/syntax/ast/statements';
import type { DropObject } from '../server/syntax/ast/table-statements';

interface Step {
  readonly source: ParsedStatement;
  /** The same for two statements that differ only in layout and comments. */
  readonly meaning: string;
}

/** What each statement makes that holds no rows, and can simply be dropped. */
const DROPPED_AS: Readonly<Partial<Record<Statement['kind'], DropObject['object']>>> = {
  'create-aggregate': 'aggregate',
  'create-access-method': 'access_method',
  'create-opclass': 'opclass',
  'create-index': 'index',
  'create-trigger': 'trigger',
  'create-view': 'view',
  'create-synonym': 'synonym',
  'create-opaque-type': 'type',
  'create-distinct-type': 'type',
  'create-row-type': 'row type',
};

/** @param inSignature - Whether its types only pick a routine, so that their lengths do not count. */
function meaningOf(tree: unknown, inSignature = false): string {
  return JSON.stringify(tree, (key, value: unknown) => {
    if (key === 'at' || key === 'written' || (inSignature && key === 'length')) return undefined;
    return typeof value === 'bigint' ? `${value}` : value;
  });
}

/** A script's statements. It may allow newlines in strings as it goes, and this reads it without running it. */
export function statementsIn(connection: Connection, script: string): ParsedStatement[] {
  const { allowNewline } = connection;
  connection.allowNewline = true;
  try {
    return [...connection.statementsOf(script)];
  } finally {
    connection.allowNewline = allowNewline;
  }
}

function stepsOf(connection: Connection, script: string): Step[] {
  return statementsIn(connection, script).map((source) => ({
    source,
    meaning: meaningOf(source.node, source.node.kind === 'create-opclass'),
  }));
}

/** The steps that `others` lack. One that is repeated counts each time. */
function without(steps: readonly Step[], others: readonly Step[]): Step[] {
  const spare = new Map<string, number>();
  for (const { meaning } of others) spare.set(meaning, (spare.get(meaning) ?? 0) + 1);
  return steps.filter(({ meaning }) => {
    const count = spare.get(meaning) ?? 0;
    spare.set(meaning, count - 1);
    return count <= 0;
  });
}

function signatureOf({ source: { node } }: Step): string | undefined {
  if (node.kind !== 'create-routine') return undefined;
  return meaningOf([
    node.routine,
    node.name,
    meaningOf(
      node.params.map(({ type }) => type),
      true,
    ),
    node.returns.map(({ type }) => type),
  ]);
}

function isType({ source }: Step): boolean {
  return DROPPED_AS[source.node.kind]?.endsWith('type') ?? false;
}

/** Whether it makes something that may keep a type from being dropped, or that goes with such a thing. */
function usesTypes(step: Step): boolean {
  return isType(step) || ['create-routine', 'create-cast', 'grant'].includes(step.source.node.kind);
}

function firstLine({ script, start, end }: ParsedStatement): string {
  return script.slice(start, end).replace(/\s+/g, ' ').slice(0, 100);
}

/** What deletes the row that an INSERT put in a catalog table, such as a message in syserrors, by its key. */
function deletion({ target, columns, source }: InsertStatement, database: Database): Statement | undefined {
  const table = systemTables(database).find(
    ({ name }) => target.kind === 'table' && name === target.name.name,
  );
  if (!table?.indexes.length || source.kind !== 'values') return undefined;
  const given = (columns ?? table.columns).map(({ name }) => name);
  const operands = table.indexes[0].keys.map((key): Expression => {
    const { name } = table.columns[key.columns[0] - 1];
    const left: Expression = { kind: 'name', at: 0, path: [name] };
    const right = source.values[given.indexOf(name)] ?? { kind: 'null', at: 0 };
    return { kind: 'comparison', at: 0, operator: '=', left, right };
  });
  return { kind: 'delete', with: [], target, where: { kind: 'and', at: 0, operands } };
}

/** The statement that takes another back. `undefined` leaves what it made, which may hold users' data. */
export function inverse(source: ParsedStatement, database: Database): Statement | undefined {
  const { node } = source;
  const object = DROPPED_AS[node.kind];
  if (object && 'name' in node && typeof node.name === 'object')
    return { kind: 'drop', object, name: node.name, ifExists: true, restrict: true };
  switch (node.kind) {
    case 'create-routine': {
      const params = node.params.map(({ type }) => type);
      const target = { routine: node.routine, specific: false, name: node.name, params };
      return { kind: 'drop-routine', target, ifExists: true };
    }
    case 'create-cast':
      return { kind: 'drop-cast', from: node.from, to: node.to, ifExists: true };
    case 'alter-access-method':
    case 'create-table':
    case 'create-sequence':
      return undefined;
    case 'grant': {
      // Everyone has what a blade grants to PUBLIC anyway.
      const grantees = node.grantees.filter((grantee) => grantee !== 'public');
      return grantees.length > 0 ? { ...node, kind: 'revoke', grantees, grantOption: false } : undefined;
    }
    default: {
      const statement = node.kind === 'insert' ? deletion(node, database) : undefined;
      if (statement) return statement;
      throw new Error(`It no longer has this statement, which cannot be taken back: ${firstLine(source)}`);
    }
  }
}

/**
 * Takes back the statements that a blade's script no longer has, and runs those that are new. A routine that keeps
 * its signature is replaced in place, so that its id, privileges and indexes stay.
 */
export function updateBlade(
  connection: Connection,
  database: Database,
  name: string,
  registered: string,
  script: string,
): void {
  const run = (node: Statement | undefined, source: ParsedStatement): void => {
    if (node)
      connection
        .prepareParsed({ ...source, node }, { origin: 'client' })
        .executeOnce()
        .rest();
  };
  try {
    const [before, after] = [stepsOf(connection, registered), stepsOf(connection, script)];
    // A type cannot go while the blade's own routines and casts use it, so those are made afresh.
    const afresh = without(before, after).some(isType);
    const kept = (steps: Step[]): Step[] => steps.filter((step) => !afresh || !usesTypes(step));
    const removed = without(before, kept(after));
    const added = without(after, kept(before));
    const signatures = new Set(afresh ? [] : removed.map(signatureOf));
    const replaced = new Set(added.map(signatureOf).filter((each) => each && signatures.has(each)));
    for (const step of removed.toReversed())
      if (!replaced.has(signatureOf(step))) run(inverse(step.source, database), step.source);
    for (const step of added) {
      const { node } = step.source;
      const replaces = node.kind === 'create-routine' && replaced.has(signatureOf(step));
      run(replaces ? { ...node, orReplace: true, ifNotExists: false } : node, step.source);
    }
  } catch (error) {
    const where =
      error instanceof SqlError && error.statement ? `\nThe statement is: ${error.statement}` : '';
    throw new Error(
      `The blade ${name} has changed since it was registered in ${database.name}, and cannot be ` +
        `brought up to date. ${(error as Error).message}${where}\nNothing has been changed. Keep its old statements ` +
        'and add new ones, such as ALTER TABLE, or open the directory without the blade and drop what is in the way.',
      { cause: error },
    );
  }
}
