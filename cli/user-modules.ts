import { realpathSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import type { Blade, Library } from '../sdk';
import { InputError, messageOf } from './input-error';
import { builtLibraries, existingFile } from './library-files';
import { ROOT } from './package-root';
import type { Terminal } from './terminal';

type Exports = Readonly<Record<string, unknown>>;

const MODULE = /\.[cm]?[jt]s$/i;
/** A frame names the built file, or its source if source maps are on. */
const OUR_CODE = /^(dist|cli|common|server|mi|native|sdk|lld|extensions|testing|jest)[/\\]/;

function isBlade(value: unknown): value is Blade {
  return typeof (value as Partial<Blade> | null | undefined)?.registrationSql === 'function';
}

/** The line of the user's own code at which something was thrown. jiti keeps lines as they are, but not columns. */
function placeOf(thrown: unknown, folder: string): string {
  const { stack = '' } = Object(thrown) as Partial<Error>;
  for (const [, file, line] of stack.matchAll(/^\s+at (?:.*? \()?((?:\/|\w:\\).*):(\d+):\d+\)?$/gm)) {
    if (OUR_CODE.test(relative(ROOT, file)) || relative(folder, file).split(sep).includes('node_modules'))
      continue;
    return `\n  At ${relative('', file)}:${line}.`;
  }
  return '';
}

/** Loads the files that `--blade` and `--library` name. A file that is named twice runs once. */
export class UserModules {
  private evaluate: ((realPath: string) => unknown) | undefined;
  private readonly loaded = new Map<string, Exports>();

  constructor(private readonly terminal: Terminal) {}

  blades(files: readonly string[]): Blade[] {
    const blades = files.flatMap((file) => {
      if (!MODULE.test(file))
        throw new InputError(`--blade takes a JavaScript or TypeScript module. For ${file}, use --library.`);
      const exported = this.load(file);
      const found = [exported, ...Object.values(exported)].flat().filter(isBlade);
      if (found.length === 0) throw new InputError(`${file} exports nothing that defineBlade() returned.`);
      return found;
    });
    return [...new Set(blades)];
  }

  libraries(mappings: readonly string[]): Record<string, Library> {
    const files = builtLibraries(mappings, this.terminal);
    return Object.fromEntries(files.map(([name, file]) => [name, this.library(file)]));
  }

  private library(file: string): Library {
    if (!MODULE.test(file)) return existingFile(file);
    const exported = this.load(file);
    return typeof exported.default === 'object' ? { ...exported.default, ...exported } : { ...exported };
  }

  private load(file: string): Exports {
    const filename = realpathSync(existingFile(file));
    let exported = this.loaded.get(filename);
    if (!exported) {
      const { moduleLoader } = require('../cli/module-loader') as typeof import('../cli/module-loader');
      this.terminal.shareStreams?.();
      try {
        exported = ((this.evaluate ??= moduleLoader())(filename) ?? {}) as Exports;
      } catch (error) {
        const problem = messageOf(error).trimEnd() + placeOf(error, dirname(filename));
        throw new InputError(`Cannot load ${file}: ${problem}`, { cause: error });
      }
      this.loaded.set(filename, exported);
    }
    return exported;
  }
}
