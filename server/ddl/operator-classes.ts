import { ownerMatches } from '../binder/relations';
import { resolveType } from '../binder/types';
import {
  allClasses,
  findClass,
  isBuiltIn,
  requireClass,
  requireMethod,
  type AccessMethod,
  type ClassFunction,
} from '../catalog/access-methods';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import type { ClassFunctionDeclaration, CreateOperatorClass } from '../syntax/ast/access-method-statements';
import type { ObjectName } from '../syntax/ast/names';
import type { DropObject } from '../syntax/ast/table-statements';
import { isCharacter, type SqlType } from '../types/sql-type';
import { signatureName } from '../types/type-name';
import { idAfter, tablesUsing } from './access-methods';
import { localDatabase, newOwner, requireControl, type Context } from './definition-context';

const CHARACTER_TYPES: ReadonlySet<string> = new Set(['char', 'varchar', 'nchar', 'nvarchar', 'lvarchar']);

function declare({ binder }: Context, { name, types }: ClassFunctionDeclaration): ClassFunction {
  return { name, types: types?.map((type) => signatureName(resolveType(binder, type))) };
}

function checkCounts({ name }: AccessMethod, { strategies, support }: CreateOperatorClass): void {
  if (name === 'btree' && (strategies.length > 5 || support.length !== 1))
    throw sqlError('INVALID_BTREE_OPCLASS', {
      detail: 'It takes up to five strategy functions, and one support function.',
    });
  if (name === 'rtree' && strategies.length < 4)
    throw sqlError('INVALID_STRATEGY', {
      detail: 'An R-tree needs Overlap, Equal, Contains and Within, by any names.',
    });
  if (name === 'rtree' && support.length < 3)
    throw sqlError('INVALID_SUPPORT', { detail: 'An R-tree needs Union, Size and Inter, by any names.' });
}

/** The functions are resolved for each use, by the types of their arguments. */
export function createOperatorClass(context: Context, node: CreateOperatorClass): void {
  const { name, at } = node.name;
  const database = localDatabase(context, node.name);
  const { transaction } = context.binder;
  if (findClass(database, name, transaction)) {
    if (node.ifNotExists) return;
    throw sqlError('OPCLASS_EXISTS', { names: name, at });
  }
  const method = requireMethod(database, node.method.name, transaction);
  if (method.kind === 'primary') throw sqlError('OPCLASS_FOR_PRIMARY_METHOD', { at: node.method.at });
  if (new Set(node.strategies.map(({ types }) => types === undefined)).size > 1)
    throw sqlError('OPCLASS_MIXES_SIGNATURES', {
      detail: 'Give the parameter types of every strategy function, or of none.',
    });
  checkCounts(method, node);
  const identity = { id: idAfter(allClasses(database)), name, owner: newOwner(context, node.name) };
  const strategies = node.strategies.map((each) => declare(context, each));
  const support = node.support.filter((each) => each.name !== 'none').map((each) => declare(context, each));
  database.operatorClasses.set(name, { ...identity, method: method.name, strategies, support }, transaction);
}

export function dropOperatorClass(context: Context, { name, ifExists }: DropObject): void {
  const database = localDatabase(context, name);
  const { transaction } = context.binder;
  const found = findClass(database, name.name, transaction);
  if (!found || !ownerMatches(name, found.owner)) {
    if (ifExists) return;
    throw sqlError('OPCLASS_NOT_FOUND', { names: name.name, at: name.at });
  }
  requireControl(context, found.owner, 'NOT_OPCLASS_OWNER');
  if (isBuiltIn(found)) throw new NotEmulatedError(`dropping the built-in operator class ${found.name}`);
  const user = tablesUsing(context, database)
    .flatMap(({ indexes }) => indexes)
    .find(({ keys }) => keys.some(({ operatorClass }) => operatorClass === found.name));
  if (user)
    throw sqlError('OPCLASS_IN_USE', { names: found.name, detail: `The index ${user.name} uses it.` });
  const method = requireMethod(database, found.method, transaction);
  if (method.defaultClass === found.name)
    database.accessMethods.set(method.name, { ...method, defaultClass: undefined }, transaction);
  database.operatorClasses.set(found.name, undefined, transaction);
}

function takes({ types }: ClassFunction, type: SqlType): boolean {
  if (!types || types.slice(0, 2).includes(signatureName(type))) return true;
  if (isCharacter(type)) return CHARACTER_TYPES.has(types[0]);
  if (type.kind === 'row' && type.under) return takes({ name: '', types }, type.under);
  return type.kind === 'distinct' && takes({ name: '', types }, type.source);
}

/** The name of the class for an index key, or `undefined` for the B-tree's own. */
export function classOfKey(
  { binder }: Context,
  method: AccessMethod,
  given: ObjectName | undefined,
  type: SqlType,
): string | undefined {
  const name = given?.name ?? method.defaultClass;
  const invalid = (detail: string): Error => sqlError('INVALID_KEY_OPCLASS', { at: given?.at, detail });
  if (name === undefined) throw invalid(`${method.name} has no default class, so name one after each key.`);
  const found = requireClass(binder.database, name, binder.transaction);
  if (found.method !== method.name)
    throw invalid(`${name} is a class of ${found.method}, not ${method.name}.`);
  if (!found.strategies.some((strategy) => takes(strategy, type)))
    throw invalid(`No strategy function of ${name} takes a key of type ${signatureName(type)}.`);
  return name === 'btree_ops' ? undefined : name;
}
