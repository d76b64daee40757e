import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..');
const BUILD_MS = 180_000;

/** Made by start-run.js for each run of Jest, and shared by its workers. */
const SHARED = process.env.BUILT_PACKAGE_FOLDER!;
/** Appears when the build has ended. It is empty, or says what went wrong. */
const OUTCOME = join(SHARED, 'outcome');

function addOtherFiles(folder: string): void {
  copyFileSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  for (const name of ['node_modules', 'native', 'templates'])
    symlinkSync(join(ROOT, name), join(folder, name), 'junction');
}

function build(): void {
  let problem = '';
  try {
    execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), SHARED], { stdio: 'pipe' });
    addOtherFiles(SHARED);
  } catch (error) {
    problem = String(error);
  }
  writeFileSync(`${OUTCOME}.draft`, problem);
  renameSync(`${OUTCOME}.draft`, OUTCOME);
}

function isFirstToAsk(): boolean {
  try {
    mkdirSync(join(SHARED, 'started'));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** The first test file to ask builds the package, and the others wait. A run that needs no package builds none. */
function buildOnce(): void {
  if (isFirstToAsk()) build();
  for (const deadline = Date.now() + BUILD_MS; !existsSync(OUTCOME);) {
    if (Date.now() > deadline) throw new Error('Another worker did not finish building the package.');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  }
  const problem = readFileSync(OUTCOME, 'utf8');
  if (problem) throw new Error(problem);
}

/** The package as it ships, for tests that start processes or threads. They must not change it. */
export function builtPackage(): { main: string; sdk: string; native: string } {
  beforeAll(buildOnce, BUILD_MS);
  return {
    main: join(SHARED, 'dist/cli/main.js'),
    sdk: join(SHARED, 'dist/sdk'),
    native: join(SHARED, 'dist/native'),
  };
}

/** A copy of it, for a test that changes it or needs it in a certain place. */
export function copyBuiltPackage(folder: string): void {
  buildOnce();
  cpSync(join(SHARED, 'dist'), join(folder, 'dist'), { recursive: true });
  addOtherFiles(folder);
}
