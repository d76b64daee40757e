import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { replaceFile } from '../../server/files/replace-file';
import { sbspacesOf, type SbspaceOptions } from '../../sdk/sbspaces';
import { blamingInput, InputError } from '../input-error';
import type { Terminal } from '../terminal';
import { sbspacesFile } from './layout';

const USUAL = 'sbspace';
const USAGE =
  'This stand-in for onspaces only makes sbspaces: onspaces -c -S NAME [-Df "LOGGING=ON,ACCESSTIME=ON"]';
/** The options that place and size a chunk. Each has a value, and none has an effect here. */
const PHYSICAL = ['-p', '-o', '-s', '-g', '-Ms', '-Mo'];
const PHYSICAL_TAGS = ['AVG_LO_SIZE', 'BUFFERING', 'LOCK_MODE', 'MIN_EXT_SIZE', 'NEXT_SIZE'];

function created(home: string): SbspaceOptions[] {
  const file = sbspacesFile(home);
  if (!existsSync(file)) return [];
  return blamingInput(() => {
    const spaces = JSON.parse(readFileSync(file, 'utf8')) as SbspaceOptions[];
    sbspacesOf(spaces);
    return spaces;
  }, `Cannot use ${file}: `);
}

/** The stand-in's sbspaces. The first that onspaces made is the default. */
export function sbspacesIn(home: string): SbspaceOptions[] {
  const spaces = created(home);
  return spaces.some(({ name }) => name === USUAL) ? spaces : [...spaces, { name: USUAL }];
}

function characteristic(tag: string): Partial<SbspaceOptions> {
  const [name, value] = tag
    .toUpperCase()
    .split('=')
    .map((part) => part.trim());
  if (name === 'LOGGING' && /^(ON|OFF)$/.test(value)) return { logged: value === 'ON' };
  if (name === 'ACCESSTIME' && /^(ON|OFF)$/.test(value)) return { keepAccessTime: value === 'ON' };
  if (name === 'EXTENT_SIZE' && /^\d+$/.test(value)) return { extentSize: Number(value) };
  if (PHYSICAL_TAGS.includes(name)) return {};
  throw new InputError(
    `-Df takes LOGGING=ON or OFF, ACCESSTIME=ON or OFF, and EXTENT_SIZE=N, unlike '${tag}'.`,
  );
}

export function onspaces(home: string, args: readonly string[], terminal: Terminal): number {
  const [create, kind, name, ...rest] = args;
  if (create !== '-c' || kind !== '-S' || args.length % 2 === 0) throw new InputError(USAGE);
  let space: SbspaceOptions = { name: name.toLowerCase(), logged: false };
  for (let i = 0; i < rest.length; i += 2) {
    if (rest[i] === '-Df')
      for (const tag of rest[i + 1].split(',')) space = { ...space, ...characteristic(tag) };
    else if (!PHYSICAL.includes(rest[i])) throw new InputError(USAGE);
  }
  const spaces = [...created(home), space];
  const file = sbspacesFile(home);
  blamingInput(() => {
    sbspacesOf(spaces);
    mkdirSync(dirname(file), { recursive: true });
    replaceFile(file, [`${JSON.stringify(spaces, null, 2)}\n`]);
  });
  terminal.out('Space successfully added.\n');
  return 0;
}
