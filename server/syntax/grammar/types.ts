import type { CharacterType, Qualifier, ScalarType } from '../../types/sql-type';
import type { FieldDeclaration, TypeReference } from '../ast/names';
import type { Parser } from '../parser';
import { isName, keys } from '../token';
import { signedInteger, unsignedInteger } from './literals';
import { atQuotedOwner, name, objectName, qualifiedColumn } from './names';
import { isTimeField, qualifier } from './qualifiers';

/**
 * Where a type is written, which decides what an omitted length means. `signature` is a routine's parameter
 * or either side of a declared cast, `result` is in RETURNING, and `value` is anywhere else.
 */
export type TypeContext = 'value' | 'signature' | 'result';

/** DECIMAL with no precision. It is always this object, so that an external routine can widen it. */
export const BARE_DECIMAL = scalar({ kind: 'decimal', precision: 16, scale: null });

const PLAIN_TYPES = new Map<string, ScalarType>([
  ['smallint', { kind: 'smallint' }],
  ['int', { kind: 'integer' }],
  ['integer', { kind: 'integer' }],
  ['int8', { kind: 'int8' }],
  ['bigint', { kind: 'bigint' }],
  ['smallfloat', { kind: 'smallfloat' }],
  ['real', { kind: 'smallfloat' }],
  ['date', { kind: 'date' }],
  ['boolean', { kind: 'boolean' }],
  ['byte', { kind: 'byte' }],
  ['text', { kind: 'text' }],
  ['pointer', { kind: 'pointer' }],
]);

const CHARACTER_TYPES = {
  char: { omitted: 1, max: 32767, tooLong: 'CHAR_TOO_LONG', varying: false },
  nchar: { omitted: 1, max: 32767, tooLong: 'CHAR_TOO_LONG', varying: false },
  varchar: { omitted: 1, max: 255, tooLong: 'VARCHAR_TOO_LONG', varying: true },
  nvarchar: { omitted: 1, max: 255, tooLong: 'VARCHAR_TOO_LONG', varying: true },
  lvarchar: { omitted: 2048, max: 32739, tooLong: 'VARCHAR_TOO_LONG', varying: true },
} as const;

/** Those of a DATETIME or INTERVAL that a signature leaves unqualified, which is known by these very objects. */
export const WIDEST_QUALIFIERS: Record<'datetime' | 'interval', Qualifier> = {
  datetime: { first: 'year', last: 'fraction', precision: 4, scale: 5 },
  interval: { first: 'day', last: 'fraction', precision: 9, scale: 5 },
};

const MAX_PRECISION = 32;

/** The words that, alone, stand for any collection or any row. */
export const GENERIC_TYPES = keys('collection set multiset list row');

function scalar(type: ScalarType): TypeReference {
  return { kind: 'scalar', type };
}

export function typeReference(p: Parser, context: TypeContext = 'value'): TypeReference {
  if (!isName(p.token) && !atQuotedOwner(p)) throw p.expected('a type');
  const { key } = p.peek();
  const qualified = key === '.' || key === ':' || key === '@';
  return (qualified ? undefined : builtInType(p, context)) ?? { kind: 'named', name: objectName(p) };
}

/** A type, or `LIKE table.column`. */
export function typeOrLike(p: Parser, context: TypeContext): TypeReference {
  if (!p.accept('like')) return typeReference(p, context);
  const { table, column } = qualifiedColumn(p);
  return { kind: 'like', table, column: column.name };
}

export function fieldDeclaration(p: Parser): FieldDeclaration {
  return { name: name(p), type: typeReference(p), notNull: p.accept('not', 'null') };
}

function builtInType(p: Parser, context: TypeContext): TypeReference | undefined {
  const { key } = p.token;
  const plain = PLAIN_TYPES.get(key);
  if (plain !== undefined) {
    p.advance();
    return scalar(plain);
  }
  if (GENERIC_TYPES.has(key) && p.peek().key !== '(') {
    if (context === 'value') return undefined;
    return { kind: 'generic', name: p.expectOneOf('row', 'collection', 'set', 'multiset', 'list') };
  }
  if (p.accept('character', 'varying') || p.accept('char', 'varying')) {
    return scalar(characterType(p, 'varchar', context));
  }
  if (p.accept('double', 'precision')) return scalar({ kind: 'float' });
  if (p.accept('references', 'text')) return scalar({ kind: 'text' });
  if (p.accept('references', 'byte')) return scalar({ kind: 'byte' });

  switch (key) {
    case 'character':
    case 'char':
    case 'nchar':
    case 'varchar':
    case 'nvarchar':
    case 'lvarchar':
      p.advance();
      return scalar(characterType(p, key === 'character' ? 'char' : key, context));
    case 'dec':
    case 'decimal':
    case 'numeric':
    case 'money':
      p.advance();
      return decimalType(p, key === 'money' ? key : 'decimal');
    case 'float':
      p.advance();
      if (p.is('(')) p.parenthesised(unsignedInteger);
      return scalar({ kind: 'float' });
    case 'serial':
    case 'serial8':
    case 'bigserial':
      p.advance();
      if (!p.is('(')) return scalar({ kind: key });
      return { kind: 'scalar', type: { kind: key }, serialStart: p.parenthesised(signedInteger) };
    case 'datetime':
    case 'interval': {
      p.advance();
      const bare = context !== 'value' && !isTimeField(p.token);
      return scalar({ kind: key, qualifier: bare ? WIDEST_QUALIFIERS[key] : qualifier(p, key) });
    }
    case 'row':
      p.advance();
      return { kind: 'row', fields: p.parenthesisedList(fieldDeclaration) };
    case 'set':
    case 'multiset':
    case 'list': {
      p.expect(key, '(');
      const element = typeReference(p);
      if (!p.accept('not', 'null')) throw p.expected("NOT NULL after a collection's element type");
      p.expect(')');
      return { kind: 'collection', collection: key, element };
    }
    case 'idssecuritylabel':
      throw p.notEmulated('label-based access control');
    case 'timeseries':
      if (p.peek().key === '(') throw p.notEmulated('the TIMESERIES type');
      return undefined;
    default:
      return undefined;
  }
}

function characterType(p: Parser, kind: CharacterType['kind'], context: TypeContext): CharacterType {
  const { omitted, max, tooLong, varying } = CHARACTER_TYPES[kind];
  if (!p.accept('(')) {
    const unbounded = context === 'signature' || (context === 'result' && varying);
    return { kind, length: unbounded ? null : omitted };
  }
  const { at } = p;
  const length = unsignedInteger(p);
  if (length < 1 || length > max) {
    throw p.error(
      length < 1 ? 'SYNTAX_ERROR' : tooLong,
      `${kind.toUpperCase()} holds 1 to ${max} bytes`,
      p.since(at),
    );
  }
  const reserve = varying && kind !== 'lvarchar' && p.accept(',') ? unsignedInteger(p) : undefined;
  if (reserve !== undefined && reserve > length) {
    throw p.error('VARCHAR_RESERVE_TOO_LONG', 'the reserved size cannot exceed the maximum', p.since(at));
  }
  p.expect(')');
  return reserve === undefined ? { kind, length } : { kind, length, reserve };
}

function decimalType(p: Parser, kind: 'decimal' | 'money'): TypeReference {
  if (!p.accept('(')) return kind === 'money' ? scalar({ kind, precision: 16, scale: 2 }) : BARE_DECIMAL;
  const { at } = p;
  const precision = unsignedInteger(p);
  const scale = p.accept(',') ? unsignedInteger(p) : kind === 'money' ? 2 : null;
  if (precision < 1 || precision > MAX_PRECISION || (scale ?? 0) > precision) {
    throw p.error(
      'SCALE_EXCEEDS_PRECISION',
      `the precision is 1 to ${MAX_PRECISION}, and the scale no greater`,
      p.since(at),
    );
  }
  p.expect(')');
  return scalar({ kind, precision, scale });
}
