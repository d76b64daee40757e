import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import type { Transaction } from '../storage/transaction';
import type { MethodParameter } from '../syntax/ast/access-method-statements';
import type { Database } from './database';
import type { Routine } from './routines';

/** The tasks that a purpose function can have, in the order of their columns in `sysams`. */
export const PURPOSES = [
  'am_create',
  'am_drop',
  'am_open',
  'am_close',
  'am_insert',
  'am_delete',
  'am_update',
  'am_stats',
  'am_scancost',
  'am_check',
  'am_beginscan',
  'am_endscan',
  'am_rescan',
  'am_getnext',
  'am_getbyid',
  'am_truncate',
] as const;

export const PURPOSE_FLAGS = [
  'am_keyscan',
  'am_unique',
  'am_cluster',
  'am_rowids',
  'am_readwrite',
  'am_parallel',
] as const;

export type Purpose = (typeof PURPOSES)[number];
export type PurposeFlag = (typeof PURPOSE_FLAGS)[number];

export interface AccessMethod {
  /** The `am_id`. */
  readonly id: number;
  readonly name: string;
  readonly owner: string;
  readonly kind: 'primary' | 'secondary';
  /** Each is a routine's name, which is looked up when it is called. */
  readonly functions: Readonly<Partial<Record<Purpose, string>>>;
  readonly flags: readonly PurposeFlag[];
  readonly spaceType: string;
  readonly costFactor: number;
  readonly defaultClass?: string;
}

/** A strategy or support function. `types` are the names of its parameters' types, if they were given. */
export interface ClassFunction {
  readonly name: string;
  readonly types?: readonly string[];
}

export interface OperatorClass {
  /** The `opclassid`. */
  readonly id: number;
  readonly name: string;
  readonly owner: string;
  readonly method: string;
  readonly strategies: readonly ClassFunction[];
  readonly support: readonly ClassFunction[];
}

export const STATISTICS = [
  'rows',
  'pages',
  'levels',
  'leaves',
  'uniqueKeys',
  'clustering',
  'secondSmallest',
  'secondLargest',
] as const;

export type Statistics = Partial<Record<(typeof STATISTICS)[number], number>>;

/** The USING clause of a table or an index. An ordinary table and a B-tree have none. */
export interface MethodUse {
  readonly method: string;
  readonly parameters: readonly MethodParameter[];
  /** From the IN clause. */
  readonly space?: string;
  /** JSON that a typed access method worked out when it made the index, and has to have again. */
  readonly settings?: string;
  /** What `am_stats` last reported. */
  readonly statistics?: Statistics;
}

function builtInMethod(id: number, name: string, flags: readonly PurposeFlag[]): AccessMethod {
  const rest = { functions: {}, spaceType: 'D', costFactor: 1, defaultClass: `${name}_ops` };
  return { id, name, owner: 'informix', kind: 'secondary', flags, ...rest };
}

function builtInClass(id: number, method: string, strategies: string, support: string): OperatorClass {
  const named = (list: string): ClassFunction[] => list.split(' ').map((name) => ({ name }));
  const functions = { strategies: named(strategies), support: named(support) };
  return { id, name: `${method}_ops`, owner: 'informix', method, ...functions };
}

const BUILT_IN_METHODS = [
  builtInMethod(1, 'btree', ['am_keyscan', 'am_unique', 'am_cluster']),
  builtInMethod(2, 'rtree', []),
];

const BUILT_IN_CLASSES = [
  builtInClass(1, 'btree', 'lessthan lessthanorequal equal greaterthanorequal greaterthan', 'compare'),
  builtInClass(2, 'rtree', 'overlap equal contains within', 'union size inter'),
];

export function isBuiltIn(entry: AccessMethod | OperatorClass): boolean {
  return [...BUILT_IN_METHODS, ...BUILT_IN_CLASSES].includes(entry);
}

/** Whether purpose functions keep a table or an index. An R-tree is only an entry in the catalog. */
export function isVirtual<T extends { readonly using?: MethodUse }>(
  object: T,
): object is T & { readonly using: MethodUse } {
  return object.using !== undefined && object.using.method !== 'rtree';
}

export function allMethods({ accessMethods }: Database): AccessMethod[] {
  return [...BUILT_IN_METHODS, ...accessMethods.values().sort((a, b) => a.id - b.id)];
}

export function allClasses({ operatorClasses }: Database): OperatorClass[] {
  return [...BUILT_IN_CLASSES, ...operatorClasses.values().sort((a, b) => a.id - b.id)];
}

export function findMethod(database: Database, name: string, reader: Transaction): AccessMethod | undefined {
  return BUILT_IN_METHODS.find((each) => each.name === name) ?? database.accessMethods.get(name, reader);
}

export function findClass(database: Database, name: string, reader: Transaction): OperatorClass | undefined {
  return BUILT_IN_CLASSES.find((each) => each.name === name) ?? database.operatorClasses.get(name, reader);
}

export function requireMethod(database: Database, name: string, reader: Transaction): AccessMethod {
  const method = findMethod(database, name, reader);
  if (!method)
    throw name === 'bson'
      ? new NotEmulatedError('USING BSON')
      : sqlError('ACCESS_METHOD_NOT_IN_DATABASE', name);
  return method;
}

export function requireClass(database: Database, name: string, reader: Transaction): OperatorClass {
  const found = findClass(database, name, reader);
  if (!found) throw sqlError('OPCLASS_NOT_FOUND', name);
  return found;
}

/** The parameters as an access method reads them: `path=/tmp/a,header`. */
export function parameterText({ parameters }: MethodUse): string {
  return parameters.map(({ name, value }) => (value === undefined ? name : `${name}=${value}`)).join(',');
}

/** The routine of a name that can be a purpose function: an external one that takes a descriptor first. */
export function purposeRoutine({ routines }: Database, name: string | undefined): Routine | undefined {
  return routines
    .peek(name ?? '')
    ?.find(({ body, params }) => body.language === 'c' && params.at(0)?.type.kind === 'pointer');
}
