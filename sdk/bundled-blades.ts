import type { Database } from '../server/catalog/database';
import type { Routine } from '../server/catalog/routines';
import type { Connection } from '../server/connection';
import { CODES } from '../server/errors/messages';
import { SqlError } from '../server/errors/sql-error';
import { isCatchable } from '../server/errors/sql-errors';
import type { Bundle } from '../server/registration/bundle';
import { registrationError } from '../server/registration/registration-error';
import type { Plannable } from '../server/statements/plan';
import { bladeFile, type Blade } from './blade';
import { bundledKey, registerBlade } from './blade-registration';
import { install, remove, routineLike } from './bundled-scripts';

export type NameKind = 'types' | 'routines' | 'tables' | 'accessMethods' | 'operatorClasses';

/** A blade that registers itself in a database when a statement there lacks one of its names. */
export interface BundledBlade {
  /** What SYSBldPrepare and blademgr call it. */
  readonly module: string;
  /** One that `lazyBlade` made, so that it costs nothing before then. */
  readonly blade: Blade;
  /** Separated by white space. */
  readonly names: Readonly<Partial<Record<NameKind, string>>>;
}

/** The kind of name that each error says is missing. */
const MISSING: Readonly<Partial<Record<number, NameKind>>> = {
  [CODES.TABLE_NOT_FOUND]: 'tables',
  [CODES.ROUTINE_NOT_RESOLVED]: 'routines',
  [CODES.TYPE_NOT_FOUND]: 'types',
  [CODES.ACCESS_METHOD_NOT_IN_DATABASE]: 'accessMethods',
  [CODES.OPCLASS_NOT_FOUND]: 'operatorClasses',
};
const TYPE_EXISTS: readonly number[] = [
  CODES.OPAQUE_TYPE_EXISTS,
  CODES.ROW_TYPE_EXISTS,
  CODES.DISTINCT_TYPE_EXISTS,
];

export function namesOf({ names }: BundledBlade, kind: NameKind): string[] {
  return names[kind]?.trim().split(/\s+/) ?? [];
}

function isIn(database: Database, { blade }: BundledBlade): boolean {
  return database.blades.peek(bundledKey(blade.name)) !== undefined;
}

function hasRows(database: Database, entry: BundledBlade): boolean {
  const names = namesOf(entry, 'tables');
  return [...database.tables()].some(
    (table) => names.includes(table.name) && database.store(table).heap.size > 0,
  );
}

/** Why a blade cannot register itself in a database. */
function obstacle(database: Database, entry: BundledBlade): string | undefined {
  const taken =
    namesOf(entry, 'types').find((name) => database.types.peek(name)) ??
    namesOf(entry, 'tables').find((name) => database.relations.peek(name));
  if (taken !== undefined) return `${database.name} has its own ${taken}`;
  return database.logged ? undefined : `${database.name} was not created WITH LOG`;
}

/** The blades that come with one server. */
export class BundledBlades implements Bundle {
  /** @param supply - Gives the server a blade's code. */
  constructor(
    private readonly entries: readonly BundledBlade[],
    private readonly supply: (blade: Blade) => void,
  ) {}

  get modules(): string[] {
    return this.entries.map(({ module }) => module);
  }

  registered(database: Database): string[] {
    return this.entries
      .filter((entry) => isIn(database, entry) || database.blades.peek(entry.blade.name) !== undefined)
      .map(({ module }) => module);
  }

  /** Takes charge of those that a stored database has, which may be of an earlier version. */
  resume(connection: Connection, database: Database): void {
    for (const entry of this.entries) {
      const { blade } = entry;
      if (!isIn(database, entry)) continue;
      this.registerRequirements(connection, database, entry);
      this.supply(blade);
      registerBlade(connection, database, blade, bundledKey(blade.name));
    }
  }

  register(connection: Connection, database: Database, module: string): void {
    const entry = this.entry(module);
    const reason = obstacle(database, entry);
    if (reason !== undefined) throw registrationError(`It cannot be registered, because ${reason}.`);
    this.registerRequirements(connection, database, entry);
    this.supply(entry.blade);
    install(connection, database, entry.blade);
  }

  unregister(connection: Connection, database: Database, module: string): void {
    const entry = this.entry(module);
    if (!isIn(database, entry)) throw registrationError('It is one of the blades that a server was given.');
    remove(connection, database, entry.blade.name);
  }

  owns({ body }: Routine): boolean {
    return (
      body.language === 'c' &&
      this.entries.some(({ blade }) => body.externalName.startsWith(`${bladeFile(blade)}(`))
    );
  }

  mend(connection: Connection, database: Database, node: Plannable, error: SqlError): Plannable | undefined {
    const { sqlcode, subject = '', qualifier } = error;
    // A qualified name may be that of a package and one of its members.
    const names = [subject.replace(/^.*\./, ''), `${qualifier?.toLowerCase()}_${subject}`];
    const having = (kind: NameKind): BundledBlade | undefined =>
      this.entries.find((entry) => namesOf(entry, kind).some((name) => names.includes(name)));

    if (sqlcode === CODES.ROUTINE_EXISTS && node.kind === 'create-routine') {
      const replaced = routineLike(connection, database, node);
      return replaced && this.owns(replaced) ? { ...node, orReplace: true } : undefined;
    }
    if (TYPE_EXISTS.includes(sqlcode))
      return this.gaveWay(connection, database, having('types')) ? node : undefined;

    const kind = MISSING[sqlcode];
    // A script that drops what it is about to create must not bring in a rival.
    const entry = kind && !node.kind.startsWith('drop') ? having(kind) : undefined;
    if (!entry || this.registered(database).includes(entry.module)) return undefined;
    const reason = obstacle(database, entry);
    if (reason !== undefined) {
      const hint = `The extension ${entry.module} has that name, but is not registered because ${reason}.`;
      const explained = new SqlError({ ...error, detail: [error.detail, hint].filter(Boolean).join('\n') });
      throw Object.assign(explained.at(error.offset), { subject: error.subject });
    }
    this.register(connection, database, entry.module);
    return node;
  }

  private registerRequirements(connection: Connection, database: Database, { blade }: BundledBlade): void {
    for (const { module, blade: other } of this.entries)
      if (
        blade.requires.some(({ name }) => name === other.name) &&
        !this.registered(database).includes(module)
      )
        this.register(connection, database, module);
  }

  private entry(module: string): BundledBlade {
    return this.entries[this.modules.indexOf(module)];
  }

  /** Makes room for a user's type, unless the bundled one is in use, or the blade's tables have rows to lose. */
  private gaveWay(connection: Connection, database: Database, entry: BundledBlade | undefined): boolean {
    if (!entry || !isIn(database, entry) || hasRows(database, entry)) return false;
    try {
      this.unregister(connection, database, entry.module);
      return true;
    } catch (error) {
      if (isCatchable(error)) return false;
      throw error;
    }
  }
}
