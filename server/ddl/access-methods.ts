import { ownerMatches } from '../binder/relations';
import {
  allClasses,
  allMethods,
  findMethod,
  isBuiltIn,
  PURPOSE_FLAGS,
  purposeRoutine,
  PURPOSES,
  requireClass,
  type AccessMethod,
  type Purpose,
  type PurposeFlag,
} from '../catalog/access-methods';
import type { Database } from '../catalog/database';
import type { Table } from '../catalog/relations';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import type {
  AlterAccessMethod,
  CreateAccessMethod,
  PurposeOption,
} from '../syntax/ast/access-method-statements';
import type { ObjectName } from '../syntax/ast/names';
import type { DropObject } from '../syntax/ast/table-statements';
import { localDatabase, newOwner, requireControl, type Context } from './definition-context';

const SECONDARY_ONLY: ReadonlySet<string> = new Set(['am_defopclass', 'am_keyscan', 'am_unique']);
const DEFAULT_COST_FACTOR = 1;

function isPurpose(name: string): name is Purpose {
  return (PURPOSES as readonly string[]).includes(name);
}

function isFlag(name: string): name is PurposeFlag {
  return (PURPOSE_FLAGS as readonly string[]).includes(name);
}

function improperValue({ name, at }: PurposeOption, detail: string): Error {
  return sqlError('INVALID_PURPOSE_VALUE', { names: name, at, detail });
}

/** A method with an option set, or taken away. */
function withOption(
  { binder }: Context,
  method: AccessMethod,
  option: PurposeOption,
  present: boolean,
): AccessMethod {
  const { name, at, value } = option;
  if (name === 'am_expr_pushdown') throw new NotEmulatedError('AM_EXPR_PUSHDOWN').at(at);
  if (method.kind === 'primary' && SECONDARY_ONLY.has(name))
    throw sqlError('INVALID_PURPOSE', { names: name, at, detail: 'It is for a secondary access method.' });
  if (value !== undefined && (isFlag(name) || !present)) throw improperValue(option, 'It takes no value.');
  if (isFlag(name)) {
    const flags = PURPOSE_FLAGS.filter((flag) => (flag === name ? present : method.flags.includes(flag)));
    return { ...method, flags };
  }
  if (isPurpose(name)) {
    if (present && value === undefined) throw improperValue(option, `Write ${name} = a function's name.`);
    if (present && !purposeRoutine(binder.database, value)) {
      const detail = `${name} needs an external function whose first parameter is a POINTER.`;
      throw sqlError('ROUTINE_NOT_RESOLVED', { names: value, at, detail });
    }
    return { ...method, functions: { ...method.functions, [name]: value } };
  }
  switch (name) {
    case 'am_sptype':
      if (!/^(a|s|x|sx|xs)$/i.test(value ?? ''))
        throw sqlError('INVALID_SPACE_TYPE', { names: value, at, detail: "It has to be 'A', 'S' or 'X'." });
      return { ...method, spaceType: (value ?? '').toUpperCase() };
    case 'am_costfactor': {
      const costFactor = present ? Number(value) : DEFAULT_COST_FACTOR;
      if (!(costFactor > 0 && costFactor < Infinity))
        throw improperValue(option, 'It has to be a positive number.');
      return { ...method, costFactor };
    }
    case 'am_defopclass':
      if (present && requireClass(binder.database, value ?? '', binder.transaction).method !== method.name)
        throw improperValue(option, `${value} is a class of another access method.`);
      return { ...method, defaultClass: value };
    default:
      throw sqlError('INVALID_PURPOSE', { names: name, at });
  }
}

function refuseDuplicates(options: readonly PurposeOption[]): void {
  const repeated = options.find(({ name }, i) => options.findIndex((other) => other.name === name) < i);
  if (repeated) throw sqlError('DUPLICATE_PURPOSE', { names: repeated.name, at: repeated.at });
}

function saveMethod({ binder }: Context, method: AccessMethod): void {
  if (method.functions.am_getnext === undefined) throw sqlError('PURPOSE_MISSING', 'am_getnext');
  binder.database.accessMethods.set(method.name, method, binder.transaction);
}

/** An id for a new entry. One that was dropped may give its own to the next. */
export function idAfter(entries: readonly { readonly id: number }[]): number {
  return Math.max(...entries.map(({ id }) => id)) + 1;
}

export function createAccessMethod(context: Context, node: CreateAccessMethod): void {
  const { name, at } = node.name;
  const database = localDatabase(context, node.name);
  if (findMethod(database, name, context.binder.transaction)) {
    if (node.ifNotExists) return;
    throw sqlError('ACCESS_METHOD_EXISTS', { names: name, at });
  }
  refuseDuplicates(node.options);
  const bare: AccessMethod = {
    id: idAfter(allMethods(database)),
    name,
    owner: newOwner(context, node.name),
    kind: node.role,
    functions: {},
    flags: [],
    spaceType: 'A',
    costFactor: DEFAULT_COST_FACTOR,
  };
  saveMethod(
    context,
    node.options.reduce((method, option) => withOption(context, method, option, true), bare),
  );
}

function ownMethod(context: Context, name: ObjectName): AccessMethod | undefined {
  const method = findMethod(localDatabase(context, name), name.name, context.binder.transaction);
  if (!method || !ownerMatches(name, method.owner)) return undefined;
  requireControl(context, method.owner, 'NOT_ACCESS_METHOD_OWNER');
  if (isBuiltIn(method)) throw new NotEmulatedError(`changing the built-in access method ${method.name}`);
  return method;
}

export function alterAccessMethod(context: Context, { name, changes }: AlterAccessMethod): void {
  let method = ownMethod(context, name);
  if (!method) throw sqlError('ACCESS_METHOD_NOT_FOUND', { names: name.name, at: name.at });
  refuseDuplicates(changes.map(({ option }) => option));
  for (const { action, option } of changes) {
    if (option.name === 'am_sptype')
      throw sqlError('INVALID_PURPOSE', {
        names: option.name,
        at: option.at,
        detail: 'It cannot be changed.',
      });
    method = withOption(context, method, option, action !== 'drop');
  }
  saveMethod(context, method);
}

/** The tables that may use a database's access methods, every session's temporary ones included. */
export function tablesUsing({ binder }: Context, database: Database): Table[] {
  const sessions = [...binder.connection.engine.connections].filter((each) => each.database === database);
  return [database, ...sessions.map(({ temporary }) => temporary)].flatMap((each) => each.tables());
}

/** A method's operator classes go with it. */
export function dropAccessMethod(context: Context, { name, ifExists }: DropObject): void {
  const { database, transaction } = context.binder;
  const method = ownMethod(context, name);
  if (!method && ifExists) return;
  if (!method) throw sqlError('ACCESS_METHOD_NOT_FOUND', { names: name.name, at: name.at });
  const user = tablesUsing(context, database)
    .flatMap((table) => [table, ...table.indexes])
    .find(({ using }) => using?.method === method.name);
  if (user) throw sqlError('ACCESS_METHOD_IN_USE', { names: method.name, detail: `${user.name} uses it.` });
  for (const each of allClasses(database))
    if (each.method === method.name) database.operatorClasses.set(each.name, undefined, transaction);
  database.accessMethods.set(method.name, undefined, transaction);
}
