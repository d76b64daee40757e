import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { cacheFolder, writeAtomically } from '../native/cache-folder';
import { includeDir } from '../native/package-files';
import { isStandIn, MARKER } from './home/layout';
import { isPlainWord, shellScript, shellWords } from './home/shell';
import { toolchainFiles } from './home/toolchain';
import { blamingInput, InputError } from './input-error';
import { programFile } from './package-root';
import type { Terminal } from './terminal';

const HEADER_FOLDERS = ['incl', 'incl/public', 'incl/esql', 'incl/dmi'];
const COMMANDS = ['dbaccess', 'dbload', 'blademgr', 'onspaces'];
const SIGNS_OF_INFORMIX = ['bin/oninit', 'bin/oninit.exe', 'etc/onconfig.std', 'gls/lc11', 'msg/en_us'];

function checkFolder(folder: string): void {
  if (!existsSync(folder)) return;
  const advice = 'Name a new or empty folder.';
  if (!statSync(folder).isDirectory()) throw new InputError(`${folder} is not a folder. ${advice}`);
  const sign = SIGNS_OF_INFORMIX.find((file) => existsSync(join(folder, file)));
  if (sign) throw new InputError(`${folder} has ${sign}, so it is a real Informix installation. ${advice}`);
  if (!isStandIn(folder) && readdirSync(folder).length > 0)
    throw new InputError(`${folder} has files in it, and datablade home did not make it. ${advice}`);
}

/** Makefiles use `$(INFORMIXDIR)` without quotes, so a folder with a space in its path goes by a link. */
function plainPath(folder: string): string {
  if (isPlainWord(folder)) return folder;
  const link = join(cacheFolder(), `home-${createHash('sha256').update(folder).digest('hex').slice(0, 16)}`);
  if (!isPlainWord(link)) return folder;
  writeAtomically(link, (temporary) => symlinkSync(folder, temporary));
  return link;
}

function launcher(command: string, folder: string): string {
  const main = programFile('home');
  const gone = `${command}: Node.js or datablade-sdk has moved. Run again: ${shellWords(['datablade', 'home', folder])}`;
  return shellScript(
    `A stand-in for ${command}.`,
    `node=${shellWords([process.execPath])}`,
    `main=${shellWords([main])}`,
    `[ -x "$node" ] && [ -f "$main" ] || { printf '%s\\n' ${shellWords([gone])} >&2; exit 1; }`,
    `exec "$node" "$main" ${shellWords([folder, command])} "$@"`,
  );
}

function headerFiles(): [string, Uint8Array][] {
  return readdirSync(includeDir, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.h'))
    .flatMap((name) => {
      const content = readFileSync(join(includeDir, name));
      return HEADER_FOLDERS.map((folder): [string, Uint8Array] => [`${folder}/${name}`, content]);
    });
}

function environment(home: string, folder: string): string {
  return [
    ...(home === folder
      ? []
      : ['# Makefiles cannot take the path of this folder, so INFORMIXDIR is a link to it.']),
    `export INFORMIXDIR=${shellWords([home])}`,
    'export TARGET="$INFORMIXDIR/incl/dbdk/makeinc.linux"',
    'export PATH="$INFORMIXDIR/bin:$PATH"',
    '',
  ].join('\n');
}

function write(folder: string): string {
  checkFolder(folder);
  mkdirSync(folder, { recursive: true });
  // The marker comes first, so that a run that is cut short can be repeated.
  writeFileSync(
    join(folder, MARKER),
    'This folder stands in for an Informix installation. See datablade home.\n',
  );
  for (const name of ['extend', 'tmp']) mkdirSync(join(folder, name), { recursive: true });
  const home = plainPath(folder);
  const files: [string, string | Uint8Array][] = [
    ...headerFiles(),
    ...Object.entries(toolchainFiles(home)),
    ...COMMANDS.map((command): [string, string] => [`bin/${command}`, launcher(command, folder)]),
  ];
  for (const [name, content] of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    const mode = name.startsWith('bin/') ? 0o777 : 0o666;
    writeAtomically(path, (temporary) => writeFileSync(temporary, content, { mode }));
  }
  return home;
}

/** `datablade home`. What it prints is for a shell's `eval`. */
export function home(given: string, terminal: Terminal): void {
  if (process.platform === 'win32')
    throw new InputError('datablade home needs a POSIX system. On Windows, use WSL.');
  if (given === '') throw new InputError('The name of the folder is empty.');
  const folder = resolve(given);
  terminal.out(
    environment(
      blamingInput(() => write(folder)),
      folder,
    ),
  );
}
