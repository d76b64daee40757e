import type { Binder } from '../../server/binder/binder';
import type { Parameter } from '../../server/catalog/routines';
import { sqlError } from '../../server/errors/sql-errors';
import { singleRow } from '../../server/plan/query-plan';
import { queryPlan, type Plan } from '../../server/statements/plan';
import type { Value } from '../../server/values/value';
import type { MI_CONNECTION } from '../connections/connection';
import { badArgument } from '../core/arguments';
import { live } from '../core/handle';
import type { Ref } from '../core/ref';
import { MI_FPARAM } from '../fparam/fparam';
import { sentValue } from '../statements/sent-values';
import { typedDatum } from '../untyped-datum';
import { ownType, type Callee } from './built-in-routines';

const SYSTEM_CAST_ARGUMENTS = 3;

/** What `mi_routine_exec` was given, taken apart. */
export interface CallArguments {
  readonly fparam: MI_FPARAM;
  readonly values: Value[];
  /** The box of each OUT or INOUT parameter that has one, by position. */
  readonly boxes: readonly (Ref<unknown> | undefined)[];
}

function defaultOf({ session }: MI_CONNECTION, { routine, database }: Callee, param: Parameter): Value {
  const { type, default: expression } = param;
  if (!expression) {
    throw sqlError('CANNOT_SET_DEFAULT_ARGUMENTS', {
      detail: `${routine.name}() was given no argument ${routine.params.indexOf(param) + 1}, which has no default.`,
    });
  }
  const plan = (binder: Binder): Plan =>
    queryPlan(
      [{ name: '', type }],
      singleRow([binder.convert(binder.expression(expression), type, 'explicit')]),
    );
  return session
    .cached(param, () => session.prepare({ kind: 'internal', plan }, { origin: 'server', database }))
    .execute()
    .rest()[0][0];
}

function boxOf(given: unknown, position: number): Ref<unknown> | undefined {
  if (given === null || given === undefined) return undefined;
  if (typeof given === 'object' && 'value' in given) return given;
  throw badArgument(`argument ${position + 1}`, 'an OUT or INOUT parameter takes a ref().');
}

/** @param own - The descriptor's MI_FPARAM, which serves unless the list ends with another. */
export function readArguments(
  connection: MI_CONNECTION,
  callee: Callee,
  own: MI_FPARAM,
  list: readonly unknown[],
): CallArguments {
  const { routine, isCast } = callee;
  const { params } = routine;
  const last = list.at(-1);
  const endsWithFparam =
    (last instanceof MI_FPARAM && params.at(list.length - 1)?.type.kind !== 'pointer') ||
    (last === null && list.length > params.length);
  const given = endsWithFparam ? list.slice(0, -1) : list;
  const fparam = endsWithFparam && last instanceof MI_FPARAM ? live(last, MI_FPARAM) : own;
  if (given.length > Math.max(params.length, isCast ? SYSTEM_CAST_ARGUMENTS : 0))
    throw badArgument(
      'argument_list',
      `${routine.name}() takes ${params.length}, and was given ${given.length}.`,
    );

  const isBuiltIn = routine.body.language === 'builtin';
  const boxes = params.map(({ mode }, i) => (mode === 'in' ? undefined : boxOf(given[i], i)));
  const values = params.map((param, i) => {
    if (param.mode === 'out' || fparam.call.argumentFlags?.[i]) return null;
    if (i >= given.length) return isCast && isBuiltIn && i > 0 ? null : defaultOf(connection, callee, param);
    const datum = (param.mode === 'in' ? typedDatum(given[i], param.type) : boxes[i]?.value) ?? null;
    const type = isBuiltIn ? ownType(datum, param.type) : param.type;
    return sentValue(datum, type, connection.session, `argument ${i + 1}`);
  });
  return { fparam, values, boxes };
}
