import { Option } from 'commander';
import { withDbloadFlags } from '../dbload/options';
import { load, type LoadOptions } from '../load';
import { examples, repeated, withServerFlags, type Declaration } from './declaration';

const DBLOAD_ONLY = ['commands', 'errorLog', 'errors', 'commitEvery', 'syntax', 'prompt', 'X'];

function csvOption(flags: string, description: string): Option {
  return new Option(flags, description).conflicts(DBLOAD_ONLY);
}

export const loadCommand: Declaration = (command, { terminal, finish }) =>
  withServerFlags(
    withDbloadFlags(command)
      .description('load a CSV file, or data files as dbload does, into tables')
      .addOption(
        csvOption('--csv <file>', 'a CSV file whose header names the columns, or - for standard input'),
      )
      .addOption(csvOption('--table <name>', 'the table for its rows'))
      .addOption(
        csvOption('--decimal-mark <mark>', 'what its numbers have before a fraction').choices(['.', ',']),
      )
      .addOption(csvOption('--skip-column <heading>', 'leave out one of its columns').argParser(repeated))
      .addOption(csvOption('--keep-empty-rows', 'load its empty rows as NULLs')),
  )
    .addHelpText(
      'after',
      examples(
        'datablade sql - schema.sql --data db',
        'datablade load -d shop --csv parts.csv --table parts --data db',
        'datablade load -d shop -c parts.cmd -l parts.log --data db',
      ) + "\n\nwhere parts.cmd is:\n  FILE parts.unl DELIMITER '|' 3;\n  INSERT INTO parts;",
    )
    .action((options: LoadOptions) => {
      finish(load(options, terminal));
    });
