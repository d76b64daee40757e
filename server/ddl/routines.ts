import { ownerMatches } from '../binder/relations';
import { resolveType } from '../binder/types';
import { splitExternalName } from '../catalog/external-name';
import { isAllowed, onLanguage, onRoutine } from '../catalog/privileges';
import { BY } from '../catalog/relation-keys';
import { isVariant, routineSignature, signatureOf, type Parameter, type Routine } from '../catalog/routines';
import { sqlError } from '../errors/sql-errors';
import { checkLimit } from '../limits';
import { checkRoutine } from '../spl/validation';
import type {
  AlterRoutine,
  CreateRoutine,
  DropRoutine,
  Modifier,
  ModifierName,
  RoutineReference,
} from '../syntax/ast/routine-statements';
import {
  defined,
  localDatabase,
  newOwner,
  requireControl,
  tablesHaving,
  type Context,
} from './definition-context';

const SPL_MODIFIERS: ReadonlySet<ModifierName> = new Set([
  'variant',
  'negator',
  'commutator',
  'percall_cost',
  'selconst',
] as const);

function checkModifier(
  { kind, body }: Pick<Routine, 'kind'> & { body: { language: string } },
  { name, at }: Modifier,
): void {
  if (name === 'selfunc' && (body.language === 'spl' || kind === 'procedure'))
    throw sqlError('SELFUNC_NOT_EXTERNAL', { at });
  if (body.language === 'spl' && !SPL_MODIFIERS.has(name))
    throw sqlError('MODIFIER_NOT_FOR_SPL', { names: name, at });
  if (kind === 'procedure' && (name === 'negator' || name === 'commutator'))
    throw sqlError('MODIFIER_NOT_FOR_PROCEDURE', { at });
}

function declareParameter(
  context: Context,
  { name, mode, type, default: initial }: CreateRoutine['params'][number],
): Parameter {
  const { binder } = context;
  const param = {
    name,
    mode,
    type: resolveType(binder, type),
    default: initial && defined(context, initial),
  };
  if (initial && !binder.tryConvert(binder.expression(initial), param.type, 'explicit'))
    throw sqlError('INVALID_DEFAULT', { names: name, at: initial.at });
  return param;
}

function declareModifiers(node: CreateRoutine): Routine['modifiers'] {
  const modifiers: Partial<Record<ModifierName, Modifier['value']>> = {};
  for (const modifier of node.modifiers) {
    checkModifier({ kind: node.routine, body: node.body }, modifier);
    if (modifier.name === 'variant' && modifiers.variant === !modifier.value)
      throw sqlError('VARIANT_AND_NOT_VARIANT', { at: modifier.at });
    modifiers[modifier.name] = modifier.value;
  }
  if (node.body.language === 'c') return modifiers;
  return {
    ...modifiers,
    handlesnulls: true,
    iterator: checkRoutine(node, node.body.block).resumes,
  };
}

function checkExternalName(externalName: string): void {
  const { file, symbol = '' } = splitExternalName(externalName);
  if (!/^[^()]+$/.test(file) && !/^\w+$/.test(symbol)) {
    throw sqlError('INVALID_EXTERNAL_NAME', {
      detail: `An external name is 'file' or 'file(symbol)', not '${externalName}'.`,
    });
  }
}

function replace(
  { binder }: Context,
  name: string,
  old: Routine | undefined,
  routine: Routine | undefined,
): void {
  const { database, transaction } = binder;
  const others = (database.routines.get(name, transaction) ?? []).filter((each) => each !== old);
  const overloads = routine ? [...others, routine] : others;
  database.routines.set(name, overloads.length > 0 ? overloads : undefined, transaction);
}

export function createRoutine(context: Context, node: CreateRoutine): void {
  const { binder } = context;
  const {
    routine: kind,
    name: { name, at },
    body,
  } = node;
  const database = localDatabase(context, node.name);
  checkLimit('parameters', node.params.length);
  if (kind === 'function' && node.returns.length === 0) throw sqlError('FUNCTION_WITHOUT_RETURN', { at });
  if (body.language === 'c') {
    if (kind === 'procedure' && node.returns.length > 0) throw sqlError('PROCEDURE_WITH_RETURN', { at });
    if (node.returns.length > 1)
      throw sqlError('TOO_MANY_VALUES', {
        names: name,
        detail: 'An external function returns one value. Use OUT parameters for more.',
      });
    checkExternalName(body.externalName);
  }
  if (!isAllowed(database, binder.authority, 'usage', onLanguage(database, body.language)))
    throw sqlError('NO_USAGE_PRIVILEGE');
  const owner = newOwner(context, node.name);
  if (owner !== binder.connection.user) requireControl(context, database.owner, 'ACTING_FOR_ANOTHER_USER');
  if ((node.specific?.owner ?? owner) !== owner)
    throw sqlError('SPECIFIC_OWNER_MISMATCH', { at: node.specific?.at });
  if (node.dba) requireControl(context, database.owner, 'NO_DBA_PRIVILEGE');
  if (database.aggregates.get(name, binder.transaction)) throw sqlError('NAME_SHARED_WITH_AGGREGATE', { at });

  const params = node.params.map((param) => declareParameter(context, param));
  const returns = node.returns.map((each) => ({ name: each.name, type: resolveType(binder, each.type) }));
  const signature = routineSignature({ name, params });
  const isFunction = returns.length > 0;
  const old = database.routines
    .get(name, binder.transaction)
    ?.find((each) => each.returns.length > 0 === isFunction && routineSignature(each) === signature);
  if (old && node.ifNotExists) return;
  if (old && !node.orReplace) throw sqlError('ROUTINE_EXISTS', { names: name, at });
  if (old) requireControl(context, old.owner, 'NOT_OBJECT_OWNER');
  const specific = node.specific?.name;
  if (specific && database.routinesWith('specific', specific).some((each) => each !== old))
    throw sqlError('SPECIFIC_NAME_TAKEN', name);

  const modifiers = declareModifiers(node);
  const identity = {
    id: old?.id ?? database.nextId('routine'),
    kind,
    name,
    owner,
    specific,
    dba: node.dba,
  };
  const source = body.language === 'c' ? body : { ...defined(context, body), referencing: node.referencing };
  if (old) forgetIndexesOn(context, old);
  replace(context, name, old, { ...identity, params, returns, modifiers, body: source });
}

function indexesOn(context: Context, { id }: Routine): { forget: () => void; name: string }[] {
  return tablesHaving(context, BY.indexFunction, id).flatMap(({ database, relation }) =>
    relation.indexes
      .filter(({ keys }) => keys.some((key) => key.function?.id === id))
      .map((index) => ({ name: index.name, forget: () => database.store(relation).forgetIndex(index.id) })),
  );
}

/** A functional index is built again when its function changes, and again if that is undone. */
function forgetIndexesOn(context: Context, routine: Routine): void {
  for (const { forget } of indexesOn(context, routine)) {
    forget();
    context.binder.transaction.onUndo(forget);
  }
}

/** The routine that DROP, ALTER or GRANT means. A procedure that returns values counts as a function too. */
export function findRoutine(
  context: Context,
  { routine: kind, specific, name, params }: RoutineReference,
): Routine | undefined {
  const { binder } = context;
  const database = localDatabase(context, name);
  const signature =
    params &&
    signatureOf(
      name.name,
      params.map((type) => resolveType(binder, type)),
    );
  const named = specific
    ? database.routinesWith('specific', name.name)
    : (database.routines.get(name.name, binder.transaction) ?? []);
  const fitting = named.filter(
    (each) =>
      ownerMatches(name, each.owner) && (signature === undefined || routineSignature(each) === signature),
  );
  const exact = fitting.filter((each) => kind === 'routine' || each.kind === kind);
  const found =
    exact.length > 0
      ? exact
      : fitting.filter((each) => each.body.language === 'spl' && each.returns.length > 0);
  if (found.length < 2) return found.at(0);
  throw sqlError('ROUTINE_AMBIGUOUS', {
    names: name.name,
    detail: `Give the parameter types: ${found.map(routineSignature).join(', ')}.`,
  });
}

export function missingRoutine({ binder }: Context, { name: { name, at } }: RoutineReference): Error {
  const known = (binder.database.routines.peek(name) ?? []).map(
    (each) => `  ${each.kind} ${routineSignature(each)}`,
  );
  return sqlError('ROUTINE_NOT_RESOLVED', {
    names: name,
    at,
    isam: 'ISAM_NO_RECORD',
    detail: known.length > 0 ? `The routines of that name are:\n${known.join('\n')}` : undefined,
  });
}

export function dropRoutine(context: Context, { target, ifExists }: DropRoutine): void {
  const routine = findRoutine(context, target);
  if (!routine && ifExists) return;
  if (!routine) throw missingRoutine(context, target);
  requireControl(context, routine.owner, 'NOT_OBJECT_OWNER');
  const index = indexesOn(context, routine).at(0);
  if (index)
    throw sqlError('ROUTINE_IN_USE', {
      names: routine.name,
      detail: `The index ${index.name} is built on it.`,
    });
  replace(context, routine.name, routine, undefined);
  context.binder.database.privileges.set(onRoutine(routine).key, undefined, context.binder.transaction);
}

export function alterRoutine(context: Context, { target, changes }: AlterRoutine): void {
  const old = findRoutine(context, target);
  if (!old) throw missingRoutine(context, target);
  requireControl(context, old.owner, 'NOT_OBJECT_OWNER');
  const modifiers = { ...old.modifiers };
  let { body } = old;
  for (const change of changes) {
    if (change.kind === 'external-name') {
      if (body.language !== 'c') throw sqlError('MODIFIER_NOT_FOR_SPL', 'external name');
      checkExternalName(change.externalName);
      body = { language: 'c', externalName: change.externalName };
      continue;
    }
    const { name, value } = change.modifier;
    checkModifier(old, change.modifier);
    modifiers[name] = change.kind !== 'drop' ? value : name === 'variant' ? !value : undefined;
  }
  const altered = { ...old, modifiers, body };
  const index = isVariant(altered) ? indexesOn(context, old).at(0) : undefined;
  if (index)
    throw sqlError('VARIANT_FUNCTION_IN_INDEX', {
      names: old.name,
      detail: `The index ${index.name} is built on it.`,
    });
  forgetIndexesOn(context, old);
  replace(context, old.name, old, altered);
}
