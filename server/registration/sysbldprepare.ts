import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection } from '../connection';
import { NotEmulatedError } from '../errors/not-emulated-error';
import { BladeManager } from './blade-manager';
import { installedModule } from './module-folder';
import { registrationError } from './registration-error';

export function sysbldprepare(connection: Connection, reference: string, action: string): void {
  const { env, bundle } = connection.engine.options;
  const { INFORMIXDIR } = env;
  const isList = INFORMIXDIR && reference && existsSync(join(INFORMIXDIR, 'extend', 'ifxmngr', reference));
  if (isList || reference.toLowerCase() === 'builtin')
    throw new NotEmulatedError(`SYSBldPrepare of a set of modules, such as ${reference}`);
  const manager = new BladeManager(connection);
  if (/^create$/i.test(action)) manager.register(installedModule(INFORMIXDIR, reference, bundle?.modules));
  else if (/^drop$/i.test(action)) manager.unregister(reference);
  else throw registrationError(`SYSBldPrepare takes 'create' or 'drop', and not '${action}'.`);
}
