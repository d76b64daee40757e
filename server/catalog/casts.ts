import { isCharacter, isNumeric, type SqlType } from '../types/sql-type';
import { signatureName } from '../types/type-name';
import type { Database } from './database';
import type { KeysOf } from './lookup';
import type { Cast } from './routines';

/** A cast can serve only for types of the same families as its own. */
function family(type: SqlType): string {
  if (isCharacter(type)) return 'any text';
  if (isNumeric(type)) return 'any number';
  return type.kind === 'row' && !type.name ? 'any row' : signatureName(type);
}

function route(from: SqlType | undefined, to: SqlType | undefined): string {
  return `${from ? family(from) : ''} as ${to ? family(to) : ''}`;
}

const BY_ROUTE: KeysOf<Cast> = ({ from, to }) => [
  route(from, to),
  route(from, undefined),
  route(undefined, to),
];

/** The casts that might serve from one type to another. Either of the two may be left open. */
export function castsBetween(
  { casts }: Database,
  from: SqlType | undefined,
  to: SqlType | undefined,
): Cast[] {
  return casts.size === 0 ? [] : casts.having(BY_ROUTE, route(from, to));
}
