import { register, type RegisterOptions } from '../register';
import { examples, withServerFlags, type Declaration } from './declaration';

export const registerCommand: Declaration = (command, { terminal }) =>
  withServerFlags(
    command
      .description('register a BladeSmith project in a database, as BladeManager does')
      .argument('<blade_dir>', 'the folder that has prepare.sql and objects.sql, itself or in scripts/')
      .argument('<database>', 'the database, which has to exist if --data is given')
      .option('--unregister', "drop the module's objects instead"),
  )
    .addHelpText(
      'after',
      examples(
        'datablade register shapes.1.0 shop --data db',
        'datablade register shapes.1.0 shop --data db --unregister',
      ),
    )
    .action((folder: string, database: string, options: RegisterOptions) => {
      register(folder, database, options, terminal);
    });
