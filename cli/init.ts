import { lstatSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { replaceFile } from '../server/files/replace-file';
import { shellWords } from './home/shell';
import { packed } from './init/own-package';
import { projectFiles, projectName, VENDORED, type Language } from './init/project';
import { blamingInput, InputError } from './input-error';
import type { Terminal } from './terminal';

export interface InitOptions {
  readonly language: Language;
}

/** What is where a file would go, or is no folder and is where one of its folders would. */
function obstacle(folder: string, path: string): string | undefined {
  const exists = (name: string): boolean => !!lstatSync(join(folder, name), { throwIfNoEntry: false });
  const parent = dirname(path);
  if (parent !== '.' && exists(parent) && !statSync(join(folder, parent)).isDirectory()) return parent;
  return exists(path) ? path : undefined;
}

function checkRoom(folder: string, paths: readonly string[]): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new InputError(`${folder} is not a folder. Name a new or empty one.`);
  const obstacles = new Set(paths.flatMap((path) => obstacle(folder, path) ?? []));
  if (obstacles.size > 0)
    throw new InputError(
      `${folder} already has ${[...obstacles].join(', ')}, so nothing was written. Name a new or empty folder.`,
    );
}

/** Writes every file or none, since half a project would be in the way of a second try. */
function writeProject(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  const made: string[] = [];
  try {
    for (const [name, content] of files) {
      const path = join(folder, name);
      const newFolder = mkdirSync(dirname(path), { recursive: true });
      if (newFolder !== undefined) made.push(newFolder);
      replaceFile(path, [content]);
      made.push(path);
    }
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

/** `datablade init`. */
export function init(folder: string, { language }: InitOptions, terminal: Terminal): void {
  if (folder === '') throw new InputError('The name of the folder is empty.');
  const name = projectName(resolve(folder));
  const files: Map<string, string | Uint8Array> = projectFiles(name, language);
  blamingInput(() => {
    checkRoom(folder, [...files.keys(), VENDORED]);
    files.set(VENDORED, packed(terminal));
    writeProject(folder, files);
  });
  const steps = [
    ...(resolve(folder) === resolve() ? [] : [shellWords(['cd', folder])]),
    'npm install',
    'npm test',
  ];
  terminal.out(
    `Made the blade ${name} in ${folder}. Next:\n\n${steps.map((step) => `  ${step}\n`).join('')}`,
  );
}
