import { resolveType } from '../binder/types';
import { castKey } from '../catalog/routines';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { sqlError } from '../errors/sql-errors';
import type { CreateCast, DropCast } from '../syntax/ast/routine-statements';
import { genericName } from '../types/generic-types';
import { isScalar, representation, type SqlType } from '../types/sql-type';
import { signatureName, typeName } from '../types/type-name';
import { scalarConversion } from '../values/conversions';
import { reinterpretation } from '../values/reinterpretation';
import { newOwner, requireControl, type Context } from './definition-context';

function shareRepresentation({ binder }: Context, from: SqlType, to: SqlType): boolean {
  const [source, target] = [representation(from), representation(to)];
  if (source.kind === 'opaque' || target.kind === 'opaque')
    return reinterpretation(source, target, binder.locale) !== undefined;
  return (
    signatureName(source) === signatureName(target) ||
    (isScalar(source) && isScalar(target) && scalarConversion(source, target, binder.locale) !== undefined)
  );
}

/** The function is looked for when the cast is used, so it may be created later. */
export function createCast(context: Context, node: CreateCast): void {
  const { binder } = context;
  const { database, transaction } = binder;
  const [from, to] = [resolveType(binder, node.from), resolveType(binder, node.to)];
  const key = castKey(from, to);
  if (genericName(from) ?? genericName(to))
    throw new NotEmulatedError('a cast of a generic ROW or collection type');
  const isBuiltIn = isScalar(from) && isScalar(to) && scalarConversion(from, to, binder.locale) !== undefined;
  if (isBuiltIn || signatureName(from) === signatureName(to)) throw sqlError('INVALID_CAST_TYPES');
  if (database.casts.get(key, transaction)) {
    if (node.ifNotExists) return;
    throw sqlError('CAST_EXISTS');
  }
  if (!node.function && !shareRepresentation(context, from, to)) {
    throw sqlError('CAST_NEEDS_FUNCTION', {
      detail: `${typeName(from)} and ${typeName(to)} are stored differently, so the cast needs WITH function.`,
    });
  }
  database.casts.set(
    key,
    { owner: newOwner(context), from, to, implicit: node.implicit, function: node.function?.name },
    transaction,
  );
}

export function dropCast(context: Context, node: DropCast): void {
  const { binder } = context;
  const key = castKey(resolveType(binder, node.from), resolveType(binder, node.to));
  const cast = binder.database.casts.get(key, binder.transaction);
  if (!cast && node.ifExists) return;
  if (!cast) throw sqlError('CAST_NOT_FOUND');
  requireControl(context, cast.owner, 'NOT_OBJECT_OWNER');
  binder.database.casts.set(key, undefined, binder.transaction);
}
