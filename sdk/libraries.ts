import { existsSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { cStyleBody, type CStyleRoutine } from '../mi/c-style-body';
import type { NativeSettings, SharedObject } from '../native/shared-object';
import type { HostType } from '../server/binder/host-objects';
import { splitExternalName } from '../server/catalog/external-name';
import type { Routine } from '../server/catalog/routines';
import type { Environment } from '../server/engine';
import { CODES } from '../server/errors/messages';
import { SqlError } from '../server/errors/sql-error';
import { sqlError } from '../server/errors/sql-errors';
import type { RoutineBody } from '../server/routines/routine-instance';
import { bladeFile, isBlade, withRequirements, type Blade } from './blade';
import { typedBody } from './typed-body';

/**
 * What a file in an `EXTERNAL NAME` stands for: an object of C-style functions, or a shared object's path. A blade
 * here, under any key, supplies its code and is not registered.
 *
 * @group Servers
 */
export type Library = string | Readonly<Record<string, unknown>> | Blade;

function missingSymbol(
  routine: Routine,
  symbol: string,
  where: string,
  known: readonly string[] = [],
): Error {
  const others = known.length > 0 ? ` It has ${known.join(', ')}.` : '';
  return sqlError('SYMBOL_LOAD_FAILED', {
    names: routine.name,
    detail: `There is no function named ${symbol} in ${where}.${others}`,
  });
}

function linkCStyle(
  routine: Routine,
  symbol: string,
  library: Exclude<Library, string | Blade>,
  where: string,
  others: readonly string[] = [],
): RoutineBody {
  const functions = Object.keys(library).filter((name) => typeof library[name] === 'function');
  if (!functions.includes(symbol)) throw missingSymbol(routine, symbol, where, [...others, ...functions]);
  return cStyleBody(library[symbol] as CStyleRoutine, routine);
}

/** Finds the code behind each of a server's external names. */
export class Libraries {
  readonly hostTypes = new Map<string, HostType>();
  private readonly blades: Blade[] = [];
  private readonly libraries = new Map<string, Exclude<Library, Blade>>();
  private readonly variables: ReadonlyMap<string, string | undefined>;
  private readonly loaded = new Map<string, SharedObject>();

  constructor(
    libraries: Readonly<Record<string, Library>>,
    registered: readonly Blade[],
    env: Environment,
    private readonly native: Omit<NativeSettings, 'provided'>,
    /** Blades whose code is loaded when a routine needs it. */
    private readonly spare: readonly Blade[] = [],
  ) {
    for (const [file, library] of Object.entries(libraries))
      if (!isBlade(library)) this.libraries.set(file, library);
    for (const blade of withRequirements([...registered, ...Object.values(libraries).filter(isBlade)]))
      this.add(blade);
    this.variables = new Map(Object.entries(env));
  }

  /** Takes in a blade's code, unless the server has a blade of that name. */
  add(blade: Blade): void {
    if (this.blades.some(({ name }) => name === blade.name)) return;
    this.blades.push(blade);
    for (const type of blade.types) if (!this.hostTypes.has(type.name)) this.hostTypes.set(type.name, type);
  }

  link(routine: Routine, externalName: string): RoutineBody {
    const { file, symbol = routine.name } = splitExternalName(externalName);
    for (const each of this.spare) if (bladeFile(each) === file) this.add(each);
    const blade = this.blades.find((each) => bladeFile(each) === file);
    if (blade) {
      const definition = blade.symbols.get(symbol);
      if (definition) return typedBody(definition, routine, this.hostTypes);
      return linkCStyle(routine, symbol, blade.library, `the blade ${blade.name}`, [...blade.symbols.keys()]);
    }

    if (file.startsWith('blade:') && !this.libraries.has(file))
      throw sqlError('LIBRARY_LOAD_FAILED', {
        names: routine.name,
        detail: `Its code is in ${file}, which this server was not given. Add that to blades or, if it is registered by hand, to libraries.`,
      });

    const expanded = file.replace(
      /\$(?:\{(\w+)\}|(\w+))/g,
      (whole, braced?: string, bare?: string) => this.variables.get(braced ?? bare ?? '') ?? whole,
    );
    const keys = [...new Set([file, expanded, basename(expanded.replaceAll('\\', '/'))])];
    const key = keys.find((each) => this.libraries.has(each));
    const library = this.libraries.get(key ?? '') ?? expanded;
    if (typeof library === 'string')
      return this.linkNative(routine, symbol, resolve(library), key === undefined ? keys : []);
    return linkCStyle(routine, symbol, library, `libraries['${key}']`);
  }

  /** Lets go of every shared object, so that the next call starts its static variables afresh. */
  unload(): void {
    for (const object of this.loaded.values()) object.unload();
    this.loaded.clear();
  }

  /** The spare blades are asked for their C functions only by a library that does not load without them. */
  private load(path: string, routine: Routine): SharedObject {
    const native = require('../native/shared-object') as typeof import('../native/shared-object');
    const provided = this.blades.flatMap(({ cFunctions }) => cFunctions);
    try {
      return native.SharedObject.load(path, routine.name, { ...this.native, provided });
    } catch (error) {
      if (!(error instanceof SqlError) || error.sqlcode !== CODES.LIBRARY_LOAD_FAILED) throw error;
      const known = this.blades.length;
      for (const blade of this.spare) if (blade.cFunctions.length > 0) this.add(blade);
      if (this.blades.length === known) throw error;
      return this.load(path, routine);
    }
  }

  /** @param unmapped - The names that the `libraries` option was searched for in vain. */
  private linkNative(
    routine: Routine,
    symbol: string,
    path: string,
    unmapped: readonly string[],
  ): RoutineBody {
    let object = this.loaded.get(path);
    if (!object) {
      if (!existsSync(path)) {
        const known = [...this.libraries.keys()].join(', ') || 'nothing';
        const tried = [...unmapped.map((key) => `libraries['${key}']`), `the file ${path}`];
        throw sqlError('LIBRARY_LOAD_FAILED', {
          names: routine.name,
          detail: `Tried ${tried.join(', ')}.\nThe libraries option maps ${known}.`,
        });
      }
      this.loaded.set(path, (object = this.load(path, routine)));
    }
    const body = object.link(symbol, routine);
    if (body) return body;
    const isMangled = existsSync(path) && readFileSync(path).includes(`\0_Z${symbol.length}${symbol}`);
    throw missingSymbol(
      routine,
      symbol,
      path,
      isMangled ? ['a C++ function of that name, which has to be declared extern "C"'] : [],
    );
  }
}
