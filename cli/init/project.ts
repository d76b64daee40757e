import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../package-root';
import { MANIFEST, TARBALL } from './own-package';

export type Language = 'ts' | 'c';

export const VENDORED = `vendor/${TARBALL}`;
const TOOLS = ['@types/jest', '@types/node', 'jest', 'ts-jest', 'typescript'];
const LONGEST_NAME = 64;

const SCRIPTS: Readonly<Record<Language, Readonly<Record<string, string>>>> = {
  ts: {
    test: 'tsc && jest && npm run test:sql',
    'test:sql': 'datablade test --blade src/blade.ts',
    sql: 'datablade sql test --blade src/blade.ts',
  },
  c: {
    test: 'tsc && npm run check && jest && npm run test:sql',
    'test:sql': 'datablade test --setup src/register.sql --library {{name}}.bld=src/blade.c',
    check: 'datablade check --strict src/blade.c src/register.sql',
  },
};

/** A name that suits npm, SQL and a file alike. */
export function projectName(folder: string): string {
  const words =
    basename(folder)
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return (/^[a-z]/.test(words.at(0) ?? '') ? words : ['blade', ...words]).join('_').slice(0, LONGEST_NAME);
}

function manifest(language: Language): string {
  const tools = TOOLS.map((tool): [string, string] => [tool, MANIFEST.devDependencies[tool]]);
  const fields = {
    name: '{{name}}',
    version: '0.1.0',
    private: true,
    engines: MANIFEST.engines,
    scripts: SCRIPTS[language],
    jest: { preset: 'ts-jest' },
    devDependencies: Object.fromEntries([...tools, [MANIFEST.name, `file:${VENDORED}`]].sort()) as object,
  };
  return `${JSON.stringify(fields, null, 2)}\n`;
}

/** npm leaves a `.gitignore` out of a package, so a template's begins with `_`. */
function templates(kind: Language | 'common'): [string, string][] {
  const folder = join(ROOT, 'templates', kind);
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => [path.replace(/^_/, '.'), readFileSync(join(folder, path), 'utf8')]);
}

/** The text of each file of a new project, by its path. */
export function projectFiles(name: string, language: Language): Map<string, string> {
  const files = [['package.json', manifest(language)], ...templates('common'), ...templates(language)];
  return new Map(files.map(([path, text]) => [path, text.replaceAll('{{name}}', name)]));
}
