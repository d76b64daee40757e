import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENTRY_POINTS, flags, namesOf } from './surface';

// These lists guard against accidental change. Edit one when you mean to, and give a removal its step in CHANGELOG.md.

function listed(name: string): string[] {
  return readFileSync(join(__dirname, `${name}.txt`), 'utf8')
    .trimEnd()
    .split('\n');
}

function changes(promised: string[], actual: string[]): { gone: string[]; unlisted: string[] } {
  return {
    gone: promised.filter((line) => !actual.includes(line)),
    unlisted: actual.filter((line) => !promised.includes(line)),
  };
}

const NONE = { gone: [], unlisted: [] };

test('the package has the entry points that have a list', () => {
  const lists = readdirSync(__dirname).flatMap((file) => /^(.*)\.txt$/.exec(file)?.[1] ?? []);
  expect(changes(lists, [...ENTRY_POINTS, 'command'])).toEqual(NONE);
});

test.each(ENTRY_POINTS)('%s exports the names in its list, and no others', (folder) => {
  expect(changes(listed(folder), namesOf(folder))).toEqual(NONE);
});

test('the command has the arguments and flags in its list, and no others', () => {
  expect(changes(listed('command'), flags())).toEqual(NONE);
});

test('the manual names every flag', () => {
  const docs = join(__dirname, '../../docs');
  const pages = readdirSync(docs).filter((file) => file.endsWith('.md'));
  const words = new Set(pages.flatMap((file) => readFileSync(join(docs, file), 'utf8').split(/[^\w-]+/)));
  const names = flags().flatMap((line) => line.match(/(?<= )--?[\w-]+/g) ?? []);
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});
