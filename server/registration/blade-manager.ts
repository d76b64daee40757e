import { dirname, resolve } from 'node:path';
import type { Database } from '../catalog/database';
import type { Connection } from '../connection';
import { isCatchable, sqlError } from '../errors/sql-errors';
import type { Bundle } from './bundle';
import { addSharedMessages } from './messages';
import { bundledMatch, lastMatch, modulesIn, type BundledModule, type ModuleFolder } from './module-folder';
import { objectsOf, runSteps } from './objects';
import { loadObjects, prepare } from './preparation';
import { registrationError } from './registration-error';
import { ScriptSession } from './script-session';
import { createTables, forgetModule, hasTables } from './tables';
import { upgrade } from './upgrade';

/** A module that a registration added. */
export interface Registered {
  readonly name: string;
  /** The version that it took the place of. */
  readonly replaced: string | undefined;
}

function withoutVersion(name: string): string {
  return name.replace(/\.\d.*$/, '').toLowerCase();
}

/**
 * Registers and unregisters BladeSmith projects in a session's database. It has to be used inside a statement,
 * whose failure is what undoes a half-done registration.
 */
export class BladeManager {
  private readonly session: ScriptSession;
  private readonly database: Database;
  private readonly bundle: Bundle | undefined;

  constructor(private readonly connection: Connection) {
    if (!connection.database) throw sqlError('NO_DATABASE_SELECTED');
    this.session = new ScriptSession(connection);
    this.database = connection.database;
    this.bundle = connection.engine.options.bundle;
  }

  registered(): string[] {
    return [...this.fromFolders(), ...(this.bundle?.registered(this.database) ?? [])];
  }

  private fromFolders(): string[] {
    const { session } = this;
    return hasTables(session)
      ? session.column('SELECT DISTINCT bld_id FROM sysbldregistered ORDER BY 1')
      : [];
  }

  /** Gives what was added, with the providers of its interfaces first. That is nothing if the module was there. */
  register(folder: ModuleFolder | BundledModule): Registered[] {
    const { name } = folder;
    if ((folder.path === undefined ? this.registered() : this.fromFolders()).includes(name)) return [];
    return this.attempt(`register ${name}`, () => {
      if (folder.path === undefined) {
        this.bundle?.register(this.connection, this.database, name);
        return [{ name, replaced: undefined }];
      }
      createTables(this.session);
      addSharedMessages(this.session);
      return this.add(folder, []);
    });
  }

  /** Gives the module's full name. Its folder is not needed: the database has the SQL that drops it. */
  unregister(reference: string): string {
    const { session } = this;
    return this.attempt(`unregister ${reference}`, () => {
      const registered = this.registered();
      const name = lastMatch(this.fromFolders(), reference);
      const bundled = bundledMatch(registered, reference);
      if (name === undefined && bundled !== undefined && this.bundle?.modules.includes(bundled)) {
        this.bundle.unregister(this.connection, this.database, bundled);
        return bundled;
      }
      if (name === undefined)
        throw registrationError(
          `It is not registered. The database has ${registered.join(', ') || 'no module'}.`,
        );
      this.checkNoLongerNeeded(name);
      runSteps(session, 'drop', objectsOf(session, name));
      forgetModule(session, name);
      return name;
    });
  }

  private attempt<T>(action: string, work: () => T): T {
    const { connection } = this;
    const { allowNewline } = connection;
    try {
      return this.connection.transaction.atomically(work);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      const text = `Cannot ${action}, so the database is as it was.\n${error.message}`;
      throw registrationError(text, error.cause ?? error);
    } finally {
      connection.allowNewline = allowNewline;
    }
  }

  /** @param waiting - The modules whose registration needs this one. */
  private add(folder: ModuleFolder, waiting: readonly string[]): Registered[] {
    const { session } = this;
    const { name } = folder;
    prepare(session, folder);
    const providers = session
      .column('SELECT bldi_id FROM sysbldirequired WHERE bld_id = ?', name)
      .flatMap((needed) => this.provide(needed, folder, [...waiting, name]));
    loadObjects(session, folder);
    const replaced = this.predecessor(name);
    if (replaced === undefined) {
      runSteps(session, 'create', objectsOf(session, name));
    } else {
      this.checkNoLongerNeeded(replaced);
      upgrade(session, objectsOf(session, replaced), objectsOf(session, name));
      forgetModule(session, replaced);
    }
    // BladeSmith makes this row an object of the module, and a script by hand may not.
    if (!this.fromFolders().includes(name)) session.rows('INSERT INTO sysbldregistered VALUES (?)', name);
    return [...providers, { name, replaced }];
  }

  /** A database holds one version of a module at most. */
  private predecessor(name: string): string | undefined {
    const upgradable = this.session.column(
      'SELECT r.bld_id FROM sysbldregistered r, sysbldupgrades u WHERE u.bld_id = ? AND r.bld_id LIKE u.bld_upgrade_like',
      name,
    );
    return (
      this.fromFolders().find((other) => withoutVersion(other) === withoutVersion(name)) ?? upgradable.at(0)
    );
  }

  private providersOf(needed: string): string[] {
    return this.session.column('SELECT bld_id FROM sysbldiprovided WHERE bldi_id = ?', needed);
  }

  /** Registers the highest version that provides an interface, unless the database has it. */
  private provide(needed: string, user: ModuleFolder, waiting: readonly string[]): Registered[] {
    const providers = this.providersOf(needed);
    const registered = this.fromFolders();
    if (providers.some((name) => name === user.name || registered.includes(name))) return [];
    if (providers.length > 0)
      throw registrationError(
        `${user.name} and ${providers[0]} each need an interface that waits for the other.`,
      );
    const { INFORMIXDIR } = this.connection.engine.options.env;
    const places = new Set([...(INFORMIXDIR ? [resolve(INFORMIXDIR, 'extend')] : []), dirname(user.path)]);
    const provider = [...places]
      .flatMap((place) => modulesIn(place).reverse())
      .filter(({ name }) => !waiting.includes(name) && !registered.includes(name))
      .find((folder) => this.wouldProvide(folder, needed));
    if (provider) return this.add(provider, waiting);
    throw registrationError(
      `${user.name} needs the interface ${needed}. No module in the database or in ${[...places].join(' or ')} provides it.`,
    );
  }

  private wouldProvide(folder: ModuleFolder, needed: string): boolean {
    const { transaction } = this.connection;
    const { mark } = transaction;
    try {
      prepare(this.session, folder);
      return this.providersOf(needed).length > 0;
    } catch (error) {
      // A broken module that no one asked for must not stand in the way.
      if (isCatchable(error)) return false;
      throw error;
    } finally {
      transaction.undoTo(mark, 'everything');
    }
  }

  private checkNoLongerNeeded(name: string): void {
    const needs = this.session.rows(
      `SELECT r.bld_id, r.bldi_id FROM sysbldirequired r, sysbldiprovided p
       WHERE p.bld_id = ? AND r.bldi_id = p.bldi_id AND r.bld_id <> p.bld_id`,
      name,
    );
    for (const [user, needed] of needs) {
      if (this.providersOf(needed).every((provider) => provider === name))
        throw registrationError(
          `${user} needs the interface ${needed} of ${name}. Unregister ${user} first.`,
        );
    }
  }
}
