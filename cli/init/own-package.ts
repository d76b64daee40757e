import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { runShell, withScratch } from '../../server/child-processes';
import { InputError } from '../input-error';
import { ROOT } from '../package-root';
import type { Terminal } from '../terminal';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly files: readonly string[];
  readonly engines: object;
  readonly devDependencies: Readonly<Record<string, string>>;
}

export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as Manifest;
export const TARBALL = `${MANIFEST.name}-${MANIFEST.version}.tgz`;

/** npm runs `prepare` even when told to ignore scripts, and that would delete the code that is running. */
function stage(folder: string): void {
  const parts = MANIFEST.files.map((pattern) => (pattern.includes('*') ? dirname(pattern) : pattern));
  for (const part of [...parts, 'README.md', 'LICENSE'].filter((each) => existsSync(join(ROOT, each))))
    cpSync(join(ROOT, part), join(folder, part), { recursive: true, dereference: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...MANIFEST, scripts: undefined }, null, 2));
}

/**
 * Packs this very copy of the package. Where it came from, such as a tarball or npx's cache, may be gone tomorrow,
 * and is not on the machine of whoever clones the project.
 */
export function packed({ env }: Terminal): Buffer {
  const folder = mkdtempSync(resolve(tmpdir(), 'datablade-init-'));
  return withScratch(folder, () => {
    stage(folder);
    // The shell is for Windows, where npm is a batch file.
    const { error, stderr } = runShell('npm pack --loglevel=error --no-dry-run --pack-destination=.', {
      cwd: folder,
      env,
    });
    if (readdirSync(folder).includes(TARBALL)) return readFileSync(join(folder, TARBALL));
    throw new InputError(
      `npm is needed, to pack datablade-sdk for the project.\n${error?.message ?? stderr.toString()}`,
    );
  });
}
