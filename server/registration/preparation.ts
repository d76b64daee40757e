import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { addMessageObjects } from './messages';
import { isInstalled, localFiles, PREPARE, readScript, serves, type ModuleFolder } from './module-folder';
import { registrationError } from './registration-error';
import type { ScriptSession } from './script-session';
import { forgetModule } from './tables';

/** The `bscr_type` of a script that fills sysbldobjects. */
const OBJECTS_SCRIPT = 4;
const INSTALLED_FILE = /\$INFORMIXDIR\/extend\/%SYSBLDDIR%\/([\w./+-]+)/g;

/** Lets a module that is not in `$INFORMIXDIR/extend` find the files that lie in its own folder. */
function relocated(script: string, { path }: ModuleFolder): string {
  if (/["'()$]/.test(path)) return script;
  return script.replace(INSTALLED_FILE, (whole, file: string) =>
    existsSync(join(path, file)) ? join(path, file) : whole,
  );
}

function runScript(session: ScriptSession, folder: ModuleFolder, file: string, locale?: string): void {
  const { user, engine } = session.connection;
  const written = readScript(folder, file, engine.locale.clientCodeSet, locale);
  const placed = isInstalled(folder, engine.options.env.INFORMIXDIR) ? written : relocated(written, folder);
  const script = placed.replace(/%SYSBLD(NAME|DIR|USER)%/g, (_, what) =>
    what === 'USER' ? user : folder.name,
  );
  session.run(script, (line) => `line ${line} of ${join(folder.scripts, file)}`);
}

/** Records what a module is: its scripts, interfaces, description, and the versions that it upgrades. */
export function prepare(session: ScriptSession, folder: ModuleFolder): void {
  forgetModule(session, folder.name);
  runScript(session, folder, PREPARE);
  const { language } = session.connection.engine.locale;
  const local = localFiles(folder, /^prepare\.(.+)\.sql$/, language).at(0);
  if (local) runScript(session, folder, local.file, local.locale);
}

/** Records the objects of a module that has been prepared. None is created yet. */
export function loadObjects(session: ScriptSession, folder: ModuleFolder): void {
  const { language } = session.connection.engine.locale;
  const scripts = session
    .rows<[string, number, string]>(
      "SELECT NVL(blocale_id, 'any'), bscr_type, NVL(bscr_sql_script, '') FROM sysbldscripts WHERE bld_id = ? ORDER BY bscr_sequence",
      folder.name,
    )
    .filter(([locale]) => locale === 'any' || serves(locale, language));
  if (scripts.length === 0)
    throw registrationError(`Its ${PREPARE} names no script in sysbldscripts for the bld_id "%SYSBLDNAME%".`);
  addMessageObjects(session, folder);
  for (const [locale, type, file] of scripts) {
    if (type !== OBJECTS_SCRIPT)
      throw new NotEmulatedError(`registration scripts whose bscr_type is ${type}, such as ${file}`);
    runScript(session, folder, file, locale);
  }
}
