import { Option } from 'commander';
import { init, type InitOptions } from '../init';
import { examples, type Declaration } from './declaration';

export const initCommand: Declaration = (command, { terminal }) =>
  command
    .description('make a blade project, with routines and tests to start from')
    .argument('<dir>', 'a new folder, or one that has none of the files of a project')
    .addOption(new Option('--language <language>', 'that of the routines').choices(['ts', 'c']).default('ts'))
    .addHelpText(
      'after',
      examples(
        'datablade init shapes && cd shapes && npm install && npm test',
        'datablade init shapes --language c',
      ),
    )
    .action((folder: string, options: InitOptions) => {
      init(folder, options, terminal);
    });
