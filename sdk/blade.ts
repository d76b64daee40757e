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
  readonly routines: readonly RoutineDefinition[];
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
  rejectUnknownOptions(options, ['name', 'routines'], 'defineBlade');
  const { name, routines } = options;
  if (typeof name !== 'string' || !/^[\w.-]+$/.test(name)) {
    throw new TypeError(
      `A blade's name is made of letters, digits, dots, dashes and underscores, unlike ${JSON.stringify(name)}.`,
    );
  }
  if (!Array.isArray(routines)) throw new TypeError(`The blade ${name} needs routines, an array.`);
  const symbols = new Map<string, RoutineDefinition>();
  for (const routine of routines as readonly RoutineDefinition[]) {
    if (typeof routine?.body !== 'function')
      throw new TypeError(`Each routine of ${name} has to be what udr() or iterator() returns.`);
    let symbol = routine.name;
    for (let overload = 2; symbols.has(symbol); overload++) symbol = `${routine.name}_${overload}`;
    symbols.set(symbol, routine);
  }
  const sql = [...symbols]
    .map(([symbol, routine]) => createFunction(bladeFile({ name }), symbol, routine))
    .join('\n');
  return { name, symbols, registrationSql: () => sql };
}
