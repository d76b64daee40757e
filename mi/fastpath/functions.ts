import { sqlError } from '../../server/errors/sql-errors';
import type { SqlType } from '../../server/types/sql-type';
import { signatureName, typeName } from '../../server/types/type-name';
import { MI_CONNECTION } from '../connections/connection';
import { apiCall } from '../core/api-call';
import { badArgument, integerArgument, required, textArgument } from '../core/arguments';
import { MI_ERROR, MI_OK } from '../core/constants';
import { requireRoutine } from '../core/context';
import { live, release } from '../core/handle';
import { put, type Ref } from '../core/ref';
import type { MI_DATUM } from '../datums';
import { arrayArgument } from '../statements/sent-values';
import { MI_TYPE_DESC, MI_TYPEID } from '../types/type-id';
import type { Callee } from './built-in-routines';
import { findCast } from './casts';
import { MI_ERROR_CAST, MI_FUNC, MI_PROC, type MI_UDR_TYPE } from './constants';
import { MI_FUNC_DESC } from './function-descriptor';
import { binderOf, findById, findBySignature, findRoutine } from './lookup';

function descriptorOf(connection: MI_CONNECTION, callee: Callee | undefined): MI_FUNC_DESC | null {
  return callee ? new MI_FUNC_DESC(connection, callee) : null;
}

function castDescriptor(
  connection: MI_CONNECTION,
  [from, to]: readonly { readonly type: SqlType }[],
  nameOf: (type: SqlType) => string,
  status: Ref<number> | null | undefined,
): MI_FUNC_DESC | null {
  const found = findCast(binderOf(connection), from.type, to.type, nameOf);
  put(status, found.status);
  return descriptorOf(connection, found.callee);
}

/**
 * Looks up a routine, as a call with arguments of the signature's types would. It may be a built-in function or an
 * operator's, such as `equal(int, int)`.
 *
 * @param flags - Has to be 0.
 * @param signature - `[function | procedure] [owner.]name(type, ...)`.
 * @returns `null`, with no error, if no routine fits or the one that does returns several values.
 * @group Fastpath
 */
export function mi_routine_get(
  connection: MI_CONNECTION | null,
  flags: number,
  signature: string | null,
): MI_FUNC_DESC | null {
  return apiCall('mi_routine_get', null, () => {
    const open = live(connection, MI_CONNECTION);
    if (flags !== 0) throw badArgument('flags', 'it has to be 0.');
    return descriptorOf(open, findBySignature(binderOf(open), textArgument(signature, 'rout_sig')));
  });
}

/**
 * As `mi_routine_get`, with the signature in parts.
 *
 * @param kind - `MI_FUNC` or `MI_PROC`.
 * @param owner - `null` or empty for any.
 * @group Fastpath
 */
export function mi_routine_get_by_typeid(
  connection: MI_CONNECTION | null,
  kind: MI_UDR_TYPE,
  name: string | null,
  owner: string | null,
  count: number,
  types: readonly (MI_TYPEID | null)[] | null,
): MI_FUNC_DESC | null {
  return apiCall('mi_routine_get_by_typeid', null, () => {
    const open = live(connection, MI_CONNECTION);
    if (kind !== MI_FUNC && kind !== MI_PROC) throw sqlError('INVALID_ROUTINE_KIND');
    const named = {
      name: textArgument(name, 'udr_name').toLowerCase(),
      owner: owner ? textArgument(owner, 'owner') : undefined,
    };
    const ids =
      integerArgument(count, 'arg_count', 0) > 0
        ? required(arrayArgument(types, 'arg_types', count), 'arg_types')
        : [];
    const params = Array.from({ length: count }, (_, i) => live(ids[i], MI_TYPEID).type);
    return descriptorOf(
      open,
      findRoutine(binderOf(open), kind === MI_FUNC ? 'function' : 'procedure', named, params),
    );
  });
}

/**
 * Looks up a routine by its `procid`, or by the negative id that `mi_routine_id_get` gave for a built-in. Only a
 * routine can call it.
 *
 * @returns `null`, with no error, if there is none.
 * @group Fastpath
 */
export function mi_func_desc_by_typeid(
  connection: MI_CONNECTION | null,
  routineId: number,
): MI_FUNC_DESC | null {
  return apiCall('mi_func_desc_by_typeid', null, () => {
    const open = live(connection, MI_CONNECTION);
    requireRoutine();
    return descriptorOf(open, findById(binderOf(open), integerArgument(routineId, 'routine_id')));
  });
}

/**
 * Looks up the cast between two types. A system cast is called with the value, a length and a precision. Where
 * those two are `null` or 0, the return type in the descriptor's MI_FPARAM gives them, and it gives the scale.
 *
 * @param status - Set to one of the `MI_*_CAST` constants.
 * @returns `null` if the status is `MI_NO_CAST`, `MI_NOP_CAST` or `MI_ERROR_CAST`.
 * @group Fastpath
 */
export function mi_cast_get(
  connection: MI_CONNECTION | null,
  from: MI_TYPEID | null,
  to: MI_TYPEID | null,
  status?: Ref<number> | null,
): MI_FUNC_DESC | null {
  return apiCall('mi_cast_get', null, () => {
    put(status, MI_ERROR_CAST);
    const open = live(connection, MI_CONNECTION);
    return castDescriptor(open, [live(from, MI_TYPEID), live(to, MI_TYPEID)], signatureName, status);
  });
}

/**
 * As `mi_cast_get`, from type descriptors. Two types that differ only in length or precision have a system cast.
 *
 * @group Fastpath
 */
export function mi_td_cast_get(
  connection: MI_CONNECTION | null,
  from: MI_TYPE_DESC | null,
  to: MI_TYPE_DESC | null,
  status?: Ref<number> | null,
): MI_FUNC_DESC | null {
  return apiCall('mi_td_cast_get', null, () => {
    put(status, MI_ERROR_CAST);
    const open = live(connection, MI_CONNECTION);
    return castDescriptor(open, [live(from, MI_TYPE_DESC), live(to, MI_TYPE_DESC)], typeName, status);
  });
}

/**
 * Calls a routine. If it fails, what it changed is undone. An iterator may give one value at most.
 *
 * @param error - Set to `MI_OK`, or to `MI_ERROR` after a handled error.
 * @param args - A datum of each parameter's type, a `ref` box for one that is OUT or INOUT, and then perhaps an
 * MI_FPARAM to use in place of the descriptor's. Those with defaults may be left out. An argument is NULL if it is
 * `null` or the MI_FPARAM says so.
 * @returns A datum in the current memory duration, or `null` for NULL, for a procedure and after an error.
 * @group Fastpath
 */
export function mi_routine_exec<T extends MI_DATUM = MI_DATUM>(
  connection: MI_CONNECTION | null,
  descriptor: MI_FUNC_DESC | null,
  error?: Ref<number> | null,
  ...args: readonly MI_DATUM[]
): T | null {
  return apiCall('mi_routine_exec', null, () => {
    put(error, MI_ERROR);
    const { session } = live(connection, MI_CONNECTION);
    const found = live(descriptor, MI_FUNC_DESC);
    if (found.connection.session !== session)
      throw badArgument('funcdesc_ptr', 'it belongs to another session.');
    const result = found.call(args);
    put(error, MI_OK);
    return result as T | null;
  });
}

/**
 * Releases a function descriptor, with its MI_FPARAM. The results that it gave stay.
 *
 * @group Fastpath
 */
export function mi_routine_end(connection: MI_CONNECTION | null, descriptor: MI_FUNC_DESC | null): number {
  return apiCall('mi_routine_end', MI_ERROR, () => {
    live(connection, MI_CONNECTION);
    release(descriptor, MI_FUNC_DESC);
    return MI_OK;
  });
}
