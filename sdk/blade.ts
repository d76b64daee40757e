import { providedFunction, type ProvidedFunction } from '../native/provided-function';
import { parseTypeReference } from '../server/syntax/parse';
import { rejectUnknownOptions, type RoutineDefinition } from './routine-definition';

/**
 * What a blade is made of.
 *
 * @group Routines
 */
export interface BladeOptions {
  /** A name of its own among the server's blades. */
  readonly name: string;
  /** Routines made by {@link udr} and {@link iterator}. Several may share a name, as overloads. */
  readonly routines?: readonly RoutineDefinition[];
  /** DDL that runs in each database before those routines are registered: types, casts, tables, other routines. */
  readonly sql?: string;
  /** C-style functions, which `sql` names as `EXTERNAL NAME 'blade:name(function)'`. */
  readonly library?: Readonly<Record<string, unknown>>;
  /**
   * Functions that C routines can link to, by their C prototypes. Mark an output pointer `out` or `inout`, and it
   * arrives as a `ref` box. Mark a pointer `object`, and it stands in C for any JavaScript object.
   *
   * @example
   * ```ts
   * { 'mi_integer tally_add(object TALLY *tally, mi_integer amount, out mi_integer *total)': tallyAdd }
   * ```
   */
  readonly cFunctions?: Readonly<Record<string, (...args: never[]) => unknown>>;
}

/**
 * A named set of routines, for the `blades` option of {@link createServer}.
 *
 * @group Routines
 */
export interface Blade {
  /** The name that it was defined with. */
  readonly name: string;
  /** The DDL that registers its routines. */
  registrationSql(): string;
  /**
   * Its routines, by the symbols in their external names.
   * @internal
   */
  readonly symbols: ReadonlyMap<string, RoutineDefinition>;
  /** @internal */
  readonly library: Readonly<Record<string, unknown>>;
  /** @internal */
  readonly cFunctions: readonly ProvidedFunction[];
}

/** The file in the external names of a blade's routines. */
export function bladeFile({ name }: Pick<Blade, 'name'>): string {
  return `blade:${name}`;
}

function createFunction(
  file: string,
  symbol: string,
  { name, iterates, options }: RoutineDefinition,
): string {
  const { params, returns, handlesNulls, variant } = options;
  // Only a type's name may stand in the statement.
  for (const type of [...params, returns]) parseTypeReference(type, 'signature');
  const modifiers = [
    variant === false && 'NOT VARIANT',
    handlesNulls && 'HANDLESNULLS',
    iterates && 'ITERATOR',
  ].filter(Boolean);
  return [
    `CREATE FUNCTION ${name}(${params.join(', ')}) RETURNS ${returns}`,
    ...(modifiers.length > 0 ? [`  WITH (${modifiers.join(', ')})`] : []),
    `  EXTERNAL NAME '${file}(${symbol})' LANGUAGE C;\n`,
  ].join('\n');
}

/**
 * Gathers routines into a blade. A server that is given it has those routines in every database.
 *
 * @group Routines
 */
export function defineBlade(options: BladeOptions): Blade {
  rejectUnknownOptions(options, ['name', 'routines', 'sql', 'library', 'cFunctions'], 'defineBlade');
  const { name, routines = [], sql, library = {}, cFunctions = {} } = options;
  if (typeof name !== 'string' || !/^[\w.-]+$/.test(name)) {
    throw new TypeError(
      `A blade's name is made of letters, digits, dots, dashes and underscores, unlike ${JSON.stringify(name)}.`,
    );
  }
  if (!Array.isArray(routines) || (options.routines ?? sql ?? options.cFunctions) === undefined)
    throw new TypeError(`The blade ${name} needs routines, an array.`);
  if (sql !== undefined && typeof sql !== 'string')
    throw new TypeError(`The sql of the blade ${name} has to be a string.`);
  for (const [option, table] of Object.entries({ library, cFunctions })) {
    if (typeof table !== 'object' || table === null || Symbol.iterator in table)
      throw new TypeError(`The ${option} of the blade ${name} has to be an object of functions.`);
  }
  const symbols = new Map<string, RoutineDefinition>();
  for (const routine of routines as readonly RoutineDefinition[]) {
    if (typeof routine?.body !== 'function')
      throw new TypeError(`Each routine of ${name} has to be what udr() or iterator() returns.`);
    let symbol = routine.name;
    for (let overload = 2; symbols.has(symbol) || Object.hasOwn(library, symbol); overload++)
      symbol = `${routine.name}_${overload}`;
    symbols.set(symbol, routine);
  }
  const script = [
    // The semicolon has a line of its own, since the script may end in a comment.
    ...(sql === undefined ? [] : [/;\s*$/.test(sql) && !/--.*\s*$/.test(sql) ? sql : `${sql}\n;`]),
    ...[...symbols].map(([symbol, routine]) => createFunction(bladeFile({ name }), symbol, routine)),
  ].join('\n');
  return {
    name,
    symbols,
    library,
    cFunctions: Object.entries(cFunctions).map(([prototype, run]) => providedFunction(prototype, run)),
    registrationSql: () => script,
  };
}
