import { InvalidArgumentError, Option, type Command } from 'commander';

/** dbload's own flags. */
export interface DbloadFlags {
  readonly database?: string;
  readonly commands?: string;
  readonly errorLog?: string;
  readonly errors: number;
  readonly commitEvery: number;
  readonly ignore: number;
  readonly syntax?: boolean;
  readonly prompt?: boolean;
  readonly X?: boolean;
}

function numberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, from ${least} up.`);
  };
}

/** For `datablade load`, and for the dbload of a stand-in `INFORMIXDIR`. */
export function withDbloadFlags(command: Command): Command {
  return command
    .description('load data files into tables, as dbload does')
    .option('-d, --database <name>', 'the database that has the tables')
    .option('-c, --commands <file>', 'the file of FILE and INSERT statements')
    .option('-l, --error-log <file>', 'write the bad rows to a file, which is replaced')
    .option('-e, --errors <count>', 'stop when more rows than this are bad', numberFrom(0), 10)
    .option('-n, --commit-every <count>', 'commit after this many rows', numberFrom(1), 100)
    .option('-i, --ignore <count>', 'skip this many lines at the top of each data file', numberFrom(0), 0)
    .option('-s, --syntax', 'check the command file, and load nothing')
    .option('-p, --prompt', 'on stopping, ask whether to keep the rows since the last commit')
    .addOption(new Option('-k', 'accepted: no one else can use the tables during a load').conflicts('r'))
    .option('-r', 'accepted, likewise')
    .option('-X', 'refused: hexadecimal escapes are not emulated');
}
