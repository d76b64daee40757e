import { createFrom } from '../large-objects/contents';
import { BLOB, CLOB } from '../large-objects/handle';
import {
  handleFromBytes,
  handleFromText,
  handleListToText,
  handleToText,
} from '../large-objects/handle-text';
import { strict, type Expr, type Order } from '../plan/expr';
import { HOST_BYTES, isCharacter, LVARCHAR, type SqlType } from '../types/sql-type';
import type { Binder } from './binder';
import type { CastMode } from './conversions';

/** Tells handles apart. No sort or index is given it. */
export const HANDLE_ORDER: Order = {
  kind: 'scalar',
  compare: (a, b) => Buffer.compare(a as Uint8Array, b as Uint8Array),
  key: (handle) => handleToText(handle as Uint8Array),
};

/** BYTE casts to BLOB, and TEXT to CLOB, as a new object with those contents. */
function newObject({ locale }: Binder, contents: Expr, type: SqlType): Expr {
  return {
    kind: 'context',
    name: 'new large object',
    type,
    args: [contents],
    varies: true,
    make:
      ({ connection }) =>
      (value: string | Uint8Array | null) =>
        value === null
          ? null
          : createFrom(connection, [typeof value === 'string' ? locale.codeSet.encode(value) : value]),
  };
}

/** The built-in casts to and from BLOB and CLOB, and from LOLIST to text. There is none between BLOB and CLOB. */
export function convertLargeObject(
  binder: Binder,
  expr: Expr,
  to: SqlType,
  mode: CastMode,
): Expr | undefined {
  const from = expr.type;
  if (to === BLOB || to === CLOB) {
    if (from === HOST_BYTES) return strict('cast', to, [expr], handleFromBytes);
    if (isCharacter(from)) return strict('cast', to, [expr], handleFromText);
    return mode === 'explicit' && from.kind === (to === BLOB ? 'byte' : 'text')
      ? newObject(binder, expr, to)
      : undefined;
  }
  const isList = from.kind === 'opaque' && from.name === 'lolist';
  if ((from !== BLOB && from !== CLOB && !isList) || !isCharacter(to) || mode !== 'explicit')
    return undefined;
  return binder.tryConvert(strict('cast', LVARCHAR, [expr], isList ? handleListToText : handleToText), to);
}
