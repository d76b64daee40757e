import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { replaceFile } from '../server/files/replace-file';
import { createLocale } from '../server/values/locale';
import { painter } from './colors';
import { failureStatus } from './failure-status';
import { blamingInput, InputError } from './input-error';
import { builtLibraries, libraryFiles } from './library-files';
import type { ServerFlags } from './start-server';
import type { Terminal } from './terminal';
import { defaultPaths, expectedFile, findTests, type TestFile } from './test/discovery';
import { runIsolated } from './test/isolation';
import type { Setup } from './test/job';
import { junitXml } from './test/junit';
import { resultText, summaryText } from './test/report';
import { judge, type TestResult } from './test/verdict';
import { watch } from './test/watch';

export interface TestOptions extends ServerFlags {
  readonly update?: boolean;
  readonly watch?: boolean;
  readonly junit?: string;
  readonly setup?: readonly string[];
  readonly database: string;
  readonly echo: boolean;
  readonly fileTimeout: number;
}

function setupsOf({ setup }: TestFile, named: readonly string[]): Setup[] {
  return [
    ...named.map((path) => ({ path, mayFail: false })),
    ...(setup === undefined ? [] : [{ path: setup, mayFail: existsSync(expectedFile(setup)) }]),
  ];
}

function writeReport(file: string, results: readonly TestResult[]): void {
  blamingInput(() => {
    mkdirSync(dirname(file), { recursive: true });
    replaceFile(file, [junitXml(results)]);
  }, `Cannot write ${file}: `);
}

function runTests(paths: readonly string[], options: TestOptions, terminal: Terminal): number {
  const { setup = [], database, echo, fileTimeout, update = false, junit } = options;
  const absent = setup.find((path) => !existsSync(path));
  if (absent !== undefined) throw new InputError(`--setup names ${absent}, which does not exist.`);
  const tests = blamingInput(() => findTests(paths, setup));
  const { clientCodeSet } = blamingInput(() => createLocale(terminal.env, () => new Date()));
  // C is compiled here, once, and outside any test's time limit.
  const library = builtLibraries(options.library ?? [], terminal).map(([name, file]) => `${name}=${file}`);
  const flags = { ...options, library };
  const paint = painter(terminal);

  const results = tests.map((test): TestResult => {
    const start = performance.now();
    const job = { script: test.script, setups: setupsOf(test, setup), database, echo, flags };
    const run = runIsolated(job, fileTimeout, terminal);
    const milliseconds = Math.round(performance.now() - start);
    const result = { ...test, ...judge(test, run, clientCodeSet, update), run, milliseconds };
    terminal.out(resultText(result, paint));
    return result;
  });
  terminal.out(summaryText(results, paint));
  if (junit !== undefined) writeReport(junit, results);
  return results.some(({ status }) => status === 'failed') ? 1 : 0;
}

/** `datablade test`. Gives the exit status. */
export function test(given: readonly string[], options: TestOptions, terminal: Terminal): number {
  const paths = given.length > 0 ? given : defaultPaths();
  if (!options.watch) return runTests(paths, options, terminal);
  const { setup = [], blade = [], library = [] } = options;
  const work = (): number => {
    try {
      return runTests(paths, options, terminal);
    } catch (error) {
      // A source that does not compile is the very thing that the next change will mend.
      return failureStatus(error, 'datablade', terminal);
    }
  };
  return watch([...paths, ...setup, ...blade, ...[...libraryFiles(library).values()].flat()], work, terminal);
}
