import { check, type CheckOptions } from '../check';
import { examples, repeated, withCompilerFlags, type Declaration } from './declaration';

export const checkCommand: Declaration = (command, { terminal, finish }) =>
  withCompilerFlags(
    command
      .description('report what would stop a C blade from running here, or is unsafe in a real server')
      .usage('[options] <library...> [script...]')
      .argument('<file...>', 'a shared object or C files; then any .sql scripts or BladeSmith folders')
      .option('--strict', 'fail for warnings too')
      .option('--blade <file>', 'count the C functions that the blades of a module provide', repeated),
  )
    .addHelpText(
      'after',
      examples(
        'datablade check util.bld register.sql',
        'datablade check shapes.1.0/src/*.c shapes.1.0 -I include',
      ),
    )
    .action((paths: string[], options: CheckOptions) => {
      finish(check(paths, options, terminal));
    });
