import { Option } from 'commander';
import { sql, type SqlOptions } from '../sql';
import { examples, withServerFlags, type Declaration } from './declaration';

export const sqlCommand: Declaration = (command, { terminal, finish }) =>
  withServerFlags(
    command
      .description('run a script on an in-process server, and print what dbaccess prints')
      .argument(
        '[database]',
        'the database to select, which is created unless --data is given, or - for none',
      )
      .argument('[script]', 'a file, whose .sql may be left out, or - for standard input')
      .option('-e, --echo', 'echo the script as it runs')
      .option('-a, --abort', 'stop at the first error')
      .addOption(
        new Option('--format <format>', 'that of the rows')
          .choices(['dbaccess', 'json', 'csv'])
          .default('dbaccess'),
      )
      .option('--no-hints', 'print no explanation after an error'),
  )
    .addHelpText(
      'after',
      examples(
        'datablade sql -e shop orders.sql --library util.bld=util.c',
        'echo "EXECUTE FUNCTION add_one(41)" | datablade sql test --blade maths.ts',
        'datablade sql shop report.sql --data db --format csv > report.csv',
      ) + '\n\n--blade, --library and --tolerate may be repeated.',
    )
    .action((database: string | undefined, script: string | undefined, options: SqlOptions) => {
      finish(sql(database ?? '-', script ?? '-', options, terminal));
    });
