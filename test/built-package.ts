import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');

/** Builds the package as it ships, for tests that start processes or threads. Gives the command's path. */
export function buildPackage(folder: string): string {
  execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), folder]);
  copyFileSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  for (const name of ['node_modules', 'native', 'templates'])
    symlinkSync(join(ROOT, name), join(folder, name), 'junction');
  return join(folder, 'dist/cli/main.js');
}

/** Builds it before a file's tests. */
export function builtPackage(): { main: string; sdk: string; native: string } {
  const built = mkdtempSync(join(tmpdir(), 'datablade-built-'));
  beforeAll(() => void buildPackage(built), 180_000);
  afterAll(() => rmSync(built, { recursive: true }));
  return {
    main: join(built, 'dist/cli/main.js'),
    sdk: join(built, 'dist/sdk'),
    native: join(built, 'dist/native'),
  };
}
