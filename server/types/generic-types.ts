import { isCollection, NULL, representation, type SqlType } from './sql-type';

export type GenericName = 'row' | 'collection' | 'set' | 'multiset' | 'list';

/** A type that only a routine's signature can have. Each call puts its argument's own type in its place. */
export function genericType(generic: GenericName): SqlType {
  if (generic === 'row') return { kind: 'row', fields: [], generic };
  return { kind: generic === 'collection' ? 'multiset' : generic, element: NULL, generic };
}

export function genericName(type: SqlType): GenericName | undefined {
  return 'generic' in type ? type.generic : undefined;
}

export function fitsGeneric(type: SqlType, generic: GenericName): boolean {
  const source = representation(type);
  return generic === 'collection' ? isCollection(source) : source.kind === generic;
}
