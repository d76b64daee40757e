import { test, type TestOptions } from '../test';
import { examples, milliseconds, repeated, withRoutineFlags, type Declaration } from './declaration';

const FILE_TIMEOUT_MS = 60_000;
/** Elsewhere a routine cannot be timed, and the limit for the file is the only one. */
const ROUTINE_TIMEOUT_MS = process.platform === 'linux' ? 10_000 : undefined;

export const testCommand: Declaration = (command, { terminal, finish }) =>
  withRoutineFlags(
    command
      .description('run .sql files, and compare what they print with their .req or .out files')
      .argument('[path...]', 'scripts, or folders of them (default: test, tests or functest, or else .)')
      .option('-u, --update', 'write the expected files that are missing or differ')
      .option('-w, --watch', 'run again whenever a test or a source changes')
      .option('--junit <file>', 'write a JUnit report')
      .option(
        '--setup <path>',
        'first run a script, or register a BladeSmith folder, for each test',
        repeated,
      )
      .option('--database <name>', 'the database to create and select, or - for none', 'test')
      .option('--no-echo', 'leave the statements out of the output')
      .option('--file-timeout <ms>', 'stop a test that runs for longer', milliseconds, FILE_TIMEOUT_MS),
    ROUTINE_TIMEOUT_MS,
  )
    .addHelpText(
      'after',
      examples(
        'datablade test --blade src/index.ts --watch',
        'datablade test functest --setup register.sql --library util.bld=util.c --junit report.xml',
      ) + '\n\nEach test has a new server, on which the setup.sql beside it, if there is one, runs first.',
    )
    .action((paths: string[], options: TestOptions) => {
      finish(test(paths, options, terminal));
    });
