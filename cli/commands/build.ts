import { build, type BuildOptions } from '../build';
import { examples, withCompilerFlags, type Declaration } from './declaration';

export const buildCommand: Declaration = (command, { terminal }) =>
  withCompilerFlags(
    command
      .description('compile C routines into a shared object')
      .argument('<source...>', 'the C files')
      .requiredOption('-o, --output <file>', 'the shared object to write')
      .option('--coverage', 'count the lines that run, for gcov, in coverage/c'),
  )
    .addHelpText('after', examples('datablade build util.c text.c -o util.bld -I include -D LIMIT=10 -l m'))
    .action((sources: string[], options: BuildOptions) => {
      build(sources, options, terminal);
    });
