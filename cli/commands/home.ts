import { home } from '../home';
import { examples, type Declaration } from './declaration';

export const homeCommand: Declaration = (command, { terminal }) =>
  command
    .description('write a stand-in INFORMIXDIR for legacy Makefiles and test scripts')
    .argument('<dir>', 'a new or empty folder, or a stand-in to refresh')
    .addHelpText('after', examples('eval "$(datablade home ~/informix)"'))
    .action((folder: string) => {
      home(folder, terminal);
    });
