import type { Database, RegistryName } from '../catalog/database';
import type { Registry } from '../catalog/registry';
import type { NamedEntry, Put } from './records';

/** How the entries of one of a database's registries are stored. */
export interface CatalogPart<Entry = unknown> {
  readonly kind: NamedEntry | 'cast';
  registry(database: Database): Registry<Entry>;
  write(put: Put, entry: Entry, key: string): void;
  /** Writes the record that takes an entry away. */
  remove(put: Put, entry: Entry, key: string): void;
}

type EntryOf<Name extends RegistryName> = Database[Name] extends Registry<infer Entry> ? Entry : never;

type Rule<Entry> = Pick<CatalogPart<Entry>, 'kind' | 'write' | 'remove'>;

function named<Entry>(kind: NamedEntry, write: CatalogPart<Entry>['write']): Rule<Entry> {
  return { kind, write, remove: (put, _, key) => put('remove', { kind, key }) };
}

/** A new registry does not compile until it is here. */
const RULES: { readonly [Name in RegistryName]: Rule<EntryOf<Name>> } = {
  types: named('type', (put, type) => put('type', type)),
  casts: {
    kind: 'cast',
    write: (put, cast) => put('cast', cast),
    remove: (put, cast) => put('remove-cast', cast),
  },
  routines: named('routine', (put, overloads) => overloads.forEach((routine) => put('routine', routine))),
  aggregates: named('aggregate', (put, aggregate) => put('aggregate', aggregate)),
  accessMethods: named('access-method', (put, method) => put('access-method', method)),
  operatorClasses: named('operator-class', (put, each) => put('operator-class', each)),
  relations: named('relation', (put, relation) => put('relation', relation)),
  roles: named('role', (put, name) => put('role', { name })),
  privileges: named('privileges', (put, grants, on) => put('privileges', { on, grants })),
  blades: named('blade', (put, sql, name) => put('blade', { name, sql })),
};

export const CATALOG_PARTS: readonly CatalogPart[] = (Object.keys(RULES) as RegistryName[]).map((name) => ({
  ...(RULES[name] as Rule<unknown>),
  registry: (database) => database[name] as Registry<unknown>,
}));
