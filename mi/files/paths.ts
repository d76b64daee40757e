import { resolve } from 'node:path';
import { currentRoutine } from '../../server/routines/call-site';
import { systemError } from './errno';

/** The whole path of a file. In a routine, `$NAME` stands for a setting of the server's environment. */
export function resolvePath(path: string | null): string {
  if (typeof path !== 'string') throw systemError('EFAULT');
  const env = currentRoutine()?.execution.connection.engine.options.env ?? {};
  const expanded = path.replace(/\$(\w+)/g, (whole, name: string) =>
    Object.hasOwn(env, name) ? (env[name] ?? whole) : whole,
  );
  if (expanded === '' || expanded.includes('\0')) throw systemError('ENOENT');
  return resolve(expanded);
}
